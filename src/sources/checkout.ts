// What a git checkout holds that is not the project's, and what it lacks.
import { existsSync, readdirSync, statSync } from 'node:fs'
import { join, relative } from 'node:path'
import { diagnostic, type Diagnostic, type Report } from '../model/diagnostic.js'
import { messageOf } from '../util/errors.js'
import { isInside, toSlashes } from './boundary.js'
import { git, repositoryOf, tryGit } from './git.js'
import { readStart } from './read.js'

export function isIgnoredByGit(disk: string, cwd: string): boolean {
  return repositoryOf(cwd) !== undefined && tryGit(['check-ignore', '--quiet', '--', disk], { cwd }) !== undefined
}

/** The files and folders below a folder that git ignores. */
export class IgnoredFiles {
  /** Those that were asked about, by their path from the folder. */
  readonly met: string[] = []
  private readonly known = new Set<string>()

  constructor(
    private readonly folder: string,
    private readonly diagnostics: Diagnostic[],
  ) {
    if (repositoryOf(folder) !== undefined) this.ask(folder)
  }

  /** A folder must be asked about before its files are, since it may be a repository of its own. */
  has(path: string, disk: string, isFolder: boolean): boolean {
    if (this.known.has(disk) || this.known.has(this.folder)) return this.met.push(path) > 0
    if (isFolder && existsSync(join(disk, '.git'))) this.ask(disk)
    return false
  }

  report(): void {
    const { met } = this
    if (met.length === 0) return
    const more = met.length > 3 ? ` and ${met.length - 3} more` : ''
    const hint = 'to publish what git ignores, set gitignore: false in site.config.ts'
    this.diagnostics.push(
      diagnostic('left-out', '', `git ignores ${met.slice(0, 3).join(', ')}${more}, so it is not published`, { hint }),
    )
  }

  private ask(cwd: string): void {
    try {
      const listed = git(['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory'], { cwd })
      for (const path of listed.split('\0').filter(Boolean)) this.known.add(join(cwd, path.replace(/\/$/, '')))
    } catch (error) {
      // A stray `.git` is no repository, and a machine without git has made no checkout.
      if (/not a git repository|could not be run/.test(messageOf(error))) return
      const message = `git cannot say which files it ignores, nor when pages changed: ${messageOf(error)}`
      this.diagnostics.push(diagnostic('git-problem', toSlashes(relative(this.folder, cwd)), message))
    }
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

export function reportIfLfsPointer(
  disk: string,
  report: Report,
  size = statSync(disk, { throwIfNoEntry: false })?.size ?? 0,
): void {
  if (size >= largestPointer || !readStart(disk, 50).startsWith('version https://git-lfs.github.com/spec/')) return
  report('not-checked-out', 'this is only a Git LFS pointer to the file', {
    hint: 'run git lfs pull; with actions/checkout, set lfs: true',
  })
}
