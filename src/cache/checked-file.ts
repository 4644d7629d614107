import { randomUUID } from 'node:crypto'
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { crc32 } from 'node:zlib'
import { namingFullDisk } from '../util/errors.js'
import { programKey } from './keys.js'

// JSON behind a first line that says which Fanfold wrote it, and lets damage be seen.

const headOf = (json: Buffer): string => `${programKey()} ${crc32(json)}\n`

/** Undefined if the file is missing, damaged or another version's. */
export function readChecked(file: string): unknown {
  try {
    const bytes = readFileSync(file)
    const start = bytes.indexOf('\n') + 1
    const json = bytes.subarray(start)
    return bytes.toString('latin1', 0, start) === headOf(json) ? JSON.parse(json.toString()) : undefined
  } catch {
    return undefined
  }
}

export function writeChecked(file: string, value: unknown): void {
  const json = Buffer.from(JSON.stringify(value))
  const draft = `${file}.${randomUUID()}`
  try {
    writeFileSync(draft, Buffer.concat([Buffer.from(headOf(json)), json]))
    renameSync(draft, file)
  } catch (error) {
    rmSync(draft, { force: true })
    throw namingFullDisk(error, dirname(file))
  }
}
