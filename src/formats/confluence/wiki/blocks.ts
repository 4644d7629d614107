import type { List, ListItem, RootContent } from 'mdast'
import { limitExceeded } from '../../../model/limits.js'
import { anyOf } from '../../../util/patterns.js'
import { headingOf, listItemOf, toBlocks } from '../flow.js'
import { tableOf, type Cell } from '../table.js'
import { readInline } from './inline.js'
import type { MaskedText, Stretch } from './masked-text.js'

interface Line extends Stretch {
  kind: 'blank' | 'heading' | 'quote' | 'rule' | 'item' | 'row' | 'text'
  /** What opens the line, such as `h2.` or `*#`. `start` is past it. */
  mark: string
}

const openings: [Line['kind'], RegExp][] = [
  ['blank', /^\s*$/],
  ['heading', /^\s*(h[1-6]\.)\s*/],
  ['quote', /^\s*(bq\.)\s+/],
  ['rule', /^\s*-{4,}\s*$/],
  ['item', /^\s*([*#][*#-]*|-{1,3})[ \t]+(?=\S)/],
  ['row', /^\s*(?=\|)/],
]

function linesOf({ text }: MaskedText, { start, end }: Stretch, isInCell: boolean): Line[] {
  let offset = start
  return text
    .slice(start, end)
    .split('\n')
    .map((content) => {
      const line: Line = { kind: 'text', mark: '', start: offset, end: offset + content.length }
      offset = line.end + 1
      for (const [kind, pattern] of openings) {
        const match = kind === 'row' && isInCell ? null : pattern.exec(content)
        if (match) return { ...line, kind, mark: match[1] ?? '', start: line.start + match[0].length }
      }
      return line
    })
}

/** Joins each line of plain text to the paragraph, item or unfinished row before it. */
function joined(lines: Line[], { text }: MaskedText): Line[] {
  const result: Line[] = []
  let isRowOpen = false
  for (const line of lines) {
    const last = result.at(-1)
    const continues =
      last?.kind === 'row'
        ? isRowOpen && line.kind !== 'blank' && line.kind !== 'row'
        : line.kind === 'text' && (last?.kind === 'text' || last?.kind === 'item')
    if (last && continues) last.end = line.end
    else result.push(line)
    isRowOpen = !text.slice(line.start, line.end).trimEnd().endsWith('|')
  }
  return result
}

// A bar is no border in an escape, `[a|b]`, `!a.png|width=9!` or `{{a|b}}`, so those are matched to be passed over.
const borderOrHidden = anyOf(
  {
    escape: /\\[^]/,
    link: /\[[^[\]\n]*\]/,
    picture: /![^!\s|][^!\n|]*\.\w{3,4}\|[^!\n|]*!/,
    monospaced: /\{\{(?:(?!\{\{)[^\n])*?\}\}/,
    border: /(?<border>\|\|?)/,
  },
  'g',
)

function cellsOf(masked: MaskedText, { start, end }: Stretch): Cell[] {
  const borders = [...masked.text.slice(start, end).matchAll(borderOrHidden)].filter(({ groups }) => groups?.border)
  return borders.flatMap(({ 0: bars, index }, number) => {
    const next = borders[number + 1]
    const cell = { start: start + index + bars.length, end: next ? start + next.index : end }
    if (!next && masked.text.slice(cell.start, cell.end).trim() === '') return []
    return { isHeader: bars === '||', blocks: readBlocks(masked, cell, true) }
  })
}

/** Each character of an item's mark is one level, and says whether that level is numbered. */
function listsOf(masked: MaskedText, items: Line[]): List[] {
  const roots: List[] = []
  const open: List[] = []
  const { limits } = masked.context
  for (const item of items) {
    if (item.mark.length > limits.nesting)
      throw limitExceeded('nesting', limits, 'this list is nested too deeply', masked.positionAt(item.start).start)
    const depth = Math.min(item.mark.length, open.length + 1)
    const ordered = item.mark.endsWith('#')
    open.length = Math.min(open.length, open[depth - 1]?.ordered === ordered ? depth : depth - 1)
    if (open.length < depth) {
      const list: List = { type: 'list', ordered, spread: false, children: [] }
      ;(open.at(-1)?.children.at(-1)?.children ?? roots).push(list)
      open.push(list)
    }
    open.at(-1)?.children.push(listItemOf(toBlocks(readInline(masked, item))))
  }
  return roots
}

function blockOf(masked: MaskedText, line: Line): RootContent[] {
  switch (line.kind) {
    case 'heading':
      return headingOf(Number(line.mark[1]), readInline(masked, line))
    case 'quote':
      return [{ type: 'blockquote', children: toBlocks(readInline(masked, line)) as ListItem['children'] }]
    case 'rule':
      return [{ type: 'thematicBreak' }]
    default:
      return toBlocks(readInline(masked, line))
  }
}

export function readBlocks(masked: MaskedText, stretch: Stretch, isInCell = false): RootContent[] {
  const runs: Line[][] = []
  for (const line of joined(linesOf(masked, stretch, isInCell), masked)) {
    const run = runs.at(-1)
    if (run?.[0]?.kind === line.kind && (line.kind === 'item' || line.kind === 'row')) run.push(line)
    else runs.push([line])
  }
  return runs.flatMap((run) => {
    if (run[0]?.kind === 'item') return listsOf(masked, run)
    return run[0]?.kind === 'row'
      ? tableOf(run.map((row) => cellsOf(masked, row)))
      : run.flatMap((line) => blockOf(masked, line))
  })
}
