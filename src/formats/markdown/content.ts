import type { Code, List, Root, RootContent } from 'mdast'
import type { ReadContext } from '../../compile/reader.js'
import type { Report } from '../../model/diagnostic.js'
import { gateAt, onLines, type Gate } from '../../privacy/gate.js'
import { cutHidden } from '../../privacy/hidden.js'
import { macro } from '../../tree/builders.js'
import { checkNesting } from '../../tree/nesting.js'
import { replaceEach, rewriteChildren } from '../../tree/rewrite.js'
import { plainText } from '../../tree/text.js'
import { eachNode } from '../../tree/walk.js'
import { annotate } from './annotations.js'
import { apiTagName } from './api-tags.js'
import { readBlockSyntax } from './blocks.js'
import { nestContainers } from './containers.js'
import { crossReferenceDefinitions, resolveCrossReferences } from './cross-references.js'
import { readDecorations } from './decorations.js'
import { readFenceInfo } from './fences.js'
import { splitFrontMatter } from './front-matter.js'
import { splitComponent } from './html-blocks.js'
import { includeLine, Includer } from './includes.js'
import { markersFor } from './markers.js'
import { looksLikeMdx } from './mdx.js'
import { parseMarkdown } from './parse.js'
import { prepareText } from './prepare.js'
import { reportOpenFence } from './raw-markup.js'
import { hasDirectiveSyntax, noteSpellings } from './remark-directive.js'
import { resolveShortcuts, shortcutDefinitions } from './shortcuts.js'

export interface MarkdownOptions {
  /** Where the text starts in its file; every line is taken to be indented to that column. */
  origin?: { line: number; column: number }
  isInPod?: boolean
  /** Fantom's own Markdown has no HTML, so its authors write <name> freely. */
  isHtmlText?: boolean
  /** Set where the file's name and imports do not show it. */
  isMdx?: boolean
  /** The line of the file for each of the text, where lines were cut out. */
  lineOf?: (line: number) => number
  /** Set for a text that is only a part of its page, and so may open an element that another part closes. */
  isPart?: boolean
  /** Set where `[text][name]` is surely meant as a link, whether or not the name is found. */
  hasCrossReferences?: boolean
  /** Such a text asks for no further reference. */
  isDocstring?: boolean
  /** Reads an included file's body, if not as plain Markdown. */
  readIncluded?: (markdown: string, position: Root['position']) => RootContent[]
}

const tocLine = /^(\[\[_?toc_?\]\]|\[TOC\])$/i
const includeComment = /^<!--\s*@include:\s*(.*?)\s*-->$/

/** The file that a line includes as more Markdown, if it does. */
function specOf(line: string): string | undefined {
  const { snippet, book } = includeLine.exec(line)?.groups ?? {}
  return snippet ?? book ?? includeComment.exec(line)?.[1]
}

function shift(tree: Root, origin: { line: number; column: number }): void {
  const moved = ({ line, column }: typeof origin): typeof origin => ({
    line: line + origin.line - 1,
    column: column + origin.column - 1,
  })
  eachNode(tree, (node) => {
    node.position &&= { start: moved(node.position.start), end: moved(node.position.end) }
  })
}

function renumber(tree: Root, lineOf: (line: number) => number): void {
  eachNode(tree, (node) => {
    if (!node.position) return
    const { start, end } = node.position
    node.position = { start: { ...start, line: lineOf(start.line) }, end: { ...end, line: lineOf(end.line) } }
  })
}

