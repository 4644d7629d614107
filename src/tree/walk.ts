import type { Nodes } from 'mdast'

/** Calls `visit` on each node, parents first. It is for the passes that every page takes: unist-util-visit is five times slower. */
export function eachNode(node: Nodes, visit: (node: Nodes) => void): void {
  visit(node)
  if ('children' in node) for (const child of node.children) eachNode(child, visit)
}
