import type { PhrasingContent, RootContent } from 'mdast'
import type { Source } from '../config/sources.js'
import type { DiagnosticCode } from '../model/diagnostic.js'
import type { MacroContext } from '../model/macro.js'
import type { Macro } from '../model/nodes.js'
import type { PageMeta } from '../model/page.js'
import type { Strings } from '../model/strings.js'
import { box, text } from '../tree/builders.js'

/** Built-in macros see more of the build than is promised to users' own. */
export interface BuiltInContext extends MacroContext {
  meta: PageMeta
  source: Source
  strings: Strings
  /** Reports a diagnostic at the macro. */
  report: (code: DiagnosticCode, message: string, hint?: string) => void
  /** Tells the audit of words that are left off the page on purpose. */
  omit: (words: string) => void
  /** Reads the first that exists of some paths in a folder that the config names. */
  readIn: (folder: string, paths: string[]) => string | undefined
}

export type BuiltIn = (macro: Macro, context: BuiltInContext) => RootContent | RootContent[]

/** A quiet mark where something cannot be shown, so that readers know it was there. */
export function placeholder(macro: Macro, detail?: string): RootContent {
  return box(macro.inline ? 'span' : 'p', 'placeholder', [
    text(detail === undefined ? macro.name : `${macro.name}: ${detail}`),
  ])
}

/** A table of macros, from one whose keys each hold several names, separated by spaces. */
export function macroTable(byNames: Record<string, BuiltIn>): Record<string, BuiltIn> {
  return Object.fromEntries(
    Object.entries(byNames).flatMap(([names, handler]) => names.split(/\s+/).map((name) => [name, handler])),
  )
}

/** An inline node, in a paragraph of its own unless the macro stands in one. */
export function asLine(macro: Macro, node: PhrasingContent): RootContent {
  return macro.inline ? node : { type: 'paragraph', children: [node] }
}
