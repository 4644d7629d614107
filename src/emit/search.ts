import { readFileSync } from 'node:fs'
import { termsAt } from '../cache/packing.js'
import type { Store } from '../cache/store.js'
import { backlinksOf, type Backlinks } from '../link/backlinks.js'
import { ancestorsOf } from '../link/navigation.js'
import { isNotFoundPage, type SitePage } from '../link/page.js'
import type { Site } from '../link/site.js'
import { searchFolder, type Output } from '../model/output.js'
import { languageFile, pageFile, shardFile, vocabularyFile, type IndexHead, type PageText } from '../search/format.js'
import { rulesFile, rulesFor } from '../search/languages.js'
import { patchIndex, type PageChange } from '../search/patch.js'
import { withLinkTerms } from '../search/terms.js'
import {
  assignIds,
  headOf,
  indexFiles,
  vocabularyCount,
  type IndexedPage,
  type IndexFile,
  type IndexSettings,
} from '../search/writer.js'
import { isOldVersion } from '../sources/collection.js'
import { compareText, groupBy } from '../util/collections.js'
import { fromDataScript, toDataScript } from '../util/data-script.js'
import { digest, digestOf } from '../util/hash.js'
import { encodePath, joinPath } from '../util/paths.js'
import type { IndexedNote, OutputRecord } from '../write/record.js'

/** What is known of the last build. */
export interface Earlier {
  record: OutputRecord
  store: Store
}

export type Page = IndexedPage & {
  key: string
  /** The texts of the links to it; see `withLinkTerms`. */
  links: string
}

/** Starts to make an index elsewhere, if that is worth it. Its files are undefined if it fails. */
export type BackgroundIndexer = (
  pages: Page[],
  settings: IndexSettings,
) => Promise<{ files: Promise<IndexFile[] | undefined> } | undefined>

/** Each language, and each old version in it, has an index of its own. */
export function searchFolderOf({ collection, mount, language }: SitePage): string {
  return joinPath(isOldVersion(collection) ? mount : language.folder, searchFolder)
}

interface Index {
  pages: Page[]
  settings: IndexSettings
}

function fileOf(folder: string, name: string, content: unknown): Output {
  const script = toDataScript(content)
  return { path: `${folder}/${name}.js`, key: () => digest(script), content: () => script }
}

/** Undefined if so much has changed that a new index is quicker, or the old text of a page is gone. */
function changesSince(noted: IndexedNote[], pages: Page[], store: Store): PageChange[] | undefined {
  const last = new Map(noted.map(([id, key, links]) => [id, { key, links }]))
  const now = new Map(pages.map((page) => [page.id, page]))
  const ids = [...new Set([...last.keys(), ...now.keys()])].filter(
    (id) => last.get(id)?.key !== now.get(id)?.key || last.get(id)?.links !== now.get(id)?.links,
  )
  if (ids.length > 10 + pages.length / 50) return undefined
  const keys = new Set(ids.flatMap((id) => last.get(id)?.key ?? []))
  const bodies = store.locateBodies(keys)
  if (bodies.size < keys.size) return undefined
  return ids.map((id) => {
    const { key = '', links = '' } = last.get(id) ?? {}
    const location = bodies.get(key)
    return { id, before: location ? withLinkTerms(termsAt(location), links) : '', after: now.get(id)?.terms() ?? '' }
  })
}

/** The last build's index with only the changed pages' words rewritten, if all of it is still there. */
function patchedFiles({ pages, settings }: Index, folder: string, { record, store }: Earlier): Output[] | undefined {
  const pathOf = (name: string): string => `${folder}/${name}.js`
  const read = (name: string): unknown => fromDataScript(record.read(pathOf(name)))
  const namesIn = ({ shards, vocabularies }: IndexHead): string[] => [
    ...shards.map(shardFile),
    ...Array.from({ length: vocabularies }, (_, number) => vocabularyFile(number)),
  ]
  const last = record.last.indexed[folder]
  if (!last || !record.keyOf(pathOf('index'))) return undefined
  const head = read('index') as IndexHead
  const isUsable =
    head.vocabularies === vocabularyCount(pages) && namesIn(head).every((name) => record.keyOf(pathOf(name)))
  const changes = isUsable ? changesSince(last, pages, store) : undefined
  if (!changes) return undefined

  const { shards, files } = patchIndex(head, changes, (name) => read(name) as string)
  const newHead = headOf(pages, shards, settings)
  const kept = (path: string): Output => ({
    path,
    key: () => record.keyOf(path) ?? '',
    content: () => record.read(path),
  })
  return [
    ...namesIn(newHead).map((name) => (files.has(name) ? fileOf(folder, name, files.get(name)) : kept(pathOf(name)))),
    fileOf(folder, 'index', newHead),
  ]
}

