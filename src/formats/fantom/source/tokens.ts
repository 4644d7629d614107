import { ContentError } from '../../../model/diagnostic.js'
import { pointFinder } from '../../../util/lines.js'

export interface Token {
  kind: 'word' | 'number' | 'string' | 'uri' | 'char' | 'dsl' | 'doc' | 'symbol' | 'end'
  text: string
  start: number
  /** Whether it is the first on its line. */
  startsLine: boolean
}

export function syntaxError(source: string, offset: number, message: string): ContentError {
  const { line, column } = pointFinder(source)(offset)
  return new ContentError('syntax-error', message, { at: { line, column } })
}

const word = /[\p{L}_][\p{L}\p{N}_]*/uy
/** As in `1_000`, `0xff` or `1.5f`. */
const number = /\d\w*(?:\.\d\w*)?/y
/** As in `'a'`, `'\n'` or `'\u00e9'`. */
const char = /'(?:\\u\{?[\da-fA-F]+\}?|\\.|[^'\\\n])'/uy
const symbol = /:=|::|->|[^]/uy

const restOfDoc = /[^\n]*(?:\n[ \t]*(?=\*\*))?/y

function endOfBlockComment(source: string, start: number): number {
  const marks = /\/\*|\*\//g
  marks.lastIndex = start
  for (let depth = 0, mark; (mark = marks.exec(source));) {
    depth += mark[0] === '/*' ? 1 : -1
    if (depth === 0) return marks.lastIndex
  }
  throw syntaxError(source, start, 'this comment is never closed')
}

/** The end of a string or uri. An interpolation may hold quotes of its own. */
function endOfQuoted(source: string, start: number, quote: string): number {
  let isInterpolating = false
  for (let at = start + quote.length; at < source.length; at++) {
    const character = source[at]
    if (character === '\\') at++
    else if (isInterpolating) {
      if (character === "'" && source[at + 2] === "'") at += 2
      else isInterpolating = character !== '}' && character !== '\n'
    } else if (character === '$' && source[at + 1] === '{') isInterpolating = true
    else if (source.startsWith(quote, at)) return at + quote.length
  }
  throw syntaxError(source, start, `this ${quote === '`' ? 'uri' : 'string'} is never closed`)
}

function endOfDoc(source: string, start: number): number {
  let at = start
  do {
    restOfDoc.lastIndex = at
    restOfDoc.test(source)
    at = restOfDoc.lastIndex
  } while (source.startsWith('**', at))
  return at
}

function endOfDsl(source: string, start: number): number {
  const close = source.indexOf('|>', start + 2)
  if (close < 0) throw syntaxError(source, start, 'this DSL is never closed with |>')
  return close + 2
}

function endOfMatch(pattern: RegExp, source: string, start: number): number | undefined {
  pattern.lastIndex = start
  return pattern.test(source) ? pattern.lastIndex : undefined
}

/** Each of these is a token, whatever follows it. */
const loneSymbols = new Set('(){}[].,;=?!+&|@')

function scan(source: string, start: number): { kind: Token['kind']; end: number } {
  const character = source.charAt(start)
  if (loneSymbols.has(character)) return { kind: 'symbol', end: start + 1 }
  const endOfWord = endOfMatch(word, source, start)
  if (endOfWord !== undefined) return { kind: 'word', end: endOfWord }
  if (character === '"')
    return { kind: 'string', end: endOfQuoted(source, start, source.startsWith('"""', start) ? '"""' : '"') }
  if (character === '`') return { kind: 'uri', end: endOfQuoted(source, start, '`') }
  if (source.startsWith('**', start)) return { kind: 'doc', end: endOfDoc(source, start) }
  if (source.startsWith('<|', start)) return { kind: 'dsl', end: endOfDsl(source, start) }
  const endOfNumber = endOfMatch(number, source, start)
  if (endOfNumber !== undefined) return { kind: 'number', end: endOfNumber }
  const endOfChar = endOfMatch(char, source, start)
  if (endOfChar !== undefined) return { kind: 'char', end: endOfChar }
  return { kind: 'symbol', end: endOfMatch(symbol, source, start) ?? source.length }
}

/** Splits Fantom source into tokens, without its comments but with its doc comments. The last is `end`. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = []
  let startsLine = true
  for (let at = 0; at < source.length;) {
    const character = source.charAt(at)
    if (character <= ' ' || character === '\u00a0') {
      startsLine ||= character === '\n'
      at++
    } else if ((character === '/' && source[at + 1] === '/') || (at === 0 && source.startsWith('#!'))) {
      at = source.indexOf('\n', at) < 0 ? source.length : source.indexOf('\n', at)
    } else if (character === '/' && source[at + 1] === '*') {
      const end = endOfBlockComment(source, at)
      startsLine ||= source.slice(at, end).includes('\n')
      at = end
    } else {
      const { kind, end } = scan(source, at)
      tokens.push({ kind, text: source.slice(at, end), start: at, startsLine })
      at = end
      startsLine = false
    }
  }
  tokens.push({ kind: 'end', text: '', start: source.trimEnd().length, startsLine: true })
  return tokens
}

const escapes: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' }

export function unescape(text: string): string {
  return text.replace(/\\(?:u([\da-f]{4})|([^]))/gi, (_, code: string | undefined, character: string) =>
    code === undefined ? (escapes[character] ?? character) : String.fromCharCode(Number.parseInt(code, 16)),
  )
}

/** The value of a string, uri or `Str<|...|>` token. */
export function valueOf({ kind, text }: Token): string {
  if (kind === 'dsl') return text.slice(2, -2)
  const width = text.startsWith('"""') ? 3 : 1
  return unescape(text.slice(width, -width))
}
