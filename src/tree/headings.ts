import type { Heading, Nodes } from 'mdast'
import { eachNode } from './walk.js'

/**
 * Renumbers headings so that the outermost are at `topDepth` and no level is skipped.
 * Wikis and fandoc choose levels by look; outlines and screen readers need them to mean nesting.
 */
export function levelHeadings(tree: Nodes, topDepth: number): void {
  const open: number[] = []
  eachNode(tree, (node) => {
    if (node.type !== 'heading') return
    while ((open.at(-1) ?? 0) >= node.depth) open.pop()
    open.push(node.depth)
    node.depth = Math.min(6, topDepth + open.length - 1) as Heading['depth']
  })
}
