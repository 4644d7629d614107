import type { NavPosition } from '../../link/navigation.js'
import type { PageTable } from '../../link/page-table.js'
import type { SitePage } from '../../link/page.js'
import { groupBy } from '../../util/collections.js'
import { relativePath } from '../../util/paths.js'

/** Gives a function from a page to its parent. Of several that have the title, that is the nearest under the further titles. */
function parentFinder(all: SitePage[]): (page: SitePage) => SitePage | undefined {
  const byTitle = groupBy(all, ({ summary }) => summary.title)
  const parents = new Map<SitePage, SitePage | undefined>()
  function isUnder(page: SitePage, title: string): boolean {
    const seen = new Set([page])
    for (let above = parentOf(page); above && !seen.has(above); above = parentOf(above)) {
      if (above.summary.title === title) return true
      seen.add(above)
    }
    return false
  }
  function parentOf(page: SitePage): SitePage | undefined {
    if (parents.has(page)) return parents.get(page)
    // Pages may name each other in a circle.
    parents.set(page, undefined)
    const [title = '', ...further] = page.summary.parentTitles ?? []
    const distance = ({ file = '' }: SitePage): number => relativePath(page.file ?? '', file).split('/').length
    const fitting = (byTitle.get(title) ?? []).filter(
      (other) => other !== page && further.every((above) => isUnder(other, above)),
    )
    parents.set(page, fitting.sort((a, b) => distance(a) - distance(b))[0])
    return parents.get(page)
  }
  return parentOf
}

/** Places the pages that name their parents by title. In a source that has any, the others are at the top, whatever their folder. */
export function arrangeByTitles(
  positions: Map<SitePage, NavPosition>,
  pages: PageTable,
  onMissing: (page: SitePage, title: string) => void,
): void {
  const described = pages.all.filter(({ summary }) => summary.parentTitles)
  for (const [collection, all] of groupBy(described, (page) => page.collection)) {
    if (!all.some(({ summary }) => summary.parentTitles?.length)) continue
    const parentOf = parentFinder(all)
    const home = pages.indexOf(collection.mount)
    for (const page of all) {
      const [parent, [title] = [], position = {}] = [parentOf(page), page.summary.parentTitles, positions.get(page)]
      if (title !== undefined && !parent) onMissing(page, title)
      const asLink = { label: page.summary.title, order: position.order, url: '', within: page }
      if (page !== home) positions.set(page, { ...position, parent: parent ?? home })
      else if (position.order !== undefined && !position.hidden) positions.set(page, { ...position, links: [asLink] })
    }
  }
}
