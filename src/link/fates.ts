import type { DocumentSummary } from '../model/compiled.js'
import type { FileFate } from '../model/fate.js'
import { originOf, type Collection } from '../sources/collection.js'
import { groupBy } from '../util/collections.js'
import { joinPath } from '../util/paths.js'
import { PageTable } from './page-table.js'
import type { StoredDocument } from './page.js'
import type { Site } from './site.js'

/** A file's fate, by its path from the top of its collection. */
export type Fates = Map<string, Omit<FileFate, 'source'>>

const isDraft = ({ drafts, pages }: DocumentSummary): boolean => drafts === 'left-out' && pages.length === 0

function fateOfDocument({ summary, collection, file }: StoredDocument, pages: PageTable): Omit<FileFate, 'source'> {
  if (pages.ofFile(collection, file) ?? summary.placements?.length ?? summary.facts?.isShownElsewhere)
    return { fate: 'page' }
  if (isDraft(summary)) return { fate: 'left-out', reason: 'it is a draft' }
  // Such as a file whose types are all internal.
  if (summary.facts ?? summary.pages.length > 0) return { fate: 'left-out', reason: 'nothing in it is published' }
  return { fate: 'unread' }
}

/** What became of each file of each source. Call it once every page's holes have been filled. */
export function fatesOf({ collections, documents: all, pages, assets }: Site): Map<Collection, Fates> {
  // A document of no file only looks things up.
  const documents = all.filter(({ file }) => file !== '')
  const published = new Set(assets.used.values())
  const included = new Set(
    documents.flatMap(({ collection, summary }) =>
      Object.keys((!isDraft(summary) && summary.dependencies) || {}).map((path) => joinPath(collection.origin, path)),
    ),
  )
  const byCollection = groupBy(documents, ({ collection }) => collection)
  return new Map(
    collections.map((collection) => {
      const fates: Fates = new Map()
      for (const [file, disk] of collection.files) {
        const reason = collection.passedOver.get(file)
        if (published.has(disk)) fates.set(file, { fate: 'attachment' })
        else if (included.size > 0 && included.has(originOf(collection, file))) fates.set(file, { fate: 'page' })
        else fates.set(file, reason === undefined ? { fate: 'unread' } : { fate: 'left-out', reason })
      }
      for (const document of byCollection.get(collection) ?? [])
        fates.set(document.file, fateOfDocument(document, pages))
      return [collection, fates]
    }),
  )
}

export function listFates(all: Map<Collection, Fates>): FileFate[] {
  return [...all].flatMap(([collection, fates]) =>
    [...fates].map(([file, fate]) => ({ source: originOf(collection, file), ...fate })),
  )
}
