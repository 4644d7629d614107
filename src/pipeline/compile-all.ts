import { statSync } from 'node:fs'
import type { Tinypool } from 'tinypool'
import type { Job } from '../compile/job.js'
import { hasPageCode, pageCodeOf } from '../config/page-code.js'
import type { Settings } from '../config/settings.js'
import { heapLimit } from '../util/memory.js'
import { defaultJobs, startPool } from './pool.js'
import { relay, share, type OnDone } from './scheduling.js'

/** A thread takes about as long to warm up as this many pages take to compile. */
const fewestJobsForThread = 100
/** With more pages than this, warming up hardly counts, and sending drafts between threads does. */
const mostJobsInRelay = 3000

/** A parser can take 2,000 bytes of memory for each of its text, as it does for a table of tiny cells. */
const largestShared = Math.min(1_000_000, heapLimit() / 2000)

const isLarge = ({ document }: Job): boolean =>
  document.derived === undefined &&
  ((document.member ?? statSync(document.disk, { throwIfNoEntry: false }))?.size ?? 0) > largestShared

/** The settings without their functions. They name the config file only if a thread has to load it. */
function sendable(settings: Settings): Settings {
  const configFile = hasPageCode(settings) ? settings.configFile : undefined
  return { ...settings, ...pageCodeOf({}), theme: { base: 'default', layers: [] }, configFile }
}

/** Compiles the jobs on this thread and, if there are enough of them, on others too. It may leave one running, for the caller to use and end. */
export async function compileAll<Task extends { job: Job }>(
  all: Task[],
  settings: Settings,
  threads = defaultJobs(),
  onDone: OnDone<Task>,
): Promise<Tinypool | undefined> {
  const canShare = settings.configFile !== undefined || !hasPageCode(settings)
  const large = new Set(canShare ? all.filter(({ job }) => isLarge(job)) : [])
  const tasks = all.filter((task) => !large.has(task))
  // First, while this process is small.
  for (const task of large)
    onDone(task, await (await import('./compile-apart.js')).compileApart(task.job, sendable(settings)))
  const helpers = canShare ? Math.min(threads, Math.floor(tasks.length / fewestJobsForThread)) - 1 : 0
  // A derived page is mostly a large tree, which would all be the first thread's work.
  const isRelay = helpers === 1 && tasks.length < mostJobsInRelay && tasks[0]?.job.document.derived === undefined
  const pool = helpers > 0 ? await startPool(helpers, isRelay ? tasks.length : 2, sendable(settings)) : undefined
  let idle: Tinypool | undefined
  try {
    if (!pool || !isRelay) await share(tasks, settings, pool, onDone)
    else {
      await relay(tasks, settings, pool, onDone)
      idle = pool
    }
    return idle
  } finally {
    if (!idle) void pool?.destroy()
  }
}
