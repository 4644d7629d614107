import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { findConfigFile } from '../config/load.js'
import { configText } from '../init/config-text.js'
import { firstPage, workflows } from '../init/files.js'
import { planFor, type InitPlan } from '../init/plan.js'
import { UsageError } from '../model/diagnostic.js'
import { manifestName } from '../sources/collection.js'
import { tryGit } from '../sources/git.js'
import { printable } from './terminal.js'

export interface InitFlags {
  from?: string
  ci?: keyof typeof workflows
}

const textOf = (file: string): string => (existsSync(file) ? readFileSync(file, 'utf8') : '')
const askGit = (...args: string[]): string | undefined => tryGit(args, { cwd: '.' })?.trim()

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

function warnIfCiCannotInstall(): void {
  const spec = /"fanfold"\s*:\s*"([^"]*)"/.exec(textOf('package.json'))?.[1] ?? ''
  const isTarballInProject = /^file:(?!\.\.|\/).*\.tgz$/.test(spec)
  if (isTarballInProject || /^(git\+(https?|ssh)|github|gitlab|https?):/.test(spec)) return
  console.error(
    'The workflow runs the Fanfold in your package.json, and CI cannot get it from there yet. Install it from a git\n' +
      'address that CI can reach, or from a packed .tgz that you commit; then commit package-lock.json too.',
  )
}

function printPlan({ origin, carried, missed, guessed }: InitPlan): void {
  const parts = [
    [`Carried over from ${origin ?? ''}:`, carried],
    ['Not carried over:', missed],
    ['Guessed from the pages; check it in site.config.ts:', guessed],
  ] as const
  for (const [heading, lines] of parts)
    if (lines.length > 0) console.log(`\n${[heading, ...lines.map((line) => `  - ${line}`)].map(printable).join('\n')}`)
  if (origin !== undefined || guessed.length > 0) console.log('')
}

export async function initCommand({ ci, from }: InitFlags): Promise<void> {
  const config = findConfigFile('.')
  const workflow = ci && { ...workflows[ci], path: join(askGit('rev-parse', '--show-cdup') ?? '', workflows[ci].path) }
  if (config !== undefined && !workflow)
    throw new UsageError(
      `${basename(config)} already exists`,
      'to add a workflow for it, use --ci github or --ci gitlab',
    )
  const isTaken = existsSync('site') && !existsSync(join('site', manifestName))
  const out = isTaken ? 'docs-site' : 'site'
  const repository = {
    out,
    branch: askGit('symbolic-ref', '--short', 'HEAD') ?? 'main',
    prefix: askGit('rev-parse', '--show-prefix') ?? '',
  }
  if (workflow && existsSync(workflow.path))
    throw new UsageError(
      `${workflow.path} already exists, so nothing was written`,
      'move it aside, run this again, and merge the two',
    )

  const plan = config === undefined ? await planFor(process.cwd(), from) : undefined
  if (plan) {
    const isEmpty = plan.config.sources?.length === 0
    if (isEmpty) create('content/index.md', firstPage)
    create(
      'site.config.ts',
      configText({ ...plan.config, ...(isEmpty && { sources: ['content'] }), out: out === 'site' ? undefined : out }),
    )
    ignoreInGit(['node_modules', out])
  }
  if (workflow) {
    create(workflow.path, workflow.text(repository))
    warnIfCiCannotInstall()
  }
  if (plan) printPlan(plan)
  console.log('Next: fanfold serve')
}
