import { McpServer, type CallToolResult } from '@modelcontextprotocol/server'
import { serveStdio } from '@modelcontextprotocol/server/stdio'
import { z } from 'zod'
import { UsageError } from '../model/diagnostic.js'
import { packageVersion } from '../util/package.js'
import { pageAnswer, searchAnswer, symbolAnswer } from './answers.js'
import type { BuiltSite } from './built-site.js'

const annotations = { readOnlyHint: true, openWorldHint: false }

/** An assistant is told why its question has no answer, and can then ask another. */
async function resultOf(answer: () => string | Promise<string>): Promise<CallToolResult> {
  try {
    return { content: [{ type: 'text', text: await answer() }] }
  } catch (error) {
    if (!(error instanceof UsageError)) throw error
    const text = error.hint === undefined ? error.message : `${error.message}\nhint: ${error.hint}`
    return { content: [{ type: 'text', text }], isError: true }
  }
}

function serverFor(site: BuiltSite): McpServer {
  const server = new McpServer({ name: 'fanfold', version: packageVersion() })
  server.registerTool(
    'search',
    {
      description: 'Search the documentation. Gives the title, url and an excerpt of each result, the best first.',
      inputSchema: z.object({
        query: z.string().describe('Words, a question, a "phrase" or a symbol'),
        limit: z.int().min(1).max(50).optional().describe('The most results. Default: 10'),
        only: z.enum(['guides', 'api']).optional().describe('One kind of page'),
        lang: z.string().optional().describe("The code of a language. Default: the site's first"),
      }),
      annotations,
    },
    ({ query, ...options }) => resultOf(() => searchAnswer(site, query, options)),
  )
  server.registerTool(
    'page',
    {
      description: 'Read a page of the documentation as Markdown. A url with an #anchor gives only that section.',
      inputSchema: z.object({
        url: z.string().describe('As search or a link in a page gives it. An empty one is the front page'),
        offset: z.int().min(0).optional().describe('Where to go on in a long page'),
      }),
      annotations,
    },
    ({ url, offset }) => resultOf(() => pageAnswer(site, url, offset)),
  )
  server.registerTool(
    'symbol',
    {
      description: 'Read the reference of a class, function, member, schema or HTTP operation, as Markdown.',
      inputSchema: z.object({
        name: z.string().describe('A qualified name, the end of one, or an operation such as "GET /trees/{id}"'),
      }),
      annotations,
    },
    ({ name }) => resultOf(() => symbolAnswer(site, name)),
  )
  return server
}

/** Answers on the standard streams, until the client closes them. */
export function serve(site: BuiltSite, onerror: (error: Error) => void): void {
  serveStdio(() => serverFor(site), { onerror })
}
