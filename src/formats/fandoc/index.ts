/**
 * Reads fandoc, the markup of the language Fantom, into mdast.
 *
 * @module fanfold/fandoc
 */
import type { Root } from 'mdast'
import { parseFandoc } from './parse.js'

/**
 * Parses fandoc into standard mdast, as Fantom's own parser reads it. The header block is left out.
 * A heading's `[#id]` is in its `data.id`.
 */
export function fromFandoc(text: string): Root {
  return parseFandoc(text, { lenient: false, header: true }).tree
}
