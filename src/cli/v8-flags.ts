// All the flags that Fanfold sets; the manual has the measurements. The library sets none, since they hold for the whole process.
import { setFlagsFromString } from 'node:v8'
import type { Progress } from '../pipeline/options.js'

/** Call it once a stage has begun: a thread that starts after a flag has changed cannot use the saved bytecode. */
export function tuneV8({ stage, total: pages }: Progress): void {
  // Left alone, V8 lets the heap grow to four times what is in use before it collects.
  if (pages >= 20_000) setFlagsFromString('--heap-growing-percent=40')
  // With every core at work, the optimiser only takes time from them, and earns it back only on a large site.
  if (stage !== 'compile' || pages < 100 || pages >= 4000) return
  setFlagsFromString('--no-turbo-inlining')
  setFlagsFromString('--no-parallel-scavenge')
  // Later versions have no such flag.
  if (process.versions.v8.startsWith('11.')) setFlagsFromString('--interrupt-budget=1000000')
}
