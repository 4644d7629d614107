import type { Nodes, Root } from 'hast'
import type { HtmlData } from 'mdast'

declare module 'hast' {
  /** A raw node keeps the data of the HTML that it came from. */
  interface Data extends Pick<HtmlData, 'trusted' | 'isIncluded'> {}
}

// The parser counts on from a node's line through its HTML. What an included file holds must stay at the including line.

/** Each included node gets this many lines of its own, beyond those that any file or `ShownFiles` has. */
const [firstLine, stride] = [2 ** 50, 2 ** 27]

function eachNode(node: Nodes, visit: (node: Nodes) => void): void {
  visit(node)
  if ('children' in node) for (const child of node.children) eachNode(child, visit)
}

/** Marks the included HTML in a tree. The result gives what was parsed of it the position that it had. */
export function pinIncludedHtml(tree: Root): (parsed: Root) => void {
  const positions: Nodes['position'][] = []
  eachNode(tree, (node) => {
    const { position } = node
    if (node.type !== 'raw' || !position || !node.data?.isIncluded) return
    const line = firstLine + stride * (positions.push(position) - 1)
    node.position = { start: { ...position.start, line }, end: { ...position.end, line } }
  })
  const own = (line: number): Nodes['position'] => positions[Math.floor((line - firstLine) / stride)]
  return (parsed) => {
    if (positions.length === 0) return
    eachNode(parsed, (node) => {
      // The parser gives no end to some of the nodes that it joins.
      const { start, end }: Partial<NonNullable<Nodes['position']>> = node.position ?? {}
      if (start)
        node.position = { start: own(start.line)?.start ?? start, end: own((end ?? start).line)?.end ?? end ?? start }
    })
  }
}
