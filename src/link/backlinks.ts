import { isOldVersion } from '../sources/collection.js'
import { getOrCreate } from '../util/collections.js'
import type { SitePage } from './page.js'

/** A link from one page to another. */
export interface OutLink {
  target: SitePage
  text?: string
}

/** What other pages say of a page. */
export interface Backlinks {
  pages: number
  /** The links' texts, each with the number of pages that use it. */
  texts: Map<string, number>
}

/** A listing's links say nothing of a page, nor do those of pages that are searched apart from it. */
export function vouchesFor(from: SitePage, to: SitePage): boolean {
  const isSearchedTogether =
    from.language === to.language && isOldVersion(from.collection) === isOldVersion(to.collection)
  return from !== to && isSearchedTogether && !from.summary.listing
}

export function backlinksOf(links: ReadonlyMap<SitePage, OutLink[]>): Map<SitePage, Backlinks> {
  const all = new Map<SitePage, Backlinks & { last?: SitePage; said: Set<string> }>()
  for (const [from, own] of links) {
    for (const { target, text } of own) {
      const found = getOrCreate(all, target, () => ({ pages: 0, texts: new Map(), said: new Set<string>() }))
      if (found.last !== from) {
        found.last = from
        found.pages++
        found.said.clear()
      }
      if (text === undefined || text === target.summary.title || found.said.has(text)) continue
      found.said.add(text)
      found.texts.set(text, (found.texts.get(text) ?? 0) + 1)
    }
  }
  return all
}
