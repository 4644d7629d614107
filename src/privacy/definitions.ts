import type { Nodes, Root } from 'mdast'
import { rewriteChildren } from '../tree/rewrite.js'
import { wordsIn } from '../tree/text.js'
import { eachNode } from '../tree/walk.js'
import type { Gate } from './gate.js'
import { isDefinition } from './outline.js'

/** What a definition and its references share. Footnotes have names of their own. */
function keyOf(node: Nodes): string | undefined {
  return 'identifier' in node
    ? `${node.type.startsWith('footnote') ? '^' : ''}${node.identifier.toUpperCase()}`
    : undefined
}

/** Takes out the footnotes and links' definitions that nothing uses, since a hidden passage may have. */
export function cutUnusedDefinitions(tree: Root, gate: Gate): void {
  const definitions: Nodes[] = []
  eachNode(tree, (node) => {
    if (isDefinition(node)) definitions.push(node)
  })
  if (definitions.length === 0) return

  const used = new Set<string | undefined>()
  function follow(node: Nodes): void {
    const key = keyOf(node)
    if (key !== undefined && !used.has(key)) {
      used.add(key)
      for (const definition of definitions) if (keyOf(definition) === key) follow(definition)
    }
    if ('children' in node) for (const child of node.children) if (!isDefinition(child)) follow(child)
  }
  follow(tree)

  rewriteChildren(tree, (children) =>
    children.filter((node) => {
      const isUnused = isDefinition(node) && !used.has(keyOf(node))
      if (isUnused) gate.note({ position: node.position, words: wordsIn(node) })
      return !isUnused
    }),
  )
}
