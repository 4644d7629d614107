import type { Element, ElementContent } from 'hast'
import { eachElement, headingDepth, textIn } from '../compile/hast.js'
import { markdownCopy } from '../compile/markdown-copy.js'
import { findElement, fromTop, type BuiltPage } from './built-site.js'

/** Formulas are written twice in a page: to look at, and as their source. */
function withFormulasAsSource(main: Element): void {
  eachElement(main, (element) => {
    const source = element.tagName === 'math' && findElement(element, ({ tagName }) => tagName === 'annotation')
    if (source) Object.assign(element, { tagName: 'code', children: source.children })
  })
}

function withAddressesFromTop({ main, url }: BuiltPage): void {
  eachElement(main, ({ properties }) => {
    for (const name of ['href', 'src'])
      if (typeof properties[name] === 'string') properties[name] = fromTop(properties[name], url)
  })
}

/** The depth of the heading that a node is, or that its section starts with; otherwise 0. */
function depthOf(node: ElementContent | undefined): number {
  if (node?.type !== 'element') return 0
  return node.tagName === 'section' ? depthOf(node.children[0]) : headingDepth(node)
}

/** A heading with all that is under it, a term with its description, or else the block that has the id. */
function partAt(main: Element, id: string): ElementContent[] | undefined {
  const parents = new Map<Element, Element>()
  eachElement(main, (element, parent) => void parents.set(element, parent as Element))
  let start = findElement(main, ({ properties }) => properties.id === id)
  if (!start) return undefined
  // An empty anchor stands in what it names, or before it.
  const isEmpty = (node: ElementContent): boolean =>
    textIn(node).trim() === '' && !(node.type === 'element' && findElement(node, ({ tagName }) => tagName === 'img'))
  while (isEmpty(start) && parents.get(start) !== main) start = parents.get(start) ?? main
  const siblings = parents.get(start)?.children ?? []
  const after = siblings.slice(siblings.indexOf(start))
  const rest = after.slice(
    Math.max(
      0,
      after.findIndex((node) => !isEmpty(node)),
    ),
  )
  const depth = depthOf(rest[0]) || (isEmpty(start) ? 6 : 0)
  const isNext = (node: ElementContent): boolean =>
    depth > 0 ? depthOf(node) > 0 && depthOf(node) <= depth : node.type === 'element' && node.tagName !== 'dd'
  const end = rest.findIndex((node, index) => index > 0 && isNext(node))
  return end < 0 ? rest : rest.slice(0, end)
}

/** The page as Markdown, or the part that its anchor names. Undefined if it has no such anchor. */
export function textOf(page: BuiltPage): string | undefined {
  withFormulasAsSource(page.main)
  withAddressesFromTop(page)
  const nodes = page.anchor === '' ? page.main.children : partAt(page.main, page.anchor)
  return nodes && markdownCopy(nodes)
}
