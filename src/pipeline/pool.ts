import { availableParallelism } from 'node:os'
import { pathToFileURL } from 'node:url'
import type { Tinypool } from 'tinypool'
import type { Settings } from '../config/settings.js'
import { lazy } from '../util/collections.js'
import { addressSpaceLimit } from '../util/memory.js'
import { packageFile } from '../util/package.js'

/** A thread that cannot reserve its address space ends the whole process. */
const addressSpaceOfThread = 1_500_000_000

export const defaultJobs = lazy(() =>
  Math.min(availableParallelism(), 8, Math.floor(addressSpaceLimit() / addressSpaceOfThread) || 1),
)

/** Each thread is sent up to `queued` tasks at once, so that it never idles. `settings` are needed to compile. */
export async function startPool(size: number, queued: number, settings?: Settings): Promise<Tinypool> {
  const { Tinypool } = await import('tinypool')
  return new Tinypool({
    filename: pathToFileURL(packageFile('dist/src/pipeline/thread.js')).href,
    workerData: settings,
    minThreads: size,
    maxThreads: size,
    concurrentTasksPerWorker: queued,
    execArgv: [],
  })
}
