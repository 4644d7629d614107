import { basename, dirname, join, relative, sep } from 'node:path'
import type { CodeAccess } from '../../../compile/reader.js'
import { ContentError } from '../../../model/diagnostic.js'
import { isInside, refusals, toSlashes } from '../../../sources/boundary.js'
import { isTypeScript } from '../document.js'
import { foldersAbove, nearestHolding } from './folders.js'
import type { Answer } from './messages.js'

const lockFiles = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock']

const isInstalled = (path: string): boolean => path.split(sep).includes('node_modules')

/** An installed package's manifest stands for all of its files. */
function standInFor(path: string): string {
  const names = path.split(sep)
  const start = names.lastIndexOf('node_modules') + 1
  const end = start + (names[start]?.startsWith('@') ? 2 : 1)
  return start === 0 || end > names.length ? path : [...names.slice(0, end), 'package.json'].join(sep)
}

/** Tells the cache and the preview what a run has depended on. Gives the project's own files, from the top of the source. */
export function noteInputs({ read, missing, included }: Answer, project: string, code: CodeAccess): string[] {
  const fromTop = (disk: string): string => toSlashes(relative(code.folder, disk))
  const own = [...new Set(read)].filter((file) => !isInstalled(relative(project, file)))

  const foreign = included.find(
    (file) => own.includes(file) && basename(file) !== 'package.json' && !code.read(`/${fromTop(file)}`),
  )
  const locked = nearestHolding(foldersAbove(project), lockFiles) ?? project
  const others = [...read, ...missing.filter((path) => isInside(project, path))].map(standInFor)
  for (const path of new Set([...own, ...others, ...lockFiles.map((name) => join(locked, name))])) code.note(path)
  // A glob may match a new file. The project's own folder is not listed, since a build writes there.
  for (const folder of new Set(own.filter(isTypeScript).map((file) => dirname(file))))
    if (!isInside(folder, project)) code.list(`/${fromTop(folder)}`)

  if (foreign !== undefined)
    throw new ContentError(
      'unreadable-page',
      `TypeDoc would publish ${fromTop(foreign)}, which is hidden or outside the project`,
      { hint: refusals.outside.hint },
    )
  return own.map(fromTop)
}
