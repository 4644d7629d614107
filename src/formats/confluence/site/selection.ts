import { ancestorsOf } from '../../../link/navigation.js'
import type { SitePage } from '../../../link/page.js'
import { isListable, sortedPages } from '../../../link/queries.js'
import type { Site } from '../../../link/site.js'
import { current, type Condition, type PagesQuery } from '../model.js'

function valuesOf(
  field: Extract<Condition, { field: string }>['field'],
  page: SitePage,
  site: Site,
): (string | undefined)[] {
  const { tags = [], wiki, title, date } = page.summary
  if (field === 'label') return tags
  if (field === 'space') return [wiki?.space]
  if (field === 'title') return [title]
  if (field === 'type') return [(wiki ? wiki.isBlogPost : date) ? 'blogpost' : 'page']
  const node = site.navigation.nodes.get(page)
  const ids = (node ? ancestorsOf(node) : []).flatMap((above) =>
    above.page ? (above.page.summary.wiki?.id ?? above.page.route) : [],
  )
  return field === 'parent' ? ids.slice(-1) : ids
}

function holds(condition: Condition, page: SitePage, from: SitePage, site: Site): boolean {
  if ('all' in condition) return condition.all.every((part) => holds(part, page, from, site))
  if ('any' in condition) return condition.any.some((part) => holds(part, page, from, site))
  if ('not' in condition) return !holds(condition.not, page, from, site)
  const { field, values } = condition
  const own = field === 'space' ? from.summary.wiki?.space : (from.summary.wiki?.id ?? from.route)
  // A page whose space is not known is taken to be in whichever its own source is asked for.
  return valuesOf(field, page, site).some((actual) =>
    actual === undefined
      ? page.collection === from.collection
      : values.some((value) => (value === current ? own : value)?.toLowerCase() === actual.toLowerCase()),
  )
}

/** Labels of which a page must have one. Starting from them spares a look at every page for every query. */
function requiredLabels(condition: Condition): string[] | undefined {
  if ('all' in condition) return condition.all.map(requiredLabels).find(Boolean)
  if ('field' in condition) return condition.field === 'label' ? condition.values : undefined
  const parts = 'any' in condition ? condition.any.map(requiredLabels) : [undefined]
  return parts.every((labels) => labels !== undefined) ? parts.flat() : undefined
}

/** The date that the query sorts by and shows, if it does. */
export function dateFor({ sort }: PagesQuery, { summary }: SitePage): string | undefined {
  return sort === 'title' ? undefined : (summary[sort] ?? summary.date)
}

export function selectPages(query: PagesQuery, from: SitePage, site: Site): SitePage[] {
  const { where, sort, reverse, max } = query
  const labels = requiredLabels(where)
  const candidates = labels
    ? [...new Set(labels.flatMap((label) => site.tagged.get(label.toLowerCase()) ?? []))]
    : site.pages.withFallbacks
  const found = sortedPages(
    candidates.filter((page) => isListable(page, from) && holds(where, page, from, site)),
    (page) => dateFor(query, page),
  )
  return (reverse && sort === 'title' ? found.reverse() : found).slice(0, max)
}
