import type { Nodes, Root, RootContent } from 'mdast'
import type { Macro } from '../../model/nodes.js'
import { onLines } from '../../privacy/gate.js'
import { text } from '../../tree/builders.js'
import { isPhrasing } from '../../tree/phrasing.js'
import { rewriteChildren } from '../../tree/rewrite.js'
import type { Cut } from './bodies.js'
import { lostLinesOf, tokenPattern, type Tokens } from './tokens.js'

const anyToken = /[\uFDD0-\uFDD4]/
/** A token, which may be in the comment that makes a block of it. */
const wrappedToken = /(?:<!--(?=\uFDD0))?\uFDD0(\d+)\uFDD1(?:-->)?/g

/** A tag, a comment or an element whose text is no markup, which is still open at the end: `<a href="`, `<!--` or `<pre>`. */
const unfinished = /<[a-z][^<>]*$|<!--(?:(?!-->)[^])*$|<(?<name>script|style|pre)\b(?:(?!<\/\k<name>)[^])*$/i
function isInsideTag(markup: string, index: number): boolean {
  const before = markup.slice(Math.max(0, index - 5000), index).replace(wrappedToken, '')
  return unfinished.test(before)
}

/** In a line of text, a body of one paragraph is only its words. */
function fitted(nodes: RootContent[], isBlock: boolean): RootContent[] {
  const [only, second] = nodes
  if (!isBlock) return only?.type === 'paragraph' && !second ? only.children : nodes
  return nodes.length > 0 && nodes.every(isPhrasing) ? [{ type: 'paragraph', children: nodes }] : nodes
}

/** Puts nodes in the place of the tokens in a tree, and the author's text back wherever no node can stand. */
export function expandTokens(
  tree: Root,
  cuts: Map<number, Cut>,
  tokens: Tokens,
  readBody: (cut: Cut) => RootContent[],
): void {
  const restore = (value: string): string =>
    anyToken.test(value)
      ? tokens.restore(
          value.replace(wrappedToken, (token, number: string) => cuts.get(Number(number))?.written ?? token),
        )
      : value

  function nodesOf(cut: Cut, isBlock: boolean): RootContent[] {
    const { tag, written, body, line } = cut
    const position = onLines(line, line + lostLinesOf(written).length)
    const hasMarkdown = body !== undefined && !tag.holdsText
    const children = fitted(tag.read?.(position) ?? (hasMarkdown ? readBody(cut) : []), isBlock)
    if (tag.isPlain) return children.map((node) => ({ position, ...node }))
    const parameters = Object.entries(tag.parameters ?? {}).map(([key, value]) => [key, tokens.restore(value)] as const)
    const plain = tag.text ?? body
    const macro: Macro = {
      type: 'macro',
      name: tag.name,
      parameters: Object.fromEntries(parameters),
      children,
      position,
    }
    // A body that is only comments, say, has no text to fall back on.
    const isEmpty = plain === undefined || (hasMarkdown && children.length === 0)
    return [
      { ...macro, tag: tag.label ?? tag.name, inline: !isBlock, text: isEmpty ? undefined : tokens.restore(plain) },
    ]
  }

  function split(node: Extract<RootContent, { type: 'text' | 'html' | 'code' }>, isInLine: boolean): RootContent[] {
    const { value, position } = node
    const parts: RootContent[] = []
    const keep = (part: string): unknown =>
      (node.type === 'text' ? part : part.trim()) !== '' &&
      parts.push(node.type === 'text' ? text(restore(part)) : { type: 'html', value: restore(part), position })
    let cursor = 0
    for (const { 0: token, 1: number, index } of value.matchAll(node.type === 'text' ? tokenPattern : wrappedToken)) {
      const cut = cuts.get(Number(number))
      if (!cut || (node.type === 'html' && isInsideTag(value, index))) continue
      keep(value.slice(cursor, index))
      parts.push(...nodesOf(cut, cut.isBlock && !isInLine))
      cursor = index + token.length
    }
    keep(value.slice(cursor))
    return parts
  }

  function restoreIn(node: Nodes): void {
    const holders = [node, node.data, node.type === 'macro' && node.parameters] as unknown as (
      Record<string, unknown> | undefined
    )[]
    for (const holder of holders)
      for (const key in holder) if (typeof holder[key] === 'string') holder[key] = restore(holder[key])
  }

  rewriteChildren(tree, (children, parent) =>
    children.flatMap((node) => {
      // An indented tag is not code, as the parser took it to be.
      const isOnlyTags =
        node.type === 'code' &&
        !node.lang &&
        node.value.includes('<!--\uFDD0') &&
        node.value.replace(wrappedToken, '').trim() === ''
      if ((node.type === 'text' || node.type === 'html' || isOnlyTags) && anyToken.test(node.value))
        return split(node, node.type === 'text' || parent.type === 'paragraph')
      restoreIn(node)
      return node
    }),
  )
}
