import { getOrCreate } from '../util/collections.js'
import { aboutPage, decodePostings, eachPosting, impacts } from './format.js'
import type { Reading } from './lexicon.js'
import type { QueryWord } from './query-word.js'
import { weights } from './weights.js'

/** What one page has of one word. Each is from 0 to about 1. */
export interface Evidence {
  title: number
  /** From its description and keywords, and the links to it. */
  about: number
  /** By section. */
  headings: Map<number, number>
  frequencies: Map<number, number>
}

export interface WeighedWord extends QueryWord {
  worth: number
  pages: Map<number, Evidence>
}

/** In a handful of pages, to be in two and not in one does not make a word common. */
const fewestPages = 30

const aboutWeights = {
  [aboutPage.description]: weights.description,
  [aboutPage.link]: weights.link,
  [aboutPage.links]: weights.links,
  [aboutPage.keyword]: weights.keyword,
}

const brevityOf = (impact: number): number => weights.brevity[impact % 4] ?? 1

function raise(values: Map<number, number>, section: number, value: number): void {
  values.set(section, Math.max(value, values.get(section) ?? 0))
}

function evidenceOf(readings: Reading[], isCommon: boolean): Map<number, Evidence> {
  const pages = new Map<number, Evidence>()
  for (const { postings, likeness } of readings) {
    decodePostings(postings, (id, section, impact) => {
      // A common word tells something only in a title or a heading.
      if (isCommon && impact < (section > 0 ? impacts.heading : impacts.title)) return
      const page = getOrCreate(pages, id, () => ({ title: 0, about: 0, headings: new Map(), frequencies: new Map() }))
      const isBody = impact < impacts.heading
      if (impact >= impacts.title) page.title = Math.max(page.title, likeness * brevityOf(impact))
      else if (!isBody && section > 0) raise(page.headings, section, likeness * brevityOf(impact))
      else if (!isBody) page.about = Math.max(page.about, likeness * (aboutWeights[impact] ?? 0))
      const isLink = section === 0 && (impact === aboutPage.link || impact === aboutPage.links)
      if (!isLink) raise(page.frequencies, section, likeness * (isBody ? Math.sqrt(impact / (impacts.heading - 1)) : 1))
    })
  }
  return pages
}

function pagesWith(readings: Reading[]): number {
  const pages = new Set<number>()
  for (const { postings } of readings) eachPosting(postings, (page) => pages.add(page))
  return pages.size
}

function weighOne(word: QueryWord, count: number): WeighedWord {
  function rarityOf(readings: Reading[]): number {
    const pages = pagesWith(readings)
    return Math.log(1.5 + (count - pages + 0.5) / (pages + 0.5))
  }
  // One rarity for all forms of a word, or a rare completion would outrank the word itself.
  const forms = word.readings.filter(({ isOther }) => !isOther)
  const rarity = word.kind === 'common' ? 1 : rarityOf(forms.length > 0 ? forms : word.readings)
  // Nor may a frequent word borrow the rarity of the one that it stands for.
  const readings = word.readings.map((reading) =>
    reading.isOther ? { ...reading, likeness: reading.likeness * Math.min(1, rarityOf([reading]) / rarity) } : reading,
  )
  const pages = evidenceOf(readings, word.kind === 'common')
  return {
    ...word,
    pages,
    worth: weights.word[word.kind] * (word.share ?? 1) * rarity,
  }
}

/** `count` is the number of pages in the index. */
export function weigh(words: QueryWord[], count: number): WeighedWord[] {
  const weighed = words.map((word) => weighOne(word, Math.max(count, fewestPages)))
  const last = weighed.findLast(({ kind }) => kind === 'plain')
  if (last) last.worth *= weights.lastWord
  return weighed
}