/** Markdown as plain text, for titles. */
function plain(markdown: string, gate: Gate, hasCrossReferences: boolean): string {
  if (!/[`*_[<&\\:]/.test(markdown)) return markdown
  const tree = parseMarkdown(`# ${markdown} #${hasCrossReferences ? crossReferenceDefinitions(markdown, true) : ''}`)
  rewriteChildren(tree, readDecorations)
  cutHidden(tree, gateAt(gate, undefined))
  return plainText(tree.children).trim()
}

/** Reads a Markdown text, with the syntax that other generators have added: a page's body, or a doc comment. */
export function readMarkdownContent(
  source: string,
  context: ReadContext<unknown>,
  options: MarkdownOptions = {},
  includer = new Includer(context),
): Root {
  const { origin, lineOf, readIncluded, isInPod = false, isHtmlText = false, isPart = false } = options
  const { gate } = context
  const isMdx = options.isMdx || looksLikeMdx(context.file, source)
  const keepsTags = context.source.trustHtml ?? false
  const { micromarkExtensions = [], fromMarkdownExtensions } = context.pluginData
  const hasDirectives = hasDirectiveSyntax(micromarkExtensions)
  const lineInFile = (line: number): number => lineOf?.(line) ?? line + (origin?.line ?? 1) - 1
  const syntax = { isMdx, isHtmlText, keepsTags, limits: context.limits }
  const tagRules =
    isInPod || options.isDocstring
      ? undefined
      : { takesBareNames: context.source.python !== undefined, omit: context.omit }
  const text = prepareText(source, { syntax, hasDirectives, tagRules }, (first, last) =>
    gate.note({ position: onLines(lineInFile(first), lineInFile(last)) }),
  )
  includer.hasApiTags ||= text.includes(`::${apiTagName}[`)
  const markers = markersFor(text, syntax)
  const added = { ...syntax, markers, micromarkExtensions, fromMarkdownExtensions }

  const areMeant = options.hasCrossReferences ?? false
  const shortcuts = shortcutDefinitions(text, isInPod)
  const references = isInPod ? '' : crossReferenceDefinitions(text, areMeant)
  const definitions = shortcuts + references
  let tree = parseMarkdown(text + definitions, added)
  // A code fence or HTML block that is left open at the end swallows whatever is appended.
  const areDefined = definitions !== '' && tree.children.at(-1)?.type === 'definition'
  if (definitions !== '' && !areDefined) tree = parseMarkdown(text, added)
  checkNesting(tree, context.limits)
  if (areDefined && shortcuts !== '') resolveShortcuts(tree, text)
  if (areDefined && references !== '') resolveCrossReferences(tree, text, areMeant)
  if (hasDirectives) noteSpellings(tree, text)
  if (origin) shift(tree, origin)
  if (lineOf) renumber(tree, lineOf)

  const readInPlace = (markdown: string, { position }: RootContent): RootContent[] =>
    readMarkdownAt(
      markdown,
      position,
      context,
      { isInPod, isHtmlText, isMdx: options.isMdx, isPart: true, hasCrossReferences: areMeant },
      includer,
    ).children

  const seen = { markup: false, includes: false }
  const files = new Map<Code, string | undefined>()

  const listsUnderCode: [Code, List][] = []

  function readLine(node: RootContent, next: RootContent | undefined): RootContent | RootContent[] {
    const { position } = node
    if (node.type === 'code') {
      if (!origin) reportOpenFence(node, text, context.report)
      const { file } = readFenceInfo(node)
      if (Includer.mayFill(node, file)) files.set(node, file)
      if (next?.type === 'list' && next.ordered) listsUnderCode.push([node, next])
    }
    if (node.type !== 'markerLine' && node.type !== 'html') return node
    seen.markup = true
    const parts = node.type === 'html' && splitComponent(node, isMdx, (markdown) => readInPlace(markdown, node))
    if (parts) return parts
    if (tocLine.test(node.value)) return macro('toc')
    const isInclude = node.value.startsWith('<<<') || specOf(node.value) !== undefined
    seen.includes ||= isInclude
    if (isInclude || node.type === 'html' || node.value.startsWith(':')) return node
    return { type: 'html', value: node.value.replace(/\smarkdown(=["'\w]+)?(?=[\s>])/, ''), position }
  }

  function include(node: RootContent): RootContent | RootContent[] {
    const { position } = node
    if (node.type === 'code' && files.has(node)) includer.fill(node, files.get(node))
    if ((node.type !== 'markerLine' && node.type !== 'html') || !seen.includes) return node
    if (node.value.startsWith('<<<')) return { ...includer.codeBlock(node.value, position?.start), position }
    const spec = specOf(node.value)
    if (spec === undefined) return node
    return includer.markdown(spec, position?.start, (included) => {
      const { body } = splitFrontMatter(included)
      return readIncluded?.(body, position) ?? readInPlace(body, node)
    })
  }

  const titles = { plain: (markdown: string) => plain(markdown, gate, areMeant), gate }
  const nesting = { report: context.report, keepsTags, isMdx, plain: titles.plain }
  rewriteChildren(tree, (children, parent) => {
    const decorated = readDecorations(children, parent)
    const blocks = readBlockSyntax(
      replaceEach(decorated, (node, index) => readLine(node, decorated[index + 1])),
      titles,
    )
    return nestContainers(blocks, parent, nesting)
  })
  // Before the includes, so that one in a hidden passage is neither read nor reported.
  if (seen.markup) cutHidden(tree, gate, !isPart)
  if (seen.includes || files.size > 0) rewriteChildren(tree, (children) => replaceEach(children, include))
  if (seen.includes && !isPart) cutHidden(tree, gate)
  for (const [code, list] of listsUnderCode) annotate(code, list)
  return tree
}

/** Reads Markdown whose lines are not those of the file. Its nodes, and its faults, are all at `position`. */
export function readAt(
  markdown: string,
  position: Root['position'],
  context: ReadContext<unknown>,
  read: (context: ReadContext<unknown>) => Root,
): Root {
  const report: Report = (code, message, detail) => context.report(code, message, { ...detail, at: position?.start })
  const tree = context.deadline.run(markdown.length, () =>
    read({ ...context, report, gate: gateAt(context.gate, position) }),
  )
  eachNode(tree, (node) => {
    node.position = position
    if (node.type === 'html') node.data = { ...node.data, isIncluded: true }
  })
  return tree
}

export function readMarkdownAt(
  markdown: string,
  position: Root['position'],
  context: ReadContext<unknown>,
  options?: MarkdownOptions,
  includer?: Includer,
): Root {
  return readAt(markdown, position, context, (inner) => readMarkdownContent(markdown, inner, options, includer))
}
