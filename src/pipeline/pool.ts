import { availableParallelism } from 'node:os'
import { pathToFileURL } from 'node:url'
import type { Tinypool } from 'tinypool'
import { packageFile } from '../util/package.js'

export const defaultJobs = Math.min(availableParallelism(), 8)

/** Threads that run the default export of one of these modules. Each has a second task waiting, so that it never idles. */
export async function startPool(
  module: 'compile-thread' | 'index-thread',
  size: number,
  data?: unknown,
): Promise<Tinypool> {
  const { Tinypool } = await import('tinypool')
  return new Tinypool({
    filename: pathToFileURL(packageFile(`dist/src/pipeline/${module}.js`)).href,
    workerData: data,
    minThreads: size,
    maxThreads: size,
    concurrentTasksPerWorker: 2,
    execArgv: [],
  })
}
