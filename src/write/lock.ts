import { randomUUID } from 'node:crypto'
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { threadId } from 'node:worker_threads'
import { UsageError } from '../model/diagnostic.js'
import { systemCodeOf, writingTo } from '../util/errors.js'
import { onInterruption } from '../util/interruption.js'

// Lock libraries show that they are alive from a timer, and no timer runs while a site is being written.

export interface Lock {
  /** Shows that the holder is alive. Call it often. */
  refresh: () => void
  /** Throws if another process has taken the lock for stale. */
  check: () => void
}

export interface LockOptions {
  /** What the lock is taken for. The messages call its other holder so too. */
  job: 'build' | 'pull'
  /** Is told of a wait, and of a lock that is taken over. */
  onNotice?: (message: string) => void
}

const longestSilence = 60_000
const held = new Set<string | undefined>()

function holderOf(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8')
  } catch {
    return undefined
  }
}

const silenceOf = (file: string): number =>
  Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Date.now())

function isStale(file: string): boolean {
  const [pid, thread, host] = holderOf(file)?.split('\n') ?? []
  // A holder names itself a moment after it makes the file.
  if (silenceOf(file) > (host === undefined ? 2000 : longestSilence)) return true
  if (host !== hostname()) return false
  // In a container, each run may get the same process id.
  if (Number(pid) === process.pid) return Number(thread) === threadId && !held.has(holderOf(file))
  try {
    process.kill(Number(pid), 0)
    return false
  } catch (error) {
    return systemCodeOf(error) !== 'EPERM'
  }
}

/** As in "process 123 on build-host". */
function describeHolder(file: string): string {
  const [pid, , host] = holderOf(file)?.split('\n') ?? []
  return host === undefined ? '' : ` (process ${pid ?? ''} on ${host})`
}

async function acquire(folder: string, file: string, name: string, { job, onNotice }: LockOptions): Promise<void> {
  for (let hasTold = false; ; hasTold = true) {
    try {
      writingTo(folder, () => {
        mkdirSync(folder, { recursive: true })
        writeFileSync(file, name, { flag: 'wx' })
      })
      return
    } catch (error) {
      if (systemCodeOf(error) !== 'EEXIST' || !statSync(folder).isDirectory()) throw error
    }
    if (isStale(file)) {
      onNotice?.(
        `Taking over ${folder} from a ${job}${describeHolder(file)} that ended or fell silent before it was done.`,
      )
      rmSync(file, { force: true })
      continue
    }
    if (!hasTold)
      onNotice?.(
        `Waiting for another ${job}${describeHolder(file)}, which holds ${file}. ` +
          `If it is no longer running, the wait ends in ${Math.ceil((longestSilence - silenceOf(file)) / 1000)} s, or when you delete that file.`,
      )
    await setTimeout(50)
  }
}

/** Waits until no other process is writing the folder, and keeps others out while `work` does. */
export async function withLock<T>(folder: string, options: LockOptions, work: (lock: Lock) => Promise<T>): Promise<T> {
  const file = join(folder, '.fanfold-lock')
  const name = [process.pid, threadId, hostname(), randomUUID()].join('\n')
  const isNew = !existsSync(folder)
  await acquire(folder, file, name, options)

  held.add(name)
  let refreshed = Date.now()
  const check = (): void => {
    if (holderOf(file) !== name)
      throw new UsageError(`another ${options.job} took over ${folder}`, `${options.job} again when it is done`)
  }
  const refresh = (): void => {
    if (Date.now() - refreshed < 1000) return
    refreshed = Date.now()
    check()
    utimesSync(file, new Date(), new Date())
  }
  const release = (): void => {
    held.delete(name)
    if (holderOf(file) === name) rmSync(file)
  }
  const forget = onInterruption(() => {
    release()
    if (isNew && readdirSync(folder).length === 0) rmdirSync(folder)
  })
  try {
    return await work({ refresh, check })
  } finally {
    forget()
    release()
  }
}
