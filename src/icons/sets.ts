import { existsSync, readFileSync } from 'node:fs'
import { inflateRawSync } from 'node:zlib'
import { getOrCreate, lookUp } from '../util/collections.js'
import { packageFile } from '../util/package.js'

/** The size of its view box, and the markup inside its `<svg>`. */
type Drawing = [width: number, height: number, body: string]

export interface FoundIcon {
  /** Iconify's name for the set. */
  set: string
  markup: string
}

const shards = new Map<string, Record<string, Drawing>>()

/** Each set is kept in files by the first letter of the names, so that one icon costs no more than a millisecond or two. */
export function iconIn(set: string, name: string): FoundIcon | undefined {
  if (!/^[a-z\d]/.test(name)) return undefined
  const file = packageFile(`dist/icons/${set}-${name.charAt(0)}.deflate`)
  const read = (): Record<string, Drawing> =>
    existsSync(file) ? (JSON.parse(inflateRawSync(readFileSync(file)).toString()) as Record<string, Drawing>) : {}
  const drawing = lookUp(getOrCreate(shards, file, read), name)
  if (!drawing) return undefined
  const [width, height, body] = drawing
  return {
    set,
    markup: `<svg viewBox="0 0 ${width} ${height}" width="1em" height="1em" aria-hidden="true">${body}</svg>`,
  }
}

/** Who made the set, and its licence. */
export const noticeOfSet = (set: string): string => readFileSync(packageFile(`dist/icons/${set}.txt`), 'utf8')
