// Most of a grammar's patterns need a word or a sign that a given line does not have. Looking for that is far quicker
// than running the pattern, and spares most patterns from ever being compiled.
import { anyOf } from '../util/patterns.js'

/** Text, in lower case, without which a pattern cannot match. Undefined where nothing is known to be needed. */
export type Needed = string | { all: Needed[] } | { any: Needed[] } | undefined

const mostInClass = 12

/** As in `abc` or `a\.b`. Other scripts have cases that Oniguruma and JavaScript fold differently, so this is ASCII. */
const literal = /(?:[^\\[(){|*+?.^$\x7f-\uffff]|\\[!-/:-@[-`{-~ ])+/y
/** As in `.`, `\b`, `\p{L}`, `\k<name>` or `\x{7F}`. */
const otherAtom = anyOf(
  {
    sign: /[.^$\x7f-\uffff]/,
    braceOfNoQuantifier: /\{(?![\d,])/,
    escapeWithBraces: /\\[pPx]\{[^}]*\}/,
    groupReference: /\\[gk]<[^>]*>/,
    codePoint: /\\x[\da-fA-F]{1,2}|\\u[\da-fA-F]{4}|\\\d+/,
    classOrAnchor: /\\[AbBdDfGhHnrsStvwWzZ\x80-\uffff]/,
  },
  'y',
)
/** As in `(`, `(?:`, `(?<=` or `(?<name>`. The flag `x` would change what the rest means. */
const groupStart = /\((?![?*])|\(\?(?:[>=!]|<[=!]|<\w+>|[im-]*:|[im-]+(?=\)(?![*+?{])))/y
/** As in `*`, `+?` or `{2,}`. */
const quantifiers = /(?:[*+?]|\{(?:\d+,?\d*|,\d+)\})+/y
const atLeastOnce = /^(?:\+[?+]?|\{[1-9],?\})$/
/** As in `[^`, `\]` or `]`. A `]` that comes first in a class is one of its members. */
const classPart = /\[\^?\]?|\\[^]|[^[\\\]]+|\]/y
/** As in `[-+\]]`: ASCII, with no range. */
const plainClass = /^\[(?!\^)-?(?:[^-&[\\\x7f-\uffff]|\\[!-/:-@[-`{-~])*-?\]$/

const unescaped = (text: string): string => (text.includes('\\') ? text.replace(/\\(.)/g, '$1') : text).toLowerCase()

function eitherOf(choices: Needed[]): Needed {
  if (choices.includes(undefined)) return undefined
  return choices.length > 1 ? { any: choices } : choices[0]
}

/** Reads as much of Oniguruma's syntax as grammars commonly use, and throws at the rest. */
class PatternReader {
  private at = 0

  constructor(private readonly source: string) {}

  all(): Needed {
    const needed = this.alternatives()
    if (this.at < this.source.length) throw new SyntaxError('a group is closed that was not open')
    return needed
  }

  private take(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at)
    return pattern.test(this.source) ? this.source.slice(start, (this.at = pattern.lastIndex)) : undefined
  }

  private alternatives(): Needed {
    const choices = [this.sequence()]
    while (this.source[this.at] === '|') {
      this.at++
      choices.push(this.sequence())
    }
    return eitherOf(choices)
  }

  private sequence(): Needed {
    const all: Needed[] = []
    while (!'|)'.includes(this.source[this.at] ?? ')')) {
      const text = this.take(literal)
      let needed = text === undefined ? this.atom() : unescaped(text)
      const repeat = this.take(quantifiers)
      // Of a word, only the last letter is repeated.
      if (repeat !== undefined && !atLeastOnce.test(repeat)) needed = text && unescaped(text).slice(0, -1)
      if (needed) all.push(needed)
    }
    return all.length > 1 ? { all } : all[0]
  }

  private atom(): Needed {
    if (this.source[this.at] === '[') return this.characterClass()
    if (this.take(otherAtom) !== undefined) return undefined
    const start = this.take(groupStart)
    if (start === undefined) throw new SyntaxError('unknown syntax')
    const needed = this.alternatives()
    if (this.source[this.at++] !== ')') throw new SyntaxError('a group is not closed')
    return start.endsWith('!') ? undefined : needed
  }

  private characterClass(): Needed {
    const start = this.at
    let depth = 0
    do {
      const part = this.take(classPart)
      if (part === undefined) throw new SyntaxError('a class is not closed')
      if (part.startsWith('[')) depth++
      else if (part === ']') depth--
    } while (depth > 0)
    const text = this.source.slice(start, this.at)
    const members = plainClass.test(text) ? unescaped(text.slice(1, -1)) : ''
    return members.length > 0 && members.length <= mostInClass ? eitherOf(members.split('')) : undefined
  }
}

export function neededByPattern(source: string): Needed {
  try {
    return new PatternReader(source).all()
  } catch {
    // The engine then tries the pattern on every line.
    return undefined
  }
}

/** `line` is in lower case. */
export function hasNeeded(line: string, needed: Needed): boolean {
  if (needed === undefined) return true
  if (typeof needed === 'string') return line.includes(needed)
  const wanted = 'any' in needed
  for (const part of wanted ? needed.any : needed.all) if (hasNeeded(line, part) === wanted) return wanted
  return !wanted
}
