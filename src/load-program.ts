// Runs the bundle with the bytecode that V8 made of it when the package was compiled, which halves the time to start.
// Another version of V8 refuses that, and compiles the bundle as usual.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Script } from 'node:vm'
import { getEnvironmentData } from 'node:worker_threads'
import { tunedKey, tuneV8ForShortRun } from './cli/v8-flags.js'
import type * as Program from './program.js'

const bundle = join(__dirname, 'program.cjs')
/** V8 also refuses what it made under other flags, so the threads of a command have a file of their own. */
const bytecode = (): string => join(__dirname, getEnvironmentData(tunedKey) ? 'tuned.bytecode' : 'program.bytecode')
const require = createRequire(bundle)
let script: Script | undefined

function runWithBytecode(): unknown {
  script = new Script(readFileSync(bundle, 'latin1'), {
    filename: bundle,
    cachedData: existsSync(bytecode()) ? readFileSync(bytecode()) : undefined,
  })
  const module = { exports: {}, importModule: (name: string): Promise<unknown> => import(name) }
  const run = script.runInThisContext() as (...parameters: unknown[]) => void
  run(require, module, bundle)
  return module.exports
}

// Only Node's own loader reads source maps.
export const { library, parts } = (process.sourceMapsEnabled ? require(bundle) : runWithBytecode()) as typeof Program

/** Keeps the bytecode of every function that has run so far. It leaves V8 tuned. */
export function saveBytecode(): void {
  if (!script) return
  writeFileSync(bytecode(), script.createCachedData())
  tuneV8ForShortRun()
  writeFileSync(bytecode(), script.createCachedData())
}
