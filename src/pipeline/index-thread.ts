import type { Location } from '../cache/pack-file.js'
import { termsAt } from '../cache/packing.js'
import { withLinkTerms } from '../search/terms.js'
import { indexFiles, type IndexedPage, type IndexFile, type IndexSettings } from '../search/writer.js'

export type LocatedPage = Omit<IndexedPage, 'terms'> & { location: Location; links: string }

const index = ([pages, settings]: [LocatedPage[], IndexSettings]): IndexFile[] => [
  ...indexFiles(
    pages.map((page) => ({ ...page, terms: () => withLinkTerms(termsAt(page.location), page.links) })),
    settings,
  ),
]

export const start = (): typeof index => index
