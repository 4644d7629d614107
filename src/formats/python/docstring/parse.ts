import type { Docstring } from '../source/model.js'
import { googleParts } from './google.js'
import { isBlank, outsideFences } from './lines.js'
import type { DocstringStyle, Line, Part } from './model.js'
import { hasNumpySections, numpyParts } from './numpy.js'
import { hasSphinxFields, sphinxParts } from './sphinx.js'

export interface ParsedDocstring {
  parts: Part[]
  /** Whether its prose is reStructuredText, and not Markdown. */
  isRst: boolean
}

/** A role, a directive, a link, the start of a literal block, or a line under a title. */
const signOfRst = /:[a-z]+:`|^\s*\.\. [\w-]+::|>`_|\w ?::$|^[~^]{3,}$/

export const linesOf = ({ text, line }: Docstring): Line[] =>
  text.split('\n').map((one, index) => ({ text: one, line: line + index }))

/** Without a style, each docstring is read in those whose signs it has, since old projects mix them. */
export function parseDocstring(docstring: Docstring, style: DocstringStyle | undefined): ParsedDocstring {
  const lines = linesOf(docstring)
  const isNumpy = style === undefined ? hasNumpySections(lines) : style === 'numpy'
  const isSphinx = style === undefined ? hasSphinxFields(lines) : style === 'sphinx'
  const isRst =
    isNumpy || isSphinx || [...outsideFences(lines)].some((index) => signOfRst.test(lines[index]?.text ?? ''))
  const readers = [
    isNumpy && numpyParts,
    isSphinx && sphinxParts,
    (style ?? 'google') === 'google' && ((text: Line[]) => googleParts(text, !isRst)),
  ]
  let parts: Part[] = [{ kind: 'text', lines }]
  for (const read of readers)
    if (read) parts = parts.flatMap((part) => (part.kind === 'text' ? read(part.lines) : part))
  return { parts: parts.filter((part) => part.kind !== 'text' || !part.lines.every(isBlank)), isRst }
}
