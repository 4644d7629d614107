import { languageOf, type Language } from '../config/languages.js'
import type { Settings } from '../config/settings.js'
import { mountInLanguage } from '../config/sources.js'
import type { Reference } from '../model/reference.js'
import type { Collection } from '../sources/collection.js'
import { firstDefined } from '../util/collections.js'
import { encodeSegment, folderOf, joinPath } from '../util/paths.js'
import type { DiagnosticLog } from './diagnostic-log.js'
import type { NavPosition } from './navigation.js'
import type { PageTable } from './page-table.js'
import { isNotFoundPage, type SitePage, type StoredDocument } from './page.js'
import type { Resolver } from './resolver.js'

interface Parts {
  pages: PageTable
  settings: Settings
  resolver: Resolver
  log: DiagnosticLog
}

/** Where each page wants to stand: by its own word, then by any table of contents. */
export function positionsOf(
  documents: StoredDocument[],
  { settings, pages, resolver, log }: Parts,
): Map<SitePage, NavPosition> {
  const positions = new Map<SitePage, NavPosition>()
  const firstPageOf = (references: Reference[] | undefined, from: SitePage): SitePage | undefined =>
    firstDefined(references ?? [], (reference) => resolver.resolve(reference, from).page)
  for (const page of pages.all) {
    const position = isNotFoundPage(page) ? { hidden: true } : page.summary.position
    if (position) positions.set(page, { ...position, parent: firstPageOf(position.parents, page) })
  }
  // Mounted sources follow the pages beside them, in the config's order.
  for (const [index, source] of settings.sources.entries()) {
    const page = pages.indexOf(source.mount)
    if (page && mountInLanguage(source) !== '' && !source.version?.rank)
      positions.set(page, {
        ...positions.get(page),
        sortKey: `\uffff${index}`,
        label: source.title ?? positions.get(page)?.label,
      })
  }

  for (const { collection, file, summary } of documents) {
    const from =
      summary.placements &&
      (pages.ofFile(collection, file) ??
        standInFor(collection, file, languageOf(collection.source, settings.languages)))
    if (!from) continue
    const placed = new Set<SitePage>()
    for (const { page: reference, at, parents, isAlwaysListed, ...position } of summary.placements ?? []) {
      const { page, failure, anchor, external } = resolver.resolve(reference, from)
      const parent = parents && (firstPageOf(parents, from) ?? pages.indexOf(folderOf(from.route)))
      const stated = Object.fromEntries(
        Object.entries({ ...position, parent }).filter(([, value]) => value !== undefined),
      )
      const isRepeat = page !== undefined && placed.has(page) && resolver.describe(reference).includes('#')
      const isLink = isRepeat || (isAlwaysListed === true && page !== undefined && page === parent)
      const { label, order, group, isUnnumbered } = position
      if (isLink || (external !== undefined && label !== undefined)) {
        const url = external ?? (anchor === undefined ? '' : `#${encodeSegment(anchor)}`)
        if (failure) log.add(from, failure.code, failure.message, { at, hint: failure.hint?.() })
        if (parent && label !== undefined) {
          const { links = [], ...others } = positions.get(parent) ?? {}
          positions.set(parent, {
            ...others,
            links: [...links, { label, order, group, isUnnumbered, url, within: page }],
          })
        }
      } else if (page) {
        placed.add(page)
        positions.set(page, { ...positions.get(page), ...stated })
      } else
        log.add(from, 'unresolved-navigation', `${resolver.describe(reference)} is listed, but there is no such page`, {
          at,
          hint: failure?.hint?.(),
        })
    }
  }
  return positions
}

/** A table of contents that is no page still needs a place for its paths to start from. */
function standInFor(collection: Collection, file: string, language: Language): SitePage {
  const { mount } = collection
  const route = joinPath(mount, file)
  const summary = { route: file, title: file, anchors: [], holes: [], postings: 0 }
  const body = (): never => {
    throw new Error(`${file} is not a page`)
  }
  return { collection, file, route, mount, language, output: route, url: route, summary, key: '', body }
}
