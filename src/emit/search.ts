import { readFileSync } from 'node:fs'
import { backlinksOf, type Backlinks } from '../link/backlinks.js'
import { ancestorsOf } from '../link/navigation.js'
import { isNotFoundPage, type SitePage } from '../link/page.js'
import type { Site } from '../link/site.js'
import { searchFolder, type Output } from '../model/output.js'
import { languageFile, packFile, pageFile, type PageText } from '../search/format.js'
import { rulesFile, rulesFor } from '../search/languages.js'
import { withLinkTerms } from '../search/terms.js'
import { assignIds, indexFiles, packsFor, type IndexSettings } from '../search/writer.js'
import { isOldVersion } from '../sources/collection.js'
import { compareText, groupBy } from '../util/collections.js'
import { dataScriptOf } from '../util/data-script.js'
import { digest, digestOf } from '../util/hash.js'
import { encodePath, joinPath } from '../util/paths.js'
import { fileOf, patchedFiles, type Earlier, type Index, type Page } from './search-patch.js'

/** Starts to make an index elsewhere, if that is worth it. Its files are undefined if it fails. */
export type BackgroundIndexer = (
  pages: Page[],
  settings: IndexSettings,
  folder: string,
) => Promise<{ files: Promise<Output[] | undefined> } | undefined>

/** Each language, and each old version in it, has an index of its own. */
export function searchFolderOf({ collection, mount, language }: SitePage): string {
  return joinPath(isOldVersion(collection) ? mount : language.folder, searchFolder)
}

/** A page that is about one symbol, or that shows several. */
const isApi = ({ summary }: SitePage): boolean =>
  (summary.symbol ?? summary.names) !== undefined || (summary.symbols?.length ?? 0) > 1

const level = (amount: number): number => Math.min(7, Math.floor(Math.log2(1 + amount)))

const mostLinkTexts = 40

function linkLines(texts: Backlinks['texts']): string {
  if (!texts) return ''
  const common = [...texts].sort((a, b) => b[1].pages - a[1].pages || compareText(a[0], b[0])).slice(0, mostLinkTexts)
  return common.map(([text, { pages }]) => (pages > 1 ? `${text}\n${text}` : text)).join('\n')
}

/** The languages that an index's pages are written in, as far as there are rules for them. */
function languagesOf(pages: SitePage[]): string[] {
  const tags = pages.map(({ summary, language, original }) => summary.lang ?? (original?.language ?? language).lang)
  return [...new Set([pages[0]?.language.lang ?? '', ...tags])]
    .flatMap((tag) => rulesFor(tag) ?? [])
    .filter((name, index, all) => all.indexOf(name) === index)
    .slice(0, 3)
}

function rulesOutput(folder: string, language: string): Output {
  const script = readFileSync(rulesFile(language), 'utf8')
  return { path: `${folder}/${languageFile(language)}.js`, key: () => digest(script), content: () => script }
}

function* newIndex(pages: Page[], settings: IndexSettings, folder: string): Generator<Output> {
  for (const [name, content] of indexFiles(pages, settings)) yield fileOf(folder, name, content)
}

/** The search indexes of a site. */
export class SearchWriter {
  private readonly ids = new Map<SitePage, number>()
  private readonly indexes = new Map<string, Index>()

  /** Every page's holes must have been filled. */
  constructor(private readonly site: Site) {
    const { packSearch: isPacked = site.settings.markdownCopies === false, synonyms } = site.settings
    const backlinks = backlinksOf(site.links)
    for (const [folder, all] of groupBy(site.pages.withFallbacks, searchFolderOf)) {
      const pages = assignIds(
        all.filter((page) => page.summary.postings > 0 && !isNotFoundPage(page)),
        isApi,
      )
      for (const { page, id } of pages) this.ids.set(page, id)
      this.indexes.set(folder, {
        settings: { languages: languagesOf(all), synonyms, packs: isPacked ? packsFor(pages.length) : undefined },
        pages: pages.map(({ id, page }) => {
          const { texts, pages: linkingPages = 0 } = backlinks.get(page) ?? {}
          const links = linkLines(texts)
          const { postings, textLength = 0 } = page.summary
          const standing = page.summary.isNews ? 0 : Math.min(7, 1 + level(linkingPages))
          const traits = { length: level(textLength / 500), standing }
          return { id, key: page.key, links, postings, traits, terms: () => withLinkTerms(page.body().terms, links) }
        }),
      })
    }
  }

  /** The file from which a page's results are shown, if it has one to itself. */
  textOf(page: SitePage): Output[] {
    const id = this.ids.get(page)
    if (id === undefined || this.packsOf(page) !== undefined) return []
    const path = `${searchFolderOf(page)}/${pageFile(id)}.js`
    return [{ path, key: () => digestOf([this.about(page), page.key]), content: () => dataScriptOf(this.textIn(page)) }]
  }

  /** The files that pages share for that. */
  *packedTexts(): Generator<Output> {
    const packed = [...this.ids].filter(([page]) => this.packsOf(page) !== undefined)
    for (const [path, members] of groupBy(
      packed,
      ([page, id]) => `${searchFolderOf(page)}/${packFile(id, this.packsOf(page) ?? 1)}.js`,
    ))
      yield {
        path,
        key: () => digestOf(members.map(([page, id]) => [id, this.about(page), page.key])),
        content: () => dataScriptOf(`{${members.map(([page, id]) => `"${id}":${this.textIn(page)}`).join()}}`),
      }
  }

  /** Starts on the indexes' terms, and gives a function that finishes them. Pages can be written in between. */
  async startTerms(
    earlier: Earlier | undefined,
    indexer?: BackgroundIndexer,
  ): Promise<() => AsyncGenerator<Iterable<Output>>> {
    const plans: {
      folder: string
      index: Index
      patched?: Output[]
      started?: Awaited<ReturnType<BackgroundIndexer>>
    }[] = []
    for (const [folder, index] of this.indexes) {
      const { pages, settings } = index
      const patched = earlier && patchedFiles(index, folder, earlier)
      plans.push({
        folder,
        index,
        patched,
        started: patched || folder !== searchFolder ? undefined : await indexer?.(pages, settings, folder),
      })
      if (earlier) earlier.record.next.indexed[folder] = pages.map(({ id, key, links }) => [id, key, links])
    }
    return async function* () {
      for (const {
        folder,
        index: { pages, settings },
        patched,
        started,
      } of plans) {
        yield settings.languages.map((name) => rulesOutput(folder, name))
        yield patched ?? (await started?.files) ?? newIndex(pages, settings, folder)
      }
    }
  }

  private packsOf(page: SitePage): number | undefined {
    return this.indexes.get(searchFolderOf(page))?.settings.packs
  }

  private about(page: SitePage): Omit<PageText, 'sections'> {
    const node = this.site.navigation.nodes.get(page)
    const path = (node ? ancestorsOf(node) : [])
      .slice(1)
      .filter((above) => above.page)
      .map(({ label }) => label)
    return { url: encodePath(page.url), title: page.summary.title, path }
  }

  /** The JSON of a `PageText`. Its sections are most of it, and are not parsed only to be written again. */
  private textIn(page: SitePage): string {
    return `${JSON.stringify(this.about(page)).slice(0, -1)},"sections":${page.body().sections}}`
  }
}
