import { fork } from 'node:child_process'
import { pack } from '../cache/packing.js'
import type { Job } from '../compile/job.js'
import type { Settings } from '../config/settings.js'
import { diagnostic } from '../model/diagnostic.js'
import { heapFlag } from '../util/memory.js'
import { packageFile } from '../util/package.js'
import type { Outcome } from './batch.js'

function outOfMemory({ document }: Job): Outcome {
  const error = diagnostic('limit-exceeded', document.file, 'the page takes more memory to read than there is', {
    hint: 'split it into smaller pages, or give Node more memory',
  })
  return {
    ...pack({ summary: { pages: [], diagnostics: [error] }, bodies: [], highlighted: {} }),
    effort: { milliseconds: 0 },
  }
}

/** Compiles a job in a process of its own. Running out of memory ends a process, with all its threads, and nothing can catch it. */
export function compileApart(job: Job, settings: Settings): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = fork(packageFile('dist/src/pipeline/compile-process.js'), {
      execArgv: process.execArgv.filter((flag) => heapFlag.test(flag)),
      serialization: 'advanced',
      stdio: ['ignore', 'inherit', 'pipe', 'ipc'],
    })
    let complaints = ''
    child.stderr?.on('data', (chunk: Buffer) => (complaints += chunk.toString()))
    child.on('error', reject)
    child.once('message', (outcome) => {
      process.stderr.write(complaints)
      resolve(outcome as Outcome)
      child.kill()
    })
    child.on('close', (_, signal) => {
      // The system ends a process without a word when its memory is used up.
      if (signal !== null || /out of memory|allocation failed|bad_alloc/i.test(complaints)) resolve(outOfMemory(job))
      else reject(new Error(`${job.document.file} could not be compiled: ${complaints}`))
    })
    child.send({ job, settings })
  })
}
