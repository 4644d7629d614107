import { isUtf8 } from 'node:buffer'
import { createRequire } from 'node:module'
import type Iconv from 'iconv-lite'
import { lazy } from './collections.js'

// Node's own decoder reads Windows-1252 as Latin-1 in some releases. Few files need this one, so it loads late.
export const iconv = lazy(() => createRequire(import.meta.url)('iconv-lite') as typeof Iconv)

/** As in `<?xml version="1.0" encoding="latin1"?>` or `<meta charset=latin1>`. */
const declaration = /(?:^\s*<\?xml[^>]*?encoding\s*=\s*["']|<meta[^>]*?charset\s*=\s*["']?)(?<name>[\w-]+)/i

/** The encoding that a byte-order mark states, or that the zero bytes of unmarked UTF-16 give away. */
function wideEncoding(bytes: Buffer): string | undefined {
  const mark = bytes.subarray(0, 4).toString('hex')
  if (mark === 'fffe0000') return 'utf-32le'
  if (mark === '0000feff') return 'utf-32be'
  if (mark.startsWith('fffe')) return 'utf-16le'
  if (mark.startsWith('feff')) return 'utf-16be'
  const head = bytes.subarray(0, 400)
  if (!head.includes(0)) return undefined
  const zeros = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length
  if (zeros(1) > head.length / 5 && zeros(0) < head.length / 20) return 'utf-16le'
  if (zeros(0) > head.length / 5 && zeros(1) < head.length / 20) return 'utf-16be'
  return undefined
}

function declaredEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, 4096)
  const match = head.trimStart().startsWith('<') ? declaration.exec(head) : null
  const name = match?.groups?.name?.toLowerCase()
  if (name === undefined || name.startsWith('utf') || !iconv().encodingExists(name)) return undefined
  // As in browsers, a file that says Latin-1 means Windows-1252.
  return /^(iso-?8859-1|latin-?1|(us-)?ascii)$/.test(name) ? 'windows-1252' : name
}

/** Whether bytes that are not valid UTF-8 are UTF-8 nonetheless, with a few damaged characters. */
function isDamagedUtf8(bytes: Buffer): boolean {
  const text = bytes.toString()
  return (text.match(/[\u0080-\uFFFC]/g)?.length ?? 0) > (text.match(/\uFFFD/g)?.length ?? 0)
}

/** The encoding of a file, from its marks and its bytes. `stated` is the config's. `guessed` is set where nothing says so. */
export function detectEncoding(bytes: Buffer, stated?: string): { name: string; guessed?: boolean } {
  const wide = wideEncoding(bytes)
  if (wide !== undefined) return { name: wide }
  // Valid UTF-8 wins over a declaration, which editors leave behind when they convert a file.
  if (isUtf8(bytes)) return { name: 'utf-8' }
  const declared = declaredEncoding(bytes) ?? stated
  if (declared !== undefined) return { name: declared }
  return { name: isDamagedUtf8(bytes) ? 'utf-8' : 'windows-1252', guessed: true }
}
