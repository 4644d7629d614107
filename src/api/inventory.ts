import { deflateSync, inflateSync } from 'node:zlib'
import { compareText } from '../util/collections.js'

// Version 2 of Sphinx's objects.inv: four lines of text, and then a line for each name, compressed with zlib.

export interface InventoryEntry {
  name: string
  /** As in `py:class`. */
  role: string
  /** From the top of its site, with any fragment. */
  address: string
  /** Sphinx's search leaves such a name out, since the symbol has a better one. */
  isAlias?: boolean
}

const firstLine = '# Sphinx inventory version 2'
const headerLines = 4
/** The largest real ones unpack to a few megabytes. */
const mostBytes = 200_000_000

/** As in `orchard.Tree py:class 1 api.html#$ -`. A name may hold spaces, and `$` stands for it. */
const entryLine = /^(?<name>.+?)\s+(?<role>\S+:\S+)\s+(?<priority>-?\d+)\s+?(?<address>\S*)\s/

export function writeInventory(project: string, version: string, entries: InventoryEntry[]): Buffer {
  const oneLine = (words: string): string => words.replace(/\s+/g, ' ')
  const lines = entries
    .toSorted((a, b) => compareText(a.name, b.name))
    .map(({ name, role, address, isAlias }) => {
      const short = address.endsWith(`#${name}`) ? `${address.slice(0, -name.length)}$` : address.replace(/\$$/, '%24')
      return `${oneLine(name)} ${role} ${isAlias ? -1 : 1} ${short} -\n`
    })
  const header = [
    firstLine,
    `# Project: ${oneLine(project)}`,
    `# Version: ${version}`,
    '# The remainder of this file is compressed using zlib.',
  ]
  return Buffer.concat([Buffer.from(`${header.join('\n')}\n`), deflateSync(lines.join(''))])
}

/** Throws if the bytes are no inventory. */
export function readInventory(bytes: Buffer): InventoryEntry[] {
  if (bytes.toString('latin1', 0, firstLine.length) !== firstLine)
    throw new Error(`it does not start with "${firstLine}"`)
  let start = 0
  for (let line = 0; line < headerLines; line++) start = bytes.indexOf('\n', start) + 1
  const lines = inflateSync(bytes.subarray(start), { maxOutputLength: mostBytes }).toString().split('\n')
  return lines.flatMap((line) => {
    const { name, role = '', priority, address = '' } = entryLine.exec(line)?.groups ?? {}
    return name === undefined
      ? []
      : { name, role, address: address.replace(/\$$/, () => name), isAlias: priority === '-1' || undefined }
  })
}
