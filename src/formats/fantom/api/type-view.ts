import { commaList, removedMembers, versionBadges } from '../../../api/version-views.js'
import { fragmentOf, linkTo } from '../../../link/fill.js'
import { compareText } from '../../../util/collections.js'
import { html, type Html } from '../../../util/html.js'
import type { ApiContext } from './context.js'
import { isPublished, unqualified } from './facts.js'
import type { Member, TypeEntry } from './model.js'

// The parts of a type's page that depend on other types and other versions.

const slotsOfObj = ['equals', 'compare', 'hash', 'toStr', 'trap', 'with']

function typeLink(qname: string, context: ApiContext, label = qname): Html {
  return linkTo(context.links.type(qname, context.page), label, context)
}

function slotLink({ owner, slot }: Member, context: ApiContext, label = slot.name): Html {
  return linkTo({ page: isPublished(slot) ? owner.page : undefined, anchor: slot.name }, label, context)
}

export function hierarchy(entry: TypeEntry, context: ApiContext): Html {
  const { api } = context
  const { strings } = context.page.language
  const chain = api
    .bases(entry)
    .toReversed()
    .map((qname) => html`${typeLink(qname, context)} <span aria-hidden="true">›</span> `)
  const short = ({ qname, pod }: TypeEntry): string => (pod === entry.pod ? unqualified(qname) : qname)
  const rows: [string, Html | false][] = [
    [strings.inheritance, chain.length > 0 && html`${chain}${entry.qname}`],
    [
      strings.mixins,
      api.parents(entry).mixins.length > 0 &&
        commaList(api.parents(entry).mixins.map((qname) => typeLink(qname, context))),
    ],
    [
      strings.subtypes,
      entry.qname !== 'sys::Obj' &&
        api.subtypes(entry).length > 0 &&
        commaList(api.subtypes(entry).map((sub) => linkTo({ page: sub.page }, short(sub), context))),
    ],
  ]
  const shown = rows.map(([term, value]) => value && html`<dt>${term}</dt><dd>${value}</dd>`)
  return html`${shown.some(Boolean) && html`<dl class="facts">${shown}</dl>`}`
}

function overridden(entry: TypeEntry, name: string, context: ApiContext): Html | undefined {
  const { api } = context
  if (!entry.slots.get(name)?.flags.includes('override')) return undefined
  const [member] = api.inherited(entry, name)
  if (member) return slotLink(member, context, `${member.owner.qname}.${name}`)
  // The slot is declared outside the site. That can be named only if there is just one candidate.
  const outside = [entry, ...api.ancestors(entry)]
    .flatMap((type) => [api.parents(type).base ?? [], api.parents(type).mixins].flat())
    .filter((qname) => qname !== 'sys::Obj' && qname.includes('::') && !api.type(qname, entry.pod.collection))
  const [owner, rival] = slotsOfObj.includes(name) ? ['sys::Obj'] : new Set(outside)
  if (owner === undefined || rival !== undefined) return undefined
  const [pod = '', type = ''] = owner.split('::')
  return linkTo(context.links.outside(pod, type, name) ?? {}, `${owner}.${name}`, context)
}

/** Badges for when a type or slot came, was deprecated and went, and what a slot overrides. */
export function notes(entry: TypeEntry, slot: string | undefined, context: ApiContext): Html {
  const badges = versionBadges(slot === undefined ? [entry.qname, entry.pod.name] : [`${entry.qname}.${slot}`], context)
  const parent = slot === undefined ? undefined : overridden(entry, slot, context)
  const overrides = parent && html`${context.page.language.strings.overrides} ${parent}`
  return html`${(overrides ?? badges.length > 0) && html`<p class="notes">${badges}${overrides}</p>`}`
}

function documentedAncestor(entry: TypeEntry, name: string, { api }: ApiContext): Member | undefined {
  return api.inherited(entry, name).find(({ owner }) => owner.page?.summary.fragments?.includes(name))
}

export function inheritedSummary(entry: TypeEntry, name: string, context: ApiContext): Html {
  return html`${documentedAncestor(entry, name, context)?.slot.summary}`
}

export function inheritedComment(entry: TypeEntry, name: string, context: ApiContext): Html {
  const member = documentedAncestor(entry, name, context)
  if (!member?.owner.page) return html``
  const origin = html`<p class="notes">${context.page.language.strings.commentFrom} ${slotLink(member, context, `${member.owner.qname}.${name}`)}</p>`
  return html`<div class="inherited">${origin}${fragmentOf(member.owner.page, name, context)}</div>`
}

/** The slots that a type inherits, and those that it had in earlier versions. */
export function otherSlots(entry: TypeEntry, context: ApiContext): Html {
  const { api } = context
  const { strings } = context.page.language
  const seen = new Set(entry.slots.keys())
  const inherited = api.ancestors(entry).map((owner) => {
    const slots = owner.type.slots.filter(
      (slot) => slot.kind !== 'constructor' && isPublished(slot) && !seen.has(slot.name),
    )
    for (const { name } of slots) seen.add(name)
    const links = slots
      .toSorted((a, b) => compareText(a.name, b.name))
      .map((slot) => slotLink({ owner, slot }, context))
    return (
      links.length > 0 &&
      html`<dt>${strings.inheritedFrom} ${typeLink(owner.qname, context)}</dt><dd>${commaList(links)}</dd>`
    )
  })
  const rows = [...inherited, ...removedMembers(entry.qname, context, (name) => seen.has(name))]
  return html`${rows.some(Boolean) && html`<dl class="other-slots">${rows}</dl>`}`
}
