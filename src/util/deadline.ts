import { createContext, Script } from 'node:vm'
import { lazy } from './collections.js'
import { systemCodeOf } from './errors.js'

// Only a script's time-out can stop a parser in mid-run on its own thread.
const runner = lazy(() => ({ script: new Script('work()'), context: createContext({}) }))

/**
 * Watching takes a thread and half a millisecond. A parser is done with this much text within a second, whatever it
 * holds, and takes at worst four times as long for twice as much. Text that cannot use up the time is not even timed.
 */
const readInOneSecond = 8000

interface Moment {
  clock: number
  processor: number
}

function now(): Moment {
  // Before 22.19, Node tells only the time of all its threads together.
  const { user, system } =
    (process as { threadCpuUsage?: () => NodeJS.CpuUsage }).threadCpuUsage?.() ?? process.cpuUsage()
  return { clock: performance.now(), processor: (user + system) / 1000 }
}

/** Milliseconds of work, without those spent waiting for a busy machine. */
function workSince(start: Moment): number {
  const { clock, processor } = now()
  return Math.min(clock - start.clock, processor - start.processor)
}

/** The processor time that some work may take. */
export class Deadline {
  private spent = 0
  private start: Moment | undefined
  /** A time-out goes by the clock, so it is set this many times later than the work is due. */
  private slack = 1.2

  constructor(
    private readonly seconds: number,
    private readonly exceeded: () => Error,
  ) {}

  private get left(): number {
    return this.seconds * 1000 - this.spent - (this.start ? workSince(this.start) : 0)
  }

  get hasPassed(): boolean {
    return this.left <= 0
  }

  /** Runs work on a text of this length. If it is stopped, it must leave nothing shared half done. */
  run<T>(length: number, work: () => T): T {
    if (this.spent >= this.seconds * 1000) throw this.exceeded()
    if (length <= readInOneSecond * Math.sqrt(Math.max(1, this.seconds / 2))) return work()
    const { left, start: outer } = this
    if (left <= 0) throw this.exceeded()
    const start = outer ?? now()
    this.start = start
    try {
      return this.watch(left, work)
    } finally {
      this.start = outer
      if (!outer) this.spent += workSince(start)
    }
  }

  /** Does a task that calls `run`, and starts it afresh whenever a busy machine had it stopped before its time. */
  async patiently<T>(task: () => Promise<T>): Promise<T> {
    for (const { spent } = this; ; this.spent = spent) {
      const { slack } = this
      try {
        const result = await task()
        if (this.slack === slack) return result
      } catch (error) {
        if (this.slack === slack) throw error
      }
    }
  }

  private watch<T>(milliseconds: number, work: () => T): T {
    const { script, context } = runner()
    const timeout = Math.min(2 ** 31 - 1, Math.ceil(milliseconds * this.slack))
    try {
      context.work = work
      return script.runInContext(context, { timeout, displayErrors: false }) as T
    } catch (error) {
      if (systemCodeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error
      const { left } = this
      if (left > 0) this.slack *= 1.5 / Math.max(0.05, 1 - left / milliseconds)
      throw this.exceeded()
    } finally {
      context.work = undefined
    }
  }
}
