import type { Root } from 'mdast'
import type { Point } from 'unist'
import { eachNode } from '../tree/walk.js'
import { indexesOf } from '../util/lines.js'

/** An offset is optional in unist, but the HTML parser takes no notice of a position without one. */
export function completePositions(tree: Root, text: string): void {
  const lineStarts = [0, ...indexesOf('\n', text).map((at) => at + 1)]
  const complete = ({ line = 1, column = 1, offset }: Partial<Point>): Point => ({
    line,
    column,
    offset: offset ?? Math.min(text.length, (lineStarts[line - 1] ?? text.length) + column - 1),
  })
  eachNode(tree, (node) => {
    const { start, end = start }: { start?: Point; end?: Point } = node.position ?? {}
    node.position = start && end && { start: complete(start), end: complete(end) }
  })
}
