// What a thread of the pool can be asked to do.
import { Tinypool } from 'tinypool'
import type { Location } from '../cache/pack-file.js'
import { termsAt } from '../cache/packing.js'
import type { Settings } from '../config/settings.js'
import { withLinkTerms } from '../search/terms.js'
import { indexFiles, type IndexedPage, type IndexFile, type IndexSettings } from '../search/writer.js'
import { lazy } from '../util/collections.js'
import { compileBatch, compilerFrom, type Outcome, type Work } from './batch.js'

export type LocatedPage = Omit<IndexedPage, 'terms'> & { location: Location; links: string }

export type Task = { batch: Work[] } | { pages: LocatedPage[]; settings: IndexSettings }

const compiler = lazy(() => compilerFrom(Tinypool.workerData as Settings))

function index(pages: LocatedPage[], settings: IndexSettings): IndexFile[] {
  const withTerms = pages.map((page) => ({ ...page, terms: () => withLinkTerms(termsAt(page.location), page.links) }))
  return [...indexFiles(withTerms, settings)]
}

export function start(): (task: Task) => Promise<Outcome[] | IndexFile[]> {
  // One at a time, so that a page's time limit counts no other page's work.
  let queue: Promise<unknown> = Promise.resolve()
  return (task) => {
    const done = queue.then(async () =>
      'batch' in task ? compileBatch(await compiler(), task.batch) : index(task.pages, task.settings),
    )
    queue = done.catch(() => undefined)
    return done
  }
}
