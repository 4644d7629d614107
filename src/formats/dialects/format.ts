import type { Format } from '../format.js'
import type { DialectData } from './model.js'
import { extendWithDialects } from './site.js'

/** Markdown in a source that has a `dialect`, and the files that order its folders. */
export const dialects: Format<DialectData> = {
  name: 'dialects',
  async discover(discovery) {
    if (discovery.collection.source.dialect !== undefined) await (await import('./discover.js')).discover(discovery)
  },
  // A book's table of contents decides which files are pages.
  isClaimedByName: (file) => !/(^|\/)SUMMARY\.md$/.test(file),
  loadReader: async () => (await import('./read.js')).readDialect,
  loadVisibleText: async () => (await import('./visible-text.js')).findInDialect,
  extendSite: extendWithDialects,
}
