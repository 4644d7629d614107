import { randomUUID } from 'node:crypto'
import { closeSync, existsSync, fstatSync, openSync, readSync, renameSync, rmSync } from 'node:fs'
import { StringDecoder } from 'node:string_decoder'
import { crc32 } from 'node:zlib'
import { programKey } from './keys.js'
import { PackFile } from './pack-file.js'

// Lines of JSON before a seal that says which Fanfold wrote them, and lets damage be seen.

const sealOf = (checksum: number): string => `${programKey()} ${checksum.toString(16).padStart(8, '0')}`

/** Text of this size dies young, and the memory for it is used again. */
const pieceSize = 65_536

function valuesIn(handle: number): unknown[] | undefined {
  const bytes = Buffer.allocUnsafe(pieceSize)
  const readAt = (start: number, length: number): Buffer =>
    bytes.subarray(0, readSync(handle, bytes, 0, Math.min(length, pieceSize), start))
  const end = fstatSync(handle).size - sealOf(0).length
  const decoder = new StringDecoder()
  const values: unknown[] = []
  let checksum = 0
  let unfinished = ''
  for (let start = 0; start < end; start += pieceSize) {
    const piece = readAt(start, end - start)
    checksum = crc32(piece, checksum)
    const lines = decoder.write(piece).split('\n')
    lines[0] = unfinished + (lines[0] ?? '')
    unfinished = lines.pop() ?? ''
    for (const line of lines) values.push(JSON.parse(line))
  }
  return end >= 0 && readAt(end, pieceSize).toString() === sealOf(checksum) ? values : undefined
}

/** Undefined if the file is missing, damaged or another version's. */
export function readChecked(file: string): unknown[] | undefined {
  let handle: number | undefined
  try {
    return valuesIn((handle = openSync(file, 'r')))
  } catch {
    return undefined
  } finally {
    if (handle !== undefined) closeSync(handle)
  }
}

const mostUnwritten = 50_000

/** Writes such a file value by value. It gets its name only when it is whole. */
export class CheckedWriter {
  private readonly draft: PackFile
  private unwritten = ''
  private checksum = 0

  constructor(private readonly file: string) {
    this.draft = new PackFile(`${file}.${randomUUID()}`, 'wx+')
  }

  add(json: string): void {
    this.unwritten += `${json}\n`
    if (this.unwritten.length > mostUnwritten) this.flush()
  }

  finish(): void {
    this.flush()
    this.draft.append(Buffer.from(sealOf(this.checksum)))
    this.draft.close()
    // After a day's rest in a preview, another build may have taken it for a leftover.
    if (existsSync(this.draft.path)) renameSync(this.draft.path, this.file)
  }

  abandon(): void {
    this.draft.close()
    rmSync(this.draft.path, { force: true })
  }

  private flush(): void {
    const bytes = Buffer.from(this.unwritten)
    this.unwritten = ''
    this.checksum = crc32(bytes, this.checksum)
    this.draft.append(bytes)
  }
}

export function writeChecked(file: string, value: unknown): void {
  const writer = new CheckedWriter(file)
  try {
    writer.add(JSON.stringify(value))
    writer.finish()
  } catch (error) {
    writer.abandon()
    throw error
  }
}
