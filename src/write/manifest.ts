import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { UsageError } from '../model/diagnostic.js'
import { manifestName } from '../sources/collection.js'
import { compareText } from '../util/collections.js'
import { parseVersioned } from '../util/versioned-json.js'

const format = 1

/** As in `../a`, `/a` or `a/.git/b`. */
const forbiddenName = /(?:^|[/\\])(?:\.\.|\.git)?(?:[/\\]|$)/

const isInsideSite = (path: unknown): path is string => typeof path === 'string' && !forbiddenName.test(path)

/** The files that a manifest lists. `name` says where it is from. */
export function parseManifest(text: string, name: string): Set<string> {
  const manifest = parseVersioned(text, format)
  if (typeof manifest === 'object' && Array.isArray(manifest.files)) return new Set(manifest.files.filter(isInsideSite))
  throw new UsageError(
    `${name} ${manifest === 'newer' ? 'was written by a newer Fanfold' : 'is damaged'}, so it is not known which files there are Fanfold's`,
    'delete the folder or branch if it holds only the site, or choose another',
  )
}

/** A build asks twice: before it starts, and once it has the lock. */
let last: { text: string; files: ReadonlySet<string> } | undefined

/** The files that Fanfold wrote into a folder, or undefined if it never wrote there. */
export function readManifest(folder: string): ReadonlySet<string> | undefined {
  const file = join(folder, manifestName)
  if (!existsSync(file)) return undefined
  const text = readFileSync(file, 'utf8')
  if (last?.text !== text) last = { text, files: parseManifest(text, file) }
  return last.files
}

function manifestText(files: Iterable<string>): string {
  return `${JSON.stringify({ format, files: [...files].sort(compareText) }, null, 1)}\n`
}

/** Replaces the manifest in one step, by way of a file in `scratch`. */
export function writeManifest(folder: string, scratch: string, files: Iterable<string>): void {
  const draft = join(scratch, manifestName)
  writeFileSync(draft, manifestText(files))
  renameSync(draft, join(folder, manifestName))
}
