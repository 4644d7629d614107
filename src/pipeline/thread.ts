// What a thread of the pool can be asked to do.
import { setImmediate } from 'node:timers/promises'
import { PackFile, type Extent, type Location } from '../cache/pack-file.js'
import { termsAt } from '../cache/packing.js'
import type { Settings } from '../config/settings.js'
import { withLinkTerms } from '../search/terms.js'
import { indexFiles, type IndexedPage, type IndexSettings } from '../search/writer.js'
import { lazy } from '../util/collections.js'
import { toDataScript } from '../util/data-script.js'
import { digest } from '../util/hash.js'
import type { SentWork } from './batch.js'

export type LocatedPage = Omit<IndexedPage, 'terms'> & { location: Location; links: string }

/** The index's scripts are appended to `file`, so that no thread has to hold them all. */
export interface IndexTask {
  pages: LocatedPage[]
  settings: IndexSettings
  file: string
}

export type WrittenScript = [name: string, ...Extent]

/** A thread that only makes an index loads none of this. */
const compiling = lazy(async () => {
  const [{ compileSent, compilerFrom, received }, { Tinypool }] = await Promise.all([
    import('./batch.js'),
    import('tinypool'),
  ])
  const compiler = await compilerFrom(Tinypool.workerData as Settings)
  return async (batch: SentWork[]) => {
    const outcomes = await compileSent(compiler, received(batch))
    // Their bytes are handed over, not copied.
    const movable = {
      [Tinypool.transferableSymbol]: outcomes.map(({ bytes }) => bytes.buffer),
      [Tinypool.valueSymbol]: outcomes,
    }
    return Tinypool.move(movable as unknown as Parameters<typeof Tinypool.move>[0])
  }
})

function index({ pages, settings, file }: IndexTask): WrittenScript[] {
  const withTerms = pages.map((page) => ({ ...page, terms: () => withLinkTerms(termsAt(page.location), page.links) }))
  const pack = new PackFile(file, 'wx+')
  try {
    return Array.from(indexFiles(withTerms, settings), ([name, content]) => {
      const script = Buffer.from(toDataScript(content))
      return [name, pack.append(script), script.length, digest(script)]
    })
  } finally {
    pack.close()
  }
}

type Task = { batch: SentWork[] } | IndexTask

async function run(task: Task): Promise<unknown> {
  if ('batch' in task) return (await compiling())(task.batch)
  return index(task)
}

export function start(): (task: Task) => Promise<unknown> {
  // One at a time, so that a page's time limit counts no other page's work.
  let queue: Promise<unknown> = Promise.resolve()
  return (task) => {
    const done = queue.then(() => run(task))
    // The native parser's memory is freed only when the event loop turns, which the pool alone never lets it do.
    queue = done.catch(() => undefined).then(() => setImmediate())
    return done
  }
}
