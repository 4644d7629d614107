import type { Position } from 'unist'
import type { PrivateStretch } from '../model/compiled.js'
import { indexesOf } from '../util/lines.js'

/** Where the cuts are in the text, in order and apart. A position gives whole lines, unless its offsets are known to be the text's. */
export function stretchesAt(positions: Position[], text: string, hasExactOffsets: boolean): PrivateStretch[] {
  const lineEnds = [-1, ...indexesOf('\n', text), text.length]
  const all = positions.map(({ start, end }): PrivateStretch => {
    if (hasExactOffsets && start.offset !== undefined && end.offset !== undefined) return [start.offset, end.offset]
    return [(lineEnds[start.line - 1] ?? text.length) + 1, lineEnds[end.line] ?? text.length]
  })
  const merged: PrivateStretch[] = []
  for (const [start, end] of all.filter(([from, to]) => from < to).sort(([a], [b]) => a - b)) {
    const last = merged.at(-1)
    if (last && start <= last[1]) last[1] = Math.max(last[1], end)
    else merged.push([start, end])
  }
  return merged
}

/** The text with `filler` for each private character. Every line and column stays where it was. */
export function publicText(text: string, stretches: PrivateStretch[], filler: string): string {
  let [shown, cursor] = ['', 0]
  for (const [start, end] of stretches) {
    shown += text.slice(cursor, start) + text.slice(start, end).replace(/[^\n]+/g, (run) => filler.repeat(run.length))
    cursor = end
  }
  return shown + text.slice(cursor)
}
