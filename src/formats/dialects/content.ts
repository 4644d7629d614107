import type { Root, RootContent } from 'mdast'
import type { ReadContext } from '../../compile/reader.js'
import { ContentError } from '../../model/diagnostic.js'
import { tooDeep } from '../../model/limits.js'
import { cutHidden } from '../../privacy/hidden.js'
import { rewriteChildren } from '../../tree/rewrite.js'
import { groupBy } from '../../util/collections.js'
import { trimBlankLines } from '../../util/lines.js'
import { extensionOf } from '../../util/paths.js'
import type { CodeFinder } from '../markdown/code-finder.js'
import { readAt, readMarkdownContent } from '../markdown/content.js'
import { splitFrontMatter } from '../markdown/front-matter.js'
import { Includer } from '../markdown/includes.js'
import { looksLikeMdx } from '../markdown/mdx.js'
import { cutBodies, lineNumbers } from './bodies.js'
import { showConditions } from './conditions.js'
import type { Dialect, DialectFile, DialectPage } from './dialect.js'
import { expandTokens } from './expand.js'
import { LineMap } from './line-map.js'
import { isCode } from './included-code.js'
import { gateOfPart, linesOf, withoutHidingTags } from './private-parts.js'
import { definitionLine } from './syntax/appending.js'
import { codeFinderFor } from './syntax/find-code.js'
import {
  addedLine,
  lineMarks,
  lostLine,
  lostLinesOf,
  Tokens,
  unquieted,
  withoutTokens,
  type Position,
} from './tokens.js'

/** The definitions that a part of a text needs from the other parts, for the parser to see its references. */
function definitionsFor(part: string, all: Map<string, RegExpExecArray[]>, code: CodeFinder): string {
  if (all.size === 0) return ''
  const labels = new Set(Array.from(part.matchAll(/\[([^[\]\n]+)\]/g), ([, label = '']) => label.toLowerCase()))
  const needed = [...labels].flatMap((label) => all.get(label)?.slice(0, 1) ?? [])
  return needed.length === 0 || code.endsInCode(part)
    ? ''
    : needed.map(([line]) => `\n\n${withoutTokens(line)}`).join('')
}

/** Reads the body of a page, and whatever it includes, in its source's dialects. */
export class DialectContent {
  readonly includer: Includer
  private readonly lines = new LineMap()
  private readonly context: ReadContext<unknown>
  private depth = 0
  private hasTags = false
  /** The page's own text once its dialects' syntax is out, line for line. */
  rewritten = ''

  constructor(
    private readonly dialects: [Dialect, DialectFile][],
    context: ReadContext<unknown>,
  ) {
    this.context = this.lines.around(context)
    this.includer = new Includer(this.context)
  }

  readPage(body: string): Root {
    try {
      const tree = this.read(body, this.context, {})
      this.lines.renumber(tree)
      return tree
    } catch (error) {
      if (error instanceof ContentError) error.detail.at = this.lines.placeOf(error.detail.at)
      throw error
    } finally {
      this.lines.origins = undefined
    }
  }

  readDocstring(markdown: string, context: ReadContext<unknown>): Root {
    return this.read(markdown, context, {}, true)
  }

