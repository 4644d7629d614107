import type { Nodes, Root, RootContent } from 'mdast'

/** Replaces each list of children, innermost first, with what `change` makes of it. */
export function rewriteChildren(node: Nodes, change: (children: RootContent[], parent: Nodes) => RootContent[]): void {
  if (!('children' in node)) return
  for (const child of node.children) rewriteChildren(child, change)
  ;(node as Root).children = change(node.children, node)
}

/** Like `flatMap`, which is several times slower. Where `change` gives every node back, so does this the same list. */
export function replaceEach(
  nodes: RootContent[],
  change: (node: RootContent, index: number) => RootContent | RootContent[],
): RootContent[] {
  let changed: RootContent[] | undefined
  for (let index = 0; index < nodes.length; index++) {
    const result = change(nodes[index] as RootContent, index)
    if (result !== nodes[index]) changed ??= nodes.slice(0, index)
    if (!Array.isArray(result)) changed?.push(result)
    else for (const node of result) changed?.push(node)
  }
  return changed ?? nodes
}
