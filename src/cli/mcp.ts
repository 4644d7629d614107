import { BuiltSite } from '../mcp/built-site.js'
import { serve } from '../mcp/server.js'
import { searchEngineFor } from '../search/folder.js'
import { printFailure } from './terminal.js'

export interface McpFlags {
  site: string
}

export async function mcpCommand({ site }: McpFlags): Promise<void> {
  // A wrong folder is told at once, and not at the first question.
  await searchEngineFor(site).head()
  serve(new BuiltSite(site), ({ message }) => printFailure(message))
}
