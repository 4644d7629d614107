import type { Element, RootContent } from 'hast'
import { toHtml } from 'hast-util-to-html'
import { getOrCreate, wordSet } from '../util/collections.js'
import { escapeText } from '../util/html.js'

// By now the only raw nodes are ours: formulas, and the marks of code and of holes.
const options = { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } }

/** Elements that have an end tag, and no rules of their own for what they hold. */
const ordinary = wordSet(
  'a blockquote code dd div dl dt em h1 h2 h3 h4 li ol p pre section span strong table tbody td th thead tr ul',
)
const startTags = new Map<string, string>()
const mostStartTags = 1000

function startTagOf(element: Element): string {
  const { tagName, properties } = element
  const make = (): string => toHtml({ ...element, children: [] }, options).slice(0, -`</${tagName}>`.length)
  let key: string | undefined
  for (const name in properties) {
    const value = properties[name]
    if (value === undefined) continue
    if (name !== 'className' || !Array.isArray(value) || startTags.size >= mostStartTags) return make()
    key = `${tagName} ${value.join(' ')}`
  }
  return key === undefined ? `<${tagName}>` : getOrCreate(startTags, key, make)
}

/** Gives what the library would. That still writes every attribute, and every element that is not ordinary. */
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
