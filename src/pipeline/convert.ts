import { chmodSync, copyFileSync, lstatSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { DocumentReader } from '../compile/document-reader.js'
import { FileAccess } from '../compile/files.js'
import { resolveSettings, type ProjectOptions } from '../config/settings.js'
import { layOut } from '../convert/layout.js'
import { liveMacros } from '../convert/live-macros.js'
import { pageAsMarkdown, withFrontMatter } from '../convert/page.js'
import { accountForFiles } from '../link/accounts.js'
import { fillHoles } from '../link/fill.js'
import { UsageError, type Diagnostic } from '../model/diagnostic.js'
import { pageDeadline } from '../model/limits.js'
import type { Output } from '../model/output.js'
import type { LeftOut } from '../model/page.js'
import { isInside, realPath } from '../sources/boundary.js'
import type { Scratch } from '../sources/scratch.js'
import { joinPath } from '../util/paths.js'
import { quotablesOf, type Quotables } from './excerpts.js'
import { Project } from './project.js'

export interface ConvertOptions extends ProjectOptions {
  out: string
  force?: boolean
  keepGoing?: boolean
}

export interface ConvertResult {
  diagnostics: Diagnostic[]
  quotables: Quotables
  leftOut: LeftOut
  /** Absent if an error kept anything from being written. */
  written?: { pages: number; files: number }
}

function write(outputs: Output[], folder: string, isForced: boolean): void {
  const present = outputs.filter(({ path }) => lstatSync(join(folder, path), { throwIfNoEntry: false }))
  if (present[0] && !isForced) {
    const others = present.length > 1 ? ` and ${present.length - 1} more` : ''
    throw new UsageError(
      `${relative('.', join(folder, present[0].path))}${others} would be overwritten, so nothing was written`,
      'choose another folder, or add --force',
    )
  }
  for (const output of outputs) {
    const target = join(folder, output.path)
    mkdirSync(dirname(target), { recursive: true })
    rmSync(target, { force: true })
    if ('content' in output) writeFileSync(target, output.content())
    else {
      copyFileSync(output.copyOf, target)
      chmodSync(target, 0o644)
    }
  }
}

/** Writes a source's pages as Markdown, with the files that they use. The excerpts of its diagnostics last as long as `scratch`. */
export async function convert(options: ConvertOptions, scratch: Scratch): Promise<ConvertResult> {
  const settings = await resolveSettings(options)
  if (settings.sources.some(({ path }) => isInside(realPath(settings.out), realPath(path)))) {
    throw new UsageError('the output folder holds the input', 'choose an empty or new folder with --out')
  }
  return new Project({ ...settings, lastUpdated: false }, { cache: false, scratch }).use(async (project) => {
    const content = await project.read()
    const site = project.link(content)
    for (const page of site.pages.all) fillHoles(site, page)
    accountForFiles(site)
    const diagnostics = site.log.sorted()
    const result = { diagnostics, quotables: quotablesOf(content.documents, site, diagnostics), leftOut: site.leftOut }
    if (diagnostics.some(({ severity }) => severity === 'error') && !options.keepGoing) return result

    const destinations = layOut(site)
    const reader = new DocumentReader(settings, project.formats)
    const linkedFiles = new Set<string>()
    const texts = new Map<string, string>()
    // The first reading has reported all that there is to report.
    const ignore = (): void => undefined
    for (const { job, collection, summary } of content.documents) {
      if (summary.pages.length === 0) continue
      const deadline = pageDeadline(settings.limits)
      const { pages } = await deadline.patiently(() =>
        reader.read(job, {
          report: ignore,
          files: new FileAccess(job, settings, ignore),
          kept: liveMacros,
          deadline,
        }),
      )
      for (const read of pages) {
        const page = site.pages.atRoute(joinPath(collection.mount, read.meta.route))
        const path = page && destinations.get(page)?.path
        if (page && path !== undefined) texts.set(path, pageAsMarkdown(read, { site, page, destinations, linkedFiles }))
      }
    }
    for (const [{ file, route, summary }, { path, order }] of destinations) {
      if (file === undefined && path.endsWith('index.md') && route !== 'tags/index')
        texts.set(path, withFrontMatter({ title: summary.title, order }, '::children{}\n'))
    }
    const files = [
      ...[...site.assets.used].map(([path, copyOf]) => ({ path, copyOf })),
      ...site.files.filter(({ path }) => linkedFiles.has(path)),
    ]
    write(
      [...[...texts].map(([path, markdown]) => ({ path, content: () => markdown })), ...files],
      settings.out,
      options.force ?? false,
    )
    return { ...result, written: { pages: texts.size, files: files.length } }
  })
}
