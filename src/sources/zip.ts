import { isUtf8 } from 'node:buffer'
import { createWriteStream, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { crc32 } from 'node:zlib'
import yauzl, { type Entry, type ZipFile } from 'yauzl'
import { ContentError } from '../model/diagnostic.js'
import type { Member } from '../model/document.js'
import { limitExceeded, type Limits } from '../model/limits.js'
import { iconv } from '../util/encodings.js'
import { folderOf, joinPath } from '../util/paths.js'
import { readMember, unreadableArchive } from './member.js'

const largestInMemory = 16_000_000
/** Small files of repeated text compress very well, and do no harm. */
const smallestSuspect = 10_000_000

/** Info-ZIP's extra field with the name in UTF-8. */
const unicodePath = 0x7075

/** A name that is not UTF-8 is in the code page of the machine that made the archive, which it does not record. */
const isInCodePage = ({ fileNameRaw, extraFields }: Entry): boolean =>
  !isUtf8(fileNameRaw) && !extraFields.some(({ id }) => id === unicodePath)

function nameOf(entry: Entry, encoding?: string): string {
  if (encoding !== undefined && isInCodePage(entry))
    return iconv().decode(entry.fileNameRaw, encoding).replaceAll('\\', '/')
  // Many tools write UTF-8 names without the flag that says so.
  const flags = isUtf8(entry.fileNameRaw) ? 0x800 : entry.generalPurposeBitFlag
  return yauzl.getFileNameLowLevel(flags, entry.fileNameRaw, entry.extraFields, false)
}

/** Read as the format's own code page, a Western name has an accent here and there; any other script comes out as runs of them, or as signs. */
const looksGarbled = (name: string): boolean =>
  /[^ -~]{3}|[^ -~a-zà-ÿÄÅÆÇÉÑÖÜß]|^[^a-z]*[^ -~][^a-z]*\.\w+$/i.test(name)

/** The library's own reader of a buffer waits for the event loop at every read, which takes longer than the reading. */
class BufferReader extends yauzl.RandomAccessReader {
  constructor(private readonly bytes: Buffer) {
    super()
  }

  override read(
    target: Buffer,
    offset: number,
    length: number,
    start: number,
    done: (error: null, count: number) => void,
  ): void {
    done(null, this.bytes.subarray(start, start + length).copy(target, offset))
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from([this.bytes.subarray(start, end)])
  }
}

export interface ZipOptions {
  limits: Limits
  isWanted?: (path: string) => boolean
  /** Whether a wanted file is only to be found, for reading later. */
  staysPacked?: (path: string) => boolean
  encoding?: string
}

export interface Extracted {
  /** The names that seem garbled. */
  garbled: string[]
  /** The files that stay packed, by their paths. */
  members: Map<string, Member>
}

/** Undefined for a file that is too large to read at once. */
async function memberOf(zip: ZipFile, entry: Entry, name: string): Promise<Member | undefined> {
  const { compressedSize: packedSize, uncompressedSize: size, crc32: checksum } = entry
  if (size > largestInMemory || packedSize > largestInMemory) return undefined
  const { fileDataStart: start } = await zip.readLocalFileHeaderPromise(entry, { minimal: true })
  return { name, start, packedSize, size, isDeflated: entry.compressionMethod !== 0, checksum }
}

async function streamEntry(zip: ZipFile, entry: Entry, target: string): Promise<void> {
  let checksum = 0
  async function* summed(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      checksum = crc32(chunk, checksum)
      yield chunk
    }
  }
  await pipeline(await zip.openReadStreamPromise(entry), summed, createWriteStream(target))
  if (checksum !== entry.crc32) throw new Error(`${nameOf(entry)} is damaged`)
}

/** Unpacks the wanted entries into a folder. Symbolic links become plain files, so that none can lead out of it. */
export async function extractZip(
  archive: string,
  folder: string,
  { limits, isWanted = () => true, staysPacked, encoding }: ZipOptions,
): Promise<Extracted> {
  let zip: ZipFile | undefined
  try {
    const { size } = statSync(archive)
    const options = { decodeStrings: false, autoClose: false }
    const whole = size <= largestInMemory ? readFileSync(archive) : undefined
    zip = whole
      ? await yauzl.fromRandomAccessReaderPromise(new BufferReader(whole), whole.length, options)
      : await yauzl.openPromise(archive, options)
    if (zip.entryCount > limits.archiveFiles)
      throw limitExceeded('archiveFiles', limits, `the archive has ${zip.entryCount} files`)
    const entries: [string, Entry][] = []
    let total = 0
    for await (const entry of zip.eachEntry()) {
      const name = nameOf(entry, encoding)
      const path = joinPath(name)
      if (/^(\/|[a-z]:\/)/i.test(name) || path.split('/')[0] === '..' || name.includes('\0'))
        throw new Error(`its entry ${name} would lie outside it`)
      if (name.endsWith('/') || path === '' || !isWanted(path)) continue
      entries.push([path, entry])
      total += entry.uncompressedSize
    }
    if (total > limits.archiveSize) throw limitExceeded('archiveSize', limits, `the archive unpacks to ${total} bytes`)
    if (total > smallestSuspect && total > size * limits.archiveRatio) {
      throw limitExceeded('archiveRatio', limits, `the archive unpacks to ${Math.round(total / size)} times its size`)
    }

    const made = new Set([''])
    function placeFor(path: string): string {
      if (!made.has(folderOf(path))) mkdirSync(join(folder, folderOf(path)), { recursive: true })
      made.add(folderOf(path))
      return join(folder, path)
    }
    const members = new Map<string, Member>()
    for (const [path, entry] of entries) {
      if (!entry.canDecodeFileData()) throw new Error(`${nameOf(entry)} is encrypted, or compressed in an unusual way`)
      const member = await memberOf(zip, entry, path)
      if (!member) await streamEntry(zip, entry, placeFor(path))
      else if (staysPacked?.(path)) members.set(path, member)
      else writeFileSync(placeFor(path), readMember(whole ?? archive, member))
    }
    const garbled = entries.flatMap(([path, entry]) =>
      encoding === undefined && isInCodePage(entry) && looksGarbled(path) ? path : [],
    )
    return { garbled, members }
  } catch (error) {
    throw error instanceof ContentError ? error : unreadableArchive(error)
  } finally {
    zip?.close()
  }
}
