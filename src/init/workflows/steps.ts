// What the workflows of all services do, as shell commands.
import { mirrorFile } from '../../formats/confluence/model.js'
import { manifestName } from '../../sources/collection.js'
import type { Repository } from '../repository.js'

export interface WorkflowPlan extends Repository {
  /** The output folder. */
  out: string
  /** A wiki to pull on a schedule, and the mirror's folder. */
  pull?: { url: string; folder: string }
  hasBaseline: boolean
}

export interface PullSteps {
  pull: string
  build: string
  /** Runs once the site is published. */
  record: string
  /** Runs last. */
  report: string
}

const fanfold = 'node_modules/.bin/fanfold'
export const failuresFile = '.fanfold-failures'

export const inYaml = (text: string): string => JSON.stringify(text)
export const inShell = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`
/** The lines of a part that only some workflows have. */
export const only = (isWanted: unknown, lines: string | undefined): string => (isWanted ? `\n${lines ?? ''}` : '')
/** A script as a YAML value, whose lines start at this column. */
export const blockOf = (script: string, column: number): string => `|\n${script.replace(/^/gm, ' '.repeat(column))}`

export const cachedPaths = ({ prefix, pull }: WorkflowPlan): string[] =>
  ['.fanfold-cache', ...(pull ? [pull.folder] : [])].map((path) => prefix + path)

export const buildCommand = ({ out }: WorkflowPlan): string => `${fanfold} build --out ${out}`

/**
 * A page that the pull takes down must go offline whatever else fails, so failures are noted, and reported last. But a
 * failed pull that changed nothing publishes nothing: the cache may hold an older mirror than the one that is online.
 */
export function pullStepsOf(plan: WorkflowPlan): PullSteps | undefined {
  if (!plan.pull) return undefined
  const { url, folder } = plan.pull
  const [list, published] = [inShell(`${folder}/${mirrorFile}`), inShell(`${folder}/.published`)]
  return {
    pull: `if [ "$ALLOW_REMOVALS" = true ]; then removals=--allow-removals; else removals=; fi
if ! timeout 45m ${fanfold} pull ${inShell(url)} --out ${inShell(folder)} $removals; then
  echo 'The pull failed, or ran out of time.' | tee -a ${failuresFile}
  # Go on only if there are pages to take offline.
  if [ ! -f ${list} ] || cmp -s ${list} ${published}; then exit 1; fi
fi`,
    build: `if ! ${buildCommand(plan)} --keep-going${plan.hasBaseline ? ' --strict' : ''}; then
  echo 'The build found problems.' | tee -a ${failuresFile}
  if [ ! -f ${plan.out}/${manifestName} ]; then exit 1; fi
fi`,
    record: `cp ${list} ${published}`,
    report: `if [ -f ${failuresFile} ]; then cat ${failuresFile}; echo 'The site was published all the same.'; exit 1; fi`,
  }
}
