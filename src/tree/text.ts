import type { Nodes } from 'mdast'
import { asDirective } from './directives.js'

/** What a reader sees of the nodes, without markup. mdast-util-to-string would run the words around a line break together. */
export function plainText(nodes: readonly Nodes[]): string {
  let result = ''
  for (const node of nodes) {
    if (node.type === 'break') result += ' '
    else if (node.type === 'html') continue
    else if ('value' in node) result += node.value
    else if ('children' in node && node.children.length > 0) result += plainText(node.children)
    // The :8080 of localhost:8080 is a directive to remark-directive.
    else if (node.type.startsWith('text')) result += asDirective(node)?.data?.spelling?.join('') ?? ''
  }
  return result
}

/** All that the node says, with the plain bodies of its macros. */
export function wordsIn(node: Nodes): string {
  const own = node.type === 'macro' ? node.text : 'value' in node && node.value
  return (own || '') + ('children' in node ? node.children.map(wordsIn).join('') : '')
}
