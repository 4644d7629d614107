import { randomUUID } from 'node:crypto'
import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type { DocumentSummary, HighlightedCode, PageBody } from '../model/compiled.js'
import { mayNotRecur } from '../model/diagnostic.js'
import { CheckedWriter, readChecked } from './checked-file.js'
import { daysSinceChange } from './folder.js'
import { PackFile, type Extent, type Location } from './pack-file.js'
import { PackedBody, type PackedDocument } from './packing.js'

export interface Entry {
  /** Which document it is. The store keeps the latest result for each. */
  name: string
  /** The hash of what it was compiled from, apart from files; '' if it must not be used again. */
  key: string
  summary: DocumentSummary
  parts: Extent[]
  pack: PackFile
}

const mostPacks = 8

/**
 * Compiled documents. Summaries are in memory and bodies on disk: each build adds one pack of bodies with an index
 * beside it. No file is ever changed, so builds can share the folder without a lock.
 */
export class Store {
  private readonly entries = new Map<string, Entry>()
  private replaced: Entry[] = []
  private packs: PackFile[] = []
  private writing: { pack: PackFile; index: CheckedWriter } | undefined
  private lastRead: { extent: Extent; body: PageBody } | undefined

  /** Drafts that the preview shows are not kept for the next run, since others may be able to read the cache. */
  private draftPack: PackFile | undefined

  constructor(
    private readonly folder: string,
    private readonly temporaryFolder: () => string,
  ) {
    for (const name of readdirSync(folder).sort()) {
      const path = join(folder, name)
      if (name.endsWith('.index')) this.load(path)
      // What a killed build left. A young file may be a running build's.
      else if (!name.endsWith('.record') && !this.packs.some((pack) => pack.path === path) && daysSinceChange(path) > 1)
        rmSync(path, { force: true, recursive: true })
    }
  }

  get(name: string): Entry | undefined {
    return this.entries.get(name)
  }

  add(name: string, key: string, { summary: json, bytes, parts }: PackedDocument): Entry {
    const summary = JSON.parse(json) as DocumentSummary
    const isKept = summary.drafts !== 'shown' && !summary.facts?.mayBePrivate
    const pack = isKept
      ? this.toWrite().pack
      : (this.draftPack ??= new PackFile(join(this.temporaryFolder(), 'drafts'), 'wx+'))
    const offset = pack.append(bytes)
    const extents = parts.map(([start, length, digest]): Extent => [offset + start, length, digest])
    const entry = { name, key, summary, parts: extents, pack }
    if (summary.diagnostics.some(mayNotRecur)) entry.key = ''
    if (isKept) this.addToIndex(entry, json)
    const before = this.entries.get(name)
    if (before) this.replaced.push(before)
    this.entries.set(name, entry)
    return entry
  }

  body({ pack, parts }: Entry, page: number): PageBody {
    const extent = parts[page]
    if (!extent) throw new RangeError('the document has no such page')
    if (this.lastRead?.extent !== extent) this.lastRead = { extent, body: new PackedBody(pack.read(extent)) }
    return this.lastRead.body
  }

  highlightedIn({ pack, parts }: Entry): HighlightedCode {
    const extent = parts.at(-1)
    return extent ? (JSON.parse(pack.read(extent).toString()) as HighlightedCode) : {}
  }

  /** Bodies by their hash, with those that have been replaced since the last save. */
  locateBodies(digests: ReadonlySet<string>): Map<string, Location> {
    const found = new Map<string, Location>()
    for (const { pack, parts } of [...this.entries.values(), ...this.replaced])
      for (const extent of parts) if (digests.has(extent[2])) found.set(extent[2], pack.locate(extent))
    return found
  }

  /** Finishes the index of what was added, and prunes: packs that are mostly unused, or too many, are merged into the new one. */
  save(used: Entry[]): void {
    const inUse = new Map<PackFile, number>()
    for (const { pack, parts } of used) for (const [, length] of parts) inUse.set(pack, (inUse.get(pack) ?? 0) + length)
    const older = this.packs.filter((pack) => pack !== this.writing?.pack).sort((a, b) => b.size - a.size)
    const doomed = new Set(
      older.filter((pack, rank) => (inUse.get(pack) ?? 0) <= pack.size / 2 || (rank > 0 && older.length >= mostPacks)),
    )
    for (const entry of used.filter(({ pack }) => doomed.has(pack))) {
      const { pack } = this.toWrite()
      entry.parts = entry.parts.map((extent) => [pack.append(entry.pack.read(extent)), extent[1], extent[2]])
      entry.pack = pack
      this.addToIndex(entry, JSON.stringify(entry.summary))
    }
    this.writing?.index.finish()
    this.writing = undefined
    this.remove(doomed)
  }

  /** Forgets everything, after damage was found. */
  discard(): void {
    this.writing?.index.abandon()
    this.writing = undefined
    this.remove(new Set(this.packs))
  }

  close(): void {
    for (const pack of this.packs.splice(0)) pack.close()
    this.draftPack?.close()
    this.writing?.index.abandon()
    if (this.writing) rmSync(this.writing.pack.path, { force: true })
  }

  private load(index: string): void {
    const path = index.replace(/index$/, 'pack')
    try {
      const entries = readChecked(index) as Entry[] | undefined
      if (!entries) throw new Error('damaged, or written by another version')
      const pack = new PackFile(path, 'r')
      this.packs.push(pack)
      for (const entry of entries) this.entries.set(entry.name, Object.assign(entry, { pack }))
    } catch {
      for (const file of [index, path]) rmSync(file, { force: true, recursive: true })
    }
  }

  private remove(packs: Set<PackFile>): void {
    for (const pack of packs) {
      pack.close()
      for (const file of [indexOf(pack), pack.path]) rmSync(file, { force: true })
    }
    this.packs = this.packs.filter((pack) => !packs.has(pack))
    for (const [name, { pack }] of this.entries) if (packs.has(pack)) this.entries.delete(name)
    this.replaced = []
  }

  /** The summary comes as JSON, which is most of the index and need not be made again. */
  private addToIndex({ name, key, parts }: Entry, summary: string): void {
    const rest = JSON.stringify({ name, key, parts }).slice(1)
    this.toWrite().index.add(`{"summary":${summary},${rest}`)
  }

  private toWrite(): NonNullable<Store['writing']> {
    if (this.writing) return this.writing
    // Names sort by age, so that the latest entry for a document is loaded last.
    const pack = new PackFile(join(this.folder, `${Date.now()}-${randomUUID()}.pack`), 'wx+')
    this.packs.push(pack)
    return (this.writing = { pack, index: new CheckedWriter(indexOf(pack)) })
  }
}

const indexOf = ({ path }: PackFile): string => path.replace(/pack$/, 'index')
