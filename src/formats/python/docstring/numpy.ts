import { dedented, descriptionOf, entriesOf, isBlank, marginOf, outsideFences } from './lines.js'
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

/** The indexes of the titles that have a line of dashes under them. */
function titlesIn(lines: Line[]): number[] {
  return [...outsideFences(lines)].filter(
    (index) => /^\w[\w ]*:?$/.test(lines[index]?.text ?? '') && /^(?:-{3,}|={3,})$/.test(lines[index + 1]?.text ?? ''),
  )
}

const titleAt = (lines: Line[], index: number): string => lines[index]?.text.replace(/:$/, '') ?? ''

export const hasNumpySections = (lines: Line[]): boolean =>
  titlesIn(lines).some((index) => listKindOf(titleAt(lines, index)) ?? isProseTitle(titleAt(lines, index)))

/** As in `height : float, optional`, `x, y : int` or `*trees`. */
const nameAndType = /^(?<name>[\\*.\p{XIDC}]*(?:,\s*[\\*.\p{XIDC}]+)*)(?:\(.*\))?\s*(?::(?![\w:-]+:`)\s*(?<type>.*))?$/u

function itemOf(kind: ListKind, head: Line, body: Line[]): Item {
  const { name, type } = nameAndType.exec(head.text)?.groups ?? {}
  const lines = dedented(body)
  const isTyped = isErrorList(kind) || isResultList(kind)
  if (name !== undefined && (type !== undefined || !isTyped))
    return { name: name.replaceAll('\\', '') || undefined, type: type || undefined, lines }
  // A sentence at the margin is no type.
  const isProse = !isTyped || (lines.length === 0 && /\s\w+\s.*[.:]$/.test(head.text))
  return isProse ? { lines: descriptionOf(head, head.text, body) } : { type: head.text, lines }
}

/** As in `prune, Tree.graft : What they do`. */
const relatedNames = /^(?<names>(?:(?::[\w:]+:`[^`]+`|[\w.~]+)[,.]?\s*)+?)(?::\s+(?<rest>.*)|:)?$/

function relatedOf(head: Line, body: Line[]): Item {
  const { names, rest = '' } =
    (head.text.length < 300 &&
      !/\w \w/.test(head.text.replace(/ ?: .*/, '')) &&
      relatedNames.exec(head.text)?.groups) ||
    {}
  return {
    type: names?.replace(/[\s,.]+$/, ''),
    lines: descriptionOf(head, names === undefined ? head.text : rest, body),
  }
}

/** Lines of prose at the margin are one entry. */
function joined(items: Item[]): Item[] {
  const all: Item[] = []
  for (const item of items) {
    const last = all.at(-1)
    const isProse = ({ name, type }: Item): boolean => name === undefined && type === undefined
    if (last && isProse(last) && isProse(item)) last.lines.push(...item.lines)
    else all.push(item)
  }
  return all
}

function partsOf(name: string, lines: Line[]): Part[] {
  const kind = /^see also$/i.test(name) ? 'seeAlso' : listKindOf(name)
  if (!kind) return [{ kind: 'titled', name, lines }]
  // A directive at the margin ends the list.
  const end = lines.findIndex(
    (line, index) => line.text.startsWith('.. ') && marginOf(line) === 0 && isBlank(lines[index - 1]),
  )
  const entries = entriesOf(end < 0 ? lines : lines.slice(0, end))
  const items = entries.map(({ head, body }) => (kind === 'seeAlso' ? relatedOf(head, body) : itemOf(kind, head, body)))
  return [
    { kind, items: joined(items) },
    { kind: 'text', lines: end < 0 ? [] : lines.slice(end) },
  ]
}

export function numpyParts(lines: Line[]): Part[] {
  const titles = titlesIn(lines)
  const sections = titles.flatMap((index, at) =>
    partsOf(titleAt(lines, index), dedented(lines.slice(index + 2, titles[at + 1]))),
  )
  return [{ kind: 'text', lines: lines.slice(0, titles[0]) }, ...sections]
}
