import { compareText, getOrCreate, groupBy } from '../util/collections.js'
import { lastAtOrBelow } from '../util/lines.js'
import {
  eachLine,
  eachPosting,
  encodeNumber,
  shardFile,
  vocabulariesOf,
  vocabularyFile,
  type IndexHead,
} from './format.js'
import { cutIntoShards, isCorrectable } from './writer.js'

// Changes an index by a few pages. The result is byte for byte what writing it anew would give.

/** A page's terms in the old index and in the new; '' where it is not in one. */
export interface PageChange {
  id: number
  before: string
  after: string
}

/** A term's new entries by page; '' takes the page out. */
type Edits = Map<number, string>

function editsByTerm(changes: PageChange[]): Map<string, Edits> {
  const edits = new Map<string, Edits>()
  for (const { id, before, after } of changes) {
    const gone = new Map<string, string>()
    eachLine(before, (term, entries) => gone.set(term, entries))
    eachLine(after, (term, entries) => {
      if (gone.get(term) !== entries) getOrCreate(edits, term, () => new Map()).set(id, entries)
      gone.delete(term)
    })
    for (const term of gone.keys()) getOrCreate(edits, term, () => new Map()).set(id, '')
  }
  return edits
}

function edited(postings: string, edits: Edits): string {
  const pages = new Map<number, string>()
  eachPosting(postings, (page, entries) => pages.set(page, entries))
  for (const [page, entries] of edits) pages.set(page, entries)
  let [result, last] = ['', 0]
  for (const page of Float64Array.from(pages.keys()).sort()) {
    const entries = pages.get(page)
    if (!entries) continue
    result += encodeNumber(page - last) + entries
    last = page
  }
  return result
}

/** Stretches of shards that hold the terms, each with a neighbour on both sides, since a border may move. */
function stretchesOf(terms: string[], shards: string[]): { first: number; last: number; terms: string[] }[] {
  const stretches: ReturnType<typeof stretchesOf> = []
  for (const term of terms.sort(compareText)) {
    const shard = lastAtOrBelow(shards, term)
    const [first, last] = [Math.max(0, shard - 1), Math.min(shards.length - 1, shard + 1)]
    const open = stretches.at(-1)
    if (open && first <= open.last + 1) Object.assign(open, { last }).terms.push(term)
    else stretches.push({ first, last, terms: [term] })
  }
  return stretches
}

/** Gives the starts of all the shards, and the files that may have changed. */
export function patchIndex(
  { shards, vocabularies, packs }: IndexHead,
  changes: PageChange[],
  read: (name: string) => string,
): { shards: string[]; files: Map<string, string> } {
  const edits = editsByTerm(changes)
  const files = new Map<string, string>()
  const starts = new Set(shards)
  const words: { term: string; number: number; isPresent: boolean }[] = []

  for (const { first, last, terms } of stretchesOf([...edits.keys()], shards)) {
    const lines = new Map<string, string>()
    for (const start of shards.slice(first, last + 1)) {
      eachLine(read(shardFile(start)), (term, postings) => lines.set(term, postings))
      starts.delete(start)
    }
    for (const term of terms) {
      const wasPresent = lines.has(term)
      const postings = edited(lines.get(term) ?? '', edits.get(term) ?? new Map<number, string>())
      const isPresent = postings !== ''
      if (isPresent) lines.set(term, postings)
      else lines.delete(term)
      if (isPresent !== wasPresent && isCorrectable(term))
        for (const number of vocabulariesOf(term, vocabularies)) words.push({ term, number, isPresent })
    }
    for (const [start, text] of cutIntoShards(
      [...lines].sort(([a], [b]) => compareText(a, b)),
      { packs },
      shards[first],
    )) {
      if (start === shards[last + 1]) continue
      starts.add(start)
      files.set(shardFile(start), text)
    }
  }

  for (const [number, changed] of groupBy(words, (word) => word.number)) {
    const terms = new Set(read(vocabularyFile(number)).split(' ').filter(Boolean))
    for (const { term, isPresent } of changed) terms[isPresent ? 'add' : 'delete'](term)
    files.set(vocabularyFile(number), [...terms].sort(compareText).join(' '))
  }
  return { shards: [...starts].sort(compareText), files }
}
