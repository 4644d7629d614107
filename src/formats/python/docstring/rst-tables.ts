import { dedented, isBlank } from './lines.js'
import type { Line } from './model.js'

const simpleBorder = /^\s*={2,}(?: +=+)+$/
const gridBorder = /^\s*\+(?:[-=]+\+)+$/

export interface Table {
  /** The index after its last line. */
  end: number
  /** The first is its header, which may be empty. Absent where cells span columns. */
  rows?: string[][]
}

function joinCells(lines: string[][]): string[] {
  return (lines[0] ?? []).map((_, column) =>
    lines
      .map((cells) => cells[column])
      .join(' ')
      .trim(),
  )
}

function withHeader(rows: string[][], hasHeader: boolean): string[][] {
  return hasHeader ? rows : [(rows[0] ?? []).map(() => ''), ...rows]
}

function simpleRows(texts: string[]): Table['rows'] {
  const starts = Array.from(texts[0]?.matchAll(/=+/g) ?? [], ({ index }) => index)
  const body = texts.filter((text) => text !== '' && !simpleBorder.test(text))
  if (body.some((text) => starts.slice(1).some((start) => /\S/.test(text.charAt(start - 1))))) return undefined
  const rows: string[][][] = []
  for (const text of body) {
    const cells = starts.map((start, column) => text.slice(start, starts[column + 1]))
    // A line whose first cell is empty goes on with the row above.
    if (cells[0]?.trim() === '' && rows.length > 0) rows.at(-1)?.push(cells)
    else rows.push([cells])
  }
  return withHeader(rows.map(joinCells), texts.filter((text) => simpleBorder.test(text)).length > 2)
}

function gridRows(texts: string[]): Table['rows'] {
  const edges = Array.from(texts[0]?.matchAll(/\+/g) ?? [], ({ index }) => index)
  const rows: string[][][] = []
  for (const text of texts) {
    if (gridBorder.test(text)) rows.push([])
    else if (edges.some((edge) => text[edge] !== '|')) return undefined
    else rows.at(-1)?.push(edges.slice(1).map((edge, column) => text.slice((edges[column] ?? 0) + 1, edge)))
  }
  return withHeader(
    rows.filter((row) => row.length > 0).map(joinCells),
    texts.some((text) => text.startsWith('+=')),
  )
}

/** The table of either kind that starts at this line, if one does. */
export function tableAt(lines: Line[], start: number): Table | undefined {
  const first = lines[start]?.text ?? ''
  const isGrid = gridBorder.test(first)
  if (!isGrid && !simpleBorder.test(first)) return undefined
  const isLast = (line: Line, index: number): boolean =>
    isGrid ? !/^\s*[+|]/.test(lines[index + 1]?.text ?? '') : simpleBorder.test(line.text) && isBlank(lines[index + 1])
  const end = lines.findIndex((line, index) => index > start && isLast(line, index)) + 1
  const texts = dedented(lines.slice(start, end)).map(({ text }) => text)
  return end === 0 ? undefined : { end, rows: isGrid ? gridRows(texts) : simpleRows(texts) }
}
