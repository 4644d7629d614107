// The native parser takes no extensions. So each line of our own syntax is replaced by standard Markdown of the same
// length that affects its neighbours in the same way, and is put back into the tree afterwards.
import type { List, ListItem, Nodes, Parent, Root, RootContent } from 'mdast'
import { admonitionLine, tabLine, type Markers } from '../syntax/lines.js'
import { endOf, startOf } from './offsets.js'

export interface OwnLine {
  /** A marker line stands in as a heading, a definition as a list item, and any other indented block as an item that starts with a heading. */
  type: 'markerLine' | 'indentedBlock'
  start: number
  /** With any spaces at its end. */
  text: string
  /** As in `:   !!! note`. Such a line has no stand-in. */
  holdsAnother: boolean
}

const itemMark = '+   '

/** As in `> - :::tip`: the marks of containers, and then a character with which one of our lines may start. */
const candidate = /^(?<marks>(?:[ \t>]|(?:[-+*]|\d+[.)])[ \t])*)(?<line>[:[{<!?=-].*)/gm

function typeOf(line: string, markers: Markers[]): OwnLine['type'] | undefined {
  const trimmed = line.trimEnd()
  if (admonitionLine.test(trimmed) || tabLine.test(trimmed) || /^:[ \t]/.test(line)) return 'indentedBlock'
  const isMarker = markers.some(
    ({ firstCharacters, matches }) => firstCharacters.includes(line.charAt(0)) && matches(trimmed),
  )
  return isMarker ? 'markerLine' : undefined
}

export function ownLinesIn(text: string, markers: Markers[]): OwnLine[] {
  const lines: OwnLine[] = []
  if (markers.length === 0 && !/!!!|\?\?\?|===|:[ \t]/.test(text)) return lines
  for (const { index, groups: { marks = '', line = '' } = {} } of text.matchAll(candidate)) {
    const type = typeOf(line, markers)
    if (!type) continue
    const [inner] = /^:[ \t]/.test(line) ? line.slice(1).matchAll(candidate) : []
    const holdsAnother = typeOf(inner?.groups?.line ?? '', markers) !== undefined
    lines.push({ type, start: index + marks.length, text: line, holdsAnother })
  }
  return lines
}

const isDefinition = ({ type, text }: OwnLine): boolean => type === 'indentedBlock' && text.startsWith(':')

function hasStandIn(line: OwnLine): boolean {
  if (isDefinition(line)) return !line.holdsAnother && /^: {1,3}\S/.test(line.text)
  return line.type === 'markerLine' || line.text.length > itemMark.length
}

function standInFor(line: OwnLine): string {
  if (isDefinition(line)) return '+'
  return `${line.type === 'indentedBlock' ? itemMark : ''}#`.padEnd(line.text.length)
}

export function withStandIns(text: string, lines: OwnLine[]): string {
  let [result, at] = ['', 0]
  for (const line of lines.filter(hasStandIn)) {
    const standIn = standInFor(line)
    result += text.slice(at, line.start) + standIn
    at = line.start + standIn.length
  }
  return result + text.slice(at)
}

/** Under `: text` a list item takes lines that are indented by two, and a definition only those indented by four. */
function readsAsDefinition(item: ListItem, line: OwnLine, text: string): boolean {
  const source = text.slice(line.start, endOf(item))
  return typeof item.checked !== 'boolean' && (line.text.startsWith(':   ') || !/\n[ \t]/.test(source))
}

/**
 * Puts our nodes in the place of the stand-ins of the lines that were `replaced`. It gives those that it found, and the
 * offsets at which the tree cannot be trusted. A stand-in that is not found was within code or HTML, or is one of those.
 */
export function restoreOwnLines(
  tree: Root,
  text: string,
  all: OwnLine[],
  replaced: OwnLine[],
): { real: OwnLine[]; isExact: boolean; doubts: number[] } {
  if (all.length === 0) return { real: [], isExact: true, doubts: [] }
  const byStart = new Map(replaced.filter(hasStandIn).map((line) => [line.start, line]))
  const found: OwnLine[] = []
  const verbatim: [start: number, end: number][] = []
  const doubts: Nodes[] = []

  /** An indented block is indented by four from its parent's text, and a list item by four from its own mark. */
  function blocksOf(list: List, parent: Parent, indent: number): RootContent[] {
    const { column = 0, offset = 0 } = list.position?.start ?? {}
    if (parent.type !== 'root' && parent.type !== 'indentedBlock') doubts.push(list)
    return list.children.map((item) => {
      const line = byStart.get(startOf(item))
      if (
        line?.type !== 'indentedBlock' ||
        item.position?.start.column !== indent + 1 ||
        text.slice(offset - column + 1, offset).trim() !== ''
      )
        doubts.push(item)
      const defines = line !== undefined && isDefinition(line)
      if (defines && !readsAsDefinition(item, line, text)) doubts.push(item)
      if (line) found.push(line)
      const block = {
        type: 'indentedBlock' as const,
        value: defines ? ':' : (line?.text.trimEnd() ?? ''),
        children: item.children.slice(defines ? 0 : 1),
        position: item.position,
      }
      restoreIn(block, indent + itemMark.length)
      return block
    })
  }

  function restoreIn(parent: Parent, indent: number): void {
    parent.children = parent.children.flatMap((node): RootContent | RootContent[] => {
      const line = byStart.get(startOf(node))
      if (node.type === 'code' || node.type === 'html') verbatim.push([startOf(node), endOf(node)])
      if (node.type === 'list' && node.children.some((item) => byStart.get(startOf(item))?.type === 'indentedBlock'))
        return blocksOf(node, parent, indent)
      if (node.type === 'heading' && line?.type === 'markerLine') {
        found.push(line)
        return { type: 'markerLine', value: line.text.trimEnd(), position: node.position }
      }
      if (['blockquote', 'list', 'listItem', 'footnoteDefinition'].includes(node.type))
        restoreIn(node as Parent, indent)
      return node
    })
  }

  restoreIn(tree, 0)
  const real = new Set(found)
  let range = 0
  const isVerbatim = ({ start }: OwnLine): boolean => {
    while ((verbatim[range]?.[1] ?? Infinity) <= start) range++
    return (verbatim[range]?.[0] ?? Infinity) < start
  }
  const strays = all.filter((line) => !real.has(line) && (!isVerbatim(line) || byStart.has(line.start)))
  return {
    real: all.filter((line) => real.has(line)),
    isExact: found.length === byStart.size,
    doubts: doubts.map(startOf).concat(strays.map(({ start }) => start)),
  }
}
