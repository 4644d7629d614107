import type { Code } from 'mdast'
import type { MacroHandler } from '../model/macro.js'
import type { Macro } from '../model/nodes.js'
import { plainText } from '../tree/text.js'
import { trimBlankLines } from '../util/lines.js'
import { isSet, numberIn, parameter } from './parameters.js'

export function codeBlock(macro: Macro, lang: string | undefined): Code {
  const firstLine = isSet(macro, 'linenumbers') ? (numberIn(macro, 'firstline') ?? 1) : undefined
  const value = trimBlankLines(macro.text ?? plainText(macro.children))
  return { type: 'code', lang, value, data: { title: parameter(macro, 'title'), firstLine } }
}

export const code: MacroHandler = (macro) => codeBlock(macro, parameter(macro, 'language', 'lang', 'type', ''))

export const noformat: MacroHandler = (macro) => codeBlock(macro, undefined)

/** A diagram is a block of code in the diagram's language. */
export const diagram: MacroHandler = (macro) => {
  if (macro.name.includes('uml')) return codeBlock(macro, 'plantuml')
  if (macro.name.startsWith('mermaid')) return codeBlock(macro, 'mermaid')
  const block = codeBlock(macro, 'graphviz')
  // Confluence's `digraph` and `flowchart` hold only what stands between the braces.
  return macro.name === 'graphviz' ? block : { ...block, value: `digraph {\n${block.value}\n}` }
}
