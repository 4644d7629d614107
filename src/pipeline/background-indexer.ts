import { join } from 'node:path'
import { scriptPath } from '../emit/search-patch.js'
import type { BackgroundIndexer } from '../emit/search.js'
import { readRange } from '../sources/read.js'
import { defaultJobs, startPool } from './pool.js'
import type { Project } from './project.js'
import type { LocatedPage, WrittenScript } from './thread.js'

const fewestPages = 300

/** Makes a large search index on another thread, which reads the pages' terms from the store for itself. An idle thread spares starting one. */
export function backgroundIndexer(project: Project): BackgroundIndexer {
  const {
    store,
    scratch,
    idleThread: idle,
    options: { jobs = defaultJobs() },
  } = project
  return async (pages, settings, folder) => {
    if (!idle && (jobs < 2 || pages.length < fewestPages)) return undefined
    const locations = store.locateBodies(new Set(pages.map(({ key }) => key)))
    const located = pages.map(({ id, postings, key, links, traits }): LocatedPage => {
      const location = locations.get(key)
      if (!location) throw new RangeError('a page is not in the store')
      return { id, postings, links, traits, location }
    })
    const pool = idle ?? (await startPool(1, 1))
    const file = join(scratch.folder(), 'index')
    const written = pool.run({ pages: located, settings, file }) as Promise<WrittenScript[]>
    // If it fails, the index is made again on this thread, where the error can be dealt with.
    const files = written
      .then((scripts) =>
        scripts.map(([name, start, length, key]) => ({
          path: scriptPath(folder, name),
          key: () => key,
          content: () => readRange(file, start, length),
        })),
      )
      .catch(() => undefined)
    return { files: idle ? files : files.finally(() => void pool.destroy()) }
  }
}
