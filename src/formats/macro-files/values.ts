import { Drop, toValue } from 'liquidjs'
import type { Root, RootContent } from 'mdast'
import type { Macro } from '../../model/nodes.js'
import { text } from '../../tree/builders.js'
import { replaceEach, rewriteChildren } from '../../tree/rewrite.js'
import { changeStrings } from '../../tree/strings.js'
import { plainText } from '../../tree/text.js'

// What a template writes is parsed as Markdown, but the values in it must stay text. So a token stands for each value
// until the parser is done. Tokens are made of Unicode's noncharacters, which no text is meant to hold.

const tokens = /\uFDD5(\d+)\uFDD6/g
const bodyToken = '\uFDD50\uFDD6'

/** A macro's body. To a filter, and in code, it is its plain text. */
export class Body extends Drop {
  // A template can read any ordinary property.
  readonly #text: string

  constructor({ children, text: written = '' }: Macro) {
    super()
    // As it was written, a body of markup still holds its private parts.
    this.#text = children.length > 0 ? plainText(children) : written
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
export class Values {
  private readonly texts: string[]
  /** How many characters they have in all. */
  size = 0

  constructor(private readonly macro: Macro) {
    this.texts = [new Body(macro).valueOf()]
  }

  tokenFor(value: unknown): string {
    // What `capture` has made holds tokens itself.
    const written = this.restored(textOf(value), String)
    this.size += written.length
    if (value instanceof Body) return bodyToken
    return written === '' ? '' : `\uFDD5${this.texts.push(written) - 1}\uFDD6`
  }

  /** Puts the values and the body into the tree that was parsed with their tokens. */
  restoreIn(tree: Root): void {
    const { children: body } = this.macro
    const marks = new Set<RootContent>()
    const withMarks = (node: RootContent): RootContent | RootContent[] => {
      if (node.type !== 'text' || !node.value.includes(bodyToken)) return node
      return node.value.split(bodyToken).flatMap((part, index) => {
        const mark = text('')
        marks.add(mark)
        return [...(index > 0 ? [mark] : []), ...(part === '' ? [] : [text(part)])]
      })
    }
    if (body.length > 0) rewriteChildren(tree, (children) => replaceEach(children, withMarks))
    changeStrings(tree, (written, escape) => this.restored(written, escape))
    // Last, so that nothing in the body is taken for a token. A paragraph that then holds blocks is split by `normalise`.
    rewriteChildren(tree, (children, parent) =>
      replaceEach(children, (node) =>
        marks.has(node) ? structuredClone(fitted(body, parent.type === 'paragraph' && children.length === 1)) : node,
      ),
    )
  }

  private restored(written: string, escape: (text: string) => string): string {
    return written.replace(tokens, (_, number: string) => escape(this.texts[Number(number)] ?? ''))
  }
}

/** Within a line, one paragraph is only its words. */
export function fitted(nodes: RootContent[], isAlone: boolean): RootContent[] {
  const [only, second] = nodes
  return !isAlone && only?.type === 'paragraph' && !second ? only.children : nodes
}
