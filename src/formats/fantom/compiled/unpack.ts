import { join } from 'node:path'
import { diagnostic } from '../../../model/diagnostic.js'
import { unpackArchive } from '../../../sources/archive.js'
import type { Discovery } from '../../../sources/discovery.js'
import { readRange } from '../../../sources/read.js'
import { walkFolder } from '../../../sources/walk.js'
import { compareText } from '../../../util/collections.js'
import { extensionOf, nameOf } from '../../../util/paths.js'

const isWanted = (path: string): boolean => /^(meta\.props$|doc\/|src\/)/.test(path)

/** As in `doc/Str.apidoc` and `src/Str.fan`. They are most of a pod's files, and only the compiler reads them. */
const staysPacked = (path: string): boolean => /^(?:doc\/\w+\.apidoc|src\/\w+\.fan)$/.test(path)

const byPath = ([a]: [string, string], [b]: [string, string]): number => compareText(a, b)

/** Puts the docs and sources of each .pod file in its place. */
export async function unpackPods({
  collection,
  unclaimed,
  settings: { limits },
  scratch,
  replaceArchive,
}: Discovery<never>): Promise<void> {
  const { files, diagnostics } = collection
  for (const [file, disk] of [...unclaimed].filter(([name]) => extensionOf(name) === '.pod')) {
    // Perl's documentation has the same extension, and is text.
    if (files.size > 1 && readRange(disk, 0, 2).toString() !== 'PK') continue
    const unpacked = await unpackArchive(disk, file, { limits, scratch, diagnostics, isWanted, staysPacked })
    const rules = { boundary: [], skip: (path: string) => nameOf(path).startsWith('.'), diagnostics: [] }
    const inside = unpacked && walkFolder(unpacked.folder, rules)
    if (unpacked && inside?.has('meta.props')) {
      for (const path of unpacked.members.keys()) inside.set(path, join(unpacked.folder, path))
      replaceArchive(file, new Map([...inside].sort(byPath)), unpacked.members)
      continue
    }
    if (unpacked)
      diagnostics.push(diagnostic('unreadable-page', file, 'this is not a Fantom pod: it has no meta.props'))
    replaceArchive(file, new Map(), new Map())
  }
}
