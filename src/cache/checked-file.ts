import { randomUUID } from 'node:crypto'
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { crc32 } from 'node:zlib'
import { programKey } from './keys.js'
import { PackFile } from './pack-file.js'

// JSON before a last line that says which Fanfold wrote it, and lets damage be seen.

const sealOf = (checksum: number): string => `\n${programKey()} ${checksum}`

/** Undefined if the file is missing, damaged or another version's. */
export function readChecked(file: string): unknown {
  try {
    const bytes = readFileSync(file)
    const json = bytes.subarray(0, bytes.lastIndexOf('\n'))
    return bytes.toString('latin1', json.length) === sealOf(crc32(json)) ? JSON.parse(json.toString()) : undefined
  } catch {
    return undefined
  }
}

const mostUnwritten = 50_000

/** Writes such a file piece by piece. It gets its name only when it is whole. */
export class CheckedWriter {
  private readonly draft: PackFile
  private unwritten = ''
  private checksum = 0

  constructor(private readonly file: string) {
    this.draft = new PackFile(`${file}.${randomUUID()}`, 'wx+')
  }

  write(json: string): void {
    this.unwritten += json
    if (this.unwritten.length > mostUnwritten) this.flush()
  }

  finish(): void {
    this.flush()
    this.draft.append(Buffer.from(sealOf(this.checksum)), '')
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
    this.draft.append(bytes, '')
  }
}

export function writeChecked(file: string, value: unknown): void {
  const writer = new CheckedWriter(file)
  try {
    writer.write(JSON.stringify(value))
    writer.finish()
  } catch (error) {
    writer.abandon()
    throw error
  }
}
