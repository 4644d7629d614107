import type { Parents, Root, RootContent } from 'mdast'
import type { Macro } from '../model/nodes.js'
import { replaceEach } from '../tree/rewrite.js'
import { wordsIn } from '../tree/text.js'
import type { Gate } from './gate.js'
import { cutHiddenHtml, mayHide } from './hidden-html.js'
import { isHidingMacro } from './hiding.js'

const hasBody = ({ children, text }: Macro): boolean => children.length > 0 || Boolean(text)

function leftOfMacro(macro: Macro, gate: Gate): RootContent | [] {
  if (!hasBody(macro) || !isHidingMacro(macro)) return macro
  const { name, position, children } = macro
  if (gate.hasOwnHandler(name)) {
    // Whether the handler shows the body cannot be known, so no message quotes it.
    gate.note({ position })
    return macro
  }
  if (gate.showsHidden)
    return {
      ...macro,
      name: children.length > 0 ? 'span' : 'noformat',
      parameters: {},
      component: undefined,
      tag: undefined,
    }
  gate.note({ kind: 'hidden', position, words: wordsIn(macro) })
  return []
}

/**
 * Takes out what its author hid: macros that hide their bodies, and hidden elements. `isWhole` is false for a tree that
 * will be a part of a page.
 */
export function cutHidden(tree: Root, gate: Gate, isWhole = true): void {
  const templateTags: Macro[] = []
  const suspects: RootContent[] = []
  function cutMacros(parent: Parents): void {
    if (parent.children.some(({ type }) => type === 'macro'))
      (parent as Root).children = replaceEach(parent.children, (node) =>
        node.type === 'macro' ? leftOfMacro(node, gate) : node,
      )
    for (const child of parent.children) {
      if (mayHide(child)) suspects.push(child)
      if (child.type === 'macro' && child.text !== undefined && child.children.length > 0) templateTags.push(child)
      if ('children' in child) cutMacros(child)
    }
  }
  cutMacros(tree)
  if (suspects.length > 0 && !gate.showsHidden && !gate.keepsHtml) cutHiddenHtml(tree, gate, isWhole)
  // A tag has its body as text too, which would be shown once its nodes are gone.
  for (const tag of templateTags) if (tag.children.length === 0) tag.text = undefined
}

/** The same, for nodes whose words are about to be copied, as into a title. */
export function shownOf(nodes: RootContent[], gate: Gate): RootContent[] {
  const tree: Root = { type: 'root', children: nodes }
  cutHidden(tree, gate)
  return tree.children
}
