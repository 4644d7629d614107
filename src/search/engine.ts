import { getOrCreate } from '../util/collections.js'
import { encodeSegment } from '../util/paths.js'
import { weigh, type WeighedWord } from './evidence.js'
import { excerptOf, mark, type Marked } from './excerpt.js'
import { isApiPage, languageFile, packFile, pageFile, type IndexHead, type PageText } from './format.js'
import { Lexicon, type LanguageRules, type LoadFile } from './lexicon.js'
import type { QueryContext } from './query-word.js'
import { readQuery, type SearchQuery } from './query.js'
import { rank, type Hit } from './rank.js'
import { repeatFilter } from './repeats.js'
import { reranked, shortlistLength } from './shortlist.js'
import { foldedWords } from './words.js'

export interface SearchResult {
  /** From the top of the site. */
  url: string
  title: Marked
  /** The labels that lead to it, with its page's title last if it is a section. */
  path: string[]
  excerpt: Marked
}

export interface SearchOptions {
  only?: 'guides' | 'api'
  limit?: number
}

export interface Answer {
  results: SearchResult[]
  /** How many results there are in all. */
  total: number
  /** The terms that matched, for marking them on a page. */
  terms: string[]
}

/** A phrase is checked against each candidate's text, which has to be loaded; this bounds how many are. */
const mostPhraseChecks = 150

/** Answers queries from the files of one index, in the browser and on the command line. */
export class SearchEngine {
  private readonly files = new Map<string, Promise<unknown>>()
  private context: QueryContext | undefined

  constructor(private readonly loadFile: LoadFile) {}

  head(): Promise<IndexHead> {
    return this.load('index') as Promise<IndexHead>
  }

  async search(query: string, options?: SearchOptions): Promise<SearchResult[]> {
    return (await this.answer(query, options)).results
  }

  async answer(text: string, { only, limit = 10 }: SearchOptions = {}): Promise<Answer> {
    const head = await this.head()
    const rules = (await Promise.all(head.languages.map((name) => this.load(languageFile(name))))) as LanguageRules[]
    const context = (this.context ??= {
      rules,
      synonyms: head.synonyms ?? [],
      lexicon: new Lexicon(head, (name) => this.load(name), rules),
    })
    const isWanted = (page: number): boolean => only === undefined || isApiPage(page) === (only === 'api')
    async function attempt(isCorrecting: boolean): Promise<{ query: SearchQuery; words: WeighedWord[]; hits: Hit[] }> {
      const query = await readQuery(text, context, isCorrecting)
      const words = weigh(query.words, head.pages)
      return { query, words, hits: rank(words, query, head, isWanted) }
    }

    let { query, words, hits } = await attempt(false)
    // A typo can make another real word; in a short query, that shows when no page has all the words.
    const hasAll = ({ page }: Hit): boolean => words.every(({ pages, kind }) => kind !== 'plain' || pages.has(page))
    if (words.length <= 3 && !hits[0]?.exactness && !hits.some(hasAll)) ({ query, words, hits } = await attempt(true))
    const quoted = words.filter((word) => word.kind === 'plain' && query.phrases.flat().includes(word.text))
    const hasQuoted = ({ page }: Hit): boolean => quoted.every(({ pages }) => pages.has(page))
    hits =
      query.phrases.length > 0
        ? await this.withPhrases(hits.filter(hasQuoted), query.phrases)
        : await this.bestOf(hits, query, words, limit)
    const terms = new Set(
      words.flatMap(({ kind, readings }) => (kind === 'common' ? [] : readings.map(({ term }) => term))),
    )
    const results = await Promise.all(hits.slice(0, limit).map((hit) => this.resultOf(hit, terms)))
    return { results, total: hits.length, terms: [...terms] }
  }

  private async bestOf(hits: Hit[], query: SearchQuery, words: WeighedWord[], limit: number): Promise<Hit[]> {
    const loadPage = (id: number): Promise<PageText> => this.page(id)
    const withoutRepeats = repeatFilter(words, await this.head(), loadPage)
    // Repeats would crowd the shortlist, and may come after it too.
    const distinct = await withoutRepeats(hits, shortlistLength)
    return withoutRepeats(await reranked(distinct, query, words, loadPage), limit)
  }

  private async withPhrases(hits: Hit[], phrases: string[][]): Promise<Hit[]> {
    const pages = [...new Set(hits.map(({ page }) => page))].slice(0, mostPhraseChecks)
    const texts = await Promise.all(pages.map(async (page) => ({ page, text: await this.page(page) })))
    return texts.flatMap(({ page, text }) =>
      text.sections.flatMap(([, title, body], section) => {
        const words = ` ${foldedWords(`${title} ${body}`).join(' ')} `
        return phrases.every((phrase) => words.includes(` ${phrase.join(' ')} `))
          ? { page, section, score: 0, exactness: 0, coverage: 1 }
          : []
      }),
    )
  }

  private async resultOf({ page, section }: Hit, terms: Set<string>): Promise<SearchResult> {
    const { url, title, path, sections } = await this.page(page)
    const [id, heading, text] = sections[section] ?? ['', title, '']
    return {
      url: id === '' ? url : `${url}#${encodeSegment(id)}`,
      title: mark(heading, terms),
      path: id === '' ? path : [...path, title],
      excerpt: excerptOf(text || (id === '' ? (sections[1]?.[2] ?? '') : ''), terms),
    }
  }

  private async page(id: number): Promise<PageText> {
    const { packs } = await this.head()
    if (packs === undefined) return this.load(pageFile(id)) as Promise<PageText>
    return ((await this.load(packFile(id, packs))) as Record<number, unknown>)[id] as PageText
  }

  private load(name: string): Promise<unknown> {
    return getOrCreate(this.files, name, () =>
      this.loadFile(name).catch((error: unknown) => {
        this.files.delete(name)
        throw error
      }),
    )
  }
}
