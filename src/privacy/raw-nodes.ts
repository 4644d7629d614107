import type { Nodes } from 'mdast'
import type { Position } from 'unist'
import { indexesOf } from '../util/lines.js'
import { onLines } from './gate.js'

// The nodes that hold an author's HTML as text: Markdown's own, and the macro `html`.

export function htmlOf(node: Nodes): string | undefined {
  if (node.type === 'html') return node.data?.trusted ? undefined : node.value
  return node.type === 'macro' && node.name === 'html' && node.children.length === 0 ? node.text : undefined
}

export function setHtml(node: Nodes, html: string): void {
  if (node.type === 'html') node.value = html
  else if (node.type === 'macro') node.text = html
}

/** Where a stretch of the node's HTML is in the file: on its own lines if those can be told, or else anywhere in the node. */
export function positionWithin(node: Nodes, html: string, start: number, end: number): Position | undefined {
  const { position } = node
  const breaks = indexesOf('\n', html)
  if (!position || breaks.length === 0 || position.end.line - position.start.line !== breaks.length) return position
  const lineAt = (offset: number): number => position.start.line + breaks.filter((at) => at < offset).length
  return onLines(lineAt(start), lineAt(end - 1))
}

/** The HTML without some stretches of it, which are in order. */
export function without(html: string, stretches: { start: number; end: number }[]): string {
  let [rest, cursor] = ['', 0]
  for (const { start, end } of stretches) {
    rest += html.slice(cursor, Math.max(cursor, start))
    cursor = end
  }
  return rest + html.slice(cursor)
}
