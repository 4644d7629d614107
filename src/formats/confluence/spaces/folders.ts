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

/** A folder, or whatever else holds pages without being one. */
interface Holder extends Step {
  parent?: string
}

/** Where a page stands that has this parent. `chain` has the ids above it, up to the first that is no holder. */
export function placeBelow(
  parent: string | undefined,
  all: ReadonlyMap<string | undefined, Holder>,
): Pick<PageRecord, 'ancestors' | 'holders'> & { chain: string[] } {
  const ids = new Set(parent === undefined ? [] : [parent])
  for (const id of ids) ids.add(all.get(id)?.parent ?? id)
  const chain = [...ids]
  const holders = chain.flatMap((id) => all.get(id) ?? []).filter(({ title }) => title !== '')
  return {
    chain,
    ancestors: chain.filter((id) => !all.has(id)),
    holders: holders.map(({ title, order }) => ({ title, order })).reverse(),
  }
}
