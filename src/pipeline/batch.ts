import { deserialize, serialize } from 'node:v8'
import { pack, type PackedDocument } from '../cache/packing.js'
import type { Compiler } from '../compile/compiler.js'
import type { Draft, Examined } from '../compile/draft.js'
import type { Job } from '../compile/job.js'
import { loadConfigFile } from '../config/load.js'
import { pageCodeOf } from '../config/page-code.js'
import type { Read } from '../config/reads/record.js'
import type { Settings } from '../config/settings.js'
import { parsed } from '../formats/markdown/routes.js'
import { formatsOf } from '../plugins/formats.js'

/** What compiling a document has taken. */
interface Effort {
  milliseconds: number
  parsed?: typeof parsed
  hasRunOwnCode?: boolean
}

/** `reads` are what the user's code has read on another thread since that last answered. */
export type Outcome = PackedDocument & { effort: Effort; reads?: Read[] }

/** A document before any of the steps of compiling it. */
export type Work = { effort: Effort } & ({ job: Job } | { draft: Draft } | { examined: Examined })

export const workOn = (job: Job): Work => ({ job, effort: { milliseconds: 0 } })

/** As bytes, work can wait for its thread without the garbage collector having to move it. */
export type SentWork = Uint8Array<ArrayBuffer>

export const toSend = (work: Work): SentWork => serialize(work)

export function* received(batch: SentWork[]): Generator<Work> {
  for (const bytes of batch) yield deserialize(bytes) as Work
}

const withTimeSince = (start: number, effort: Effort): Effort => ({
  ...effort,
  milliseconds: effort.milliseconds + performance.now() - start,
})

/** Takes the next step, unless that is the last. */
export async function advance(compiler: Compiler, work: Work): Promise<Work> {
  if ('examined' in work) return work
  const start = performance.now()
  if ('draft' in work)
    return { examined: await compiler.examine(work.draft), effort: withTimeSince(start, work.effort) }
  const { all, remark } = parsed
  const calls = compiler.reads?.calls
  const draft = await compiler.draft(work.job)
  const effort = {
    hasRunOwnCode: compiler.reads?.calls !== calls,
    parsed: { all: parsed.all - all, remark: parsed.remark - remark },
    milliseconds: performance.now() - start,
  }
  return { draft, effort }
}

export async function compileBatch(compiler: Compiler, batch: Iterable<Work>): Promise<Outcome[]> {
  const outcomes: Outcome[] = []
  for (let work of batch) {
    while (!('examined' in work)) work = await advance(compiler, work)
    const start = performance.now()
    const packed = pack(await compiler.highlight(work.examined))
    outcomes.push({ ...packed, effort: withTimeSince(start, work.effort) })
  }
  return outcomes
}

/** The same for a thread or a process, whose record of what was read the main thread cannot see. */
export async function compileSent(compiler: Compiler, batch: Iterable<Work>): Promise<Outcome[]> {
  const [first, ...rest] = await compileBatch(compiler, batch)
  return first ? [{ ...first, reads: compiler.reads?.takeUnsent() }, ...rest] : []
}

export async function compilerFor(settings: Settings): Promise<Compiler> {
  return new (await import('../compile/compiler.js')).Compiler(settings, formatsOf(settings))
}

/** A compiler for settings that were sent without their functions. */
export async function compilerFrom(sent: Settings): Promise<Compiler> {
  const settings =
    sent.configFile === undefined ? sent : { ...sent, ...pageCodeOf(await loadConfigFile(sent.configFile)) }
  return compilerFor(settings)
}
