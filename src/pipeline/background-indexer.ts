import type { Store } from '../cache/store.js'
import type { BackgroundIndexer } from '../emit/search.js'
import type { IndexFile } from '../search/writer.js'
import type { LocatedPage } from './index-thread.js'
import { defaultJobs, startPool } from './pool.js'

const fewestPages = 300

/** Makes a large search index on another thread, which reads the pages' terms from the store for itself. */
export function backgroundIndexer(store: Store, jobs = defaultJobs): BackgroundIndexer {
  return async (pages, settings) => {
    if (jobs < 2 || pages.length < fewestPages) return undefined
    const locations = store.locateBodies(new Set(pages.map(({ key }) => key)))
    const located = pages.map(({ id, postings, key, links, traits }): LocatedPage => {
      const location = locations.get(key)
      if (!location) throw new RangeError('a page is not in the store')
      return { id, postings, links, traits, location }
    })
    const pool = await startPool('index-thread', 1)
    // If it fails, the index is made again on this thread, where the error can be dealt with.
    const files = (pool.run([located, settings]) as Promise<IndexFile[]>).catch(() => undefined)
    return { files: files.finally(() => void pool.destroy()) }
  }
}
