import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, relative } from 'node:path'
import { findConfigFile } from '../config/load.js'
import type { Settings } from '../config/settings.js'
import { hintToMoveIn } from '../init/find-sites.js'
import { runBuild, type BuildPlan } from '../pipeline/build.js'
import type { Quotables } from '../pipeline/excerpts.js'
import type { BuildOptions, BuildResult } from '../pipeline/options.js'
import type { Stopwatch } from '../pipeline/stopwatch.js'
import { withScratch } from '../sources/scratch.js'
import { printDiagnostics, printFates, printLeftOut, tallyOf } from './diagnostics.js'
import { progressDisplay } from './progress.js'
import { plural, printable } from './terminal.js'
import { tuneV8For, tuneV8ForShortRun } from './v8-flags.js'

export interface BuildFlags extends BuildOptions {
  report?: string
  all?: boolean
  profile?: boolean
  updateBaseline?: boolean
  translations?: boolean
}

function printProfile({ stages, pages, parsed: { all, remark } }: Stopwatch): void {
  const line = (name: string, milliseconds: number): string =>
    `${milliseconds.toFixed(0).padStart(8)} ms  ${printable(name)}`
  const slowest = pages.toSorted((a, b) => b.milliseconds - a.milliseconds).slice(0, 10)
  console.error(
    [
      'Time by stage:',
      ...[...stages].map(([stage, milliseconds]) => line(stage, milliseconds)),
      `Slowest of ${plural(pages.length, 'file')} compiled (a thread's first ones include its start):`,
      ...slowest.map(({ name, milliseconds }) => line(name, milliseconds)),
      ...(all > 0
        ? [`Markdown read by remark, and not by the native parser: ${Math.round((100 * remark) / all)}%`]
        : []),
      `Peak memory: ${Math.round(process.resourceUsage().maxRSS / 1000)} MB`,
    ].join('\n'),
  )
}

function writeReport(file: string, { pages, sources, diagnostics }: BuildResult): void {
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, `${JSON.stringify({ pages, files: sources, diagnostics }, null, 2)}\n`)
}

/** Runs the pipeline with progress shown, and reports what it found. */
export async function runAndReport(
  flags: BuildFlags,
  run: (options: BuildOptions, plan: BuildPlan) => Promise<BuildResult>,
): Promise<BuildResult> {
  if (flags.input !== undefined && flags.config === undefined && findConfigFile('.') !== undefined)
    console.error(
      'The command names what to read, so the config file in this folder is not used. --config would use it.',
    )
  tuneV8ForShortRun()
  const progress = progressDisplay(process.stderr)
  let finished: { stopwatch: Stopwatch; settings: Settings; quotables: Quotables } | undefined
  const plan: BuildPlan = {
    updatesBaseline: flags.updateBaseline,
    onWorkload: tuneV8For,
    onNotice: progress.notice,
    onFinish: (stopwatch, settings, quotables) => (finished = { stopwatch, settings, quotables }),
  }
  const result = await withScratch(async (scratch) => {
    const built = await run({ ...flags, onProgress: progress.update }, { ...plan, scratch }).finally(progress.clear)
    if (flags.report !== undefined) writeReport(flags.report, built)
    printDiagnostics(built.diagnostics, finished?.quotables, flags)
    return built
  })
  printFates(result.sources)
  printLeftOut(result.leftOut)
  const hint = finished && (await hintToMoveIn(finished.settings))
  if (hint) console.error(`hint: ${printable(hint)}`)
  if (flags.profile && finished) printProfile(finished.stopwatch)
  if (!result.ok) process.exitCode = 1
  return result
}

export async function buildCommand(flags: BuildFlags): Promise<void> {
  const { out, pages, diagnostics, files } = await runAndReport(flags, runBuild)
  const [folder, tally] = [printable(relative('.', out)), tallyOf(diagnostics)]
  if (!files) {
    console.log(
      `Build failed: ${tally}. ${folder} was left as it was${pages.length > 0 ? '; --keep-going writes the rest' : ''}.`,
    )
    return
  }
  const changes = `${plural(files.written, 'file')} written, ${files.unchanged} unchanged, ${files.removed} removed`
  console.log(
    `Built ${plural(pages.length, 'page')} into ${folder} in ${process.uptime().toFixed(1)} s (${changes}): ${tally}.`,
  )
}

export async function checkCommand(flags: BuildFlags): Promise<void> {
  const { ok, pages, diagnostics } = await runAndReport(flags, (options, plan) =>
    runBuild(options, { ...plan, isCheck: true, checksTranslations: flags.translations }),
  )
  console.log(`Checked ${plural(pages.length, 'page')}: ${tallyOf(diagnostics)}.`)
  if (flags.updateBaseline)
    console.log(
      ok
        ? `Wrote the baseline; commit ${printable(flags.baseline ?? 'fanfold-baseline.json')}.`
        : 'The baseline was left as it was, because of the errors.',
    )
}
