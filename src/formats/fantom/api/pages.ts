import type { Languages } from '../../../config/languages.js'
import type { NavPosition } from '../../../link/navigation.js'
import type { PageTable } from '../../../link/page-table.js'
import type { SitePage } from '../../../link/page.js'
import type { PageSummary } from '../../../model/compiled.js'
import type { Strings } from '../../../model/strings.js'
import type { Collection } from '../../../sources/collection.js'
import { joinPath } from '../../../util/paths.js'
import { categories, type ApiModel, type PodEntry } from './model.js'

/** False for the page of a test, and for a source listing with no published type: no file alone can tell. */
export function isPagePublished(
  { symbol, pod, listedTypes }: PageSummary,
  collection: Collection,
  api: ApiModel,
): boolean {
  if (pod === undefined) return true
  const names = symbol === undefined ? listedTypes?.map((name) => `${pod}::${name}`) : [symbol]
  return (
    names?.some((qname) => {
      const entry = api.type(qname, collection)
      return entry !== undefined && api.isPublished(entry)
    }) ?? true
  )
}

export function attachPages(api: ApiModel, pages: PageTable): void {
  for (const page of pages.all) {
    const entry = page.summary.symbol === undefined ? undefined : api.type(page.summary.symbol, page.collection)
    if (entry) entry.page = page
  }
}

/** A page of the pod, by its name there. */
export function pageOfPod({ collection, home }: PodEntry, name: string, pages: PageTable): SitePage | undefined {
  return pages.nearRoute(joinPath(collection.mount, home, name))
}

/** Groups types by kind after a pod's chapters, and manuals apart from other pods. */
export function positionApiPages(
  positions: Map<SitePage, NavPosition>,
  api: ApiModel,
  pages: PageTable,
  languages: Languages,
): void {
  function position(page: SitePage | undefined, group: keyof Strings, sortKey: string): void {
    for (const language of languages) {
      const shown = page && pages.inLanguage(page, language)
      if (shown && (shown.original ?? shown) === page)
        positions.set(shown, { ...positions.get(shown), group: language.strings[group], sortKey })
    }
  }
  for (const collection of api.byCollection.keys()) {
    const pods = api.podsIn(collection)
    const manuals = pods.filter(({ types }) => types.size === 0)
    for (const pod of pods) {
      for (const entry of api.publishedTypes(pod)) {
        const category = api.category(entry)
        position(entry.page, category, `\uffff${categories.indexOf(category)} ${entry.type.name}`)
      }
      if (manuals.length === 0 || manuals.length === pods.length || pod.home !== pod.name) continue
      const isManual = manuals.includes(pod)
      position(pageOfPod(pod, 'index', pages), isManual ? 'manuals' : 'pods', `\ufffe${Number(!isManual)} ${pod.name}`)
    }
  }
}
