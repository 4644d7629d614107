import type { Node } from 'web-tree-sitter'
import { lookUp } from '../../../util/collections.js'
import { dedent } from '../../../util/lines.js'
import { lineOf, partsOf } from './grammar.js'
import type { Docstring } from './model.js'

const simpleEscapes = { '\n': '', '\\': '\\', "'": "'", '"': '"', n: '\n', t: '\t' }
/** As in `\n`, `\xe9` or `\u00e9`. Those of control characters, such as `\b`, stay as written: they are mostly TeX. */
const escape = /\\(?:(?<simple>[\n\\'"nt])|(?<code>x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}))/g

function unescaped(written: string): string {
  return written.replace(escape, (whole, simple?: string, code?: string) => {
    const point = parseInt(code?.slice(1) ?? '', 16)
    return lookUp(simpleEscapes, simple) ?? (point >= 0x20 ? String.fromCodePoint(point) : whole)
  })
}

/** Undefined unless the node is a literal text. */
export function stringOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'concatenated_string' || node?.type === 'parenthesized_expression') {
    const parts = partsOf(node).map(stringOf)
    return parts.includes(undefined) ? undefined : parts.join('')
  }
  if (node?.type !== 'string') return undefined
  const { text } = node
  const [start = '', prefix = '', quote = ''] = /^([a-z]*)("""|'''|"|')/i.exec(text) ?? []
  if (/[bft]/i.test(prefix)) return undefined
  const body = text.slice(start.length, -quote.length)
  return /r/i.test(prefix) ? body : unescaped(body)
}

const tabWidth = 8

/** Without its margin and its blank first lines, by the rules of PEP 257. */
export function docstringOf(node: Node | null | undefined): Docstring | undefined {
  const value = stringOf(node)
  if (!node || !value?.trim()) return undefined
  const [first = '', ...rest] = value.replace(/^\t+/gm, (tabs) => ' '.repeat(tabs.length * tabWidth)).split('\n')
  const lines = [first.trimStart(), ...dedent(rest)].map((line) => line.trimEnd())
  const blanks = lines.findIndex((line) => line !== '')
  return { text: lines.slice(blanks).join('\n').trimEnd(), line: lineOf(node) + blanks }
}

/** Sphinx documents an attribute with `#:` comments above it, or one after it. */
export function commentOf(node: Node, source: string): Docstring | undefined {
  const after = /^[ \t]*#: ?(.*)/.exec(source.slice(node.endIndex, node.endIndex + 500))?.[1]
  if (after !== undefined) return { text: after, line: node.endPosition.row + 1 }
  const lines: string[] = []
  for (let end = source.lastIndexOf('\n', node.startIndex); end > 0;) {
    const start = source.lastIndexOf('\n', end - 1)
    const text = /^[ \t]*#: ?(.*)/.exec(source.slice(start + 1, end))?.[1]
    if (text === undefined) break
    lines.unshift(text)
    end = start
  }
  return lines.length > 0 ? { text: lines.join('\n'), line: lineOf(node) - lines.length } : undefined
}
