import type { Nodes } from 'hast'
import type { LostPassage } from '../model/compiled.js'
import { passageBreak } from './reader.js'

// Finds the text of a source that did not reach its page. Both are reduced to their letters and digits, so that markup,
// spacing and case make no difference, and each passage of the source is looked for in the page.

let scratch = Buffer.alloc(0)

/** Undefined unless all the text's letters are ASCII. A loop is several times quicker than a pattern. */
function squeezedAscii(text: string): string | undefined {
  if (scratch.length < text.length) scratch = Buffer.allocUnsafeSlow(text.length * 2)
  let length = 0
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if ((code >= 97 && code <= 122) || (code >= 48 && code <= 57)) scratch[length++] = code
    else if (code >= 65 && code <= 90) scratch[length++] = code + 32
    // The general punctuation of Unicode, with its dashes and quotes, is from 0x2000.
    else if (code > 0xa0 && (code < 0x2000 || code > 0x206f)) return undefined
  }
  return scratch.toString('latin1', 0, length)
}

/** From a character that may be a letter of another script, up to the next of ASCII. */
const otherScript = /([\xa1-\u1fff\u2070-\uffff][^a-zA-Z\d]*)/

function squeezed(text: string): string {
  // A pattern that knows all scripts is slower still, so it gets only the runs that need it.
  const squeezedRun = (run: string): string => squeezedAscii(run) ?? run.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '')
  return squeezedAscii(text) ?? text.split(otherScript).map(squeezedRun).join('')
}

/** Markup that the simple extraction of a format may have left, as in `<b>`, `{color:red}`, `:tada:` or an address. */
const leftovers = /<[^<>]*>|\{[^{}]*\}|:[\w+-]+:|\b[a-z]+:\/\/\S+|&#?\w+;/gi

/** Text up to the end of its line, or to a break. */
const passages = new RegExp(`[^\\s${passageBreak}][^\\n${passageBreak}]*`, 'g')

/** A passage that is not found whole is looked for in pieces of this many characters. */
const pieceLength = 12
/** A stray piece of markup spoils up to three pieces. More in a row than that are a loss. */
const fewestLostPieces = 4
/** Each search may read the whole page, so on a huge one the audit stops when it has read this much. */
const mostCharactersRead = 2_000_000_000
const mostPassages = 500
const longestQuote = 80

/** All that a page says, with what images and links say in their attributes. */
export function textOfPage(node: Nodes): string {
  if (node.type === 'text') return node.value
  if (!('children' in node)) return ''
  let text = node.type === 'element' && node.tagName === 'img' ? (node.properties.alt ?? '') : ''
  for (const child of node.children) text += textOfPage(child)
  return text
}

class PageSearch {
  private readonly letters: string
  private cursor = 0
  private charactersRead = 0

  constructor(text: string) {
    this.letters = squeezed(text)
  }

  get isExhausted(): boolean {
    return this.charactersRead > mostCharactersRead
  }

  /** Passages mostly come in order, so each search starts where the last one ended. */
  has(letters: string): boolean {
    let index = this.letters.indexOf(letters, this.cursor)
    this.charactersRead += (index < 0 ? this.letters.length * 2 : index) - this.cursor
    if (index < 0) index = this.letters.indexOf(letters)
    if (index >= 0) this.cursor = index
    return index >= 0
  }
}

/** The passage from its first lost word, or undefined if it is on the page. */
function lostPartOf(passage: string, page: PageSearch): string | undefined {
  if (page.has(squeezed(passage))) return undefined
  const prose = passage.replace(leftovers, ' ')
  const letters = squeezed(prose)
  if (page.has(letters)) return undefined

  const pieces = Array.from({ length: Math.floor(letters.length / pieceLength) }, (_, index) =>
    page.has(letters.slice(index * pieceLength, (index + 1) * pieceLength)),
  )
  if (pieces.length >= 2 && !pieces.includes(true)) return prose
  const start = pieces.findIndex(
    (_, index) =>
      index + fewestLostPieces <= pieces.length && !pieces.slice(index, index + fewestLostPieces).includes(true),
  )
  if (start >= 0) return prose.slice(prose.lastIndexOf(' ', (prose.length * start * pieceLength) / letters.length) + 1)

  // A short passage is lost if most of its words are nowhere on the page.
  const words = prose.toLowerCase().match(/\p{L}{3,}/gu) ?? []
  return !pieces.includes(true) && words.filter((word) => !page.has(word)).length * 2 > words.length ? prose : undefined
}

function quoteOf(passage: string): string {
  const words = Array.from(passage.replace(/\s+/g, ' ').trim())
  return words.length > longestQuote ? `${words.slice(0, longestQuote).join('').trimEnd()} …` : words.join('')
}

/** `kept` is the text of the document's pages, and of what was left out on purpose. */
export function lostPassages(visible: string, kept: string): LostPassage[] {
  const page = new PageSearch(kept)
  const lost: LostPassage[] = []
  let [line, counted] = [1, 0]
  for (const { 0: passage, index } of visible.matchAll(passages)) {
    if (page.isExhausted || lost.length >= mostPassages) break
    const part = lostPartOf(passage, page)
    if (part === undefined) continue
    for (; counted < index; counted++) if (visible[counted] === '\n') line++
    lost.push({ line, quote: quoteOf(part) })
  }
  return lost
}
