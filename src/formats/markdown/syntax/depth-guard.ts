// The parser takes four times as long for twice the depth. These constructs match nothing: they look at what it has found
// so far, and stop it once that is too deep.
import type { Construct, Event, Extension, State, Token } from 'micromark-util-types'
import { tooDeep, type Limits } from '../../../model/limits.js'
import { wordSet } from '../../../util/collections.js'

/** A line has one of these for each container that it opens or goes on with. */
const containerMarks = wordSet(
  'blockQuotePrefix listItemPrefix listItemIndent gfmFootnoteDefinitionLabel gfmFootnoteDefinitionIndent',
)
const containerStarts = '>*+-[0123456789'
const spans = wordSet('emphasis strong strikethrough link image')

function containersOn(line: number, events: Event[]): number {
  let count = 0
  for (let index = events.length - 1, event; (event = events[index]) && event[1].start.line === line; index--)
    if (event[0] === 'enter' && containerMarks.has(event[1].type)) count++
  return count
}

/** As in `- - - a`. Before it opens each of these, the parser reads to the end of the line to see that they are no rule. */
function bulletsAt(offset: number, text: string): number {
  const bullets = /(?:[-*] )+(?=[^\s*-])/y
  bullets.lastIndex = offset
  return (bullets.exec(text)?.[0].length ?? 0) / 2
}

function spanDeeperThan(levels: number, events: Event[]): Token | undefined {
  let depth = 0
  return events.find(([kind, { type }]) => spans.has(type) && (depth += kind === 'enter' ? 1 : -1) > levels)?.[1]
}

export function depthGuard(text: string, limits: Limits): Extension {
  const containers: Construct = {
    tokenize(_effects, _ok, nok): State {
      const { line, column, offset } = this.now()
      const open = column > limits.nesting ? containersOn(line, this.events) : 0
      if (open + bulletsAt(offset, text) > limits.nesting) throw tooDeep(limits, { line })
      return nok
    },
  }
  // It is given what each span holds, the innermost first.
  function resolveAll(events: Event[]): Event[] {
    const span = events.length > limits.nesting ? spanDeeperThan(limits.nesting, events) : undefined
    if (span) throw tooDeep(limits, { line: span.start.line })
    return events
  }
  return {
    document: Object.fromEntries(Array.from(containerStarts, (sign) => [sign.charCodeAt(0), containers])),
    insideSpan: { null: [{ resolveAll }] },
  }
}
