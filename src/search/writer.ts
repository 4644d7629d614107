import { compareText } from '../util/collections.js'
import {
  encodeTraits,
  hashText,
  isApiPage,
  shardFile,
  shortestCorrectable,
  vocabulariesOf,
  vocabularyFile,
  type IndexHead,
  type Traits,
} from './format.js'
import { isNameTerm } from './names.js'
import { PostingsBuilder } from './postings.js'
import { isRouteTerm } from './routes.js'
import { isSymbolTerm } from './symbols.js'

export interface IndexedPage {
  id: number
  /** The number of its terms. */
  postings: number
  terms: () => string
  traits?: Traits
}

/** What an index's head says that its pages do not. */
export type IndexSettings = Pick<IndexHead, 'languages' | 'synonyms' | 'packs'>

export type IndexFile = [name: string, content: IndexHead | string]

const shardSizeOf = ({ packs }: Pick<IndexSettings, 'packs'>): number => (packs === undefined ? 6000 : 36_000)
const postingsPerVocabularyOf = ({ packs }: IndexSettings): number => (packs === undefined ? 10_000 : 60_000)

/** Six or seven pages share a pack. The count grows in steps, since each step rewrites them all. */
export const packsFor = (pages: number): number => Math.ceil(2 ** (Math.floor(4 * Math.log2(1 + pages / 6)) / 4))

/** Ids come from a hash of the address, so that adding a page renumbers hardly any other. */
export function assignIds<T extends { url: string }>(
  pages: T[],
  isApi: (page: T) => boolean,
): { page: T; id: number }[] {
  const room = 2 ** Math.ceil(Math.log2(pages.length * 1.5 + 1))
  const taken = new Set<number>()
  return pages
    .toSorted((a, b) => compareText(a.url, b.url))
    .map((page) => {
      let slot = hashText(page.url) % room
      while (taken.has(slot)) slot = (slot + 1) % room
      taken.add(slot)
      return { page, id: slot * 2 + Number(isApi(page)) }
    })
    .sort((a, b) => a.id - b.id)
}

/**
 * Cuts sorted terms into shards. Whether a term starts one depends on that term alone, with a chance that grows with
 * its size, so an edit moves no border but those at the terms it touches.
 */
export function* cutIntoShards(
  terms: Iterable<[string, string]>,
  settings: Pick<IndexSettings, 'packs'>,
  first = '',
): Generator<[start: string, lines: string]> {
  const typicalShardSize = shardSizeOf(settings)
  let [start, lines] = [first, '']
  for (const [term, postings] of terms) {
    const line = `${term} ${postings}\n`
    if (hashText(term) % typicalShardSize < line.length && term !== start) {
      yield [start, lines]
      ;[start, lines] = [term, '']
    }
    lines += line
    // A very common term stands alone, so that its neighbours can be had without it.
    if (line.length >= typicalShardSize) {
      yield [start, lines]
      ;[start, lines] = [`${term} `, '']
    }
  }
  yield [start, lines]
}

export function isCorrectable(term: string): boolean {
  return (
    term.length >= shortestCorrectable &&
    !/^\d+$/.test(term) &&
    !isSymbolTerm(term) &&
    !isRouteTerm(term) &&
    !isNameTerm(term)
  )
}

export function vocabularyCount(pages: IndexedPage[], settings: IndexSettings): number {
  const postings = pages.reduce((sum, page) => sum + page.postings, 0)
  return 2 ** Math.min(10, Math.ceil(Math.log2(1 + postings / postingsPerVocabularyOf(settings))))
}

/** The files of an index by name, apart from the pages' texts. `pages` are in the order of their ids. */
export function* indexFiles(pages: IndexedPage[], settings: IndexSettings = { languages: [] }): Generator<IndexFile> {
  const builder = new PostingsBuilder()
  for (const { id, terms } of pages) builder.add(id, terms())
  const vocabularies = Array.from({ length: vocabularyCount(pages, settings) }, (): string[] => [])
  function* noted(): Generator<[string, string]> {
    for (const entry of builder.sorted()) {
      const [term] = entry
      if (isCorrectable(term))
        for (const number of vocabulariesOf(term, vocabularies.length)) vocabularies[number]?.push(term)
      yield entry
    }
  }
  const shards: string[] = []
  for (const [start, lines] of cutIntoShards(noted(), settings)) {
    shards.push(start)
    yield [shardFile(start), lines]
  }
  for (const [number, terms] of vocabularies.entries()) yield [vocabularyFile(number), terms.join(' ')]
  yield ['index', headOf(pages, shards, settings)]
}

export function headOf(pages: IndexedPage[], shards: string[], settings: IndexSettings): IndexHead {
  const traits = Array.from({ length: ((pages.at(-1)?.id ?? -2) >> 1) + 1 }, () => '0')
  for (const page of pages) if (page.traits) traits[page.id >> 1] = encodeTraits(page.traits)
  return {
    ...settings,
    traits: traits.join(''),
    pages: pages.length,
    shards,
    vocabularies: vocabularyCount(pages, settings),
    hasApi: pages.some(({ id }) => isApiPage(id)),
  }
}
