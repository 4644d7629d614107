import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import type { FileStats } from '../util/file-stats.js'
import { decodeText } from './decode.js'

/** Up to `length` bytes of a file, from `start`. */
export function readRange(file: string, start: number, length: number): Buffer {
  const handle = openSync(file, 'r')
  try {
    // Room for much more than there is would have the garbage collector run for nothing.
    const bytes = Buffer.allocUnsafe(length > 65_536 ? Math.min(length, fstatSync(handle).size) : length)
    return bytes.subarray(0, readSync(handle, bytes, 0, bytes.length, start))
  } finally {
    closeSync(handle)
  }
}

/** The start of a file as text, for telling its format. A file that cannot be read has none. */
export function readStart(file: string, length = 65_536): string {
  try {
    return decodeText(readRange(file, 0, length))
  } catch {
    return ''
  }
}

/** Changes whenever the file does. Undefined for one that changed just now, and so could again within a tick of the disk's clock. */
export function stampOf({ ino, size, ctimeMs, mtimeMs }: FileStats): string | undefined {
  return Date.now() - ctimeMs < 2000 ? undefined : `${ino} ${size} ${ctimeMs} ${mtimeMs}`
}
