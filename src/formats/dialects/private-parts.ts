// How a text that dialects are rewriting meets the gate. Its lines are not the file's, and its tags are only tokens.
import { onLines, type Gate } from '../../privacy/gate.js'
import { isHidingMacro } from '../../privacy/hiding.js'
import { pairedTokens } from './bodies.js'
import { lostLinesOf, type Position, type Tokens } from './tokens.js'

/** The lines of the file that some text stands on, given all that is before it. */
export function linesOf(written: string, before: string): Position {
  const first = lostLinesOf(before).length + 1
  return onLines(first, first + lostLinesOf(written).length)
}

/** Takes out the tags that hide their bodies. Left as tokens, they would be put back as text wherever no node can stand. */
export function withoutHidingTags(text: string, tokens: Tokens, gate: Gate): string {
  if (gate.showsHidden) return text
  let [shown, cursor] = ['', 0]
  for (const { tag, start, partner } of pairedTokens(text, tokens)) {
    const { name, parameters = {} } = tag
    if (start < cursor || !partner || !isHidingMacro({ name, parameters }) || gate.hasOwnHandler(name)) continue
    shown += text.slice(cursor, start)
    const written = text.slice(start, (cursor = partner.end))
    gate.note({ kind: 'hidden', position: linesOf(written, shown), words: tokens.restore(written) })
    shown += lostLinesOf(written)
  }
  return shown + text.slice(cursor)
}

/** The gate for a text whose lines start on these of the file. One may stand for several, as where a tag's body was cut out. */
export function gateOfPart(gate: Gate, lines: number[]): Gate {
  const lastOf = (line: number): number => (lines.find((next) => next > line) ?? Infinity) - 1
  const widened = ({ start, end }: NonNullable<Position>): Position => ({
    start,
    end: { line: lastOf(end.line), column: 1 },
  })
  return { ...gate, note: (cut) => gate.note({ ...cut, position: cut.position && widened(cut.position) }) }
}
