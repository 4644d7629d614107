import type { Nodes } from 'mdast'
import { tooDeep, type Limits } from '../model/limits.js'

/** Later stages recurse, and would overflow the stack. */
export function checkNesting(node: Nodes, limits: Limits, depth = 0): void {
  if (depth > limits.nesting) throw tooDeep(limits, node.position?.start)
  if ('children' in node) for (const child of node.children) checkNesting(child, limits, depth + 1)
}
