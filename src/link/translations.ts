import type { Language, Languages } from '../config/languages.js'
import { mountIn } from '../config/sources.js'
import { joinPath } from '../util/paths.js'
import type { NavPosition } from './navigation.js'
import type { PageTable } from './page-table.js'
import { isNotFoundPage, type SitePage } from './page.js'
import { findAnchor, type Resolution } from './resolution.js'

/** Whether each language should have the page. Source code is the same in all, and each has a 404 page of its own. */
export function isTranslatable(page: SitePage): boolean {
  return page.language.folder === '' && !page.summary.listing && !isNotFoundPage(page)
}

/** Gives each language the pages of the default language that it has no translation of. */
export function addFallbacks(pages: PageTable, [, ...others]: Languages): void {
  const originals = others.length > 0 ? pages.all.filter(isTranslatable) : []
  for (const language of others) {
    for (const original of originals) {
      const { collection, file, part, summary, key, body } = original
      if (!pages.nearRoute(joinPath(mountIn(language, collection.source), summary.route)))
        pages.add({ collection, file, part, summary, key, body, original }, language)
    }
  }
}

/** A link to a page of the default language stays in the reader's. A translation has its own headings. */
export function keptInLanguage(found: Resolution, language: Language, pages: PageTable): Resolution {
  const page = language.folder !== '' && found.page?.language.folder === '' && pages.inLanguage(found.page, language)
  return page ? { ...found, page, anchor: found.anchor && findAnchor(page, found.anchor) } : found
}

/** A translation stands where its original does, as far as it says nothing else. Only a fallback takes its words too. */
export function inheritPositions(positions: Map<SitePage, NavPosition>, pages: PageTable, [main]: Languages): void {
  for (const page of pages.withFallbacks) {
    const original = page.language === main ? undefined : pages.inLanguage(page, main)
    const position = original && positions.get(original)
    if (!position) continue
    const translated = (other: SitePage | undefined): SitePage | undefined =>
      other && pages.inLanguage(other, page.language)
    const { label, description, parent, links, ...place } = position
    const own = Object.entries(positions.get(page) ?? {}).filter(([, value]) => value !== undefined)
    const hasOwnWords = page.file !== undefined && !page.original
    positions.set(page, {
      ...place,
      ...(!hasOwnWords && { label, description }),
      parent: translated(parent),
      // A link to a heading would not find it in a translation.
      links: links?.filter(({ within }) => !within),
      ...Object.fromEntries(own),
    })
  }
}