const level = (amount: number): number => Math.min(7, Math.floor(Math.log2(1 + amount)))

const mostLinkTexts = 40

function linkLines({ texts }: Pick<Backlinks, 'texts'> = { texts: new Map() }): string {
  const common = [...texts]
    .sort(([a, first], [b, second]) => second - first || compareText(a, b))
    .slice(0, mostLinkTexts)
  return common.flatMap(([text, count]) => (count > 1 ? [text, text] : text)).join('\n')
}

/** The languages that an index's pages are written in, as far as there are rules for them. */
function languagesOf(pages: SitePage[]): string[] {
  const tags = pages.map(({ summary, language, original }) => summary.lang ?? (original?.language ?? language).lang)
  return [...new Set([pages[0]?.language.lang ?? '', ...tags])]
    .flatMap((tag) => rulesFor(tag) ?? [])
    .filter((name, index, all) => all.indexOf(name) === index)
    .slice(0, 3)
}

/** The search indexes of a site. */
export class SearchWriter {
  private readonly ids = new Map<SitePage, number>()
  private readonly indexes = new Map<string, Index>()

  /** Every page's holes must have been filled. */
  constructor(private readonly site: Site) {
    const backlinks = backlinksOf(site.links)
    for (const [folder, all] of groupBy(site.pages.withFallbacks, searchFolderOf)) {
      const pages = assignIds(
        all
          .filter((page) => page.summary.postings > 0 && !isNotFoundPage(page))
          .map((page) => ({ page, url: page.url, isApi: page.summary.symbol !== undefined })),
      )
      for (const { page, id } of pages) this.ids.set(page, id)
      this.indexes.set(folder, {
        settings: { languages: languagesOf(all), synonyms: site.settings.synonyms },
        pages: pages.map(({ id, page }) => {
          const links = linkLines(backlinks.get(page))
          const { postings, textLength = 0 } = page.summary
          const standing = page.summary.isNews ? 0 : Math.min(7, 1 + level(backlinks.get(page)?.pages ?? 0))
          const traits = { length: level(textLength / 500), standing }
          return { id, key: page.key, links, postings, traits, terms: () => withLinkTerms(page.body().terms, links) }
        }),
      })
    }
  }

  /** The file from which a page's results are shown, if it is searched. */
  textOf(page: SitePage): Output[] {
    const id = this.ids.get(page)
    if (id === undefined) return []
    const node = this.site.navigation.nodes.get(page)
    const path = (node ? ancestorsOf(node) : [])
      .slice(1)
      .filter((above) => above.page)
      .map(({ label }) => label)
    const about = { url: encodePath(page.url), title: page.summary.title, path }
    const content = (): string => toDataScript({ ...about, sections: page.body().sections } satisfies PageText)
    return [
      {
        path: `${searchFolderOf(page)}/${pageFile(id)}.js`,
        key: () => digestOf([about, page.key]),
        content,
      },
    ]
  }

  /** Starts on the indexes' terms, and gives a function that finishes them. Pages can be written in between. */
  async startTerms(earlier: Earlier | undefined, indexer?: BackgroundIndexer): Promise<() => AsyncGenerator<Output>> {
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
        started: patched || folder !== searchFolder ? undefined : await indexer?.(pages, settings),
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
        for (const name of settings.languages) {
          const script = readFileSync(rulesFile(name), 'utf8')
          yield { path: `${folder}/${languageFile(name)}.js`, key: () => digest(script), content: () => script }
        }
        if (patched) yield* patched
        else
          for (const [name, content] of (await started?.files) ?? indexFiles(pages, settings))
            yield fileOf(folder, name, content)
      }
    }
  }
}
