import { relative } from 'node:path'
import type { Settings } from '../config/settings.js'
import type { Diagnostic } from '../model/diagnostic.js'
import { publicFiles } from '../sources/public.js'
import { joinPath } from '../util/paths.js'
import { DiagnosticLog } from './diagnostic-log.js'
import { PageTable } from './page-table.js'

/** The files that are published as they are, by their path in the site: the public folder's, and those that plugins add. */
export function publicFilesOf(
  settings: Settings,
  extra: ReadonlyMap<string, string> = new Map(),
  pages: PageTable,
  log: DiagnosticLog,
): Map<string, string> {
  const origin = relative(settings.root, settings.public ?? '')
  const diagnostics: Diagnostic[] = []
  const files = publicFiles(settings, diagnostics)
  log.addAll({ origin }, diagnostics)
  for (const file of files.keys()) {
    const page = pages.atOutput(file)
    if (!page) continue
    const message = `${joinPath(origin, file)} and this page would both be published as ${page.output}`
    log.add(page, 'duplicate-address', message, {
      hint: 'rename one of them, or set "public" to another folder or to false in site.config.ts',
    })
    files.delete(file)
  }
  for (const [file, disk] of extra) {
    const rival = pages.atOutput(file) ? 'a page' : files.has(file) && joinPath(origin, file)
    if (rival)
      log.addGeneral('duplicate-address', `a plugin's file and ${rival} would both be published as ${file}`, {
        hint: 'rename one of them',
      })
    else files.set(file, disk)
  }
  return files
}
