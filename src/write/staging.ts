import {
  chmodSync,
  copyFileSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { UsageError } from '../model/diagnostic.js'
import type { Output } from '../model/output.js'
import { readRange, stampOf } from '../sources/read.js'
import { lazy } from '../util/collections.js'
import { statsOfFile } from '../util/file-stats.js'
import { folderOf } from '../util/paths.js'
import { readManifest } from './manifest.js'
import type { OutputRecord } from './record.js'

/** Bytes, or the path of a file that has them. */
type Content = Buffer | string

export function hasContent(file: string, size: number, content: Content): boolean {
  if (typeof content !== 'string') return content.length === size && content.equals(readFileSync(file))
  if (statSync(content).size !== size) return false
  const step = 1 << 22
  for (let at = 0; at < size; at += step) {
    const length = Math.min(step, size - at)
    if (!readRange(file, at, length).equals(readRange(content, at, length))) return false
  }
  return true
}

/** '' where only the content can tell whether it changed. */
function keyOf(output: Output): string {
  return ('content' in output ? output.key?.() : stampOf(statSync(output.copyOf))) ?? ''
}

function copy(from: string, to: string): void {
  copyFileSync(from, to)
  // A source that only its owner can read would not be served.
  chmodSync(to, 0o644)
}

/** Throws if something that a build may not replace stands where a file or a new folder is to go. */
function checkWay(folder: string, path: string, isOurs: (path: string) => boolean): void {
  if (isOurs(path)) return
  const target = join(folder, path)
  let stats
  try {
    stats = lstatSync(target, { throwIfNoEntry: false })
  } catch {
    return
  }
  if (!stats) return
  if (stats.isDirectory()) {
    const inside = readdirSync(target)
    for (const name of inside) checkWay(folder, `${path}/${name}`, isOurs)
    if (inside.length > 0) return
  }
  throw new UsageError(
    `${target} is in the way, and Fanfold did not write it`,
    'remove it, or move it to the public folder',
  )
}

/** On a disk that ignores case, a file whose name changes only in case is the old one, which is about to be removed. */
function respellingTest(folder: string, before: ReadonlySet<string>): (path: string) => boolean {
  const spellings = lazy(() => new Map([...before].map((path) => [path.toLowerCase(), path])))
  return (path) => {
    const old = before.has(path) ? undefined : spellings().get(path.toLowerCase())
    const present = old === undefined ? undefined : statsOfFile(join(folder, path))
    return present !== undefined && present.ino === statsOfFile(join(folder, old ?? ''))?.ino
  }
}

/** Writes aside the files that differ from those in a site's folder, and leaves that folder as it is. */
export class Staging {
  /** The files that the last build wrote. */
  readonly before: ReadonlySet<string>
  /** Every file of the new site. */
  readonly paths = new Set<string>()
  private readonly isRespelt: (path: string) => boolean
  private readonly isOurs = (path: string): boolean => this.before.has(path) || this.isRespelt(path)
  private readonly staged = new Set<string>()
  private readonly bytesAt = (path: string): Buffer =>
    readFileSync(`${this.staged.has(path) ? this.aside : this.site}/${path}`)
  /** Whether each staged folder is also in the site. Nothing can be in the way in one that is not. */
  private readonly folders = new Map<string, boolean>()

  constructor(
    private readonly site: string,
    readonly aside: string,
    private readonly record?: OutputRecord,
  ) {
    this.before = readManifest(site) ?? new Set()
    this.isRespelt = respellingTest(site, this.before)
    this.folders.set(
      '',
      readdirSync(site).some((name) => !name.startsWith('.fanfold-')),
    )
    mkdirSync(aside)
  }

  /** The files that are new or changed. */
  get written(): string[] {
    return [...this.staged]
  }

  add(output: Output): void {
    const { site, record } = this
    const { path } = output
    if (this.paths.has(path)) return
    this.paths.add(path)
    const key = record ? keyOf(output) : ''
    if (key !== '' && record?.keyOf(path) === key) {
      record.keep(path)
      return
    }
    const [target, staged] = [`${site}/${path}`, `${this.aside}/${path}`]
    const made = 'content' in output ? { bytes: output.content(this.bytesAt) } : output
    const present = this.folders.get(folderOf(path)) === false ? undefined : statsOfFile(target)
    if (
      present &&
      !this.isRespelt(path) &&
      hasContent(target, present.size, 'bytes' in made ? Buffer.from(made.bytes) : made.copyOf)
    ) {
      record?.note(path, key, present)
      return
    }
    if (this.enter(folderOf(path))) checkWay(site, path, this.isOurs)
    if ('bytes' in made) writeFileSync(staged, made.bytes)
    else copy(made.copyOf, staged)
    record?.note(path, key, statSync(staged))
    this.staged.add(path)
  }

  /** Makes a folder aside, and says whether the site has it too. */
  private enter(path: string): boolean {
    const known = this.folders.get(path)
    if (known !== undefined) return known
    const isParentThere = this.enter(folderOf(path))
    mkdirSync(join(this.aside, path), { recursive: true })
    const isThere = isParentThere && lstatSync(join(this.site, path), { throwIfNoEntry: false })?.isDirectory() === true
    if (isParentThere && !isThere) checkWay(this.site, path, this.isOurs)
    this.folders.set(path, isThere)
    return isThere
  }
}
