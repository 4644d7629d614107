import type { Position } from 'unist'
import type { PrivateKind } from '../model/page.js'

/** A part of a document that is not published. */
export interface Cut {
  /** It covers all of the part. Without one, any line of the document may be private. */
  position: Position | undefined
  /** Set if the summary counts it. */
  kind?: PrivateKind
  /** What it said, so that the audit does not miss that. */
  words?: string
}

/** What a reader needs to take out private parts, which it must do before it copies any text into a title or an id. */
export interface Gate {
  /** Whether the source publishes what its authors hid. */
  showsHidden: boolean
  /** Whether the source's raw HTML is published as it was written. */
  keepsHtml: boolean
  /** Whether the config has a handler for the macro, which then decides for itself. */
  hasOwnHandler: (macroName: string) => boolean
  /** Records a part that the caller has taken out, or never shows. */
  note: (cut: Cut) => void
}

/** The gate for a text whose lines are not the file's. All of it stands at `position`. */
export function gateAt(gate: Gate, position: Position | undefined): Gate {
  return { ...gate, note: (cut) => gate.note({ ...cut, position }) }
}

/** Whole lines, counted from 1. */
export const onLines = (first: number, last: number): Position => ({
  start: { line: first, column: 1 },
  end: { line: last, column: 1 },
})
