import type { Blockquote, PhrasingContent, RootContent } from 'mdast'
import type { Gate } from '../../privacy/gate.js'
import { shownOf } from '../../privacy/hidden.js'
import { macro, text } from '../../tree/builders.js'
import { plainText } from '../../tree/text.js'
import { lookUp } from '../../util/collections.js'

/** As in `[!NOTE]`, or `[!tip]-` for one that is folded. */
const alertMark = /^\[!(?<kind>[a-z]+)\](?<sign>[+-]?)[ \t]*/i

const foldOfSign = { '+': 'open', '-': 'closed' }

/** The text of a paragraph's first line, and the nodes after it; undefined if it has only one line. */
function splitFirstLine(nodes: PhrasingContent[]): { line: string; rest: PhrasingContent[] } | undefined {
  const end = nodes.findIndex((node) => node.type === 'break' || (node.type === 'text' && node.value.includes('\n')))
  if (end < 0) return undefined
  const [lastWords = '', ...nextLines] = plainText(nodes.slice(end, end + 1)).split('\n')
  return {
    line: plainText(nodes.slice(0, end)) + lastWords,
    rest: [text(nextLines.join('\n')), ...nodes.slice(end + 1)],
  }
}

function paragraphOf(children: PhrasingContent[]): RootContent[] {
  return children.some((node) => node.type !== 'text' || node.value !== '') ? [{ type: 'paragraph', children }] : []
}

/** Text on the mark's line is a title only if a body follows. */
function titleAndBody(afterMark: PhrasingContent[], blocks: RootContent[]): { title: string; body: RootContent[] } {
  const split = splitFirstLine(afterMark)
  if (split) return { title: split.line, body: [...paragraphOf(split.rest), ...blocks] }
  if (blocks.length > 0) return { title: plainText(afterMark), body: blocks }
  return { title: '', body: paragraphOf(afterMark) }
}

/** A callout for GitHub's `> [!NOTE]`, with Obsidian's title and folding. Any other quote stays as it is. */
export function readAlert(quote: Blockquote, gate: Gate): RootContent {
  const [paragraph, ...blocks] = quote.children
  const [first, ...others] = paragraph?.type === 'paragraph' ? paragraph.children : []
  if (first?.type !== 'text') return quote
  const { kind, sign } = alertMark.exec(first.value)?.groups ?? {}
  if (kind === undefined) return quote
  const afterMark = shownOf([text(first.value.replace(alertMark, '')), ...others], gate) as PhrasingContent[]
  const { title, body } = titleAndBody(afterMark, blocks)
  return { ...macro('callout', { kind, title, fold: lookUp(foldOfSign, sign) ?? '' }, body), position: quote.position }
}
