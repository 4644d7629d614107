import { Client } from '@modelcontextprotocol/client'
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio'

/** The SDK's own client, with `fanfold mcp` running from this file. */
export async function connect(program, cwd, ...flags) {
  const client = new Client({ name: 'test', version: '1' })
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [program, 'mcp', ...flags], cwd }))
  async function ask(name, parameters) {
    const { content, isError } = await client.callTool({ name, arguments: parameters })
    return isError ? { error: content[0].text } : content[0].text
  }
  return { client, ask }
}
