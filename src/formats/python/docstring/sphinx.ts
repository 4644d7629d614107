import { lookUp } from '../../../util/collections.js'
import { descriptionOf, endOfIndented, isBlank, marginOf, outsideFences } from './lines.js'
import { isErrorList, isResultList, type Item, type Line, type ListKind, type Part } from './model.js'

const fieldsByList = {
  parameters: 'param parameter arg argument',
  otherParameters: 'key keyword kwarg kwparam',
  returns: 'return returns rtype',
  yields: 'yield yields ytype',
  raises: 'raise raises except exception',
  warns: 'warn warns',
  attributes: 'var ivar cvar vartype',
}
const listOfField: Record<string, ListKind> = Object.fromEntries(
  Object.entries(fieldsByList).flatMap(([kind, fields]) => fields.split(' ').map((field) => [field, kind as ListKind])),
)

/** As in `:param int height: In metres` or `:rtype: int`. A role has a backtick where this has a space. */
const fieldLine = /^\s{0,3}:(?<field>[A-Za-z]+)(?:\s+(?<argument>(?::[\w:]+:`[^`]*`|[^:])+))?:(?!`|\w+:`)(?<rest>.*)$/

/** Any other word between colons could be an emoji. */
const aboutModule = /^:(?:authors?|copyright|licen[cs]e|version):/i

const isKnown = (field: string): boolean =>
  field === 'type' || field === 'meta' || lookUp(listOfField, field) !== undefined

function fieldAt(lines: Line[], index: number): { field: string; argument: string; rest: string } | undefined {
  const { field, argument = '', rest = '' } = fieldLine.exec(lines[index]?.text ?? '')?.groups ?? {}
  return field === undefined || marginOf(lines[index]) > 0 ? undefined : { field, argument: argument.trim(), rest }
}

export const hasSphinxFields = (lines: Line[]): boolean =>
  [...outsideFences(lines)].some(
    (index) => isKnown(fieldAt(lines, index)?.field ?? '') || aboutModule.test(lines[index]?.text ?? ''),
  )

export function sphinxParts(lines: Line[]): Part[] {
  const parts: Part[] = []
  const lists = new Map<ListKind, Item[]>()

  /** A name's type and its description are separate fields, in either order. */
  function itemIn(kind: ListKind, name: string | undefined): Item {
    let items = lists.get(kind)
    if (!items) parts.push({ kind, items: (items = []) })
    lists.set(kind, items)
    const known = isErrorList(kind)
      ? undefined
      : items.find((item) => item.name?.replace(/^\*+/, '') === name?.replace(/^\*+/, ''))
    const item = known ?? { name, lines: [] }
    if (!known) items.push(item)
    return item
  }

  function add(field: string, argument: string, description: Line[]): void {
    const [, type, name] = /^(?:(.*)\s)?(\S+)$/.exec(argument.replaceAll('\\', '')) ?? []
    const isKeyword = lists.get('otherParameters')?.some((item) => item.name === name)
    const kind = lookUp(listOfField, field) ?? (isKeyword ? 'otherParameters' : 'parameters')
    const isUnnamed = isErrorList(kind) || isResultList(kind)
    const item = itemIn(kind, isUnnamed ? undefined : name)
    if (field.endsWith('type')) item.type = description.map(({ text }) => text).join(' ')
    else {
      item.type = (isUnnamed ? argument : type) || item.type
      item.lines.push(...description)
    }
  }

  let done = 0
  for (const index of outsideFences(lines)) {
    const [head, found] = [lines[index], index >= done ? fieldAt(lines, index) : undefined]
    if (!head || !found) continue
    const { field, argument, rest } = found
    parts.push({ kind: 'text', lines: lines.slice(done, index) })
    // Authors often go on with a field at the margin.
    let next = index + 1
    while (
      !isBlank(lines[next]) &&
      marginOf(lines[next]) === 0 &&
      !fieldAt(lines, next) &&
      !/^(?:\.\. |>>>|```)/.test(lines[next]?.text ?? '')
    )
      next++
    done = endOfIndented(lines, next, 0)
    const description = descriptionOf(head, rest, lines.slice(index + 1, done))
    if (!isKnown(field)) parts.push({ kind: 'titled', name: `${field} ${argument}`.trim(), lines: description })
    else if (field !== 'meta') add(field, argument, description)
  }
  return [...parts, { kind: 'text', lines: lines.slice(done) }]
}
