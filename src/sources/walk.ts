import { existsSync, readdirSync, statSync, type Dirent } from 'node:fs'
import { join, parse, sep } from 'node:path'
import { diagnostic, type Diagnostic } from '../model/diagnostic.js'
import { compareText } from '../util/collections.js'
import { messageOf } from '../util/errors.js'
import { nameOf } from '../util/paths.js'
import { isInside, realPath, refusalOf, refusals } from './boundary.js'

export interface WalkRules {
  /** Real paths of the folders that a symbolic link may lead into. */
  boundary: readonly string[]
  /** `path` is from the top of the walk; `disk` is absolute. */
  skip: (path: string, disk: string, entry: Dirent) => boolean
  diagnostics: Diagnostic[]
  /** Receives every folder that is entered, and the target of every link to a file. */
  visited?: string[]
}

const litter = /^(node_modules|__MACOSX|Thumbs\.db|desktop\.ini)$/i

/** The files below a folder, in a fixed order: their paths from it, and where they are on disk. */
export function walkFolder(top: string, { boundary, skip, diagnostics, visited }: WalkRules): Map<string, string> {
  const files = new Map<string, string>()

  /** Undefined for a link that must not, or cannot, be followed. */
  function follow(path: string, disk: string, above: string[]): Pick<Dirent, 'isFile' | 'isDirectory'> | undefined {
    const real = realPath(disk)
    if (above.some((folder) => isInside(real, realPath(folder)))) return undefined
    const refusal = refusalOf(real, boundary)
    if (refusal) {
      const { reason, hint } = refusals[refusal]
      diagnostics.push(diagnostic('outside-project', path, `the target of this symbolic link ${reason}`, { hint }))
      return undefined
    }
    try {
      return statSync(disk)
    } catch {
      diagnostics.push(diagnostic('missing-file', path, 'this symbolic link leads nowhere', { hint: 'remove it' }))
      return undefined
    }
  }

  function enter(folder: string, prefix: string, above: string[]): void {
    visited?.push(folder)
    let entries: Dirent[]
    try {
      entries = readdirSync(folder, { withFileTypes: true })
    } catch (error) {
      diagnostics.push(diagnostic('unreadable-page', prefix, `this folder cannot be read: ${messageOf(error)}`))
      return
    }
    const diskPrefix = join(folder, sep)
    for (const entry of entries.sort((a, b) => compareText(a.name, b.name))) {
      const path = prefix + entry.name.normalize()
      const disk = diskPrefix + entry.name
      if (litter.test(entry.name) || skip(path, disk, entry)) continue
      const kind = entry.isSymbolicLink() ? follow(path, disk, above) : entry
      if (kind?.isDirectory()) enter(disk, `${path}/`, [...above, disk])
      else if (kind?.isFile()) files.set(path, disk)
      if (kind !== entry && kind?.isFile()) visited?.push(realPath(disk))
    }
  }

  enter(top, '', [top])
  return files
}

/** The files below a folder that the config names, or the one file that it names. `visited` receives the folders. */
export function filesAt(path: string, visited?: string[]): Map<string, string> {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return new Map(existsSync(path) ? [['', path]] : [])
  const skip = (file: string): boolean => nameOf(file).startsWith('.')
  return walkFolder(path, { boundary: [parse(path).root], skip, diagnostics: [], visited })
}
