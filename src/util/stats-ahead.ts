import { Worker } from 'node:worker_threads'
import type { SharedStats } from './file-stats.js'
import { packageFile } from './package.js'

/** With fewer files, this thread is done before another has started. */
const fewestForThread = 5000

/** Has another thread look at the files ahead of this one, and gives a way to stop it. If it fails, `statsAt` only has more to do. */
export function startLookingAhead(shared: SharedStats): () => void {
  if (shared.paths.length < fewestForThread) return () => undefined
  const thread = new Worker(packageFile('dist/src/util/stats-thread.js'), { workerData: shared, execArgv: [] })
  thread.on('error', () => undefined)
  return () => void thread.terminate()
}
