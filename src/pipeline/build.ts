import { existsSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { readChecked, writeChecked } from '../cache/checked-file.js'
import { isCacheFolder } from '../cache/folder.js'
import { hasOwnTemplates, resolveSettings, type Settings } from '../config/settings.js'
import { passedLimits } from '../emit/hosting.js'
import { outputsOf } from '../emit/outputs.js'
import { PageRenderer } from '../emit/page.js'
import { loadTheme, type LoadedTheme } from '../emit/theme.js'
import { accountForFiles } from '../link/accounts.js'
import { DiagnosticLog } from '../link/diagnostic-log.js'
import { fillHoles, type HoleMarkup } from '../link/fill.js'
import type { SitePage } from '../link/page.js'
import type { Site } from '../link/site.js'
import { reportTranslations } from '../link/translation-status.js'
import { diagnostic, type Diagnostic } from '../model/diagnostic.js'
import { originOf } from '../sources/collection.js'
import type { Scratch } from '../sources/scratch.js'
import { FullDisk } from '../util/errors.js'
import { digest } from '../util/hash.js'
import { writeFolder, type Changes } from '../write/folder.js'
import { checkOutputFolder } from '../write/guard.js'
import { OutputRecord, type SavedRecord } from '../write/record.js'
import { backgroundIndexer } from './background-indexer.js'
import { Baseline } from './baseline.js'
import { quotablesOf, type Quotables } from './excerpts.js'
import type { BuildOptions, BuildResult, Workload } from './options.js'
import { notCachedRemarks } from './own-code.js'
import { defaultJobs } from './pool.js'
import { Project } from './project.js'
import type { Stopwatch } from './stopwatch.js'

/** What the commands need besides the library's options. */
export interface BuildPlan {
  /** Writes no site. */
  isCheck?: boolean
  updatesBaseline?: boolean
  /** Reports the translations that are missing or out of date. */
  checksTranslations?: boolean
  /** A temporary folder to write the site into. The usual output folder is then left alone. */
  into?: string
  /** Is told of a wait for another build. */
  onNotice?: (message: string) => void
  /** Is called before any file is compiled. */
  onWorkload?: (workload: Workload) => void
  /** Holds what is unpacked, where the caller wants to quote from that afterwards. */
  scratch?: Scratch
  onFinish?: (stopwatch: Stopwatch, settings: Settings, quotables: Quotables) => void
}

async function writeSite(
  project: Project,
  site: Site,
  theme: LoadedTheme,
  linked: Iterable<[SitePage, HoleMarkup[]]>,
  { out, onNotice }: Pick<BuildPlan, 'onNotice'> & { out: string },
): Promise<Changes> {
  const { cacheFolder, settings, store, keys, options } = project
  const indexer = backgroundIndexer(project)
  if (cacheFolder === undefined || out !== settings.out) {
    const renderer = new PageRenderer(site, theme)
    return writeFolder(out, outputsOf({ site, theme, renderer }, linked, undefined, indexer), { onNotice })
  }
  const recordFile = join(cacheFolder, `${digest(relative(settings.home, out))}.record`)
  const last = existsSync(out) ? (readChecked(recordFile)?.[0] as SavedRecord | undefined) : undefined
  const record = new OutputRecord(out, last, (options.jobs ?? defaultJobs()) > 1)
  const renderer = new PageRenderer(site, theme, keys.templates)
  const changes = await writeFolder(out, outputsOf({ site, theme, renderer }, linked, { record, store }, indexer), {
    record,
    onNotice,
  })
  project.generation?.save()
  writeChecked(recordFile, record.next)
  return changes
}

export async function runBuild(options: BuildOptions, plan: BuildPlan = {}): Promise<BuildResult> {
  return buildWith(await resolveSettings(options), options, plan)
}

export async function buildWith(settings: Settings, options: BuildOptions, plan: BuildPlan): Promise<BuildResult> {
  try {
    return await buildOnce(settings, options, plan)
  } catch (error) {
    if (!(error instanceof FullDisk) || !isCacheFolder(error.folder)) throw error
    const result = await buildOnce(settings, { ...options, cache: false }, plan)
    const message = `there is no room left on the disk of ${dirname(error.folder)}, so this build went without the cache`
    return withRemarks(
      result,
      [diagnostic('cache-problem', '', message, { hint: 'make room, or move it with --cache-dir' })],
      settings,
    )
  }
}

/** Adds what is known only once the site is written, and so cannot fail the build. */
function withRemarks(result: BuildResult, remarks: Diagnostic[], settings: Settings): BuildResult {
  const log = new DiagnosticLog(settings)
  log.addAll({ origin: '' }, remarks)
  return { ...result, diagnostics: [...result.diagnostics, ...log.sorted()] }
}

async function buildOnce(settings: Settings, options: BuildOptions, plan: BuildPlan): Promise<BuildResult> {
  const out = plan.into ?? settings.out
  if (!plan.isCheck) checkOutputFolder(out, settings)
  const theme = loadTheme(settings)
  const baseline = new Baseline(settings, options.baseline)

  const { checksTranslations, onWorkload, scratch } = plan
  return new Project(settings, { ...options, isPreview: false, checksTranslations, onWorkload, scratch }).use(
    async (project) => {
      const content = await project.withGenerated(await project.read())
      const site = project.link(content)
      const linked = site.pages.withFallbacks.map((page): [SitePage, HoleMarkup[]] => [page, fillHoles(site, page)])
      const sources = accountForFiles(site)
      if (plan.checksTranslations) reportTranslations(site)
      const found = site.log.sorted()
      const hasErrors = found.some(({ severity }) => severity === 'error')
      // The pages that could not be read have warnings too, which would be forgotten.
      if (plan.updatesBaseline && !hasErrors) baseline.write(found)
      const diagnostics = plan.updatesBaseline && hasErrors ? found : baseline.apply(found)
      const ok =
        !hasErrors && !(options.strict && diagnostics.some(({ severity, known }) => severity === 'warning' && !known))
      const pages = site.pages.withFallbacks.map(({ collection, file, output, summary }) => ({
        source: file === undefined ? '' : originOf(collection, file),
        output,
        title: summary.title,
      }))
      const result: BuildResult = { ok, out, pages, sources, diagnostics, leftOut: site.leftOut }
      project.stopwatch.lap('link')

      function* counted(): Generator<[SitePage, HoleMarkup[]]> {
        for (const [index, entry] of linked.entries()) {
          yield entry
          options.onProgress?.({ stage: 'write', done: index + 1, total: linked.length })
        }
        project.stopwatch.lap('write pages')
      }
      if (!plan.isCheck && (ok || (options.keepGoing && pages.length > 0))) {
        const { written, removed, unchanged } = await writeSite(project, site, theme, counted(), { ...plan, out })
        result.files = { written: written.length, unchanged, removed: removed.length }
        project.stopwatch.lap('search index and the rest')
      }
      // The user's templates can fail on any page, which a check must not miss.
      if (plan.isCheck && hasOwnTemplates(settings)) {
        const renderer = new PageRenderer(site, theme)
        for (const [page, filledHoles] of linked) renderer.fileOf(page, filledHoles).content()
      }
      project.save(content)
      plan.onFinish?.(project.stopwatch, settings, quotablesOf(content.documents, site, diagnostics))
      const { generation, cacheFolder } = project
      const remarks = [
        ...(result.files ? passedLimits(site, result.files.written + result.files.unchanged) : []),
        ...(generation && cacheFolder !== undefined ? notCachedRemarks(generation, settings) : []),
      ]
      return withRemarks(result, remarks, settings)
    },
  )
}
