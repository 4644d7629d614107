import { linkTo } from '../../../link/fill.js'
import { childCards } from '../../../link/listings.js'
import type { OutlineEntry } from '../../../model/compiled.js'
import type { Strings } from '../../../model/strings.js'
import type { Collection } from '../../../sources/collection.js'
import { groupBy } from '../../../util/collections.js'
import { html, type Html } from '../../../util/html.js'
import { joinPath } from '../../../util/paths.js'
import { fillIn } from '../../../util/placeholders.js'
import type { ApiQuery } from '../model.js'
import { changeKinds, type Change } from './changes.js'
import type { ApiContext } from './context.js'
import { deprecationOf } from './facts.js'
import type { Step } from './history.js'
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

const podOf = ({ name }: Change): string => name.replace(/::.*/, '')
const versionName = ({ source }: Collection): string => source.version?.name ?? ''

function sectionsOf(steps: Step[], strings: Strings): (OutlineEntry & { step: Step; changes: Change[] })[] {
  return steps.flatMap((step) => {
    const id = `v${versionName(step.newer).replace(/^v/, '')}`
    const title = fillIn(strings.changesBetween, { old: versionName(step.older), new: versionName(step.newer) })
    const pods = [...groupBy(step.changes, podOf)].map(([pod, changes]) => ({
      id: `${id}-${pod}`,
      depth: 3,
      title: pod,
      step,
      changes,
    }))
    return [{ id, depth: 2, title, step, changes: [] }, ...pods]
  })
}

export function changesOutline(steps: Step[], strings: Strings): OutlineEntry[] {
  return sectionsOf(steps, strings).map(({ id, depth, title }) => ({ id, depth, title }))
}

function changeRow({ kind, name, breaking, before, after }: Change, { older, newer }: Step, context: ApiContext): Html {
  const { pages } = context.site
  const { strings } = context.page.language
  const from = pages.atRoute(joinPath((kind === 'removed' ? older : newer).mount, 'index'))
  const target =
    from &&
    context.links.resolve(name.includes('::') ? name : `${name}::index`, {
      ...from,
      collection: kind === 'removed' ? older : newer,
    })
  const colour = { removed: 'red', changed: 'blue', recompile: 'purple', deprecated: 'yellow', added: 'green' }[kind]
  return html`<tr><td><span class="badge badge-${colour}">${strings[kind]}</span>${breaking && html` <small>${strings.breaking}</small>`}</td><td>${linkTo(target ?? {}, name.replace(/.*::/, ''), context)}${before && html`<code><del>${before}</del></code>`}${after && html`<code>${after}</code>`}</td></tr>`
}

function changes(context: ApiContext): Html {
  const { history } = context
  const { strings } = context.page.language
  const parts = sectionsOf(history.around(context.page.collection).past, strings).map(
    ({ id, depth, title, step, changes: list }) => {
      if (depth === 2)
        return html`<h2 id="${id}">${title}</h2>${step.changes.length === 0 && html`<p>${strings.noChanges}</p>`}`
      const rows = changeKinds
        .flatMap((kind) => list.filter((change) => change.kind === kind))
        .map((change) => changeRow(change, step, context))
      return html`<h3 id="${id}">${title}</h3><table class="members changes"><tbody>${rows}</tbody></table>`
    },
  )
  return html`${parts}`
}

export function answerApiQuery({ about, slot }: ApiQuery, context: ApiContext): Html {
  if (about === 'members') return members(context)
  if (about === 'changes') return changes(context)
  const entry = context.links.typeAt(context.page)
  if (!entry) return html``
  if (about === 'notes') return notes(entry, slot, context)
  if (about === 'hierarchy') return hierarchy(entry, context)
  if (about === 'otherSlots') return otherSlots(entry, context)
  return (about === 'inheritedSummary' ? inheritedSummary : inheritedComment)(entry, slot ?? '', context)
}
