import { indexesOf } from '../util/lines.js'
import { isSymbolTerm } from './symbols.js'
import { eachWord, termsOf } from './words.js'

/** Text in pieces; those at odd indexes matched the query. */
export type Marked = string[]

const excerptLength = 170

function matchesIn(text: string, terms: ReadonlySet<string>): { start: number; end: number; term: string }[] {
  const matches: { start: number; end: number; term: string }[] = []
  eachWord(text, (word, start) => {
    const term = termsOf(word).find((candidate) => terms.has(candidate))
    if (term !== undefined) matches.push({ start, end: start + word.length, term })
  })
  for (const term of [...terms].filter(isSymbolTerm)) {
    const symbol = term.slice(1)
    const found = indexesOf(symbol, text.toLowerCase()).map((start) => ({ start, end: start + symbol.length, term }))
    for (const match of found.slice(0, 200)) matches.push(match)
  }
  // A symbol may hold a word.
  let end = 0
  return matches
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .filter((match) => match.start >= end && (end = match.end) > 0)
}

export function mark(text: string, terms: ReadonlySet<string>): Marked {
  const pieces: string[] = []
  let at = 0
  for (const { start, end } of matchesIn(text, terms)) {
    pieces.push(text.slice(at, start), text.slice(start, end))
    at = end
  }
  return [...pieces, text.slice(at)]
}

/** The stretch of the text that has the most different terms. */
export function excerptOf(text: string, terms: ReadonlySet<string>): Marked {
  const matches = matchesIn(text, terms).slice(0, 200)
  let [from, mostTerms] = [0, 0]
  for (const { start } of matches) {
    const near = matches.filter((match) => match.start >= start && match.end <= start + excerptLength - 40)
    const count = new Set(near.map(({ term }) => term)).size
    if (count > mostTerms) [from, mostTerms] = [start, count]
  }
  const space = text.indexOf(' ', from - 40)
  const wordStart = space >= 0 && space < from ? space + 1 : from - 20
  const start = from < 60 ? 0 : wordStart
  const end =
    start + excerptLength >= text.length
      ? text.length
      : Math.max(text.lastIndexOf(' ', start + excerptLength), start + excerptLength - 30)
  return mark((start > 0 ? '… ' : '') + text.slice(start, end) + (end < text.length ? ' …' : ''), terms)
}