  private read(
    source: string,
    context: ReadContext<unknown>,
    parameters: DialectPage['parameters'],
    isDocstring = false,
  ): Root {
    const isPage = context === this.context
    const tokens = new Tokens()
    const tools = this.toolsFor(context, tokens)
    const isMdx = this.dialects.some(([dialect]) => dialect.isMdx?.(source)) || looksLikeMdx(context.file, source)
    const code = codeFinderFor(
      { isMdx, isHtmlText: false, keepsTags: context.source.trustHtml ?? false, limits: context.limits },
      tokens,
    )
    const pages = this.dialects.map(
      ([dialect, file]) => [dialect, { ...file, ...tools, code, isPage, isDocstring, parameters }] as const,
    )
    const tokenised = pages.reduce(
      (sofar, [dialect, page]) => dialect.rewrite?.(sofar, page) ?? sofar,
      withoutTokens(source),
    )
    const text = withoutHidingTags(tokenised, tokens, context.gate)
    if (isPage)
      this.rewritten = this.lines.byLinesOfFile(text.replaceAll(`\n${addedLine}`, '').replaceAll(lostLine, '\n'))
    this.hasTags ||= tokens.tags.length > 0
    const hasBodies = tokens.tags.some(({ role }) => role === 'end')
    const definitions = groupBy(
      hasBodies ? text.matchAll(definitionLine) : [],
      ({ groups }) => groups?.label?.toLowerCase() ?? '',
    )

    const hasCrossReferences =
      isDocstring ||
      context.source.python !== undefined ||
      pages.some(([dialect, { config }]) => dialect.hasCrossReferences?.(config))
    const readPart = (part: string, firstLine: number): Root => {
      if (++this.depth > context.limits.nesting / 2) throw tooDeep(context.limits, { line: firstLine })
      const { rest, cuts } = cutBodies(part, firstLine, tokens, context.report)
      const lines = lineNumbers(rest, firstLine)
      const borrowed = definitionsFor(rest, definitions, code)
      const lineOf = (line: number): number => (line < lines.length ? lines[line - 1] : undefined) ?? Infinity
      const options = { isMdx, isPart: true, lineOf, readIncluded: tools.parse, hasCrossReferences, isDocstring }
      const markdown = pages.reduce(
        (sofar, [dialect, page]) => dialect.rewritePart?.(sofar, page) ?? sofar,
        unquieted(rest.replace(lineMarks, '')),
      )
      const tree = readMarkdownContent(
        markdown + borrowed,
        { ...context, gate: gateOfPart(context.gate, lines) },
        options,
        this.includer,
      )
      if (borrowed)
        rewriteChildren(tree, (children) => children.filter(({ position }) => position?.start.line !== Infinity))
      if (rest.includes('\uFDD0'))
        expandTokens(tree, cuts, tokens, ({ body = '', line }) => readPart(body, line).children)
      this.depth--
      return tree
    }
    const tree = readPart(text, 1)
    cutHidden(tree, context.gate, isPage)
    if (isPage && this.hasTags) showConditions(tree, context)
    for (const [dialect, page] of pages) dialect.transform?.(tree, page)
    if (isPage) for (const [dialect, page] of pages) dialect.finish?.(tree, page)
    return tree
  }

  private toolsFor(
    context: ReadContext<unknown>,
    tokens: Tokens,
  ): Omit<DialectPage, keyof DialectFile | 'code' | 'isPage' | 'isDocstring' | 'parameters'> &
    Pick<DialectFile, 'report'> {
    const { report, omit, gate, readFile, variables, limits } = context
    const parse = (markdown: string, position: Position, parameters = {}): RootContent[] =>
      readAt(markdown, position, context, (inner) => this.read(markdown, inner, parameters)).children
    return {
      tokens,
      report,
      omit,
      readFile,
      variables,
      limits,
      gate,
      listFolder: context.code.list,
      // All of an included text stands at one place already.
      renumber: (origins) => {
        if (context === this.context) this.lines.origins = origins
      },
      parse,
      hide({ body = '' }, written, before) {
        if (gate.showsHidden) return body
        gate.note({ kind: 'hidden', position: linesOf(written, before), words: tokens.restore(body) })
        return lostLinesOf(written)
      },
      conceal: (written, before) => gate.note({ position: linesOf(written, before) }),
      include: (path, position, { parameters, change } = {}) =>
        this.includer.markdown(path, position?.start, (text) => {
          const lang = extensionOf(path).slice(1)
          if (!change && isCode(lang)) return [{ type: 'code', lang, value: trimBlankLines(text), position }]
          const { body } = splitFrontMatter(text)
          return parse(change?.(body) ?? body, position, parameters)
        }),
    }
  }
}
