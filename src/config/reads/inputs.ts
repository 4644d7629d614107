// The things outside itself that the user's code can depend on, and how to tell whether one has changed.
import { lstatSync, readdirSync, readFileSync, readlinkSync, statSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { digest, digestOf } from '../../util/hash.js'

/**
 * - `file`: a file's bytes. `folder`: the names in a folder; `tree`: those below it too.
 * - `entry`: whether a path exists, and as what. `stamp`: its size and time too.
 * - `variable`: an environment variable. `variables`: the names of them all. `cwd`: the working folder.
 * - `unknown`: something that cannot be looked at again, such as a process's output. Its name says what the code did.
 */
export type InputKind = 'file' | 'folder' | 'tree' | 'entry' | 'stamp' | 'variable' | 'variables' | 'cwd' | 'unknown'

/** A path is relative to the config's folder, so that a record holds in another checkout. */
export type Input = `${InputKind}:${string}`

export const missing = 'missing'
/** No input is ever found in this state, so what depends on it is never used again. */
export const unrepeatable = 'unrepeatable'

const pathKinds: readonly InputKind[] = ['file', 'folder', 'tree', 'entry', 'stamp']

export function partsOf(input: Input): { kind: InputKind; name: string } {
  const colon = input.indexOf(':')
  return { kind: input.slice(0, colon) as InputKind, name: input.slice(colon + 1) }
}

export const isPathKind = (kind: InputKind): boolean => pathKinds.includes(kind)

/** What the variables that the user's code has set were before. Only that is an input. */
export const variablesBefore = new Map<string, string | undefined>()

const variableNamed = (name: string): string | undefined =>
  variablesBefore.has(name) ? variablesBefore.get(name) : process.env[name]

function listingOf(folder: string, recursive: boolean): string {
  const names = readdirSync(folder, { withFileTypes: true, recursive }).map(
    (entry) => `${relative(folder, resolve(entry.parentPath, entry.name))}${entry.isDirectory() ? '/' : ''}`,
  )
  return digestOf(names.sort())
}

function stateAt(kind: InputKind, path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats) return missing
  const type = stats.isDirectory() ? 'folder' : 'file'
  if (kind === 'entry') return lstatSync(path).isSymbolicLink() ? `${type} ${readlinkSync(path)}` : type
  if (kind === 'stamp') return `${stats.size} ${stats.mtimeMs}`
  if (stats.isDirectory()) return kind === 'file' ? type : listingOf(path, kind === 'tree')
  // A pipe or a device gives its bytes only once.
  return stats.isFile() ? digest(readFileSync(path)) : unrepeatable
}

/** A short text that changes whenever the input does. It never holds a variable's value. */
export function stateOf(input: Input, root: string): string {
  const { kind, name } = partsOf(input)
  if (kind === 'unknown') return unrepeatable
  if (kind === 'cwd') return relative(root, process.cwd())
  if (kind === 'variables')
    return digestOf(
      Object.keys(process.env)
        .filter((one) => variableNamed(one) !== undefined)
        .sort(),
    )
  if (kind === 'variable') {
    const value = variableNamed(name)
    return value === undefined ? missing : digest(value)
  }
  try {
    return stateAt(kind, resolve(root, name))
  } catch {
    // It cannot be read, or a file stands in the place of a folder on the way to it.
    return missing
  }
}
