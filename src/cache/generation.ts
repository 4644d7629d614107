import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import { missing, stateOf, unrepeatable } from '../config/reads/inputs.js'
import type { Read, ReadRecord } from '../config/reads/record.js'
import { readChecked, writeChecked } from './checked-file.js'

interface Saved {
  id: string
  reads: Read[]
}

function isStillTrue({ reads }: Saved, { states, root }: ReadRecord): boolean {
  const saved = new Map(reads)
  return (
    reads.every(([input, state]) => state !== unrepeatable && state === stateOf(input, root)) &&
    // Where the loader looks in vain depends on how deep the checkout lies.
    [...states].every(([input, state]) => state === (saved.get(input) ?? missing))
  )
}

/**
 * The builds between which nothing changed that the user's code has read. What that code made is used again only within
 * its generation. One record serves all pages, since code may read a file for one page and remember it for the next.
 */
export class Generation {
  readonly id: string
  private readonly file: string | undefined
  /** What the file is known to hold. */
  private kept: Map<Read[0], string>

  constructor(
    readonly record: ReadRecord,
    cacheFolder: string | undefined,
  ) {
    this.file = cacheFolder && join(cacheFolder, 'reads.record')
    const saved = this.saved()
    this.id = saved && isStillTrue(saved, record) ? saved.id : randomUUID()
    this.kept = this.readsIn(saved)
  }

  /** Must come before anything of this generation is kept. */
  save(): void {
    if ([...this.record.states].every(([input, state]) => this.kept.get(input) === state)) return
    // The pages that this build took from the cache depend on what earlier ones read, and another may have added to that.
    const reads = (this.kept = new Map([...this.kept, ...this.readsIn(this.saved())]))
    const added = [...this.record.states].filter(([input, state]) => reads.get(input) !== state)
    for (const [input, state] of added) reads.set(input, reads.has(input) ? unrepeatable : state)
    if (this.file !== undefined && added.length > 0) writeChecked(this.file, { id: this.id, reads: [...reads] })
  }

  private readsIn(saved: Saved | undefined): Map<Read[0], string> {
    return new Map(saved?.id === this.id ? saved.reads : [])
  }

  private saved(): Saved | undefined {
    return this.file === undefined ? undefined : (readChecked(this.file)?.[0] as Saved | undefined)
  }
}
