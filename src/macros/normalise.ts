import type { Paragraph, RootContent } from 'mdast'
import { SKIP, visit } from 'unist-util-visit'
import { ContentError, type Place, type Report } from '../model/diagnostic.js'
import type { MacroHandler } from '../model/macro.js'
import type { Macro } from '../model/nodes.js'
import type { Page } from '../model/page.js'
import { isNode } from '../tree/builders.js'
import { isPhrasing, splitParagraph } from '../tree/phrasing.js'
import { rewriteChildren } from '../tree/rewrite.js'
import { wordsIn } from '../tree/text.js'
import { lookUp } from '../util/collections.js'
import { messageOf } from '../util/errors.js'
import { didYouMean } from '../util/suggest.js'
import { calloutNames } from './callout.js'
import type { BuiltIn, BuiltInContext } from './context.js'
import { standIn } from './stand-in.js'

export interface NormaliseOptions extends Pick<BuiltInContext, 'source' | 'strings'> {
  builtInMacros: Record<string, BuiltIn>
  /** For template tags and components only. */
  tagMacros?: Record<string, BuiltIn>
  /** The user's own. */
  macros?: Record<string, MacroHandler>
  /** Built-in macros to leave as they are. With this, an unknown one stays too, around what stands in for it. */
  kept?: ReadonlySet<string>
  /** Is told of each macro that has no handler. */
  onUnknown?: (macro: Macro) => void
  report: Report
  omit: (text: string) => void
  files: {
    readFile: (path: string, at?: Place) => string | undefined
    readIn: (folder: string, paths: string[], at?: Place) => string | undefined
  }
}

/** Replaces every macro in the page, innermost first. */
export function normalise(
  { meta, tree, frontMatter = {} }: Page,
  {
    builtInMacros,
    tagMacros = {},
    macros = {},
    kept,
    onUnknown,
    source,
    strings,
    report,
    files,
    omit,
  }: NormaliseOptions,
): void {
  /** `chain` names the user's macros that led here; each may hand on to the built-in one of its own name. */
  function expand(macro: Macro, chain: string[]): RootContent[] {
    const at = macro.position?.start
    const own = chain.includes(macro.name) ? undefined : lookUp(macros, macro.name)
    if (!own && kept?.has(macro.name)) return [macro]
    const isForeign = isAuthorsOwn(macro)
    const ofTag = (macro.tag ?? macro.component) === undefined ? undefined : lookUp(tagMacros, macro.name)
    const handler = own ?? ofTag ?? (isForeign ? undefined : lookUp(builtInMacros, macro.name))
    if (!handler) {
      const near = isForeign ? undefined : didYouMean(macro.name, Object.keys({ ...builtInMacros, ...macros }))
      report('unknown-macro', `${describe(macro)} is not known`, {
        at,
        hint: near ?? `add a handler named '${macro.name}' under "macros" in site.config.ts`,
      })
      onUnknown?.(macro)
      const isKept = kept !== undefined && Object.keys(macro.parameters).length > 0
      return isKept ? [{ ...macro, children: standIn(macro) }] : standIn(macro)
    }
    // What the user's own handler does with a body is the user's choice.
    if (own) omit(wordsIn(macro))
    const holder = { type: 'root' as const, children: [] as RootContent[] }
    try {
      const result: unknown = handler(macro, {
        page: meta,
        frontMatter,
        meta,
        source,
        strings,
        omit,
        report: (code, message, hint) => report(code, message, { at, hint }),
        warn: (message, hint) => report('macro-problem', message, { at, hint }),
        readFile: (path) => files.readFile(path, at),
        readIn: (folder, paths) => files.readIn(folder, paths, at),
      })
      holder.children = nodesIn(result)
    } catch (error) {
      if (error instanceof ContentError) throw error
      throw new ContentError('plugin-failed', `the macro "${macro.name}" failed: ${messageOf(error)}`, { at })
    }
    if (own) rewriteChildren(holder, (children) => replace(children, [...chain, macro.name]))
    if (at) for (const node of holder.children) placeAt(node, macro)
    return holder.children
  }

  function replace(children: RootContent[], chain: string[]): RootContent[] {
    if (!children.some((node) => node.type === 'macro' || holdsBlocks(node))) return children
    return children.flatMap((node) => {
      if (node.type === 'macro') return expand(node, chain)
      return holdsBlocks(node) ? splitParagraph(node) : node
    })
  }

  rewriteChildren(tree, (children) => replace(children, []))
}

/** An unknown `<Card>` or `{{< section >}}` is its author's own, and not the macro that happens to have its name. */
function isAuthorsOwn({ name, component, tag }: Macro): boolean {
  if (tag !== undefined) return !calloutNames.includes(name)
  return component?.toLowerCase() === name && !/^(tabs?|badge|callout|details)$/.test(name)
}

function describe({ name, component, tag }: Macro): string {
  if (tag !== undefined) return `the tag ${tag}`
  return component === undefined ? `the macro "${name}"` : `the component <${component}>`
}

/** What a handler made is reported at its macro. */
function placeAt(made: RootContent, { position }: Macro): void {
  visit(made, (node) => {
    if (node.position) return SKIP
    node.position = position
    return undefined
  })
}

function nodesIn(result: unknown): RootContent[] {
  const nodes: unknown[] = [result].flat()
  if (nodes.every(isNode)) return nodes
  throw new TypeError('a handler must return an mdast node or a list of them, and cannot be async')
}

function holdsBlocks(node: RootContent): node is Paragraph {
  return node.type === 'paragraph' && node.children.some((child) => child.type !== 'html' && !isPhrasing(child))
}
