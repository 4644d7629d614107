import { lstatSync, mkdtempSync, readdirSync, renameSync, rmdirSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Output } from '../model/output.js'
import { isInside, realPath } from '../sources/boundary.js'
import { namingFullDisk } from '../util/errors.js'
import { statsOfFile } from '../util/file-stats.js'
import { onInterruption, pauseForSignals } from '../util/interruption.js'
import { folderOf } from '../util/paths.js'
import { withLock, type LockOptions } from './lock.js'
import { writeManifest } from './manifest.js'
import type { OutputRecord } from './record.js'
import { Staging } from './staging.js'

export interface Changes {
  written: string[]
  removed: string[]
  unchanged: number
}

/** Files come in runs, since waiting for each of them takes longer than finding it unchanged. */
type Outputs = Iterable<Iterable<Output>> | AsyncIterable<Iterable<Output>>

interface WriteOptions extends Pick<LockOptions, 'onNotice'> {
  record?: OutputRecord
}

const scratchPrefix = '.fanfold-work-'
/** In milliseconds. */
const longestWithoutPause = 50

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

function moveIn(folder: string, scratch: string, { before, paths, written, aside }: Staging): Changes {
  const removed = [...before].filter((path) => !paths.has(path))
  // While files move, the manifest lists old and new alike, so that a killed build orphans none.
  if (paths.size + removed.length !== before.size) writeManifest(folder, scratch, [...paths, ...removed])
  for (const path of removed) removeWithEmptyFolders(folder, path)
  moveInto(aside, folder)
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
  { record, onNotice }: WriteOptions = {},
): Promise<Changes> {
  return withLock(folder, { job: 'build', onNotice }, async (lock) => {
    for (const name of readdirSync(folder))
      if (name.startsWith(scratchPrefix)) rmSync(join(folder, name), { recursive: true, force: true })
    const scratch = mkdtempSync(join(folder, scratchPrefix))
    const discard = (): void => {
      record?.stopChecking()
      rmSync(scratch, { recursive: true, force: true })
    }
    const forget = onInterruption(discard)
    let pausedAt = performance.now()
    try {
      record?.startChecking()
      const staging = new Staging(folder, join(scratch, 'site'), record)
      for await (const run of outputs) {
        for (const output of run) {
          lock.refresh()
          staging.add(output)
          if (performance.now() - pausedAt < longestWithoutPause) continue
          await pauseForSignals()
          pausedAt = performance.now()
        }
      }
      await pauseForSignals()
      lock.check()
      return moveIn(folder, scratch, staging)
    } catch (error) {
      throw namingFullDisk(error, folder)
    } finally {
      discard()
      forget()
    }
  })
}
