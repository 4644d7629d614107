import type { Format } from '../format.js'
import { routesOf } from '../routes.js'

export const isMarkdownFile = (file: string): boolean => /\.(md|markdown|mdown|mkd|mdx)$/i.test(file)

/** A document's data is its route. */
export const markdown: Format<string> = {
  name: 'markdown',
  discover({ collection, unclaimed, claim }) {
    const files = [...unclaimed.keys()].filter(isMarkdownFile)
    for (const [file, route] of routesOf(files, collection.files.keys())) claim(file, route)
  },
  isClaimedByName: () => true,
  loadReader: async () => (await import('./page.js')).readMarkdown,
  loadVisibleText: async () => (await import('./visible-text.js')).findInMarkdown,
  loadMacroFiles: async () => (await import('../macro-files/handlers.js')).handlersFor,
  extendSite: () => ({ pageExtensions: ['.md', '.markdown', '.mdx'], sourceFiles: /\.mdx?$/i }),
}
