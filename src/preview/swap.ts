import { insertByName } from '../link/navigation.js'
import type { StoredDocument } from '../link/page.js'
import type { Site } from '../link/site.js'
import type { DocumentSummary } from '../model/compiled.js'
import { nameOf } from '../util/paths.js'

// Quick ways to bring a large site up to date for the page that is being looked at. The link stage follows, and has the last word.

/** What the site's tables and navigation are made from, apart from labels. */
function outlineOf({ pages, placements, facts }: DocumentSummary): string {
  return JSON.stringify([
    pages.map((page) => ({ ...page, title: '', anchors: [], holes: [], postings: 0, textLength: 0 })),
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
      outlineOf(old.summary) === outlineOf(document.summary) &&
      // The site itself may be named after its home page.
      (summary.title === page?.summary.title || nameOf(summary.route) !== 'index')
    return [
      fits && page ? { page, change: { summary, key: document.keys[0], body: () => document.body(0) } } : undefined,
    ]
  })
  if (!swaps.every((swap) => swap !== undefined)) return false
  for (const { page, change } of swaps) {
    const shown = site.settings.languages.flatMap((language) => site.pages.inLanguage(page, language) ?? [])
    const { title } = page.summary
    for (const one of shown.filter((other) => (other.original ?? other) === page)) {
      const node = site.navigation.nodes.get(one)
      if (node?.label === title) node.label = change.summary.title
      Object.assign(one, change)
    }
  }
  return true
}

/** Puts a new document into a site beside the page of another file of its folder, whatever place it asks for. */
export function addPage(
  site: Site,
  { collection, file, summary, keys, body }: StoredDocument,
  neighbour: string,
): boolean {
  const [own, second] = summary.pages
  const beside = site.pages.ofFile(collection, neighbour)
  const parent = beside && site.navigation.nodes.get(beside)?.parent
  if (!own || second || !parent || own.position?.hidden || site.settings.languages.length > 1) return false
  const page = site.pages.add({ collection, file, summary: own, key: keys[0] ?? '', body: () => body(0) })
  if (page) insertByName(site.navigation, page, parent)
  return page !== undefined
}
