import { dirname } from 'node:path'
import type { Entry } from '../cache/store.js'
import type { Job } from '../compile/job.js'
import type { StoredDocument } from '../link/page.js'
import type { Document } from '../model/document.js'
import type { Collection } from '../sources/collection.js'

/** A document that is to be compiled. */
export interface Found {
  collection: Collection
  job: Job
  /** Set if it is compiled a second time, with other data. The cache keeps both results. */
  isRevised?: boolean
  /** What an earlier job for the document gave, whose highlighted code may do again. */
  entry?: Entry
}

export type Wishes = Pick<Job, 'skipsPages' | 'showsDrafts'>

export function foundIn(collection: Collection, document: Document, wishes: Wishes): Found {
  const { source, folder, boundary, share } = collection
  const top = share?.by === 'folder' ? dirname(folder) : undefined
  return { collection, job: { document, source, folder, top, boundary, ...wishes } }
}

export type ProjectDocument = StoredDocument & Found & { entry: Entry }
