import { statSync, type Dirent } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { Settings } from '../config/settings.js'
import { diagnostic, type Diagnostic } from '../model/diagnostic.js'
import { nameOf } from '../util/paths.js'
import { isInside, realPath } from './boundary.js'
import { IgnoredFiles, reportIfLfsPointer } from './checkout.js'
import { walkFolder } from './walk.js'

/** The files of the public folder, by their path in the site. */
export function publicFiles(settings: Settings, diagnostics: Diagnostic[], visited?: string[]): Map<string, string> {
  const folder = settings.public
  if (folder === undefined || settings.out === folder || !statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    return new Map()
  const boundary = [realPath(settings.root), join(realPath(dirname(folder)), basename(folder))]
  if (!boundary.some((allowed) => isInside(allowed, realPath(folder)))) {
    diagnostics.push(diagnostic('outside-project', '', 'the public folder is a link to a place outside the project'))
    return new Map()
  }
  const known = settings.gitignore === false ? undefined : new IgnoredFiles(folder, diagnostics)
  // An ignored `public` that no config names is most likely another generator's output.
  const ignored = known?.isWhole && settings.isPublicNamed ? undefined : known
  const skip = (path: string, disk: string, entry: Dirent): boolean =>
    disk === settings.out ||
    /^\.(?!(well-known|nojekyll|htaccess)$)/.test(nameOf(path)) ||
    (ignored?.has(path, disk, entry) ?? false)
  const files = walkFolder(folder, { boundary, skip, diagnostics, visited })
  ignored?.report()
  for (const [file, disk] of files)
    reportIfLfsPointer(disk, (code, message, detail) => diagnostics.push(diagnostic(code, file, message, detail)))
  return files
}
