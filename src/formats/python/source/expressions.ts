import type { Node } from 'web-tree-sitter'
import { lineOf, partsOf } from './grammar.js'
import type { Annotation, Docstring } from './model.js'
import { docstringOf, stringOf } from './strings.js'

/** `overload` for `typing.overload`. What a name is imported as is hardly ever changed for those that matter here. */
export const lastName = (dotted: string): string => dotted.slice(dotted.lastIndexOf('.') + 1)

/** The last name of what a call, a subscript or a plain name starts with. */
export function headOf(node: Node): string {
  const isApplied = ['call', 'subscript', 'generic_type'].includes(node.type)
  return lastName((isApplied ? node.firstNamedChild : node)?.text ?? '')
}

export const argumentsOf = (call: Node): Node[] =>
  call.type === 'call' ? partsOf(call.childForFieldName('arguments')) : []

export function keywordsAmong(nodes: Node[]): Record<string, string> {
  const keywords = nodes.filter(({ type }) => type === 'keyword_argument').map(partsOf)
  return Object.fromEntries(keywords.map(([name, value]) => [name?.text ?? '', value ? sourceOf(value) : '']))
}

/** The message of `deprecated("…")`. */
export const deprecationOf = (call: Node): Docstring =>
  docstringOf(argumentsOf(call)[0]) ?? { text: '', line: lineOf(call) }

/** A node's children on one line, spaced as they were written but for the line breaks inside brackets. */
function onOneLine(node: Node, print: (child: Node) => string): string {
  const children = node.children.filter(({ isExtra }) => !isExtra)
  return children.reduce((line, child, index) => {
    const [before, after] = [children[index - 1], children[index + 1]]
    const isLastComma =
      child.type === ',' && /^[)\]}]$/.test(after?.type ?? '') && lineOf(after ?? child) > lineOf(child)
    if (isLastComma && !(node.type === 'tuple' && children.length === 4)) return line
    const isApart =
      before && before.endIndex < child.startIndex && !/^[([{]$/.test(before.type) && !/^[)\]}.]$/.test(child.type)
    return line + (isApart ? ' ' : '') + print(child)
  }, '')
}

/** Without comments and line breaks, apart from those in its strings. */
export function sourceOf(node: Node): string {
  const { text } = node
  return node.type === 'string' || !text.includes('\n') ? text : onOneLine(node, sourceOf)
}

/** The grammar has one kind of subscript for types and another for expressions, and wraps each part of the first. */
const unwrapped = (node: Node): Node =>
  node.type === 'type' || node.type === 'parenthesized_expression'
    ? unwrapped(partsOf(node)[0] ?? node.firstChild ?? node)
    : node

function subscriptsOf(node: Node): Node[] {
  if (node.type === 'subscript') return partsOf(node).slice(1)
  return node.type === 'generic_type' ? partsOf(node.lastNamedChild).map(unwrapped) : []
}

const isDocs = (node: Node): boolean => node.type === 'call' && ['Doc', 'doc', 'deprecated'].includes(headOf(node))

/** Like `sourceOf`, with forward references out of their quotes, and without the docs in `Annotated`. */
function typeOf(node: Node): string {
  const { text } = node
  if (!/['"\n]/.test(text)) return text
  if (node.type === 'string') return stringOf(node)?.trim().replace(/\s+/g, ' ') ?? text
  const [first, ...others] = subscriptsOf(node)
  const head = first && headOf(node)
  if (head === 'Literal' || node.type === 'call') return sourceOf(node)
  if (!first || head !== 'Annotated') return onOneLine(node, typeOf)
  const metadata = others.filter((other) => !isDocs(other)).map(sourceOf)
  return metadata.length === 0
    ? typeOf(first)
    : `${node.firstChild?.text ?? ''}[${[typeOf(first), ...metadata].join(', ')}]`
}

export function annotationOf(written: Node | null): Annotation {
  if (!written) return {}
  const node = unwrapped(written)
  const type = typeOf(node)
  const [first, ...metadata] = subscriptsOf(node)
  if (!first || headOf(node) !== 'Annotated') return { type }
  const docs = metadata.filter(isDocs)
  const deprecated = docs.find((call) => headOf(call) === 'deprecated')
  const doc = docs.find((call) => call !== deprecated)
  return {
    type,
    bareType: typeOf(first),
    docstring: doc && docstringOf(argumentsOf(doc)[0]),
    deprecation: deprecated && deprecationOf(deprecated),
  }
}
