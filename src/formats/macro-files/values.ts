import { Drop, toValue } from 'liquidjs'
import type { Nodes, Root, RootContent } from 'mdast'
import type { Macro } from '../../model/nodes.js'
import { text } from '../../tree/builders.js'
import { isPhrasing } from '../../tree/phrasing.js'
import { replaceEach, rewriteChildren } from '../../tree/rewrite.js'
import { changeStrings } from '../../tree/strings.js'
import { plainText } from '../../tree/text.js'
import type { Writer } from './liquid.js'

// What a template writes is parsed as Markdown, but the values in it must stay text. So a token stands for each value
// until the parser is done. Tokens are made of Unicode's noncharacters, which no text is meant to hold.

const tokens = /\uFDD5(\d+)\uFDD6/g
const bodyToken = '\uFDD50\uFDD6'

/** Its blocks are parted by blank lines. */
function plainTextOf(nodes: RootContent[]): string {
  if (nodes.every((node) => node.type === 'html' || isPhrasing(node))) return plainText(nodes)
  const blocks = nodes.map((node) => ('children' in node ? plainTextOf(node.children) : plainText([node])))
  return blocks.filter((block) => block !== '').join('\n\n')
}

/** As in `<a title="`, at the end. */
const openTag = /<[a-z][^<>]*$/i

/** A macro's body. To a filter, and in code, it is its plain text. */
export class Body extends Drop {
  // A template can read any ordinary property.
  readonly #text: string

  constructor({ children, text: written = '' }: Macro) {
    super()
    // As it was written, a body of markup still holds its private parts.
    this.#text = children.length > 0 ? plainTextOf(children) : written
  }

  override valueOf(): string {
    return this.#text
  }
}

function textOf(given: unknown): string {
  const value: unknown = toValue(given)
  if (Array.isArray(value)) return value.map(textOf).join('')
  if (value === null || value === undefined) return ''
  return typeof value === 'string' ? value : JSON.stringify(value)
}

/** The values that a template has written for one macro. */
export class Values implements Writer {
  private readonly texts: string[]
  /** How many characters they have in all. */
  size = 0

  constructor(private readonly macro: Macro) {
    this.texts = [new Body(macro).valueOf()]
  }

  tokenFor(value: unknown): string {
    const written = textOf(value)
    this.size += written.length
    if (value instanceof Body) return bodyToken
    return written === '' ? '' : `\uFDD5${this.texts.push(written) - 1}\uFDD6`
  }

  markdownOf(value: unknown): unknown {
    return value instanceof Body ? this.tokenFor(value) : value
  }

  restored(output: string, escape: (text: string) => string = String): string {
    return output.replace(tokens, (_, number: string) => escape(this.texts[Number(number)] ?? ''))
  }

  /** Puts the values and the body into the tree that was parsed with their tokens. */
  restoreIn(tree: Root): void {
    const { children: body } = this.macro
    const mark = text('')
    if (body.length > 0) rewriteChildren(tree, (children) => replaceEach(children, (node) => splitAtBody(node, mark)))
    changeStrings(tree, (written, escape) => this.restored(written, escape))
    // Last, so that nothing in the body is taken for a token. A paragraph that then holds blocks is split by `normalise`.
    rewriteChildren(tree, (children, parent) => {
      const isInLine = parent.type === 'paragraph' ? children.length > 1 : holdsWords(parent)
      return replaceEach(children, (node) => (node === mark ? structuredClone(fitted(body, !isInLine)) : node))
    })
  }
}

const holdsWords = (node: Nodes): boolean =>
  node.type === 'heading' || node.type === 'tableCell' || (node.type !== 'root' && isPhrasing(node))

/** Text or HTML in pieces, with the mark wherever the body's nodes can stand. */
function splitAtBody(node: RootContent, mark: RootContent): RootContent | RootContent[] {
  if ((node.type !== 'text' && node.type !== 'html') || !node.value.includes(bodyToken)) return node
  const [first = '', ...rest] = node.value.split(bodyToken)
  const pieces = [first]
  for (const part of rest) {
    const isInTag = node.type === 'html' && openTag.test(pieces.at(-1) ?? '')
    pieces.push(isInTag ? `${pieces.pop() ?? ''}${bodyToken}${part}` : part)
  }
  return pieces.flatMap((value, index) => [...(index > 0 ? [mark] : []), ...(value === '' ? [] : [{ ...node, value }])])
}

/** Within a line, one paragraph is only its words. */
export function fitted(nodes: RootContent[], isAlone: boolean): RootContent[] {
  const [only, second] = nodes
  return !isAlone && only?.type === 'paragraph' && !second ? only.children : nodes
}
