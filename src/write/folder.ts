import {
  chmodSync,
  copyFileSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { UsageError } from '../model/diagnostic.js'
import type { Output } from '../model/output.js'
import { isInside, realPath } from '../sources/boundary.js'
import { readRange, stampOf } from '../sources/read.js'
import { lazy } from '../util/collections.js'
import { namingFullDisk } from '../util/errors.js'
import { statsOfFile } from '../util/file-stats.js'
import { folderOf } from '../util/paths.js'
import { withLock, type Lock } from './lock.js'
import { readManifest, writeManifest } from './manifest.js'
import type { OutputRecord, Written } from './record.js'
import { FileWriter, type BackgroundWriter } from './writer.js'

export interface Changes {
  written: string[]
  removed: string[]
  unchanged: number
}

/** Bytes, or the path of a file that has them. */
type Content = Buffer | string

/** Files come in runs, since waiting for each of them takes longer than finding it unchanged. */
type Outputs = Iterable<Iterable<Output>> | AsyncIterable<Iterable<Output>>

const scratchPrefix = '.fanfold-work-'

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

/** Moves the content of one folder into another; whole folders at once where they are new. */
function moveInto(from: string, to: string): void {
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)]
    if (entry.isDirectory() && lstatSync(target, { throwIfNoEntry: false })?.isDirectory()) moveInto(source, target)
    else renameSync(source, target)
  }
}

function removeWithEmptyFolders(folder: string, path: string): void {
  const file = join(folder, path)
  if (!statsOfFile(file) || !isInside(realPath(folder), realPath(dirname(file)))) return
  rmSync(file)
  try {
    for (let above = folderOf(path); above !== ''; above = folderOf(above)) rmdirSync(join(folder, above))
  } catch {
    // The folder still holds something, as do those above it.
  }
}

function copy(from: string, to: string): Written {
  copyFileSync(from, to)
  // A source that only its owner can read would not be served.
  chmodSync(to, 0o644)
  return statSync(to)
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

async function write(
  folder: string,
  scratch: string,
  outputs: Outputs,
  record: OutputRecord | undefined,
  lock: Lock,
  writer: FileWriter,
): Promise<Changes> {
  record?.startChecking()
  const before = readManifest(folder) ?? new Set<string>()
  const isRespelt = respellingTest(folder, before)
  const isOurs = (path: string): boolean => before.has(path) || isRespelt(path)
  const staging = join(scratch, 'site')
  mkdirSync(staging)
  const paths = new Set<string>()
  const written: string[] = []
  /** Whether each staged folder is also in the site. Nothing can be in the way in one that is not. */
  const folders = new Map([['', readdirSync(folder).some((name) => !name.startsWith('.fanfold-'))]])
  function enter(path: string): boolean {
    const known = folders.get(path)
    if (known !== undefined) return known
    const isParentThere = enter(folderOf(path))
    mkdirSync(join(staging, path), { recursive: true })
    const isThere = isParentThere && lstatSync(join(folder, path), { throwIfNoEntry: false })?.isDirectory() === true
    if (isParentThere && !isThere) checkWay(folder, path, isOurs)
    folders.set(path, isThere)
    return isThere
  }

  function stage(output: Output): void {
    const { path } = output
    if (paths.has(path)) return
    paths.add(path)
    lock.refresh()
    const key = record ? keyOf(output) : ''
    if (key !== '' && record?.keyOf(path) === key) {
      record.keep(path)
      return
    }
    const [target, staged] = [`${folder}/${path}`, `${staging}/${path}`]
    const made = 'content' in output ? { output, bytes: output.content() } : output
    const present = folders.get(folderOf(path)) === false ? undefined : statsOfFile(target)
    if (
      present &&
      !isRespelt(path) &&
      hasContent(target, present.size, 'bytes' in made ? Buffer.from(made.bytes) : made.copyOf)
    ) {
      record?.note(path, key, present)
      return
    }
    if (enter(folderOf(path))) checkWay(folder, path, isOurs)
    const note = (stats: Written): void => record?.note(path, key, stats)
    if ('bytes' in made) writer.write(staged, made.output, made.bytes, note)
    else note(copy(made.copyOf, staged))
    written.push(path)
  }

  for await (const run of outputs) for (const output of run) stage(output)
  await writer.finish()
  lock.check()
  const removed = [...before].filter((path) => !paths.has(path))
  // While files move, the manifest lists old and new alike, so that a killed build orphans none.
  if (paths.size + removed.length !== before.size) writeManifest(folder, scratch, [...paths, ...removed])
  for (const path of removed) removeWithEmptyFolders(folder, path)
  moveInto(staging, folder)
  if (removed.length > 0) writeManifest(folder, scratch, paths)
  return { written, removed, unchanged: paths.size - written.length }
}

/**
 * Makes a folder hold the outputs, touching only files whose bytes change. They are all written aside before any is
 * moved in, so a failure on the way leaves the last site whole.
 */
export function writeFolder(
  folder: string,
  outputs: Outputs,
  record?: OutputRecord,
  background?: BackgroundWriter,
): Promise<Changes> {
  return withLock(folder, async (lock) => {
    for (const name of readdirSync(folder))
      if (name.startsWith(scratchPrefix)) rmSync(join(folder, name), { recursive: true, force: true })
    const scratch = mkdtempSync(join(folder, scratchPrefix))
    const writer = new FileWriter(background)
    try {
      return await write(folder, scratch, outputs, record, lock, writer)
    } catch (error) {
      throw namingFullDisk(error, folder)
    } finally {
      record?.stopChecking()
      await writer.settled()
      rmSync(scratch, { recursive: true, force: true })
    }
  })
}
