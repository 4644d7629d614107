import type { Limits } from '../../model/limits.js'
import { isDirectiveLine, isTagLine, knownComponents } from './container-marks.js'
import { markdownHtmlLines } from './html-blocks.js'
import { includeLine } from './includes.js'
import type { Markers } from './syntax/lines.js'

/** As in `[[toc]]`, `[TOC]` or VitePress's `<<< ./a.js`. */
const tocOrCodeLine = /^\[\[_?(toc|TOC)_?\]\]$|^\[TOC\]$|^<<<\s*[\w.@/]/

const otherMarkers: Markers = {
  firstCharacters: ':[-{<',
  matches: (line) => isDirectiveLine(line) || [tocOrCodeLine, includeLine].some((pattern) => pattern.test(line)),
}

/** Lines that are one tag, with a name that the pattern matches. */
function tagLines(names: string): Markers {
  const start = new RegExp(`^</?(?:${names})[\\s/>]`)
  return { firstCharacters: '<', matches: (line) => start.test(line) && isTagLine(line) }
}

const anyTagLines = tagLines('[A-Za-z][\\w.]*')

const capitalTagLines = tagLines('[A-Z][a-z][\\w.]*')

const knownTagLines = tagLines(knownComponents.join('|'))

/** What decides, besides the text, how Markdown is parsed. */
export interface Syntax {
  isMdx: boolean
  /** Tags are text. */
  isHtmlText: boolean
  /** A tag that is not HTML's is left to the browser. */
  keepsTags: boolean
  limits?: Limits
}

export const plainSyntax: Syntax = { isMdx: false, isHtmlText: false, keepsTags: false }

/** The marker lines that a text could have. Each slows the parser, even where it finds nothing. */
export function markersFor(text: string, { isMdx, isHtmlText, keepsTags }: Syntax): Markers[] {
  const syntax: Markers[] = []
  if (/::[:a-z]|\[\[?_?toc|<<<|--8<--|\{\{#/i.test(text)) syntax.push(otherMarkers)
  if (/ markdown[ =>]/i.test(text)) syntax.push(markdownHtmlLines(text))
  // In MDX a tag does not switch Markdown off.
  if (isMdx) syntax.push(anyTagLines)
  else if (!isHtmlText && /<[A-Z]/.test(text)) syntax.push(keepsTags ? knownTagLines : capitalTagLines)

  return syntax
}
