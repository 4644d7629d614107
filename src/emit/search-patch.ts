import { termsAt } from '../cache/packing.js'
import type { Store } from '../cache/store.js'
import type { Output } from '../model/output.js'
import { shardFile, vocabularyFile, type IndexHead } from '../search/format.js'
import { patchIndex, type PageChange } from '../search/patch.js'
import { withLinkTerms } from '../search/terms.js'
import { headOf, vocabularyCount, type IndexedPage, type IndexSettings } from '../search/writer.js'
import { fromDataScript, toDataScript } from '../util/data-script.js'
import { digest } from '../util/hash.js'
import type { IndexedNote, OutputRecord } from '../write/record.js'

/** Undefined if so much has changed that a new index is quicker, or the old text of a page is gone. */
function changesSince(noted: IndexedNote[], pages: Page[], store: Store): PageChange[] | undefined {
  const last = new Map(noted.map((note) => [note[0], note]))
  const changed: { id: number; before?: IndexedNote; after?: Page }[] = []
  for (const after of pages) {
    const before = last.get(after.id)
    last.delete(after.id)
    if (before?.[1] !== after.key || before[2] !== after.links) changed.push({ id: after.id, before, after })
  }
  for (const [id, before] of last) changed.push({ id, before })
  if (changed.length > 10 + pages.length / 50) return undefined
  const keys = new Set(changed.flatMap(({ before }) => before?.[1] ?? []))
  const bodies = store.locateBodies(keys)
  if (bodies.size < keys.size) return undefined
  return changed.map(({ id, before: [, key = '', links = ''] = [], after }) => {
    const location = bodies.get(key)
    return { id, before: location ? withLinkTerms(termsAt(location), links) : '', after: after?.terms() ?? '' }
  })
}

/** The last build's index with only the changed pages' words rewritten, if all of it is still there. */
export function patchedFiles(
  { pages, settings }: Index,
  folder: string,
  { record, store }: Earlier,
): Output[] | undefined {
  const pathOf = (name: string): string => scriptPath(folder, name)
  const read = (name: string): unknown => fromDataScript(record.read(pathOf(name)))
  const namesIn = ({ shards, vocabularies }: IndexHead): string[] => [
    ...shards.map(shardFile),
    ...Array.from({ length: vocabularies }, (_, number) => vocabularyFile(number)),
  ]
  const last = record.last.indexed[folder]
  if (!last || !record.keyOf(pathOf('index'))) return undefined
  const head = read('index') as IndexHead
  const isUsable =
    head.vocabularies === vocabularyCount(pages, settings) &&
    (head.packs === undefined) === (settings.packs === undefined) &&
    namesIn(head).every((name) => record.keyOf(pathOf(name)))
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

export interface Index {
  pages: Page[]
  settings: IndexSettings
}

export const scriptPath = (folder: string, name: string): string => `${folder}/${name}.js`

export function fileOf(folder: string, name: string, content: unknown): Output {
  const script = toDataScript(content)
  return { path: scriptPath(folder, name), key: () => digest(script), content: () => script }
}
