// Running out of memory or address space ends a process at once, so whatever is to be said or done must come before.
import { existsSync, readFileSync } from 'node:fs'
import { getHeapSpaceStatistics, getHeapStatistics } from 'node:v8'
import { lazy } from './collections.js'

const megabyte = 2 ** 20

/** In bytes: what `ulimit -v` allows, where the system tells. */
export function addressSpaceLimit(): number {
  const limits = existsSync('/proc/self/limits') ? readFileSync('/proc/self/limits', 'utf8') : ''
  return Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Infinity)
}

/** As in `--max-old-space-size=4096`. */
export const heapFlag = /--max[-_]old[-_]space[-_]size=(\d+)/

/** V8's own figure includes the room for young objects, which is most of a small heap and cannot hold a site. */
export const heapLimit = lazy((): number => {
  const flags = [...(process.env.NODE_OPTIONS ?? '').split(' '), ...process.execArgv]
  const stated = flags.map((flag) => heapFlag.exec(flag)?.[1]).findLast(Boolean)
  return stated === undefined ? getHeapStatistics().heap_size_limit : Number(stated) * megabyte
})

/** What to tell the user once half of the memory is in use. Linking a site can take as much again as compiling it did. */
export function memoryShortage(): string | undefined {
  const lasting = getHeapSpaceStatistics().filter(({ space_name }) => !space_name.startsWith('new_'))
  const used = lasting.reduce((sum, { space_used_size }) => sum + space_used_size, 0)
  const inMegabytes = (bytes: number): number => Math.round(bytes / megabyte)
  const heap = heapLimit()
  if (used > heap / 2)
    return `Memory is running short: Node allows this build ${inMegabytes(heap)} MB. If it crashes, set NODE_OPTIONS=--max-old-space-size=${inMegabytes(heap * 4)}.`
  const allowed = process.constrainedMemory() || Infinity
  if (process.memoryUsage.rss() > allowed / 2)
    return `Memory is running short: the system allows this build ${inMegabytes(allowed)} MB. If it is killed, raise that limit, or use --jobs 1.`
  return undefined
}
