import type { Repository } from './repository.js'

export interface WorkflowPlan extends Repository {
  /** The output folder. */
  out: string
  /** A wiki to pull on a schedule, and the mirror's folder. */
  pull?: { url: string; folder: string }
  hasBaseline: boolean
}

const fanfold = 'node_modules/.bin/fanfold'
const inYaml = (text: string): string => JSON.stringify(text)
const inShell = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`
/** The lines of a part that only some workflows have. */
const only = (isWanted: unknown, lines: string): string => (isWanted ? `\n${lines}` : '')

const pullCommand = ({ pull }: WorkflowPlan): string =>
  `${fanfold} pull ${inShell(pull?.url ?? '')} --out ${inShell(pull?.folder ?? '')}`
const checkCommand = ({ hasBaseline }: WorkflowPlan): string => `${fanfold} check${hasBaseline ? ' --strict' : ''}`
const cached = ({ prefix, pull }: WorkflowPlan): string[] =>
  ['.fanfold-cache', ...(pull ? [pull.folder] : [])].map((path) => prefix + path)

function github(plan: WorkflowPlan): string {
  const { branch, prefix, out, pull } = plan
  const schedule = "  schedule:\n    - cron: '17 * * * *'"
  const pulling = `      - run: ${inYaml(pullCommand(plan))}
        env:
          CONFLUENCE_TOKEN: \${{ secrets.CONFLUENCE_TOKEN }}
          CONFLUENCE_USER: \${{ secrets.CONFLUENCE_USER }}
      - run: ${checkCommand(plan)}`
  return `# In the repository's settings, under Pages, set the source to GitHub Actions.${only(pull, '# Under Secrets, add CONFLUENCE_TOKEN, and for Cloud CONFLUENCE_USER.')}
name: Publish the docs

on:
  push:
    branches: [${inYaml(branch)}]${only(pull, schedule)}
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: \${{ steps.deployment.outputs.page_url }}
    defaults:
      run:
        working-directory: ${inYaml(prefix || '.')}
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # for the dates of pages, and versions at git refs${only(plan.hasSubmodules, '          submodules: recursive')}${only(plan.hasLfs, '          lfs: true')}
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          package-manager-cache: false
      - uses: actions/cache@v4
        with:
          path: ${inYaml(cached(plan).join('\n'))}
          key: fanfold-\${{ github.${pull ? 'run_id' : 'sha'} }}
          restore-keys: fanfold-
      - id: pages
        uses: actions/configure-pages@v5
      - run: ${inYaml(plan.install)}${only(pull, pulling)}
      - run: ${fanfold} build --out ${out}
        env:
          SITE_URL: \${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${inYaml(prefix + out)}
          include-hidden-files: true # for .well-known
      - id: deployment
        uses: actions/deploy-pages@v4
`
}

function gitlab(plan: WorkflowPlan): string {
  const { prefix, out, pull } = plan
  const script = [
    ...(prefix ? [`cd ${inShell(`./${prefix}`)}`] : []),
    plan.install,
    ...(pull ? [pullCommand(plan), checkCommand(plan)] : []),
    `SITE_URL="$CI_PAGES_URL" ${fanfold} build --out ${out}`,
  ]
  const setUp = '# Add a pipeline schedule, and the masked variables CONFLUENCE_TOKEN and, for Cloud, CONFLUENCE_USER.'
  return `# Needs GitLab 17.10 or later.${only(pull, setUp)}
publish-docs:
  image: node:22
  variables:
    GIT_DEPTH: 0 # for the dates of pages, and versions at git refs${only(plan.hasSubmodules, '    GIT_SUBMODULE_STRATEGY: recursive')}
  cache:
    key: fanfold
    paths:
${cached(plan)
  .map((path) => `      - ${inYaml(path)}`)
  .join('\n')}
  script:
${script.map((line) => `    - ${inYaml(line)}`).join('\n')}
  pages:
    publish: ${inYaml(prefix + out)}
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
`
}

/** Each `path` starts from the top of the repository. */
export const workflows = {
  github: { path: '.github/workflows/docs.yml', text: github },
  gitlab: { path: '.gitlab-ci.yml', text: gitlab },
}
