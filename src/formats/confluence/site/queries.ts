import { linkTo } from '../../../link/fill.js'
import { included, placeholderHtml } from '../../../link/includes.js'
import { ancestorsOf } from '../../../link/navigation.js'
import type { SitePage } from '../../../link/page.js'
import { pageList, subtreeList } from '../../../link/queries.js'
import type { FillContext } from '../../../link/site.js'
import { html, type Html } from '../../../util/html.js'
import { propertyFragment, type PagesQuery, type SubtreeQuery } from '../model.js'
import { dateFor, selectPages } from './selection.js'

function propertyTable(pages: SitePage[], asked: string[], context: FillContext): Html {
  const prefix = propertyFragment('')
  const propertiesOf = ({ summary }: SitePage): string[] =>
    summary.fragments?.filter((name) => name.startsWith(prefix)) ?? []
  const rows = pages.filter((page) => propertiesOf(page).length > 0)
  const names = asked.length > 0 ? asked.map(propertyFragment) : [...new Set(rows.flatMap(propertiesOf))]
  const row = (page: SitePage): Html =>
    html`<tr><td>${linkTo({ page }, page.summary.title, context)}</td>${names.map((name) => html`<td>${included(page, name, context)}</td>`)}</tr>`
  const head = html`<tr><th>${context.page.language.strings.page}</th>${names.map((name) => html`<th>${name.slice(prefix.length)}</th>`)}</tr>`
  return html`<table><thead>${head}</thead><tbody>${rows.map(row)}</tbody></table>`
}

export function answerPages(query: PagesQuery, context: FillContext): Html {
  const found = selectPages(query, context.page, context.site)
  if (found.length === 0) return placeholderHtml(context.page.language.strings.noPages)
  if (query.properties) return propertyTable(found, query.properties, context)
  return pageList(found, context, { excerpts: query.excerpts, dateOf: (page) => dateFor(query, page) })
}

export function answerSubtree(query: SubtreeQuery, context: FillContext): Html {
  const { site, page } = context
  const node = site.navigation.nodes.get(page)
  if (!node) return html``
  const above = ancestorsOf(node).filter((ancestor) => ancestor.page?.collection === page.collection)
  const home = [...above, node].findLast((ancestor) => ancestor.page?.summary.wiki?.isHome) ?? above[0]
  return subtreeList((query.of === 'home' ? home : above.at(-1)) ?? node, query, context)
}
