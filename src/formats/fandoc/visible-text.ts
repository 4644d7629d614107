import type { FindVisibleText } from '../../compile/reader.js'
import { anyOf } from '../../util/patterns.js'
import { without } from '../visible-text.js'

const header = /^\s*(?:\*\*(?![^*\s].*\*\*).*\n)+/g
/** As in `pre>`, `syntax: xml`, the `1.` of an item, the `NOTE:` of a callout, a heading's `[#id]` and a link's target. */
const marks = anyOf(
  {
    codeStart: /^(?:pre>|<pre).*/,
    blockKind: /^[ \t]*(?:syntax|table):.*/,
    itemNumber: /^[ \t]*(?:- )?(?:\d+|[a-zA-Z][ivxIVX]*)\. /,
    calloutLabel: /^[ \t>-]*[A-Z]+:/,
    headingId: /\[#[^\]\n]*\]/,
    linkTarget: /\](?:\[\d*x?\d*\])?`[^`]*`/,
  },
  'gm',
)
/** The columns of a table, whose cells may go on in the next line. */
const columnGaps = / {2,}| \| /g

export function visibleFandoc(text: string, hasHeader: boolean): string {
  return without(hasHeader ? without(text, header) : text, marks, columnGaps)
}

export const findInFandoc: FindVisibleText<string> = (text) => ({ text: visibleFandoc(text, true) })
