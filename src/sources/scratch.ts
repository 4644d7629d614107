import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { getOrCreate } from '../util/collections.js'
import { onInterruption } from '../util/interruption.js'

/** Temporary folders for what has to be unpacked before it can be read. */
export class Scratch {
  private root: string | undefined
  private count = 0
  private release: (() => void) | undefined
  private readonly made = new Map<string, Promise<unknown>>()

  constructor(private readonly parent = tmpdir()) {}

  /** A new, empty folder. */
  folder(): string {
    this.root ??= realpathSync(mkdtempSync(join(this.parent, 'fanfold-')))
    this.release ??= onInterruption(() => this.dispose())
    const folder = join(this.root, String(++this.count))
    mkdirSync(folder)
    return folder
  }

  /** Runs `fill` on a new folder, once for each key. */
  once<T>(key: string, fill: (folder: string) => T | Promise<T>): Promise<T> {
    return getOrCreate(this.made, key, async () => await fill(this.folder())) as Promise<T>
  }

  dispose(): void {
    if (this.root !== undefined) rmSync(this.root, { recursive: true, force: true })
    this.release?.()
    this.root = this.release = undefined
    this.made.clear()
  }
}

/** Does the work with temporary folders, and removes them. */
export async function withScratch<T>(work: (scratch: Scratch) => Promise<T>): Promise<T> {
  const scratch = new Scratch()
  try {
    return await work(scratch)
  } finally {
    scratch.dispose()
  }
}
