import { readFileSync, type Stats } from 'node:fs'
import { join } from 'node:path'
import { sharedStatsOf, statsAt, type SharedStats } from '../util/file-stats.js'
import { startLookingAhead } from '../util/stats-ahead.js'

type Note = [path: string, key: string, size: number, modified: number]

/** What a page's part of a search index was made from. */
export type IndexedNote = [id: number, key: string, links: string]

export interface SavedRecord {
  files: Note[]
  /** By the folder of each search index. */
  indexed: Record<string, IndexedNote[]>
}

/** What the last build wrote into a folder, and what this one does. A file that anyone else has touched is not trusted. */
export class OutputRecord {
  readonly next: SavedRecord = { files: [], indexed: {} }
  /** The number of each file in the last record. */
  private readonly numbers = new Map<string, number>()
  private readonly stats: SharedStats
  private stopThread: (() => void) | undefined

  constructor(
    private readonly folder: string,
    readonly last: SavedRecord = { files: [], indexed: {} },
    private readonly mayUseThread = false,
  ) {
    last.files.forEach(([path], number) => this.numbers.set(path, number))
    this.stats = sharedStatsOf(last.files.map(([path]) => `${folder}/${path}`))
  }

  startChecking(): void {
    if (this.mayUseThread) this.stopThread = startLookingAhead(this.stats)
  }

  stopChecking(): void {
    this.stopThread?.()
  }

  /** The key that the file was written with, if it is still as it was left. */
  keyOf(path: string): string | undefined {
    const number = this.numbers.get(path) ?? -1
    const note = this.last.files[number]
    const stats = note && statsAt(this.stats, number)
    return stats && stats.size === note[2] && stats.mtimeMs === note[3] ? note[1] : undefined
  }

  read(path: string): string {
    return readFileSync(join(this.folder, path), 'utf8')
  }

  keep(path: string): void {
    const note = this.last.files[this.numbers.get(path) ?? -1]
    if (note) this.next.files.push(note)
  }

  note(path: string, key: string, { size, mtimeMs }: Stats): void {
    this.next.files.push([path, key, size, mtimeMs])
  }
}
