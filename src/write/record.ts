import { lstatSync, readFileSync, type Stats } from 'node:fs'
import { join } from 'node:path'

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
  private readonly notes = new Map<string, Note>()
  private readonly intact = new Set<string>()

  constructor(
    private readonly folder: string,
    readonly last: SavedRecord = { files: [], indexed: {} },
  ) {
    for (const note of last.files) this.notes.set(note[0], note)
  }

  /** The key that the file was written with, if it is still as it was left. */
  keyOf(path: string): string | undefined {
    const note = this.notes.get(path)
    if (!note || this.intact.has(path)) return note?.[1]
    const stats = statsOfFile(`${this.folder}/${path}`)
    if (stats?.size !== note[2] || stats.mtimeMs !== note[3]) return undefined
    this.intact.add(path)
    return note[1]
  }

  read(path: string): string {
    return readFileSync(join(this.folder, path), 'utf8')
  }

  keep(path: string): void {
    const note = this.notes.get(path)
    if (note) this.next.files.push(note)
  }

  note(path: string, key: string, { size, mtimeMs }: Stats): void {
    this.next.files.push([path, key, size, mtimeMs])
  }
}

/** Undefined for anything but a plain file. */
export function statsOfFile(path: string): Stats | undefined {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false })
    return stats?.isFile() ? stats : undefined
  } catch {
    return undefined
  }
}
