import type { StoredDocument } from '../link/page.js'
import type { Site } from '../link/site.js'
import type { DocumentSummary } from '../model/compiled.js'

/** What the site's tables and navigation are made from. */
function outlineOf({ pages, placements, facts }: DocumentSummary): string {
  return JSON.stringify([
    pages.map((page) => ({ ...page, anchors: [], holes: [], postings: 0, textLength: 0 })),
    placements,
    facts,
  ])
}

/** Puts edited documents into a site in place of their old selves, unless that would change more than their own pages. */
export function swapPages(site: Site, before: StoredDocument[], after: StoredDocument[]): boolean {
  const swaps = after.flatMap((document, index) => {
    const old = before[index]
    if (document === old) return []
    const [summary, second] = document.summary.pages
    const page = site.pages.ofFile(document.collection, document.file)
    const fits =
      old &&
      summary &&
      !second &&
      page?.summary === old.summary.pages[0] &&
      outlineOf(old.summary) === outlineOf(document.summary)
    return [
      fits && page ? { page, change: { summary, key: document.keys[0], body: () => document.body(0) } } : undefined,
    ]
  })
  if (!swaps.every((swap) => swap !== undefined)) return false
  for (const { page, change } of swaps) {
    const shown = site.settings.languages.flatMap((language) => site.pages.inLanguage(page, language) ?? [])
    for (const one of shown) if ((one.original ?? one) === page) Object.assign(one, change)
  }
  return true
}
