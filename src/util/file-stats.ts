import { lstatSync, type Stats } from 'node:fs'

/** Undefined for anything but a plain file. */
export function statsOfFile(path: string): Stats | undefined {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false })
    return stats?.isFile() ? stats : undefined
  } catch {
    return undefined
  }
}

export type FileStats = Pick<Stats, 'ino' | 'size' | 'ctimeMs' | 'mtimeMs'>

/** The stats of many files, in memory that threads share, so that either can get a file's for both. */
export interface SharedStats {
  paths: string[]
  /** What comes before each path. */
  prefix: string
  /** Four for each file. */
  numbers: Float64Array
  states: Uint8Array
}

const [unknown, present, absent] = [0, 1, 2]

export function sharedStatsOf(paths: string[], prefix = ''): SharedStats {
  const numbers = new Float64Array(new SharedArrayBuffer(paths.length * 4 * Float64Array.BYTES_PER_ELEMENT))
  return { paths, prefix, numbers, states: new Uint8Array(new SharedArrayBuffer(paths.length)) }
}

export function statsAt({ paths, prefix, numbers, states }: SharedStats, index: number): FileStats | undefined {
  const at = index * 4
  if (Atomics.load(states, index) === unknown) {
    const stats = statsOfFile(prefix + (paths[index] ?? ''))
    if (stats) numbers.set([stats.ino, stats.size, stats.ctimeMs, stats.mtimeMs], at)
    Atomics.store(states, index, stats ? present : absent)
  }
  if (Atomics.load(states, index) === absent) return undefined
  return {
    ino: numbers[at] ?? 0,
    size: numbers[at + 1] ?? 0,
    ctimeMs: numbers[at + 2] ?? 0,
    mtimeMs: numbers[at + 3] ?? 0,
  }
}
