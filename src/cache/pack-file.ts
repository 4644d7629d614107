import { closeSync, fstatSync, openSync, readSync, writeSync } from 'node:fs'
import { dirname } from 'node:path'
import { writingTo } from '../util/errors.js'
import { digest } from '../util/hash.js'

/** Where some bytes lie in a pack, and their hash. */
export type Extent = [start: number, length: number, digest: string]

/** Plain data, by which any thread can read the bytes for as long as the pack is open. */
export interface Location {
  handle: number
  extent: Extent
  /** False for what this very build wrote. */
  needsCheck: boolean
}

export class DamagedCache extends Error {}

export function readExtent({ handle, extent: [start, length, hash], needsCheck }: Location): Buffer {
  const bytes = Buffer.allocUnsafe(length)
  if (readSync(handle, bytes, 0, length, start) === length && (!needsCheck || digest(bytes) === hash)) return bytes
  throw new DamagedCache('the cache is damaged')
}

/** A file that is only ever appended to, by the one build that made it. */
export class PackFile {
  size: number
  private readonly handle: number
  private isOpen = true

  /** It stays open, so it can be read even after another build has pruned it. */
  constructor(
    readonly path: string,
    private readonly mode: 'r' | 'wx+',
  ) {
    this.handle = writingTo(dirname(path), () => openSync(path, mode))
    this.size = fstatSync(this.handle).size
  }

  /** Gives the place where the bytes start. */
  append(bytes: Uint8Array): number {
    for (let done = 0; done < bytes.length;)
      done += writingTo(dirname(this.path), () =>
        writeSync(this.handle, bytes, done, bytes.length - done, this.size + done),
      )
    this.size += bytes.length
    return this.size - bytes.length
  }

  locate(extent: Extent): Location {
    return { handle: this.handle, extent, needsCheck: this.mode === 'r' }
  }

  read(extent: Extent): Buffer {
    return readExtent(this.locate(extent))
  }

  close(): void {
    if (this.isOpen) closeSync(this.handle)
    this.isOpen = false
  }
}
