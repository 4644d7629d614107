// What a git checkout holds that is not the project's, and what it lacks.
import { existsSync, readdirSync, statSync, type Dirent } from 'node:fs'
import { join, relative } from 'node:path'
import { diagnostic, type Diagnostic, type Report } from '../model/diagnostic.js'
import { messageOf } from '../util/errors.js'
import { isInside, realPath, toSlashes } from './boundary.js'
import { git, repositoryOf, tryGit } from './git.js'
import { readStart } from './read.js'

export const ignoredHint = 'to publish what git ignores, set gitignore: false in site.config.ts'

export function isIgnoredByGit(disk: string, cwd: string): boolean {
  return repositoryOf(cwd) !== undefined && tryGit(['check-ignore', '--quiet', '--', disk], { cwd }) !== undefined
}

/** The files and folders below a folder that git ignores. */
export class IgnoredFiles {
  /** Whether git ignores all of the folder, apart from placeholders such as `.gitkeep`. */
  readonly isWhole: boolean
  /** Those that were asked about, by their path from the folder. */
  private readonly met: string[] = []
  private readonly known = new Set<string>()

  constructor(
    private readonly folder: string,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.isWhole = !this.add(folder)
  }

  /** A folder must be asked about before its files are, since it may be a repository of its own, or a link to anywhere. */
  has(path: string, disk: string, entry: Dirent): boolean {
    if (this.isWhole || this.known.has(disk)) return this.met.push(path) > 0
    const isElsewhere = entry.isDirectory()
      ? existsSync(join(disk, '.git'))
      : entry.isSymbolicLink() && statSync(disk, { throwIfNoEntry: false })?.isDirectory()
    if (isElsewhere) this.add(disk)
    return false
  }

  report(): void {
    const { met } = this
    if (met.length === 0) return
    const more = met.length > 3 ? ` and ${met.length - 3} more` : ''

    this.diagnostics.push(
      diagnostic('left-out', '', `git ignores ${met.slice(0, 3).join(', ')}${more}, so it is not published`, {
        hint: ignoredHint,
      }),
    )
  }

  /** Learns what is ignored in a folder. If that is everything, it learns nothing and gives false. */
  private add(cwd: string): boolean {
    if (repositoryOf(realPath(cwd)) === undefined) return true
    const list = (...flags: string[]): string[] =>
      git(['ls-files', '-z', '--others', '--exclude-standard', ...flags], { cwd })
        .split('\0')
        .filter(Boolean)
    try {
      if (list('--cached').every((path) => /(^|\/)\./.test(path))) return false
      for (const path of list('--ignored', '--directory')) this.known.add(join(cwd, path.replace(/\/$/, '')))
    } catch (error) {
      const message = `git cannot say which files it ignores, nor when pages changed: ${messageOf(error)}`
      // A stray `.git` is no repository, and a machine without git has made no checkout.
      if (!/not a git repository|could not be run/.test(message))
        this.diagnostics.push(diagnostic('git-problem', toSlashes(relative(this.folder, cwd)), message))
    }
    return true
  }
}

/** The submodules in a folder that have no files, by their path from it. */
export function emptySubmodules(folder: string, top = repositoryOf(folder)): string[] {
  if (top === undefined || !existsSync(join(top, '.gitmodules'))) return []
  const paths = [...readStart(join(top, '.gitmodules')).matchAll(/^\s*path\s*=\s*"?(.+?)"?\s*$/gm)]
  return paths
    .map(([, path = '']) => join(top, path))
    .filter(
      (disk) =>
        isInside(folder, disk) &&
        disk !== top &&
        isInside(top, disk) &&
        statSync(disk, { throwIfNoEntry: false })?.isDirectory(),
    )
    .flatMap((disk) =>
      readdirSync(disk).length === 0 ? toSlashes(relative(folder, disk)) : emptySubmodules(folder, disk),
    )
}

export function missingSubmodule(path: string): Diagnostic {
  return diagnostic('not-checked-out', path, 'this git submodule is not checked out, so its pages are missing', {
    hint: 'run git submodule update --init --recursive; with actions/checkout, set submodules: recursive',
  })
}

const largestPointer = 1024

/** `file` is its path, or its bytes if they have been read. */
export function reportIfLfsPointer(file: string | Buffer, report: Report): void {
  const isPath = typeof file === 'string'
  if ((isPath ? (statSync(file, { throwIfNoEntry: false })?.size ?? 0) : file.length) >= largestPointer) return
  const start = isPath ? readStart(file, 50) : file.toString('latin1')
  if (!start.startsWith('version https://git-lfs.github.com/spec/')) return
  report('not-checked-out', 'this is only a Git LFS pointer to the file', {
    hint: 'run git lfs pull; with actions/checkout, set lfs: true',
  })
}
