import { crc32, inflateRawSync } from 'node:zlib'
import { ContentError } from '../model/diagnostic.js'
import type { Member } from '../model/document.js'
import { messageOf } from '../util/errors.js'
import { readRange } from './read.js'

export function unreadableArchive(error: unknown): ContentError {
  return new ContentError('unreadable-page', `the archive cannot be read: ${messageOf(error)}`, {
    hint: 'export or download it again',
  })
}

/** The bytes of one file of a zip. `archive` is the zip's path, or all its bytes. */
export function readMember(archive: string | Buffer, member: Member): Buffer {
  const { name, start, packedSize, size } = member
  try {
    const packed =
      typeof archive === 'string' ? readRange(archive, start, packedSize) : archive.subarray(start, start + packedSize)
    const bytes = member.isDeflated ? inflateRawSync(packed, { maxOutputLength: size + 1 }) : packed
    if (crc32(bytes) !== member.checksum) throw new Error(`${name} is damaged`)
    return bytes
  } catch (error) {
    throw unreadableArchive(error)
  }
}
