import { languageOf, type Languages } from '../config/languages.js'
import { linkTo } from '../link/fill.js'
import type { GeneratedPage } from '../link/generated.js'
import type { FillContext } from '../link/site.js'
import type { OutlineEntry } from '../model/compiled.js'
import type { Strings } from '../model/strings.js'
import type { Collection } from '../sources/collection.js'
import { html, type Html } from '../util/html.js'
import { joinPath } from '../util/paths.js'
import { fillIn } from '../util/placeholders.js'
import { changeKinds, ownerOf, type Change } from './changes.js'
import type { ApiHistory, Step } from './history.js'
import type { VersionsQuery } from './model.js'
import type { SymbolTable } from './table.js'

// The parts of pages that depend on other versions.

export type VersionsContext = FillContext & { history: ApiHistory; symbols: SymbolTable }

const versionName = ({ source }: Collection): string => source.version?.name ?? ''

export const commaList = (items: Html[]): Html => html`${items.map((item, index) => html`${index > 0 && ', '}${item}`)}`

/** Badges for when any of the names came, was deprecated and went. */
export function versionBadges(names: string[], { history, page }: VersionsContext): Html[] {
  const { strings } = page.language
  const { past, future } = history.around(page.collection)
  const events = [
    [strings.since, 'green', history.find(past, 'added', names)],
    [strings.deprecatedIn, 'yellow', history.find([...past, ...future], 'deprecated', names)],
    [strings.removedIn, 'red', history.find(future, 'removed', names)],
  ] as const
  return events.flatMap(([label, colour, step]) =>
    step
      ? html`<span class="badge badge-${colour}">${fillIn(label, { version: versionName(step.newer) })}</span> `
      : [],
  )
}

/** Rows of a definition list, with the members that a symbol had in earlier versions and has not got back. */
export function removedMembers(owner: string, context: VersionsContext, isBack: (name: string) => boolean): Html[] {
  const { history, symbols, page } = context
  return history.around(page.collection).past.flatMap(({ older, newer, removedMembers: byOwner }) => {
    const links = (byOwner.get(owner) ?? []).flatMap(({ name }) => {
      const own = name.slice(owner.length + 1)
      const target = symbols.find(name, older) ?? symbols.find(owner, older)
      return isBack(own) ? [] : html`<del>${linkTo(target ?? {}, own, context)}</del>`
    })
    const title = fillIn(page.language.strings.removedIn, { version: versionName(newer) })
    return links.length > 0 ? html`<dt>${title}</dt><dd>${commaList(links)}</dd>` : []
  })
}

function sectionsOf(steps: Step[], strings: Strings): (OutlineEntry & { step: Step; changes: Change[] })[] {
  return steps.flatMap((step) => {
    const id = `v${versionName(step.newer).replace(/^v/, '')}`
    const title = fillIn(strings.changesBetween, { old: versionName(step.older), new: versionName(step.newer) })
    const parts = [...step.changes].map(([name, changes]) => ({
      id: `${id}-${name.replace(/\s+/g, '-')}`,
      depth: 3,
      title: name,
      step,
      changes,
    }))
    return [{ id, depth: 2, title, step, changes: [] }, ...parts]
  })
}

/** Each version of a source with an API lists how that changed on the way to it. */
export function changesPage(collection: Collection, history: ApiHistory, languages: Languages): GeneratedPage[] {
  const { past } = history.around(collection)
  if (past.length === 0) return []
  const { strings } = languageOf(collection.source, languages)
  const outline = sectionsOf(past, strings).map(({ id, depth, title }) => ({ id, depth, title }))
  const route = joinPath(collection.mount, 'api-changes')
  return [
    { collection, route, meta: { title: strings.apiChanges }, query: { kind: 'versions', about: 'changes' }, outline },
  ]
}

const colourOfKind = { removed: 'red', changed: 'blue', recompile: 'purple', deprecated: 'yellow', added: 'green' }

function changeRow(change: Change, section: string, { older, newer }: Step, context: VersionsContext): Html {
  const { kind, name, breaking, before, after } = change
  const { strings } = context.page.language
  const collection = kind === 'removed' ? older : newer
  const target = context.symbols.find(name, collection) ?? context.symbols.find(ownerOf(name), collection)
  const start = [`${section}::`, `${section}.`].find((one) => name.startsWith(one)) ?? ''
  return html`<tr><td><span class="badge badge-${colourOfKind[kind]}">${strings[kind]}</span>${breaking && html` <small>${strings.breaking}</small>`}</td><td>${linkTo(target ?? {}, name.slice(start.length), context)}${before && html`<code><del>${before}</del></code>`}${after && html`<code>${after}</code>`}</td></tr>`
}

function changes(context: VersionsContext): Html {
  const { history, page } = context
  const { strings } = page.language
  const parts = sectionsOf(history.around(page.collection).past, strings).map(
    ({ id, depth, title, step, changes: list }) => {
      if (depth === 2)
        return html`<h2 id="${id}">${title}</h2>${step.changes.size === 0 && html`<p>${strings.noChanges}</p>`}`
      const rows = changeKinds
        .flatMap((kind) => list.filter((change) => change.kind === kind))
        .map((change) => changeRow(change, title, step, context))
      return html`<h3 id="${id}">${title}</h3><table class="members changes"><tbody>${rows}</tbody></table>`
    },
  )
  return html`${parts}`
}

export function answerVersionsQuery(query: VersionsQuery, context: VersionsContext): Html {
  if (query.about === 'changes') return changes(context)
  if (query.about === 'badges') {
    const badges = versionBadges([query.name], context)
    return html`${badges.length > 0 && html`<p class="notes">${badges}</p>`}`
  }
  const isBack = (own: string): boolean =>
    context.symbols.find(`${query.name}.${own}`, context.page.collection) !== undefined
  const rows = removedMembers(query.name, context, isBack)
  return html`${rows.length > 0 && html`<dl class="other-slots">${rows}</dl>`}`
}
