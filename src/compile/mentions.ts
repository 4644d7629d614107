import type { Element, Root } from 'hast'
import type { LinkHole } from '../model/compiled.js'
import type { PageMeta } from '../model/page.js'
import { lazy } from '../util/collections.js'
import { languageOfCode } from './code.js'
import type { ElementNotes } from './element-notes.js'
import { eachElement, headingDepth, textIn } from './hast.js'
import { isToldAsGone } from './mention-check.js'
import type { Readable } from './reader.js'
import type { ShownFiles } from './shown-files.js'

export interface MentionOptions {
  /** Those that the site has an API of. */
  formats: Readable[]
  /** The document's source. */
  text: string
  shown: ShownFiles
}

/** The holes for the code of a page that may name a part of an API. */
export interface Mentions {
  inline: Map<Element, LinkHole>
  /** These have no marks in the page, and are only checked. */
  inBlocks: LinkHole[]
}

/** As in `orchard.Tree.prune`, `orchard.prune()` or `sys::Str`. */
const qualifiedName = /^[\p{L}_$][\p{L}\p{N}_$]*(?:(?:\.|::)[\p{L}_$][\p{L}\p{N}_$]*)+(?:\((?:\.\.\.|…)?\))?$/u
const longestName = 500

/** A link inside one of these would be invalid, or would take the click that is meant for it. */
const takesClicks = new Set(['a', 'button', 'summary', 'label'])

/** The line of the source that has a line of a block; or the block's first, if its code comes from another file. */
function lineInSource({ position }: Element, index: number, code: string, source: string[]): number | undefined {
  if (!position) return undefined
  const { start, end } = position
  const hasCode = (line: number): boolean => line <= end.line && source[line - 1]?.includes(code.trim()) === true
  // A fence takes a line, and so does each comment that only marks other lines.
  for (let line = start.line + index + 1; line <= end.line; line++) if (hasCode(line)) return line
  return hasCode(start.line + index) ? start.line + index : start.line
}

export async function findMentions(
  tree: Root,
  meta: PageMeta,
  notes: ElementNotes,
  { formats, text, shown }: MentionOptions,
): Promise<Mentions> {
  const mentions: Mentions = { inline: new Map(), inBlocks: [] }
  const blocks: Element[] = []
  // Where a page shows a reference, a signature has no position, and a docstring has one in another file.
  const isOwn = ({ position }: Element): boolean =>
    position ? shown.placeOf(position.start)?.file === undefined : !meta.symbols?.length
  const mayBeName = (code: string): boolean =>
    code.length <= longestName && (qualifiedName.test(code) || formats.some((one) => one.mentions?.isName?.(code)))

  eachElement(tree, (element, parent) => {
    const { tagName, position, children } = element
    if (tagName !== 'code' && tagName !== 'pre') return !takesClicks.has(tagName) && headingDepth(element) === 0
    if (!isOwn(element)) return false
    if (tagName === 'pre') blocks.push(element)
    const name = tagName === 'code' && children.every(({ type }) => type === 'text') ? textIn(element).trim() : ''
    const at = position && { line: position.start.line, column: position.start.column }
    if (!mayBeName(name)) return false
    const isOfThePast = isToldAsGone(element, parent) || undefined
    mentions.inline.set(element, { kind: 'link', reference: { kind: 'mention', name, isOfThePast }, at })
    return false
  })

  const source = lazy(() => text.split('\n'))
  for (const pre of blocks) {
    const [first] = pre.children
    const language = first?.type === 'element' ? languageOfCode(first).toLowerCase() : ''
    const code = textIn(pre)
    const lines = lazy(() => code.split('\n'))
    for (const { name: foundBy, mentions: syntax } of formats) {
      if (!syntax?.findIn || !syntax.mayBeIn?.(code, language)) continue
      for (const { line: index, ...named } of await syntax.findIn(code, language)) {
        if (named.name.length > longestName || notes.of(pre)?.code?.marks?.[index + 1] === 'removed') continue
        const line = lineInSource(pre, index, lines()[index] ?? '', source())
        const at = line === undefined ? undefined : { line }
        mentions.inBlocks.push({ kind: 'link', reference: { kind: 'mention', ...named, foundBy }, at })
      }
    }
  }
  return mentions
}
