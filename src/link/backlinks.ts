import { isOldVersion } from '../sources/collection.js'
import type { SitePage } from './page.js'

/** A link from one page to another. */
export interface OutLink {
  target: SitePage
  text?: string
}

interface TextUse {
  pages: number
  last: SitePage
}

/** What other pages say of a page. */
export interface Backlinks {
  pages: number
  /** The links' texts, each with the number of pages that use it. */
  texts?: Map<string, TextUse>
}

/** A listing's links say nothing of a page, nor do those of pages that are searched apart from it. */
export function vouchesFor(from: SitePage, to: SitePage): boolean {
  const isSearchedTogether =
    from.language === to.language && isOldVersion(from.collection) === isOldVersion(to.collection)
  return from !== to && isSearchedTogether && !from.summary.listing
}

export function backlinksOf(links: ReadonlyMap<SitePage, OutLink[]>): Map<SitePage, Backlinks> {
  const all = new Map<SitePage, Backlinks & { last?: SitePage }>()
  for (const [from, own] of links) {
    for (const { target, text } of own) {
      let found = all.get(target)
      if (!found) all.set(target, (found = { pages: 0, texts: undefined, last: undefined }))
      if (found.last !== from) found.pages++
      found.last = from
      if (text === undefined || text === target.summary.title) continue
      const use = (found.texts ??= new Map<string, TextUse>()).get(text)
      if (!use) found.texts.set(text, { last: from, pages: 1 })
      else if (use.last !== from) Object.assign(use, { last: from, pages: use.pages + 1 })
    }
  }
  return all
}
