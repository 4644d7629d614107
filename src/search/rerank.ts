import type { WeighedWord } from './evidence.js'
import type { PageText } from './format.js'
import { weights } from './weights.js'
import { eachWord, termsOf } from './words.js'

// The index holds no positions, so the few best pages are ranked again by their text.

const longestText = 30_000
const openingLength = 300
const mostHeadings = 100
/** A word that is this share of a text has half of what density can give. */
const usualDensity = 0.01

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
  function shareIn(text: string): number {
    const places = placesOf(text)
    return meanOf((word) => Number(places.includes(word)))
  }
  return ({ title, sections }, section) => {
    const [, heading = '', text = ''] = sections[section] ?? []
    const nearness = nearnessIn(placesOf(`${title} ${section > 0 ? heading : ''} ${text}`), words)
    const whole = sections.map(([, , body]) => body).join(' ')
    const opening = sections.find(([, , body]) => body !== '')?.[2] ?? ''
    const places = placesOf(whole)
    const density = meanOf((word) => {
      const share = places.filter((one) => one === word).length / (places.length + 1 / usualDensity)
      return share / (share + usualDensity)
    })
    const inHeadings = sections.slice(0, mostHeadings).map(([, name]) => shareIn(`${title} ${name}`))
    return (
      1 +
      weights.proximity * meanOf((word) => nearness[word] ?? 0) +
      weights.opening * shareIn(`${title} ${opening.slice(0, openingLength)}`) +
      weights.anyHeading * Math.max(0, ...inHeadings) ** 2 +
      weights.density * density
    )
  }
}
