import { readFileSync, type Stats } from 'node:fs'
import { join } from 'node:path'
import { sharedStatsOf, statsAt, type SharedStats } from '../util/file-stats.js'
import { startLookingAhead } from '../util/stats-ahead.js'

/** A list for each fact, which is far quicker to read than one for each file. */
interface Notes {
  paths: string[]
  keys: string[]
  sizes: number[]
  modified: number[]
}

type Written = Pick<Stats, 'size' | 'mtimeMs'>

/** What a page's part of a search index was made from. */
export type IndexedNote = [id: number, key: string, links: string]

export interface SavedRecord extends Notes {
  /** By the folder of each search index. */
  indexed: Record<string, IndexedNote[]>
}

const emptyRecord = (): SavedRecord => ({ paths: [], keys: [], sizes: [], modified: [], indexed: {} })

/** What the last build wrote into a folder, and what this one does. A file that anyone else has touched is not trusted. */
export class OutputRecord {
  readonly next = emptyRecord()
  /** The number of each file in the last record. */
  private readonly numbers = new Map<string, number>()
  private readonly stats: SharedStats
  private stopThread: (() => void) | undefined

  constructor(
    private readonly folder: string,
    readonly last = emptyRecord(),
    private readonly mayUseThread = false,
  ) {
    last.paths.forEach((path, number) => this.numbers.set(path, number))
    this.stats = sharedStatsOf(last.paths, `${folder}/`)
  }

  startChecking(): void {
    if (this.mayUseThread) this.stopThread = startLookingAhead(this.stats)
  }

  stopChecking(): void {
    this.stopThread?.()
  }

  /** The key that the file was written with, if it is still as it was left. */
  keyOf(path: string): string | undefined {
    const number = this.numbers.get(path)
    if (number === undefined) return undefined
    const { keys, sizes, modified } = this.last
    const stats = statsAt(this.stats, number)
    return stats && stats.size === sizes[number] && stats.mtimeMs === modified[number] ? keys[number] : undefined
  }

  read(path: string): string {
    return readFileSync(join(this.folder, path), 'utf8')
  }

  /** Notes a file again, for which `keyOf` has given a key. */
  keep(path: string): void {
    const { paths, keys, sizes, modified } = this.last
    const number = this.numbers.get(path) ?? -1
    this.note(paths[number] ?? path, keys[number] ?? '', { size: sizes[number] ?? 0, mtimeMs: modified[number] ?? 0 })
  }

  note(path: string, key: string, { size, mtimeMs }: Written): void {
    const { paths, keys, sizes, modified } = this.next
    paths.push(path)
    keys.push(key)
    sizes.push(size)
    modified.push(mtimeMs)
  }
}
