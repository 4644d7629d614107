import { linkTo } from '../../../link/fill.js'
import { childCards } from '../../../link/listings.js'
import { groupBy } from '../../../util/collections.js'
import { html, type Html } from '../../../util/html.js'
import type { ApiQuery } from '../model.js'
import type { ApiContext } from './context.js'
import { deprecationOf } from './facts.js'
import { categories } from './model.js'
import { hierarchy, inheritedComment, inheritedSummary, notes, otherSlots } from './type-view.js'

/** A pod's chapters, then its types by kind. */
function members(context: ApiContext): Html {
  const { site, page, base, api } = context
  const { navigation } = site
  const pod = api.pod(page.summary.pod ?? '', page.collection)
  const node = navigation.nodes.get(page)
  const chapters =
    node?.children.filter((child) => (child.page ?? child.children[0]?.page)?.summary.symbol === undefined) ?? []
  const byCategory = groupBy(pod ? api.publishedTypes(pod) : [], (entry) => api.category(entry))
  const tables = categories.map((category) => {
    const rows = byCategory.get(category)?.map(({ type, page: target }) => {
      const link = linkTo({ page: target }, type.name, context)
      return html`<tr><td>${deprecationOf(type) === undefined ? link : html`<del>${link}</del>`}</td><td>${type.summary}</td></tr>`
    })
    return (
      rows &&
      html`<h2>${context.page.language.strings[category]}</h2><table class="members"><tbody>${rows}</tbody></table>`
    )
  })
  return html`${node && childCards({ ...node, children: chapters }, base)}${tables}`
}

export function answerApiQuery({ about, slot }: ApiQuery, context: ApiContext): Html {
  if (about === 'members') return members(context)
  const entry = context.links.typeAt(context.page)
  if (!entry) return html``
  if (about === 'notes') return notes(entry, slot, context)
  if (about === 'hierarchy') return hierarchy(entry, context)
  if (about === 'otherSlots') return otherSlots(entry, context)
  return (about === 'inheritedSummary' ? inheritedSummary : inheritedComment)(entry, slot ?? '', context)
}
