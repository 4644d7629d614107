import { termsAt } from '../cache/packing.js'
import type { Store } from '../cache/store.js'
import { ancestorsOf } from '../link/navigation.js'
import { isNotFoundPage, type SitePage } from '../link/page.js'
import type { Site } from '../link/site.js'
import { searchFolder, type Output } from '../model/output.js'
import { pageFile, shardFile, vocabularyFile, type IndexHead, type PageText } from '../search/format.js'
import { patchIndex, type PageChange } from '../search/patch.js'
import { assignIds, headOf, indexFiles, vocabularyCount, type IndexedPage, type IndexFile } from '../search/writer.js'
import { isOldVersion } from '../sources/collection.js'
import { groupBy } from '../util/collections.js'
import { fromDataScript, toDataScript } from '../util/data-script.js'
import { digest, digestOf } from '../util/hash.js'
import { encodePath, joinPath } from '../util/paths.js'
import type { OutputRecord } from '../write/record.js'

/** What is known of the last build. */
export interface Earlier {
  record: OutputRecord
  store: Store
}

type Page = IndexedPage & { key: string }

/** Starts to make an index elsewhere, if that is worth it. Its files are undefined if it fails. */
export type BackgroundIndexer = (pages: Page[]) => Promise<{ files: Promise<IndexFile[] | undefined> } | undefined>

/** Each language, and each old version in it, has an index of its own. */
export function searchFolderOf({ collection, mount, language }: SitePage): string {
  return joinPath(isOldVersion(collection) ? mount : language.folder, searchFolder)
}

function fileOf(folder: string, name: string, content: unknown): Output {
  const script = toDataScript(content)
  return { path: `${folder}/${name}.js`, key: () => digest(script), content: () => script }
}

/** Undefined if so much has changed that a new index is quicker, or the old text of a page is gone. */
function changesSince(last: Map<number, string>, pages: Page[], store: Store): PageChange[] | undefined {
  const now = new Map(pages.map((page) => [page.id, page]))
  const ids = [...new Set([...last.keys(), ...now.keys()])].filter((id) => last.get(id) !== now.get(id)?.key)
  if (ids.length > 10 + pages.length / 50) return undefined
  const keys = new Set(ids.flatMap((id) => last.get(id) ?? []))
  const bodies = store.locateBodies(keys)
  if (bodies.size < keys.size) return undefined
  return ids.map((id) => {
    const location = bodies.get(last.get(id) ?? '')
    return { id, before: location ? termsAt(location) : '', after: now.get(id)?.terms() ?? '' }
  })
}

/** The last build's index with only the changed pages' words rewritten, if all of it is still there. */
function patchedFiles(pages: Page[], folder: string, { record, store }: Earlier): Output[] | undefined {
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
  const changes = isUsable ? changesSince(new Map(last), pages, store) : undefined
  if (!changes) return undefined

  const { shards, files } = patchIndex(head, changes, (name) => read(name) as string)
  const newHead = headOf(pages, shards)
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

/** The search indexes of a site. */
export class SearchWriter {
  private readonly ids = new Map<SitePage, number>()
  private readonly indexes = new Map<string, Page[]>()

  constructor(private readonly site: Site) {
    for (const [folder, all] of groupBy(site.pages.withFallbacks, searchFolderOf)) {
      const pages = assignIds(
        all
          .filter((page) => page.summary.postings > 0 && !isNotFoundPage(page))
          .map((page) => ({ page, url: page.url, isApi: page.summary.symbol !== undefined })),
      )
      for (const { page, id } of pages) this.ids.set(page, id)
      this.indexes.set(
        folder,
        pages.map(({ id, page }) => ({
          id,
          key: page.key,
          postings: page.summary.postings,
          terms: () => page.body().terms,
        })),
      )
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
      pages: Page[]
      patched?: Output[]
      started?: Awaited<ReturnType<BackgroundIndexer>>
    }[] = []
    for (const [folder, pages] of this.indexes) {
      const patched = earlier && patchedFiles(pages, folder, earlier)
      plans.push({
        folder,
        pages,
        patched,
        started: patched || folder !== searchFolder ? undefined : await indexer?.(pages),
      })
      if (earlier) earlier.record.next.indexed[folder] = pages.map(({ id, key }) => [id, key])
    }
    return async function* () {
      for (const { folder, pages, patched, started } of plans) {
        if (patched) yield* patched
        else
          for (const [name, content] of (await started?.files) ?? indexFiles(pages)) yield fileOf(folder, name, content)
      }
    }
  }
}
