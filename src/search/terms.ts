import { nameOf } from '../util/paths.js'
import { aboutPage, eachLine, encodeEntries, encodeNumber, impacts } from './format.js'
import { nameTermOf } from './names.js'
import { routeTerms } from './routes.js'
import { eachSymbol } from './symbols.js'
import { eachWord, exactTerm, foldedWords, isOwnTerm, termsOf } from './words.js'

export interface IndexedSection {
  title: string
  text: string
  /** A qualified name such as `sys::Str.split`. */
  symbol?: string
  /** The pieces of its text that are code. */
  code?: string[]
  /** What it explains one by one: the names that open its items and rows, and the questions of folded answers. */
  entries?: string[]
}

/** What a page's author says it is about. */
export interface Topics {
  route?: string
  description?: string
  keywords?: string[]
  names?: string[]
}

// BM25's parameters. The typical length is fixed, not measured, so that a page's terms depend on that page alone.
const [saturation, lengthEffect, typicalLength] = [1.2, 0.75, 120]

function countTerms(text: string): { counts: Map<string, number>; length: number } {
  const counts = new Map<string, number>()
  const count = (term: string): unknown => counts.set(term, (counts.get(term) ?? 0) + 1)
  let length = 0
  eachWord(text, (word) => {
    length++
    if (isOwnTerm(word)) count(word)
    else termsOf(word).forEach(count)
  })
  return { counts, length }
}

/** The terms of code that its words do not give: its symbols, and itself if it is a name. */
function eachSign(code: string, visit: (term: string) => void): void {
  eachSymbol(code, visit)
  const name = nameTermOf(code)
  if (name !== undefined) visit(name)
}

/** An option called `link` says little about links, so a plain word is left as text. */
function eachEntryTerm(entry: string, visit: (term: string) => void): void {
  if (isOwnTerm(entry)) return
  eachSign(entry, visit)
  const words = foldedWords(entry)
  if (entry.endsWith('?') || (words.length === 1 && /[a-z][A-Z]|_/.test(entry))) for (const word of words) visit(word)
}

function impactsIn(
  { title, text, symbol, code = [], entries = [] }: IndexedSection,
  isFirst: boolean,
  topics: Topics,
): Map<string, number> {
  const { counts: found, length } = countTerms(text)
  const count = (term: string): unknown => found.set(term, (found.get(term) ?? 0) + 1)
  for (const piece of code) eachSign(piece, count)
  const damping = saturation * (1 - lengthEffect + (lengthEffect * length) / typicalLength)
  found.forEach((count, term) => found.set(term, Math.max(impacts.body, Math.round((7 * count) / (count + damping)))))
  // An entry is like a long heading. The first section has no headings, so there it is like the description.
  for (const entry of entries)
    eachEntryTerm(entry, (term) => found.set(term, isFirst ? aboutPage.description : impacts.heading + 1))
  if (isFirst) {
    for (const term of countTerms(
      `${topics.description ?? ''} ${nameOf(topics.route?.replace(/(^|\/)index$/, '') ?? '')}`,
    ).counts.keys())
      found.set(term, aboutPage.description)
    for (const term of countTerms(topics.keywords?.join(' ') ?? '').counts.keys()) found.set(term, aboutPage.keyword)
  }
  const [name = title, pod] = symbol?.split('::').reverse() ?? []
  const path = symbol === undefined ? [title] : name.split('.')
  const ownName = path.at(-1) ?? ''
  if (isFirst && pod !== undefined) for (const term of countTerms(pod).counts.keys()) found.set(term, impacts.title)
  const heading = countTerms(ownName).counts
  // A slot with nothing but its signature says little, whatever its name.
  const isBare = !isFirst && symbol !== undefined && length - countTerms(code.join(' ')).length < 4
  const brevity = isBare ? 0 : ([3, 3, 2, 2, 1, 1, 1][heading.size] ?? 0)
  for (const piece of [ownName, ...ownName.split(' ').filter((word) => word.length === 1 && code.includes(word))])
    eachSign(piece, (term) => heading.set(term, 1))
  for (const term of heading.keys()) found.set(term, (isFirst ? impacts.title : impacts.heading) + brevity)

  if (symbol !== undefined)
    found.set(exactTerm(ownName), impacts.heading + brevity).set(exactTerm(symbol), impacts.title)
  if (isFirst || symbol !== undefined) found.set(exactTerm(name), impacts.title)
  for (const other of (isFirst && topics.names) || [])
    for (const term of [exactTerm(other), ...routeTerms(other)]) found.set(term, impacts.title)
  // Readers leave out the modules of `orchard.trees.Tree.prune`.
  if (path.length > 2) found.set(exactTerm(path.slice(-2).join('.')), impacts.title)
  found.delete('=')
  return found
}

/** A page's part of the index: a line of "term entries" for each term. The first section carries the page's title. */
export function indexTerms(sections: IndexedSection[], topics: Topics = {}): { terms: string; postings: number } {
  const entries = new Map<string, number[]>()
  for (const [number, section] of sections.entries()) {
    impactsIn(section, number === 0, topics).forEach((impact, term) => {
      const [list, entry] = [entries.get(term), number * impacts.levels + impact]
      if (list) list.push(entry)
      else entries.set(term, [entry])
    })
  }
  let terms = ''
  entries.forEach((list, term) => (terms += `${term} ${encodeEntries(list)}\n`))
  return { terms, postings: entries.size }
}

/** A page's terms, with the words of the links that lead to it. `links` has a line for each text, and two if several pages use it. */
export function withLinkTerms(terms: string, links: string): string {
  if (links === '') return terms
  const counts = new Map<string, number>()
  for (const line of links.split('\n'))
    for (const term of countTerms(line).counts.keys()) counts.set(term, (counts.get(term) ?? 0) + 1)
  const entryFor = (count: number): number => (count > 1 ? aboutPage.links : aboutPage.link)
  let merged = ''
  eachLine(terms, (term, entries) => {
    const count = counts.get(term)
    counts.delete(term)
    // An entry of the first section can go in front of any others, and its lowest bit says that they follow.
    merged += `${term} ${count === undefined ? '' : encodeNumber(entryFor(count) * 2 + 1)}${entries}\n`
  })
  for (const [term, count] of counts) merged += `${term} ${encodeEntries([entryFor(count)])}\n`
  return merged
}
