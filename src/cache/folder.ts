import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { basename, join, relative, resolve } from 'node:path'
import type { Settings } from '../config/settings.js'
import { UsageError } from '../model/diagnostic.js'
import { FullDisk, messageOf, namingFullDisk } from '../util/errors.js'
import { digestOf } from '../util/hash.js'

export interface CacheOptions {
  /** False neither reads nor writes the cache. */
  cache?: boolean
  /** Default: `.fanfold-cache` beside the config, or in `cwd` if there is none. */
  cacheDir?: string
}

const projectFolder = /^project-[\da-f]{24}$/
const daysKept = 30
const mostProjects = 20

export const isCacheFolder = (folder: string): boolean => projectFolder.test(basename(folder))

export function daysSinceChange(path: string): number {
  return (Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0)) / 86_400_000
}

function removeUnusedProjects(top: string): void {
  const projects = readdirSync(top)
    .filter((name) => projectFolder.test(name))
    .map((name) => ({ path: join(top, name), days: daysSinceChange(join(top, name)) }))
    .sort((a, b) => a.days - b.days)
  for (const [rank, { path, days }] of projects.entries())
    if (days > daysKept || rank >= mostProjects) rmSync(path, { recursive: true, force: true })
}

/** Each set of sources has a folder of its own, so that building one does not prune what another needs. */
export function openCacheFolder(
  { cwd, home, sources }: Settings,
  { cache, cacheDir }: CacheOptions,
): string | undefined {
  if (cache === false) return undefined
  const top = cacheDir === undefined ? join(home, '.fanfold-cache') : resolve(cwd, cacheDir)
  const folder = join(top, `project-${digestOf(sources.slice(0, 1).map(({ path }) => relative(home, path)))}`)
  try {
    const isNew = !existsSync(top)
    mkdirSync(folder, { recursive: true })
    accessSync(folder, constants.W_OK)
    if (isNew) writeFileSync(join(top, '.gitignore'), '*\n')
    utimesSync(folder, new Date(), new Date())
    removeUnusedProjects(top)
    return folder
  } catch (error) {
    const named = namingFullDisk(error, folder)
    if (named instanceof FullDisk) throw named
    // A project on a read-only disk can still be built.
    if (cacheDir === undefined) return undefined
    throw new UsageError(
      `the cache cannot be kept in ${cacheDir}: ${messageOf(error)}`,
      'choose another folder, or add --no-cache',
    )
  }
}
