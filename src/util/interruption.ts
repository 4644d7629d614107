// Ctrl-C and the like. Node runs a signal's handler only between turns of its event loop, so long work has to pause for it.
import { setImmediate } from 'node:timers/promises'

type Cleanup = () => unknown

const cleanups = new Set<Cleanup>()
const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
let isInterrupted = false

/** Has `cleanup` run if the command is interrupted, until the function that it gives is called. */
export function onInterruption(cleanup: Cleanup): () => void {
  cleanups.add(cleanup)
  return () => void cleanups.delete(cleanup)
}

/** Lets a signal in. After one it never returns, so that the work makes nothing new while it is being cleaned up. */
export async function pauseForSignals(): Promise<void> {
  await setImmediate()
  if (isInterrupted) await new Promise(() => undefined)
}

async function cleanUpAndEnd(signal: NodeJS.Signals): Promise<void> {
  isInterrupted = true
  // A second signal ends the process at once.
  for (const name of signals) process.removeAllListeners(name)
  for (const cleanup of [...cleanups].reverse()) {
    try {
      await cleanup()
    } catch {
      // The next run removes what is left.
    }
  }
  // Dying of the signal tells a shell's script to stop too.
  process.kill(process.pid, signal)
}

/** For the command only. The library leaves signals to the program that uses it. */
export function cleanUpOnSignals(): void {
  for (const name of signals) process.on(name, () => void cleanUpAndEnd(name))
}
