import { getOrCreate } from '../util/collections.js'
import { lastAtOrBelow } from '../util/lines.js'
import {
  eachLine,
  shardFile,
  shortestCorrectable,
  vocabulariesOf,
  vocabularyFile,
  type IndexHead,
  type Shard,
} from './format.js'
import { fold, isUnspaced } from './words.js'

/** Gives the content of one file of the index, by its name. */
export type LoadFile = (name: string) => Promise<unknown>

/** What search knows of a language. */
export interface LanguageRules {
  stem?: (word: string) => string
  commonWords: string[]
  weakWords?: string[]
  phraseWords?: Record<string, string>
  /** Groups of words that may mean the same. */
  relatedWords?: string[][]
}

/** A term of the index that stands for a word of the query. */
export interface Reading {
  term: string
  postings: string
  /** 1 for the word itself; less for another form of it, a completion or a correction. */
  likeness: number
  /** Set for another word than the one that was typed. */
  isOther?: boolean
}

export const likeness = {
  inflected: 0.8,
  synonym: 0.9,
  completed: 0.6,
  derived: 0.5,
  related: 0.5,
  shortened: 0.5,
  corrected: 0.5,
}

const mostShardsForPrefix = 4
const mostShardsForFamily = 3
const mostReadings = 40

/** Whether one insertion, deletion, replacement or swap of neighbours turns one word into the other. */
export function isOneTypoApart(a: string, b: string): boolean {
  if (a === b || Math.abs(a.length - b.length) > 1) return false
  let same = 0
  while (a[same] === b[same]) same++
  const [restA, restB] = [a.slice(same), b.slice(same)]
  if (a.length !== b.length) return restA.slice(1) === restB || restB.slice(1) === restA
  return (
    restA.slice(1) === restB.slice(1) ||
    (restA[0] === restB[1] && restA[1] === restB[0] && restA.slice(2) === restB.slice(2))
  )
}

/** Finds terms, loading only the shards that could hold them. */
export class Lexicon {
  private readonly shards = new Map<number, Map<string, string>>()

  constructor(
    readonly head: IndexHead,
    private readonly load: LoadFile,
    private readonly rules: LanguageRules[],
  ) {}

  async exact(term: string, likeness = 1): Promise<Reading[]> {
    const postings = (await this.shard(this.shardOf(term))).get(term)
    return postings === undefined ? [] : [{ term, postings, likeness }]
  }

  /** The word, its other forms and, if `isUnfinished`, the words that start with it. `written` still has its accents. */
  async readings(word: string, isUnfinished: boolean, written = word): Promise<Reading[]> {
    // Stems are compared here, not stored, so that half-typed and misspelt words can be matched against real ones.
    const stemmers = /^\p{L}{3,}$/u.test(word) ? this.rules.flatMap(({ stem }) => stem ?? []) : []
    const stems = stemmers.map((stem) => [fold(stem(written)), stem(word)])
    const shortest = stems
      .flat()
      .reduce((least, stem) => (stem.length < least.length && stem.length > 2 ? stem : least), word)
    const root = shortest.length > 3 && /[iey]$/.test(shortest) ? shortest.slice(0, -1) : shortest
    const family = this.shardsFrom(root)
    const numbers = new Set([
      this.shardOf(word),
      ...(family.length <= mostShardsForFamily ? family : [this.shardOf(shortest)]),
    ])
    if (isUnfinished) for (const number of this.shardsFrom(word).slice(0, mostShardsForPrefix)) numbers.add(number)

    function likenessOf(term: string): number {
      if (term === word) return 1
      if (term.startsWith(root) && stemmers.some((stem, index) => stems[index]?.includes(stem(term))))
        return likeness.inflected
      if (isUnfinished && term.startsWith(word)) return likeness.completed
      // As `config` is of `configuration`; and in a script without spaces, a word of itself with its ending.
      if (
        word.startsWith(term) &&
        term.length >= (isUnspaced(term) ? 2 : 3) &&
        (isUnspaced(term) || word.length - term.length > 3)
      )
        return likeness.shortened
      return shortest.length > 4 && term.startsWith(shortest) ? likeness.derived : 0
    }
    const found: Reading[] = []
    for (const shard of await Promise.all([...numbers].map((number) => this.shard(number)))) {
      for (const [term, postings] of shard) {
        const alike = term[0] === word[0] ? likenessOf(term) : 0
        if (alike > 0)
          found.push({ term, postings, likeness: alike, isOther: alike < likeness.inflected && !term.startsWith(word) })
      }
    }
    return found.sort((a, b) => b.likeness - a.likeness || b.postings.length - a.postings.length).slice(0, mostReadings)
  }

  async startingWith(prefix: string): Promise<Reading[]> {
    const shards = await Promise.all(this.shardsFrom(prefix).map((number) => this.shard(number)))
    return shards.flatMap((shard) =>
      [...shard].flatMap(([term, postings]) => (term.startsWith(prefix) ? { term, postings, likeness: 1 } : [])),
    )
  }

  /** The word and its other forms, as far as they are in its own shard. */
  async forms(word: string): Promise<Reading[]> {
    const stem = this.rules[0]?.stem ?? ((term: string): string => term)
    const [start, wanted] = [word.slice(0, Math.max(3, word.length - 4)), stem(word)]
    const shard = await this.shard(this.shardOf(word))
    return [...shard].flatMap(([term, postings]) =>
      term.startsWith(start) && stem(term) === wanted ? { term, postings, likeness: likeness.inflected } : [],
    )
  }

  /** Whether the term is in so many pages that it has a shard to itself. */
  isEverywhere(term: string): boolean {
    return this.head.shards[this.shardOf(term) + 1] === `${term} `
  }

  /** The terms that are one typo away from the word. */
  async corrections(word: string): Promise<Reading[]> {
    if (word.length < shortestCorrectable - 1 || /^\d+$/.test(word)) return []
    // In a short word, swapped middle letters spoil both its start and its end.
    const spellings = word.length === 4 ? [word, word.replace(/^(.)(.)(.)/, '$1$3$2')] : [word]
    const numbers = new Set(spellings.flatMap((spelling) => vocabulariesOf(spelling, this.head.vocabularies)))
    const lists = await Promise.all([...numbers].map((number) => this.load(vocabularyFile(number)) as Promise<string>))
    const near = lists.flatMap((list) =>
      list.split(' ').filter((term) => (term[0] === '=') === (word[0] === '=') && isOneTypoApart(term, word)),
    )
    const found = await Promise.all([...new Set(near)].slice(0, 12).map((term) => this.exact(term, likeness.corrected)))
    return found.flat()
  }

  private shardOf(term: string): number {
    return lastAtOrBelow(this.head.shards, term)
  }

  private shardsFrom(prefix: string): number[] {
    const first = this.shardOf(prefix)
    return Array.from({ length: this.shardOf(`${prefix}\uffff`) - first + 1 }, (_, index) => first + index)
  }

  private async shard(number: number): Promise<Map<string, string>> {
    const lines = (await this.load(shardFile(this.head.shards[number] ?? ''))) as Shard
    return getOrCreate(this.shards, number, () => {
      const terms = new Map<string, string>()
      eachLine(lines, (term, postings) => terms.set(term, postings))
      return terms
    })
  }
}
