import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** The folder, and then each that holds it. */
export function foldersAbove(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersAbove(dirname(folder))]
}

/** The first of the folders that has a file of any of the names. */
export function nearestHolding(folders: string[], names: string[]): string | undefined {
  return folders.find((folder) => names.some((name) => existsSync(join(folder, name))))
}
