import type { Nodes } from 'mdast'
import { eachNode } from '../../tree/walk.js'
import { markersFor, plainSyntax, type Syntax } from './markers.js'
import { endOf, startOf } from './native/offsets.js'
import { parseMarkdown } from './parse.js'

/** A stretch of a text that the parser does not read as Markdown. All but `html` are code; `element` is a `<code>` or `<pre>`. */
export interface Verbatim {
  kind: 'fenced' | 'indented' | 'inline' | 'element' | 'html'
  start: number
  end: number
}

/** Every text that has code has one of these. */
const signOfCode = /`|~~~| {4}|\t|<code|<pre/
/** As in `<pre class="a">` or `</code>`. */
const codeTag = /<(?<slash>\/?)(?<name>code|pre)(?=[\s>])[^<>]*>/g

function kindOf(node: Nodes, text: string): Verbatim['kind'] | undefined {
  if (node.type === 'code')
    return ['```', '~~~'].some((fence) => text.startsWith(fence, startOf(node))) ? 'fenced' : 'indented'
  // A formula is a node of this type too, but the marks around it could as well be prices.
  if (node.type === 'inlineCode') return text[startOf(node)] === '`' ? 'inline' : undefined
  return node.type === 'html' || (node.type === 'markerLine' && node.value.startsWith('<')) ? 'html' : undefined
}

/** Pairs the tags of code elements. One that is not closed before its paragraph or its block of HTML ends is no code. */
function codeElementsIn(text: string, markup: Verbatim[]): Verbatim[] {
  const found: Verbatim[] = []
  let open: { name?: string; start: number } | undefined
  let lastEnd = 0
  for (const { start, end } of markup) {
    if (open && /\n[ \t>]*\n/.test(text.slice(lastEnd, start))) open = undefined
    lastEnd = end
    for (const { 0: tag, index, groups: { slash, name } = {} } of text.slice(start, end).matchAll(codeTag)) {
      if (!slash && (!open || open.name === name)) open = { name, start: start + index }
      else if (slash && open && open.name === name) {
        found.push({ kind: 'element', start: open.start, end: start + index + tag.length })
        open = undefined
      }
    }
  }
  return found
}

/** Asks the parser where a text's code and HTML are. They are in the order of their starts. */
export function verbatimIn(text: string, syntax: Syntax): Verbatim[] {
  if (!signOfCode.test(text)) return []
  const found: Verbatim[] = []
  eachNode(parseMarkdown(text, { ...syntax, markers: markersFor(text, syntax) }), (node) => {
    const kind = kindOf(node, text)
    if (kind) found.push({ kind, start: startOf(node), end: endOf(node) })
  })
  const markup = found.filter(({ kind }) => kind === 'html')
  return found.concat(codeElementsIn(text, markup)).sort((a, b) => a.start - b.start)
}

/** Plain Markdown without its code. */
export function proseOf(text: string): string {
  let [prose, cursor] = ['', 0]
  for (const { start, end } of verbatimIn(text, plainSyntax).filter(({ kind }) => kind !== 'html')) {
    prose += text.slice(cursor, start)
    cursor = Math.max(cursor, end)
  }
  return prose + text.slice(cursor)
}
