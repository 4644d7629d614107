import { compareText, groupBy, naturalKey } from '../../../util/collections.js'
import type { PageRecord } from './records.js'

type Step = Pick<PageRecord, 'title' | 'order'>

function comparePaths([first, ...restOfOne]: Step[], [second, ...restOfOther]: Step[]): number {
  if (!first || !second) return 0
  const [one = Infinity, other = Infinity] = [first.order, second.order]
  if (one !== other) return one - other
  return compareText(naturalKey(first.title), naturalKey(second.title)) || comparePaths(restOfOne, restOfOther)
}

/** A folder is no page, so its pages become their grandparent's. This numbers such children in the wiki's order. */
export function orderAcrossFolders(pages: PageRecord[]): Map<PageRecord, number> {
  const pathOf = (page: PageRecord): Step[] => [...(page.holders ?? []), page]
  // Pages without a parent end up beside the home page's children, and follow them.
  const families = [...groupBy(pages, ({ space, ancestors }) => `${space ?? ''} ${ancestors[0] ?? ''}`).values()]
  return new Map(
    families
      .filter((family) => family.some(({ holders }) => holders?.length))
      .flatMap((family) =>
        family
          .toSorted((a, b) => comparePaths(pathOf(a), pathOf(b)))
          .map((page, index) => [page, page.ancestors.length > 0 ? index : pages.length + index] as const),
      ),
  )
}
