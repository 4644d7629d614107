import type { Element, RootContent } from 'hast'
import { toHtml } from 'hast-util-to-html'
import { wordSet } from '../util/collections.js'
import { escapeText } from '../util/html.js'

// By now the only raw nodes are ours: formulas, and the marks of code and of holes.
const options = { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } }

/** Elements that have an end tag, and no rules of their own for what they hold. */
const ordinary = wordSet(
  'a blockquote code dd div dl dt em h1 h2 h3 h4 li ol p pre section span strong table tbody td th thead tr ul',
)
/** Attributes whose property has the same name, and values that need no escaping. */
const plainAttributes = wordSet('align href id title')
const plainValue = /^[^\0"&'`]+$/

/** For an element that has an end tag. */
export function startTagOf(element: Element): string {
  const { tagName, properties } = element
  let attributes = ''
  for (const name in properties) {
    const value = properties[name]
    if (value === undefined) continue
    const isClass = name === 'className' && Array.isArray(value)
    const text = isClass ? value.join(' ') : plainAttributes.has(name) && value
    if (typeof text !== 'string' || !plainValue.test(text))
      return toHtml({ ...element, children: [] }, options).slice(0, -`</${tagName}>`.length)
    attributes += ` ${isClass ? 'class' : name}="${text}"`
  }
  return `<${tagName}${attributes}>`
}

/** Gives what the library would. That still writes every attribute and element that is not ordinary. */
export function stringify(nodes: RootContent[]): string {
  let markup = ''
  for (const node of nodes) {
    if (node.type === 'text') markup += escapeText(node.value)
    else if (node.type === 'raw') markup += node.value
    else if (node.type === 'element' && ordinary.has(node.tagName))
      markup += `${startTagOf(node)}${stringify(node.children)}</${node.tagName}>`
    else markup += toHtml(node, options)
  }
  return markup
}
