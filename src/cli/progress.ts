import { memoryShortage } from '../util/memory.js'
import { printable } from './terminal.js'

const stages = {
  compile: ['Compiling', 'file'],
  write: ['Writing', 'file'],
  list: ['Listing', 'page'],
  pages: ['Fetching', 'page'],
  files: ['Fetching', 'attachment'],
} as const
const barWidth = 24
/** In files. */
const memoryCheckEvery = 100

export interface ProgressDisplay {
  /** The total is absent where it is not known. */
  update: (progress: { stage: keyof typeof stages; done: number; total?: number }) => void
  /** A line of its own, above the bar. */
  notice: (message: string) => void
  clear: () => void
}

/** A bar on a terminal. Elsewhere a line when a stage starts, and one every few seconds while it lasts. It also says when memory runs short. */
export function progressDisplay(stream: Pick<NodeJS.WriteStream, 'write' | 'isTTY'>): ProgressDisplay {
  const interval = stream.isTTY ? 80 : 5000
  let last: { stage?: string; time: number } = { time: 0 }
  function clear(): void {
    if (stream.isTTY && last.stage !== undefined) stream.write('\r\x1b[K')
  }
  function notice(message: string): void {
    clear()
    stream.write(`${printable(message)}\n`)
  }
  let shortage: string | undefined
  return {
    update({ stage, done, total }) {
      if (shortage === undefined && done % memoryCheckEvery === 0) {
        shortage = memoryShortage()
        if (shortage !== undefined) notice(shortage)
      }
      const time = performance.now()
      if (stage === last.stage && time - last.time < interval) return
      const [verb, noun] = stages[stage]
      const filled = Math.round((barWidth * done) / Math.max(1, total ?? 0))
      const bar = total === undefined ? done : `${'█'.repeat(filled)}${'░'.repeat(barWidth - filled)} ${done}/${total}`
      if (stream.isTTY) stream.write(`\r\x1b[K${verb} ${bar}`)
      else if (stage === last.stage) stream.write(`  ${done}${total === undefined ? '' : ` of ${total}`}\n`)
      else stream.write(`${verb} ${total ?? 'the'} ${noun}${total === 1 ? '' : 's'}\n`)
      last = { stage, time }
    },
    notice,
    clear,
  }
}
