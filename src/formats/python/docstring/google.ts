import { dedented, descriptionOf, endOfIndented, entriesOf, isBlank, marginOf, outsideFences } from './lines.js'
import {
  isErrorList,
  isProseTitle,
  isResultList,
  listKindOf,
  type Item,
  type Line,
  type ListKind,
  type Part,
} from './model.js'

/** As in `Args:` or `Note: Frost`. */
const header = /^(?<name>\w[\w -]{0,40}):(?:\s+(?<title>\S.*))?$/

/** Parts `height (int): In metres` at the first colon that is in no bracket, quote or role. */
function splitAtColon(text: string): [start: string, rest: string] | undefined {
  let depth = 0
  for (const { 0: mark, index } of text.matchAll(/(?::[\w-]+)*:`[^`]*`|`[^`]*`|[([{]|[)\]}]|:(?!\/\/)/g)) {
    if (mark === ':' && depth === 0) return [text.slice(0, index).trim(), text.slice(index + 1)]
    if (mark.length === 1 && mark !== ':') depth += '([{'.includes(mark) ? 1 : -1
  }
  return undefined
}

/** Whether it has no two words in a row, outside brackets, but for those that types are put together with. */
function looksLikeType(text: string): boolean {
  const outside = text.replace(/[[(].*[\])]|`[^`]*`/g, '').replace(/\s*[|,]\s*|\s+(?:or|of|to|and)\s+/g, '')
  return text !== '' && !/\s/.test(outside.trim())
}

/** As in `height`, `*trees` or `height (int)`. */
const nameAndType = /^(?<name>[\\*\p{XIDC}.,`' -]*?)\s*(?:\((?<type>.*)\))?$/u

function itemOf(kind: ListKind, head: Line, body: Line[]): Item {
  const [start = '', rest = ''] = splitAtColon(head.text.replace(/^[-*] +/, '')) ?? []
  const lines = descriptionOf(head, rest, body)
  const { name = '', type } = nameAndType.exec(start)?.groups ?? {}
  const hasName = name !== '' && looksLikeType(name)
  if (isErrorList(kind) && looksLikeType(start)) return { type: start, lines }
  if (isResultList(kind) && type === undefined && looksLikeType(start)) return { nameOrType: start, lines }
  if (!isErrorList(kind) && (hasName || (name === '' && type !== undefined)))
    return { name: name.replace(/[\\`]/g, '') || undefined, type, lines }
  return { lines: descriptionOf(head, head.text, body) }
}

function itemsOf(kind: ListKind, lines: Line[]): Item[] {
  const entries = entriesOf(lines)
  const items = entries.map(({ head, body }) => itemOf(kind, head, body))
  const isNamed = (item: Item | undefined): boolean => (item?.name ?? item?.type ?? item?.nameOrType) !== undefined
  if (items.every(isNamed)) return items
  // A line with no name goes on with the entry above it. A result that is described in prose is one entry.
  const starts = entries.filter(
    (_, index) => index === 0 || (isNamed(items[index]) && !(isResultList(kind) && !isNamed(items[0]))),
  )
  return starts.map(({ head }, index) => {
    const next = starts[index + 1]?.head
    const body = lines.slice(lines.indexOf(head) + 1, next && lines.indexOf(next))
    return itemOf(kind, head, body)
  })
}

/** With `takesAnyTitle`, a word that is no known title starts a section too, if it stands as one would. */
export function googleParts(lines: Line[], takesAnyTitle: boolean): Part[] {
  const parts: Part[] = []
  let done = 0
  for (const index of outsideFences(lines)) {
    const { name, title } = (index >= done && header.exec(lines[index]?.text ?? '')?.groups) || {}
    if (name === undefined) continue
    const kind = listKindOf(name)
    const end = endOfIndented(lines, index + 1, 0)
    const isSetOff = isBlank(lines[index - 1]) && marginOf(lines[index + 1]) > 0
    const isKnown = kind !== undefined || isProseTitle(name)
    if (end === index + 1 || !((isKnown && title === undefined) || (isSetOff && (isKnown || takesAnyTitle)))) continue
    const body = dedented(lines.slice(index + 1, end))
    parts.push({ kind: 'text', lines: lines.slice(done, index) })
    parts.push(kind ? { kind, title, items: itemsOf(kind, body) } : { kind: 'titled', name, title, lines: body })
    done = end
  }
  return [...parts, { kind: 'text', lines: lines.slice(done) }]
}
