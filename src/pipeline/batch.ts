import { pack, type PackedDocument } from '../cache/packing.js'
import type { Compiler } from '../compile/compiler.js'
import type { Job } from '../compile/job.js'
import { loadConfigFile } from '../config/load.js'
import { pageCodeOf } from '../config/page-code.js'
import type { Settings } from '../config/settings.js'
import { parsed } from '../formats/markdown/routes.js'
import { formatsOf } from '../plugins/formats.js'

export interface Outcome extends PackedDocument {
  milliseconds: number
  /** The characters of Markdown that each parser read. */
  parsed?: typeof parsed
}

export async function compileBatch(compiler: Compiler, jobs: Job[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = []
  for (const job of jobs) {
    const start = performance.now()
    const { native, remark } = parsed
    const packed = pack(await compiler.compile(job))
    outcomes.push({
      ...packed,
      milliseconds: performance.now() - start,
      parsed: { native: parsed.native - native, remark: parsed.remark - remark },
    })
  }
  return outcomes
}

/** A compiler for settings that were sent without their functions. */
export async function compilerFrom(sent: Settings): Promise<Compiler> {
  const settings =
    sent.configFile === undefined ? sent : { ...sent, ...pageCodeOf(await loadConfigFile(sent.configFile)) }
  return new (await import('../compile/compiler.js')).Compiler(settings, formatsOf(settings))
}
