// Two ways to share the compiling of many documents between threads.
import { setImmediate } from 'node:timers/promises'
import type { Tinypool } from 'tinypool'
import type { Compiler } from '../compile/compiler.js'
import type { Job } from '../compile/job.js'
import type { Settings } from '../config/settings.js'
import { advance, compileBatch, compilerFor, toSend, workOn, type Outcome, type SentWork } from './batch.js'

const batchSize = 8
/** The milliseconds of work that have to be left for it to pay that the helper warms up the readers too. */
const worthWarmingUp = 2500

export type OnDone<Task> = (task: Task, outcome: Outcome) => void

async function runOn<Task>(pool: Tinypool, tasks: Task[], batch: SentWork[], onDone: OnDone<Task>): Promise<void> {
  const outcomes = (await pool.run({ batch }, { transferList: batch.map(({ buffer }) => buffer) })) as Outcome[]
  for (const task of tasks) onDone(task, outcomes.shift() as Outcome)
}

async function runHere<Task extends { job: Job }>(
  compiler: Compiler,
  tasks: Task[],
  onDone: OnDone<Task>,
): Promise<void> {
  // The pause lets the pool's results in, and its next batches out.
  await setImmediate()
  const outcomes = await compileBatch(
    compiler,
    tasks.map(({ job }) => workOn(job)),
  )
  for (const task of tasks) onDone(task, outcomes.shift() as Outcome)
}

/** Every thread takes whole documents, until none is left. */
export async function share<Task extends { job: Job }>(
  tasks: Task[],
  settings: Settings,
  pool: Tinypool | undefined,
  onDone: OnDone<Task>,
): Promise<void> {
  let next = 0
  async function drain(size: number, run: (batch: Task[]) => Promise<void>): Promise<void> {
    while (next < tasks.length) await run(tasks.slice(next, (next += size)))
  }
  async function drainHere(): Promise<void> {
    const compiler = await compilerFor(settings)
    await drain(1, (batch) => runHere(compiler, batch, onDone))
  }
  const elsewhere = pool
    ? Array.from({ length: pool.threads.length * 2 }, () =>
        drain(batchSize, (batch) =>
          runOn(
            pool,
            batch,
            batch.map(({ job }) => toSend(workOn(job))),
            onDone,
          ),
        ),
      )
    : []
  const lanes = [...elsewhere, drainHere()]
  try {
    await Promise.all(lanes)
  } finally {
    next = tasks.length
    await Promise.allSettled(lanes)
  }
}

/** How many steps of a batch to take before it goes to the helper, by the number of batches that wait there. */
function stepsFor(waiting: number, batchesLeft: number, millisecondsLeft: number): number | 'all' {
  if (waiting < 2) return millisecondsLeft > worthWarmingUp ? 0 : 1
  // The more there is still to start, the longer the helper has to catch up.
  const bearable = Math.max(5, batchesLeft / 6)
  if (waiting < bearable) return 1
  return waiting < bearable + 20 ? 2 : 'all'
}

/** This thread starts each document and the helper finishes it. As long as they keep pace, no code has to warm up on both. */
export async function relay<Task extends { job: Job }>(
  tasks: Task[],
  settings: Settings,
  helper: Tinypool,
  onDone: OnDone<Task>,
): Promise<void> {
  const compiler = await compilerFor(settings)
  const sent: Promise<void>[] = []
  const failures: unknown[] = []
  const start = performance.now()
  let waiting = 0
  for (let next = 0; next < tasks.length && failures.length === 0;) {
    const left = tasks.length - next
    // The first pages are slow, and say little about the rest.
    const steps = stepsFor(waiting, left / batchSize, next < 100 ? 0 : ((performance.now() - start) / next) * left)
    const batch = tasks.slice(next, (next += batchSize))
    if (steps === 'all') {
      await runHere(compiler, batch, onDone)
      continue
    }
    const started: SentWork[] = []
    for (const { job } of batch) {
      let work = workOn(job)
      const own = steps === 1 && job.document.isListing ? 0 : steps
      for (let step = 0; step < own; step++) work = await advance(compiler, work)
      started.push(toSend(work))
    }
    waiting++
    sent.push(
      runOn(helper, batch, started, onDone)
        .catch((error: unknown) => void failures.push(error))
        .finally(() => waiting--),
    )
    await setImmediate()
  }
  await Promise.all(sent)
  if (failures.length > 0) throw failures[0]
}
