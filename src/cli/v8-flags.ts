// All the flags that Fanfold sets; the manual has the measurements. The library sets none, since they hold for the whole process.
import { setFlagsFromString } from 'node:v8'
import type { Workload } from '../pipeline/options.js'

/** With every core at work, optimisers only take time from them, and earn it back only on a large site. */
const forShortRuns: [flag: string, usual: string][] = [
  ['--no-turbo-inlining', '--turbo-inlining'],
  ['--no-parallel-scavenge', '--parallel-scavenge'],
  ['--wasm-tiering-budget=2000000000', '--wasm-tiering-budget=1800000'],
]
// Later versions have no such flag.
if (process.versions.v8.startsWith('11.')) forShortRuns.push(['--interrupt-budget=1000000', '--interrupt-budget=67584'])

/** Most builds are over in seconds. */
export function tuneV8ForShortRun(): void {
  for (const [flag] of forShortRuns) setFlagsFromString(flag)
}

export function tuneV8For({ files, changed, isOpenEnded }: Workload): void {
  if (changed >= 4000 || files >= 20_000) for (const [, usual] of forShortRuns) setFlagsFromString(usual)
  // Left alone, V8 lets the heap grow to four times what is in use before it collects.
  if (files >= 20_000) setFlagsFromString('--heap-growing-percent=40')
  // After an edit, getting memory for a larger young generation costs more than collecting the small one more often.
  if (changed < 100 && files < 3000 && !isOpenEnded) setFlagsFromString('--semi-space-growth-factor=1')
}
