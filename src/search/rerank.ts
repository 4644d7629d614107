import type { WeighedWord } from './evidence.js'
import type { PageText } from './format.js'
import { weights } from './weights.js'
import { eachWord, termsOf } from './words.js'

// Where and how often a page's text has the query's words.

const longestText = 30_000
const mostHeadings = 100
/** A word that is this share of a text has half of what density can give. */
const usualDensity = 0.01
/** A word that first comes after so many others has half of what coming early can give. */
const earlyPlace = 30

/** For each word of the text, which of the query's it is, or -1. */
function placesIn(text: string, numbers: ReadonlyMap<string, number>): number[] {
  const places: number[] = []
  eachWord(text, (word) => {
    const [whole = '', ...parts] = termsOf(word)
    for (const term of numbers.has(whole) || parts.length === 0 ? [whole] : parts) places.push(numbers.get(term) ?? -1)
  })
  return places
}

/** For each word of the query, from 0 to 1: how near it comes to another. */
function nearnessIn(places: number[], words: WeighedWord[]): number[] {
  const nearness = words.map(() => 0)
  let last = { word: -1, at: 0 }
  for (const [at, word] of places.entries()) {
    if (word < 0 || words[word]?.kind === 'common') continue
    const near = last.word >= 0 && last.word !== word ? 2 / (1 + at - last.at) : 0
    for (const one of near > 0 ? [word, last.word] : []) nearness[one] = Math.max(nearness[one] ?? 0, near)
    last = { word, at }
  }
  return nearness
}

/** From 0 to 1: how often one word is followed by the other, with at most two between them. */
function inOrder(places: number[], first: number, second: number): number {
  const count = places.filter((word, at) => word === first && places.slice(at + 1, at + 4).includes(second)).length
  return count / (count + 1)
}

/** Gives a function from a section to the factor by which its page's text raises its score. */
export function textFactorFor(words: WeighedWord[]): (page: PageText, section: number) => number {
  const numbers = new Map(
    words.flatMap(({ text, readings }, index) =>
      [text, ...readings.map(({ term }) => term)].map((term) => [term, index] as const),
    ),
  )
  const placesOf = (text: string): number[] => placesIn(text.slice(0, longestText), numbers)
  const total = words.reduce((sum, { worth, pages }) => sum + (pages.size > 0 ? worth : 0), 0) || 1
  const meanOf = (valueOf: (word: number) => number): number =>
    words.reduce((sum, { worth, pages }, word) => sum + (pages.size > 0 ? worth * valueOf(word) : 0), 0) / total
  const telling = words.flatMap(({ kind, pages }, word) => (kind !== 'common' && pages.size > 0 ? word : []))
  const plain = telling.filter((word) => words[word]?.kind === 'plain')
  function shareIn(text: string): number {
    const places = placesOf(text)
    return meanOf((word) => Number(places.includes(word)))
  }

  function byWholeText(places: number[]): number {
    const counts = words.map((_, word) => places.filter((one) => one === word).length)
    // To mention a word once in passing is no better than to lack it.
    const fewest = Math.max(0, Math.min(places.length, ...plain.map((word) => counts[word] ?? 0)) - 1)
    const pairs = telling.slice(1).map((second, index) => inOrder(places, telling[index] ?? second, second))
    const earliness = meanOf((word) => (counts[word] ? earlyPlace / (earlyPlace + places.indexOf(word)) : 0))
    const density = meanOf((word) => {
      const share = (counts[word] ?? 0) / (places.length + 1 / usualDensity)
      return share / (share + usualDensity)
    })
    return (
      weights.density * density +
      weights.early * earliness +
      (weights.rarest * fewest) / (fewest + 2) +
      (weights.order * pairs.reduce((sum, value) => sum + value, 0)) / Math.max(1, pairs.length)
    )
  }

  return ({ title, sections }, section) => {
    const [, heading = '', text = ''] = sections[section] ?? []
    const inSection = placesOf(`${title} ${section > 0 ? heading : ''} ${text}`)
    const nearness = nearnessIn(inSection, words)
    const inTitle = placesOf(title)
    const inHeadings = sections.slice(0, mostHeadings).map(([, name]) => shareIn(`${title} ${name}`))
    return Math.exp(
      byWholeText(placesOf(sections.map(([, name, body]) => `${name} ${body}`).join(' '))) +
        weights.proximity * meanOf((word) => nearness[word] ?? 0) +
        weights.anyHeading * Math.max(0, ...inHeadings) ** 2 +
        (weights.wholeTitle * inTitle.filter((word) => word >= 0).length) / Math.max(1, inTitle.length) +
        weights.sectionLength * Math.log(10 + inSection.length) -
        (weights.lateSection * section) / sections.length,
    )
  }
}
