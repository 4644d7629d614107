import type { Config } from '../config/config.js'
import type { NavigationEntry } from '../config/navigation-config.js'
import type { SourceConfig } from '../config/source-config.js'
import { isWithin, joinPath } from '../util/paths.js'

/** A config to which references are being added. */
export type Draft = Omit<Config, 'sources'> & { sources: SourceConfig[] }

/** The way down from a folder to a path in it. */
export function pathIn(folder: string | undefined, path: string | undefined): string | undefined {
  const top = folder === undefined ? undefined : joinPath(folder)
  return top !== undefined && path !== undefined && isWithin(top, path) ? joinPath(path.slice(top.length)) : undefined
}

function names(entries: NavigationEntry[], folder: string): boolean {
  return entries.some((entry) => {
    const { page, folder: listed, items = [], hidden } = typeof entry === 'string' ? { page: entry } : entry
    const path = joinPath(page ?? listed ?? '..')
    return (!hidden && (path === folder || path === `${folder}/index`)) || names(items, folder)
  })
}

/** A sidebar gets the folders that it does not name at its end, before the entry that hides the rest. */
export function withFolders(entries: NavigationEntry[], folders: string[]): NavigationEntry[] {
  const last = entries.at(-1)
  const end = entries.length - Number(typeof last === 'object' && last.hidden === true)
  return entries.toSpliced(end, 0, ...folders.filter((folder) => !names(entries, folder)))
}
