import type { ElementContent, Root as HastRoot } from 'hast'
import type { Nodes, Parents } from 'mdast'
import type { Position } from 'unist'
import { lookUp } from '../util/collections.js'
import { htmlOf } from './raw-nodes.js'

// An author's tag can open in one node and close in another, and only the HTML parser knows where its element ends. So that
// parser is given an outline of the tree, in which every node has a stretch of made-up offsets by which it is found again.

export interface Stretch {
  start: number
  end: number
}

export interface Outline {
  tree: HastRoot
  stretches: Map<Nodes, Stretch>
  /** The offset of a last word, which only an element that is never closed takes in. */
  last: number
}

const tagOfType = {
  paragraph: 'p',
  heading: 'h2',
  blockquote: 'blockquote',
  list: 'ul',
  listItem: 'li',
  table: 'table',
  tableRow: 'tr',
  tableCell: 'td',
  emphasis: 'em',
  strong: 'strong',
  delete: 'del',
  link: 'a',
  linkReference: 'a',
}

/** A node without one, such as a macro, ends no element of the author's. That errs on the side of leaving more out. */
function tagOf(node: Nodes, parent: Parents): string | undefined {
  if (node.type === 'element') return node.tagName
  const isInTightList = node.type === 'paragraph' && parent.type === 'listItem' && !parent.spread
  return isInTightList ? undefined : lookUp(tagOfType, node.type)
}

/** Definitions are not shown where they stand, so no element around them hides them. */
export const isDefinition = ({ type }: Nodes): boolean => type === 'definition' || type === 'footnoteDefinition'

const positionOf = (start: number, end: number): Position => ({
  start: { line: 1, column: start + 1, offset: start },
  end: { line: 1, column: end + 1, offset: end },
})

export function outlineOf(top: Parents): Outline {
  const stretches = new Map<Nodes, Stretch>()
  let offset = 0
  const word = (): ElementContent => ({ type: 'text', value: '.', position: positionOf(offset, ++offset) })

  function contentOf(node: Nodes): ElementContent[] {
    const html = htmlOf(node)
    if (html !== undefined) return [{ type: 'raw', value: html, position: positionOf(offset, (offset += html.length)) }]
    if (!('children' in node)) return [word()]
    // A macro may show its title, whatever it holds.
    const own = node.type === 'macro' ? [word()] : []
    return own.concat(node.children.flatMap((child) => (isDefinition(child) ? [] : outline(child, node))))
  }

  function outline(node: Nodes, parent: Parents): ElementContent[] {
    const [start, tagName] = [offset, tagOf(node, parent)]
    if (tagName !== undefined) offset++
    const children = contentOf(node)
    stretches.set(node, { start, end: offset })
    return tagName === undefined
      ? children
      : [{ type: 'element', tagName, properties: {}, children, position: positionOf(start, offset) }]
  }

  const children = contentOf(top)
  return { stretches, last: offset, tree: { type: 'root', children: [...children, word()] } }
}
