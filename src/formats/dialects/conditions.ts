import type { Root, RootContent } from 'mdast'
import type { ReadContext } from '../../compile/reader.js'
import { placeholder } from '../../macros/context.js'
import type { Macro } from '../../model/nodes.js'
import { rewriteChildren } from '../../tree/rewrite.js'

/** As in `if`, `unless`, `ifversion` or `if-cloud`. */
const conditionName = /^(?:case$|(?:if|unless)(?:$|[-_]|n?def|n?eq|not|version))/
const branchName = /^(?:else|elif|else?if|when)$/

const isTag = (node: RootContent, name: RegExp): node is Macro =>
  node.type === 'macro' && node.tag !== undefined && name.test(node.name)

/** Reports the conditions of a template language that is not run. What they were to choose from is all on the page. */
export function showConditions(tree: Root, { report, gate }: Pick<ReadContext<unknown>, 'report' | 'gate'>): void {
  function shown(node: RootContent): RootContent | RootContent[] {
    if (!isTag(node, conditionName) || node.children.length === 0 || gate.hasOwnHandler(node.name)) return node
    report('undecided-tag', `the condition ${node.tag ?? ''} cannot be decided, so all its branches are shown`, {
      at: node.position?.start,
      hint: `keep only the branch that applies, or add a handler named '${node.name}' under "macros" in site.config.ts`,
    })
    // A mark between the branches keeps them from reading as one text.
    const marked = (root: RootContent[]): RootContent[] =>
      root.map((child) => (isTag(child, branchName) && !gate.hasOwnHandler(child.name) ? placeholder(child) : child))
    const body: Root = { type: 'root', children: node.children }
    rewriteChildren(body, marked)
    return body.children
  }
  rewriteChildren(tree, (children) => children.flatMap(shown))
}
