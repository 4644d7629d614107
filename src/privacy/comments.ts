import type { Nodes } from 'mdast'
import { parseFragment, type DefaultTreeAdapterTypes } from 'parse5'
import type { Gate } from './gate.js'
import type { Stretch } from './outline.js'
import { htmlOf, positionWithin, setHtml, without } from './raw-nodes.js'

function commentsUnder(node: DefaultTreeAdapterTypes.Node): Stretch[] {
  if ('childNodes' in node) return ('content' in node ? node.content : node).childNodes.flatMap(commentsUnder)
  const place = node.nodeName === '#comment' ? node.sourceCodeLocation : undefined
  return place ? [{ start: place.startOffset, end: place.endOffset }] : []
}

/** Most comments are a node of their own, which needs no parser. */
const isOneComment = (html: string): boolean =>
  html.startsWith('<!--') && html.indexOf('>') === html.length - 1 && html.endsWith('-->')

/** Takes the comments out of a node's HTML. No page shows them, so they are not counted. */
export function cutComments(node: Nodes, gate: Gate): void {
  const html = htmlOf(node)
  if (gate.keepsHtml || !html?.includes('<!--')) return
  const comments = isOneComment(html)
    ? [{ start: 0, end: html.length }]
    : commentsUnder(parseFragment(html, { sourceCodeLocationInfo: true })).sort((a, b) => a.start - b.start)
  for (const { start, end } of comments) gate.note({ position: positionWithin(node, html, start, end) })
  setHtml(node, without(html, comments))
}
