// The files of a search index, which the writer and the query engine share. The manual's architecture page has the reasons.
import type { Section } from '../model/compiled.js'

/** The file `index`. */
export interface IndexHead {
  pages: number
  /** The first possible term of each shard, in order; the first is ''. */
  shards: string[]
  /** How many files the vocabulary is spread over. */
  vocabularies: number
  /** Set in a packed index: how many files the pages' texts are spread over. Its other files are larger too. */
  packs?: number
  hasApi: boolean
  /** A character for each id, with that page's `Traits`. */
  traits: string
  /** The languages whose rules are in the index's folder, the site's first. */
  languages: string[]
  /** Groups of words or phrases that mean the same. */
  synonyms?: string[][]
}

/** What ranking knows of a page besides its words. Each is from 0 to 7, and grows with a logarithm. */
export interface Traits {
  length: number
  /** How many pages link to it, from 1; release notes and news have 0. */
  standing: number
}

export const encodeTraits = ({ length, standing }: Traits): string => String.fromCharCode(48 + length * 8 + standing)

export function traitsOf({ traits }: IndexHead, id: number): Traits {
  const value = traits.charCodeAt(id >> 1) - 48
  return { length: value >> 3, standing: value & 7 }
}

/** Sorted lines of "term postings". Postings are, for each page, the step from the last page's id and its entries. */
export type Shard = string

/** The file for one page: what a result shows. */
export interface PageText {
  /** From the top of the site. */
  url: string
  title: string
  /** The labels of its ancestors. */
  path: string[]
  sections: Section[]
}

export type LoadPage = (id: number) => Promise<PageText>

/**
 * How strongly a term belongs to a section. Each band has room for shorter text to rank higher. A page's first section has
 * no heading, so there that band holds what is said about the page.
 */
export const impacts = { body: 1, heading: 8, title: 12, levels: 16 }
export const aboutPage = { description: 8, link: 9, links: 10, keyword: 11 }

export function hashText(text: string, start = 0, end = text.length): number {
  let hash = 0x811c9dc5
  for (let index = start; index < end; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b)
  return (hash ^ (hash >>> 13)) >>> 0
}

export const shardFile = (start: string): string =>
  `t${hashText(start).toString(36)}${hashText(`${start.length}${start}`).toString(36)}`
export const pageFile = (id: number): string => `p${id.toString(36)}`
/** It holds texts by their page's id. */
export const packFile = (id: number, packs: number): string => `k${((id >> 1) % packs).toString(36)}`
export const languageFile = (language: string): string => `language-${language}`
export const vocabularyFile = (number: number): string => `v${number.toString(36)}`

/** API pages have odd ids, so that a filter needs no look-up. */
export const isApiPage = (id: number): boolean => id % 2 === 1

export const shortestCorrectable = 4

/** One typo leaves the start or the end of a word intact, so a word is listed under both. */
export function vocabulariesOf(term: string, count: number): number[] {
  const start = term.slice(0, term.startsWith('=') ? 3 : 2)
  return [...new Set([hashText(`<${start}`) % count, hashText(`${term.slice(-2)}>`) % count])]
}

/** Five bits to a character from `]` up, and from `0` up for the last of a number: none needs escaping in JSON. */
export function encodeNumber(value: number): string {
  let text = ''
  for (; value >= 32; value = Math.floor(value / 32)) text += String.fromCharCode(93 + (value % 32))
  return text + String.fromCharCode(48 + value)
}

/** A term's entries for one page. Sections must be in order. */
export function encodeEntries(entries: readonly number[]): string {
  let text = ''
  let previous = 0
  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index] ?? 0
    text += encodeNumber((entry - previous) * 2 + (index < entries.length - 1 ? 1 : 0))
    previous = entry - (entry % impacts.levels)
  }
  return text
}

class NumberReader {
  at = 0

  constructor(private readonly text: string) {}

  next(): number {
    const { text } = this
    let [value, scale] = [0, 1]
    for (; text.charCodeAt(this.at) >= 93; scale *= 32) value += (text.charCodeAt(this.at++) - 93) * scale
    return value + (text.charCodeAt(this.at++) - 48) * scale
  }
}

/** Calls `visit` for each section in a term's postings. */
export function decodePostings(postings: string, visit: (page: number, section: number, impact: number) => void): void {
  const numbers = new NumberReader(postings)
  for (let page = 0; numbers.at < postings.length;) {
    page += numbers.next()
    for (let [section, hasMore] = [0, true]; hasMore;) {
      const value = numbers.next()
      const entry = Math.floor(value / 2)
      hasMore = value % 2 === 1
      section += Math.floor(entry / impacts.levels)
      visit(page, section, entry % impacts.levels)
    }
  }
}

/** Calls `visit` for each page in a term's postings, with its entries still encoded. */
export function eachPosting(postings: string, visit: (page: number, entries: string) => void): void {
  const numbers = new NumberReader(postings)
  for (let page = 0; numbers.at < postings.length;) {
    page += numbers.next()
    const start = numbers.at
    while (numbers.next() % 2 === 1);
    visit(page, postings.slice(start, numbers.at))
  }
}

/** Splits lines of "term value", which shards and a page's terms both are. */
export function eachLine(lines: string, visit: (term: string, value: string) => void): void {
  for (let at = 0; at < lines.length;) {
    const space = lines.indexOf(' ', at)
    const end = lines.indexOf('\n', space)
    visit(lines.slice(at, space), lines.slice(space + 1, end))
    at = end + 1
  }
}
