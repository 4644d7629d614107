import { existsSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, isAbsolute, join, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { UsageError } from '../model/diagnostic.js'

/** Where a file that the config names is: at its URL, in the project, or else in an installed package. */
export function locateFile(file: string | URL, root: string): string {
  if (typeof file !== 'string' || file.startsWith('file:')) return fileURLToPath(file)
  const path = resolve(root, file)
  if (existsSync(path)) return path
  try {
    const inPackage = createRequire(join(root, 'site.config.ts')).resolve(file)
    // For one of Node's own modules, the answer is just its name.
    return isAbsolute(inPackage) ? inPackage : path
  } catch {
    return path
  }
}

/** The folder of an installed package, looked for as Node does. */
export function packageFolder(name: string, from: string): string | undefined {
  const folders = createRequire(from).resolve.paths(name) ?? []
  return folders.map((folder) => join(folder, name)).find((folder) => existsSync(join(folder, 'package.json')))
}

/** Gives the path back, or throws a UsageError. */
export function existing(path: string, cwd: string): string {
  if (existsSync(path)) return path
  throw new UsageError(`${relative(cwd, path)} does not exist`, `the full path is ${path}`)
}

/** The path if it is a folder, or else the closest one above it. */
export function nearestFolder(path: string): string {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ? path : nearestFolder(dirname(path))
}
