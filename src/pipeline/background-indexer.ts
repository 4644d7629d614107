import type { Tinypool } from 'tinypool'
import type { Store } from '../cache/store.js'
import type { BackgroundIndexer } from '../emit/search.js'
import type { IndexFile } from '../search/writer.js'
import { defaultJobs, startPool } from './pool.js'
import type { LocatedPage } from './thread.js'

const fewestPages = 300

/** Makes a large search index on another thread, which reads the pages' terms from the store for itself. An `idle` thread spares starting one. */
export function backgroundIndexer(store: Store, jobs = defaultJobs, idle?: Tinypool): BackgroundIndexer {
  return async (pages, settings) => {
    if (jobs < 2 || (!idle && pages.length < fewestPages)) return undefined
    const locations = store.locateBodies(new Set(pages.map(({ key }) => key)))
    const located = pages.map(({ id, postings, key, links, traits }): LocatedPage => {
      const location = locations.get(key)
      if (!location) throw new RangeError('a page is not in the store')
      return { id, postings, links, traits, location }
    })
    const pool = idle ?? (await startPool(1, 1))
    // If it fails, the index is made again on this thread, where the error can be dealt with.
    const files = (pool.run({ pages: located, settings }) as Promise<IndexFile[]>).catch(() => undefined)
    return { files: files.finally(() => void pool.destroy()) }
  }
}
