import { appendFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { findConfigFile } from '../config/load.js'
import { mirrorFile } from '../formats/confluence/model.js'
import { ciWarnings } from '../init/ci-warnings.js'
import type { Config } from '../config/config.js'
import { resolveSettings } from '../config/settings.js'
import { packageLines, starterOf, starterPathOf, tagLines } from '../init/own-tags.js'
import { surveyPages, type Survey } from '../pipeline/survey.js'
import { configText, memberText, withoutBlanks } from '../init/config-text.js'
import { firstPage } from '../init/files.js'
import { planFor, type InitPlan } from '../init/plan.js'
import { describeRepository, textOf } from '../init/repository.js'
import { workflows } from '../init/workflows/services.js'
import type { WorkflowPlan } from '../init/workflows/steps.js'
import { UsageError } from '../model/diagnostic.js'
import { parseAddress } from '../pull/address.js'
import { checkMirrorFolder } from '../pull/mirror-folder.js'
import { manifestName } from '../sources/collection.js'
import { printable, printWarning } from './terminal.js'

export interface InitFlags {
  from?: string
  ci?: keyof typeof workflows
  pull?: string
  starters?: boolean
}

function create(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, text, { flag: 'wx' })
  console.log(`Wrote ${printable(file)}`)
}

function ignoreInGit(folders: string[]): void {
  const present = textOf('.gitignore')
  const missing = folders.filter((name) => !new RegExp(`^/?${name}/?\\s*$`, 'm').test(present))
  if (missing.length === 0) return
  appendFileSync('.gitignore', (/(^|\n)$/.test(present) ? '' : '\n') + missing.map((name) => `/${name}/\n`).join(''))
  console.log(`Added ${missing.join(' and ')} to .gitignore`)
}

function printList(heading: string, lines: readonly string[]): void {
  if (lines.length > 0) console.log(`\n${[heading, ...lines.map((line) => `  - ${line}`)].map(printable).join('\n')}`)
}

function printPlan({ origin, carried, missed, guessed }: InitPlan): void {
  const parts = [
    [`Carried over from ${origin ?? ''}:`, carried],
    ['Not carried over:', missed],
    ['Guessed from the pages; check it in site.config.ts:', guessed],
  ] as const
  for (const [heading, lines] of parts) printList(heading, lines)
}

function printSurvey(survey: Survey, hasStarters: boolean): void {
  printList(
    'Diagrams are shown as their source until you install what draws them:',
    packageLines(survey, process.cwd()),
  )
  const heading = hasStarters
    ? "The site's own tags, each with a starter file in macros/ for you to shape:"
    : "The site's own tags, which show only their arguments and body; fanfold init --starters writes a template for each:"
  printList(heading, tagLines(survey.tags))
}

/** Gives the config's `macroFiles` for them. A file that is there already stays as it is. */
function writeStarters({ tags }: Survey): Record<string, string> {
  for (const tag of tags) if (!existsSync(starterPathOf(tag))) create(starterPathOf(tag), starterOf(tag))
  return Object.fromEntries(tags.map((tag) => [tag.name, starterPathOf(tag)]))
}

/** Of the config that is planned, or else of the one that is there. */
async function surveyOf(plan: InitPlan | undefined): Promise<Survey | undefined> {
  if (plan?.config.sources?.length === 0) return undefined
  return surveyPages(await resolveSettings({ config: plan && (withoutBlanks(plan.config) as Config) }))
}

/** The workflow's shell and runner must take the address as it is. */
function pullPlanOf(url: string): WorkflowPlan['pull'] {
  parseAddress(url)
  const folder = readdirSync('.').find((name) => existsSync(join(name, mirrorFile))) ?? 'wiki'
  checkMirrorFolder(folder)
  return { url: new URL(url).href.replace(/[${}]/g, (sign) => encodeURIComponent(sign)), folder }
}

function writeConfig({ config }: InitPlan, { out, pull }: WorkflowPlan): void {
  const found = config.sources ?? []
  const pathOf = (source: (typeof found)[number]): string | undefined =>
    typeof source === 'string' ? source : source.path
  const isFound = pull === undefined || found.some((source) => pathOf(source) === pull.folder)
  const sources = isFound ? found : [...found, { path: pull.folder, mount: found.length > 0 ? pull.folder : '' }]
  if (sources.length === 0) create('content/index.md', firstPage)
  create(
    'site.config.ts',
    configText({
      ...config,
      sources: sources.length > 0 ? sources : ['content'],
      out: out === 'site' ? undefined : out,
    }),
  )
  ignoreInGit(['node_modules', out])
}

export async function initCommand({ ci, from, pull, starters = false }: InitFlags): Promise<void> {
  const config = findConfigFile('.')
  if (config !== undefined && !ci && !starters)
    throw new UsageError(
      `${basename(config)} already exists`,
      'to add a workflow for it, use --ci github or --ci gitlab',
    )
  const isTaken = existsSync('site') && !existsSync(join('site', manifestName))
  const project: WorkflowPlan = {
    ...describeRepository(),
    out: isTaken ? 'docs-site' : 'site',
    pull: pull === undefined ? undefined : pullPlanOf(pull),
    hasBaseline: existsSync('fanfold-baseline.json'),
  }
  const workflow = ci && { ...workflows[ci], path: join(project.top, workflows[ci].path) }
  if (workflow && existsSync(workflow.path))
    throw new UsageError(
      `${workflow.path} already exists, so nothing was written`,
      'move it aside, run this again, and merge the two',
    )

  const plan = config === undefined ? await planFor(process.cwd(), from) : undefined
  const survey = plan || starters ? await surveyOf(plan) : undefined
  const macroFiles = survey && starters ? writeStarters(survey) : {}
  if (plan) writeConfig({ ...plan, config: { ...plan.config, macroFiles } }, project)
  if (project.pull) ignoreInGit([project.pull.folder])
  if (workflow) {
    create(workflow.path, workflow.text(project))
    if (project.pull) for (const caution of workflow.cautions) console.log(caution)
    for (const warning of await ciWarnings(project, config !== undefined)) printWarning(warning)
  }
  if (plan) printPlan(plan)
  if (survey) printSurvey(survey, starters)
  if (!plan && Object.keys(macroFiles).length > 0)
    console.log(`\nAdd these to ${basename(config ?? '')}:\n\n  ${memberText('macroFiles', macroFiles, '  ')},`)
  console.log('')
  console.log(
    printable(
      `Next: ${project.pull ? `fanfold pull '${project.pull.url}' --out ${project.pull.folder}, then ` : ''}fanfold serve`,
    ),
  )
}
