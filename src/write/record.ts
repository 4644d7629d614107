import { readFileSync, type Stats } from 'node:fs'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { packageFile } from '../util/package.js'
import { fileChecksOf, isIntact, type FileChecks } from './file-checks.js'

type Note = [path: string, key: string, size: number, modified: number]

/** What a page's part of a search index was made from. */
export type IndexedNote = [id: number, key: string, links: string]

export interface SavedRecord {
  files: Note[]
  /** By the folder of each search index. */
  indexed: Record<string, IndexedNote[]>
}

const fewestForThread = 8000

/** What the last build wrote into a folder, and what this one does. A file that anyone else has touched is not trusted. */
export class OutputRecord {
  readonly next: SavedRecord = { files: [], indexed: {} }
  /** The number of each file in the last record. */
  private readonly numbers = new Map<string, number>()
  private readonly checks: FileChecks
  private checker: Worker | undefined

  constructor(
    private readonly folder: string,
    readonly last: SavedRecord = { files: [], indexed: {} },
    private readonly mayUseThread = false,
  ) {
    last.files.forEach(([path], number) => this.numbers.set(path, number))
    this.checks = fileChecksOf(folder, last.files)
  }

  /** Has another thread look at a large site's files ahead of this one. If that fails, `keyOf` only has more to do. */
  startChecking(): void {
    if (!this.mayUseThread || this.last.files.length < fewestForThread) return
    this.checker = new Worker(packageFile('dist/src/write/check-thread.js'), { workerData: this.checks, execArgv: [] })
    this.checker.on('error', () => undefined)
  }

  stopChecking(): void {
    void this.checker?.terminate()
  }

  /** The key that the file was written with, if it is still as it was left. */
  keyOf(path: string): string | undefined {
    const number = this.numbers.get(path)
    return number !== undefined && isIntact(this.checks, number) ? this.last.files[number]?.[1] : undefined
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
