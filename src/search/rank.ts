import type { Evidence, WeighedWord } from './evidence.js'
import { decodePostings, impacts, isApiPage, traitsOf, type IndexHead } from './format.js'
import type { SearchQuery } from './query.js'
import { weights } from './weights.js'

export interface Hit {
  page: number
  section: number
  score: number
  /** Above 0 if the query is its whole title or symbol, and the more so the better it is spelt. */
  exactness: number
  /** The greatest share of the query that one section of its page has, with the title. */
  coverage: number
}

export const bestFirst = (a: Hit, b: Hit): number =>
  b.exactness - a.exactness || b.score - a.score || a.page - b.page || a.section - b.section

/** What a word is worth to a page, whichever section is shown. `length` is the page's trait. */
function pageScore({ title, about, frequencies }: Evidence, length: number): number {
  let frequency = 0
  for (const value of frequencies.values()) frequency += value
  const saturated = frequency / (frequency + 2 ** ((length - 3) * weights.length))
  return weights.title * title + about + weights.page * saturated
}

/** A page's best section. A word that is missing costs score, and excludes nothing. */
function hitIn(page: number, words: WeighedWord[], head: IndexHead): Hit {
  const { length, standing } = traitsOf(head, page)
  const found = words.flatMap(({ worth, pages }) => {
    const evidence = pages.get(page)
    return evidence ? { worth, ...evidence } : []
  })
  const total = words.reduce((sum, { worth, pages }) => sum + (pages.size > 0 ? worth : 0), 0)
  const ofPage = found.reduce((sum, word) => sum + word.worth * pageScore(word, length), 0)
  const best: Hit = { page, section: 0, score: 0, exactness: 0, coverage: 0 }
  for (const section of new Set([0, ...found.flatMap(({ frequencies }) => [...frequencies.keys()])])) {
    let [score, covered] = [ofPage, 0]
    for (const { worth, title, about, headings, frequencies } of found) {
      score += worth * ((frequencies.get(section) ?? 0) + weights.heading * (headings.get(section) ?? 0))
      covered += frequencies.has(section) || title > 0 || about > 0 ? worth : worth / 2
    }
    score *= (covered / total) ** weights.coverage
    if (score > best.score) [best.section, best.score] = [section, score]
    best.coverage = Math.max(best.coverage, covered / total)
  }
  // Where the title has every word that the page has, the page itself is the answer.
  if (found.every(({ title }) => title > 0)) best.section = 0
  const labelled = found.reduce((sum, { worth, title, about }) => sum + worth * Math.min(1, title + about), 0)
  best.score *= 1 + (weights.labelled * labelled) / total
  best.score *= standing === 0 ? weights.news : 1 + weights.standing * standing
  if (isApiPage(page)) best.score *= weights.api
  return best
}

/** The best section of each page that has any of the words, and all that the query names; best first. */
export function rank(
  words: WeighedWord[],
  { named }: SearchQuery,
  head: IndexHead,
  isWanted: (page: number) => boolean,
): Hit[] {
  const pages = new Set(
    words.flatMap(({ kind, pages: own }) =>
      [...own].flatMap(([page, { title }]) => (kind !== 'common' || title > 0 ? page : [])),
    ),
  )
  const best = new Map([...pages].filter(isWanted).map((page) => [page, hitIn(page, words, head)]))
  const exact = new Map<string, Hit>()
  for (const { postings, likeness } of named) {
    decodePostings(postings, (page, section, impact) => {
      const { score = 1 } = best.get(page) ?? {}
      const isExact = impact >= impacts.title
      const hit = {
        page,
        section,
        exactness: isExact ? likeness : 0,
        coverage: 1,
        score: isExact ? score : score * (1 + (weights.slotName - 1) * likeness * ((impact % 4) / 3)),
      }
      const rival = exact.get(`${page} ${section}`)
      if (isWanted(page) && (!rival || bestFirst(hit, rival) < 0)) exact.set(`${page} ${section}`, hit)
    })
  }
  for (const { page } of exact.values()) best.delete(page)
  return [...exact.values(), ...best.values()].sort(bestFirst)
}
