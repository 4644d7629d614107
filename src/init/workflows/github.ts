import { blockOf, buildCommand, cachedPaths, inYaml, only, pullStepsOf, type WorkflowPlan } from './steps.js'

const schedule = `  schedule:
    - cron: '17 * * * *'`

const inputs = `    inputs:
      allow-removals:
        description: Allow removals, even if more than a fifth of the pages have vanished
        type: boolean
        default: false`

export function githubWorkflow(plan: WorkflowPlan): string {
  const { branch, prefix, out } = plan
  const steps = pullStepsOf(plan)
  const cache = `        with:
          path: ${inYaml(cachedPaths(plan).join('\n'))}
          key: fanfold-${steps ? '${{ github.run_id }}-${{ github.run_attempt }}' : '${{ github.sha }}'}`
  const pulling =
    steps &&
    `      - name: Pull
        run: ${blockOf(steps.pull, 10)}
        env:
          CONFLUENCE_TOKEN: \${{ secrets.CONFLUENCE_TOKEN }}
          CONFLUENCE_USER: \${{ secrets.CONFLUENCE_USER }}
          ALLOW_REMOVALS: \${{ inputs.allow-removals }}`
  const ending =
    steps &&
    `      - run: ${inYaml(steps.record)}
      - uses: actions/cache/save@v6
        if: always() # a pull that failed goes on where it stopped
${cache}
      - name: Report failures
        run: ${blockOf(steps.report, 10)}`
  return `# In the repository's settings, under Pages, set the source to GitHub Actions.${only(steps, '# Under Secrets, add CONFLUENCE_TOKEN, and for Cloud CONFLUENCE_USER.')}
name: Publish the docs

on:
  push:
    branches: [${inYaml(branch)}]${only(steps, schedule)}
  workflow_dispatch:${only(steps, inputs)}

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
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # for the dates of pages, and versions at git refs${only(plan.hasSubmodules, '          submodules: recursive')}${only(plan.hasLfs, '          lfs: true')}
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          package-manager-cache: false
      - uses: actions/cache${steps ? '/restore' : ''}@v6
${cache}
          restore-keys: fanfold-
      - id: pages
        uses: actions/configure-pages@v6
      - run: ${inYaml(plan.install)}${only(steps, pulling)}
      - name: Build
        run: ${steps ? blockOf(steps.build, 10) : buildCommand(plan)}
        env:
          SITE_URL: \${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${inYaml(prefix + out)}
          include-hidden-files: true # for .well-known
      - id: deployment
        uses: actions/deploy-pages@v5${only(steps, ending)}
`
}
