import type { Report } from '../../model/diagnostic.js'
import { getOrCreate } from '../../util/collections.js'
import { dedent } from '../../util/lines.js'
import { addedLine, lostLine, lostLinesOf, tokenPattern, type Tag, type Tokens } from './tokens.js'

// A tag's body is cut out of the text and parsed alone, as template languages do. Its start and its end can then stand
// anywhere: in one line, or at different depths of a list.

/** A token that is left in a text, with the body that was cut out after it. */
export interface Cut {
  tag: Tag
  /** All of it, from its start to its end. */
  written: string
  body?: string
  line: number
  isBlock: boolean
}

interface Found {
  number: number
  tag: Tag
  start: number
  end: number
  partner?: Found
}

/** The text's tokens in order. Each start knows its end. */
export function pairedTokens(text: string, { tags }: Tokens): Found[] {
  const open: Found[] = []
  const counts = new Map<string, { open: number }>()
  return [...text.matchAll(tokenPattern)].flatMap(({ 0: token, 1: number, index }) => {
    const tag = tags[Number(number)]
    if (!tag) return []
    const found: Found = { number: Number(number), tag, start: index, end: index + token.length }
    const countOf = ({ name }: Tag): { open: number } => getOrCreate(counts, name, () => ({ open: 0 }))
    if (tag.role === 'start') {
      open.push(found)
      countOf(tag).open++
    }
    for (let isOpen = tag.role === 'end' && countOf(tag).open > 0; isOpen;) {
      const start = open.pop() ?? found
      countOf(start.tag).open--
      isOpen = start.tag.name !== tag.name
      if (!isOpen) start.partner = found
    }
    return found
  })
}

/** What may stand before a block on its line: the marks of quotes, of a list item, or of a definition. */
const margin = /^[ \t>]*(?:(?:[-*+:]|\d+[.)])[ \t]+)?$/
/** A line that ends a paragraph: blank, a heading, a fence, or one that holds only tokens. */
const parting = /^[ \t>]*(?:$|#|```|(?:\uFDD0\d+\uFDD1|[\s\uFDD2])+$)/

function lineBefore(text: string, index: number): string {
  return index <= 0 ? '' : text.slice(text.lastIndexOf('\n', index - 1) + 1, index)
}

function lineAfter(text: string, index: number): string {
  const end = text.indexOf('\n', index)
  return text.slice(index, end < 0 ? undefined : end)
}

function standsAsBlock(text: string, { tag, start }: Found, end: number, body: string | undefined): boolean {
  const [before, after] = [lineBefore(text, start), lineAfter(text, end)]
  if (!margin.test(before) || /[^\s\uFDD2]/.test(after)) return false
  if (tag.isBlock ?? body?.includes('\n')) return true
  const neighbours = [lineBefore(text, start - before.length - 1), lineAfter(text, end + after.length + 1)]
  return !tag.isPlain && neighbours.every((line) => parting.test(line))
}

/** The body without the margin of the quote or list that its tag stands in. */
function unindented(body: string, before: string): string {
  const quotes = new RegExp(`^(?:[ \\t]*>){0,${before.replace(/[^ \t>].*/, '').split('>').length - 1}}`)
  const [first = '', ...rest] = body.split('\n')
  return [first.trimStart(), ...dedent(rest.map((line) => line.replace(quotes, '')))].join('\n')
}

/** The text with a token for each outermost tag. A block's is in a comment, which the parser takes for a block too. */
export function cutBodies(
  text: string,
  firstLine: number,
  tokens: Tokens,
  report: Report,
): { rest: string; cuts: Map<number, Cut> } {
  const cuts = new Map<number, Cut>()
  let [rest, cursor, line] = ['', 0, firstLine]
  for (const found of pairedTokens(text, tokens)) {
    const { number, tag, start, partner } = found
    if (start < cursor) continue
    const between = text.slice(cursor, start)
    line += lostLinesOf(between).length
    cursor = (partner ?? found).end
    const written = text.slice(start, cursor)
    const body = partner && unindented(text.slice(found.end, partner.start), lineBefore(text, start))
    const isBlock = standsAsBlock(text, found, cursor, body)
    const token = text.slice(start, found.end)
    rest += between
    if (tag.role === 'end') report('malformed-markup', `${tag.written} ends nothing`, { at: { line } })
    else rest += isBlock ? `<!--${token}-->` : token
    cuts.set(number, { tag, written, body, line, isBlock })
    const lost = lostLinesOf(written)
    rest += lost
    line += lost.length
  }
  return { rest: rest + text.slice(cursor), cuts }
}

/** The line of the file on which each line of the text starts, and then the line after its end. */
export function lineNumbers(text: string, firstLine: number): number[] {
  let next = firstLine
  const starts = text.split('\n').map((line) => {
    const own = next
    next += line.split(lostLine).length - Number(line.includes(addedLine))
    return own
  })
  return [...starts, next]
}
