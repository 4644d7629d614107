import type { Root, RootContent } from 'mdast'
import type { ReadContext } from '../../compile/reader.js'
import type { Report } from '../../model/diagnostic.js'
import { macro } from '../../tree/builders.js'
import { checkNesting } from '../../tree/nesting.js'
import { replaceEach, rewriteChildren } from '../../tree/rewrite.js'
import { plainText } from '../../tree/text.js'
import { eachNode } from '../../tree/walk.js'
import { readBlockSyntax } from './blocks.js'
import { nestContainers } from './containers.js'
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
  /** Reads an included file's body, if not as plain Markdown. */
  readIncluded?: (markdown: string, position: Root['position']) => RootContent[]
}

const tocLine = /^(\[\[_?toc_?\]\]|\[TOC\])$/i
const includeComment = /^<!--\s*@include:\s*(.*?)\s*-->$/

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

function plain(markdown: string): string {
  if (!/[`*_[<&\\:]/.test(markdown)) return markdown
  const tree = parseMarkdown(`# ${markdown} #`)
  rewriteChildren(tree, readDecorations)
  return plainText(tree.children).trim()
}

/** Reads a Markdown text, with the syntax that other generators have added: a page's body, or a doc comment. */
export function readMarkdownContent(
  source: string,
  context: ReadContext<unknown>,
  options: MarkdownOptions = {},
  includer = new Includer(context),
): Root {
  const { origin, lineOf, readIncluded, isInPod = false, isHtmlText = false } = options
  const isMdx = options.isMdx || looksLikeMdx(context.file, source)
  const keepsTags = context.source.trustHtml ?? false
  const { micromarkExtensions = [], fromMarkdownExtensions } = context.pluginData
  const hasDirectives = hasDirectiveSyntax(micromarkExtensions)
  const syntax = { isMdx, isHtmlText, keepsTags }
  const text = prepareText(source, syntax, hasDirectives)
  const markers = markersFor(text, syntax)
  const added = { markers, isMdx, isHtmlText, micromarkExtensions, fromMarkdownExtensions }

  const definitions = shortcutDefinitions(text, isInPod)
  let tree = parseMarkdown(text + definitions, added)
  // A code fence or HTML block that is left open at the end swallows whatever is appended.
  const hasShortcuts = definitions !== '' && tree.children.at(-1)?.type === 'definition'
  if (definitions !== '' && !hasShortcuts) tree = parseMarkdown(text, added)
  checkNesting(tree, context.limits)
  if (hasShortcuts) resolveShortcuts(tree, text)
  if (hasDirectives) noteSpellings(tree, text)
  if (origin) shift(tree, origin)
  if (lineOf) renumber(tree, lineOf)

  const readInPlace = (markdown: string, { position }: RootContent): RootContent[] =>
    readMarkdownAt(markdown, position, context, { isInPod, isHtmlText, isMdx: options.isMdx }, includer).children

  function expand(node: RootContent): RootContent | RootContent[] {
    const { position } = node
    if (node.type === 'code') {
      if (!origin) reportOpenFence(node, text, context.report)
      includer.fill(node, readFenceInfo(node).file)
    }
    if (node.type !== 'markerLine' && node.type !== 'html') return node
    const parts = node.type === 'html' && splitComponent(node, isMdx, (markdown) => readInPlace(markdown, node))
    if (parts) return parts
    if (tocLine.test(node.value)) return macro('toc')
    if (node.value.startsWith('<<<')) return { ...includer.codeBlock(node.value, position?.start), position }
    const { snippet, book } = includeLine.exec(node.value)?.groups ?? {}
    const spec = snippet ?? book ?? includeComment.exec(node.value)?.[1]
    if (spec === undefined)
      return node.type === 'html' || node.value.startsWith(':')
        ? node
        : { type: 'html', value: node.value.replace(/\smarkdown(=["'\w]+)?(?=[\s>])/, ''), position }
    return includer.markdown(spec, position?.start, (included) => {
      const { body } = splitFrontMatter(included)
      return readIncluded?.(body, position) ?? readInPlace(body, node)
    })
  }

  const nesting = { report: context.report, keepsTags, isMdx, plain }
  rewriteChildren(tree, (children, parent) => {
    const blocks = readBlockSyntax(replaceEach(readDecorations(children, parent), expand), plain)
    return nestContainers(blocks, parent, nesting)
  })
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
  const tree = context.deadline.run(markdown.length, () => read({ ...context, report }))
  eachNode(tree, (node) => {
    node.position = position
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
