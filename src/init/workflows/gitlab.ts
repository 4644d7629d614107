import {
  blockOf,
  buildCommand,
  cachedPaths,
  failuresFile,
  inShell,
  inYaml,
  only,
  pullStepsOf,
  type WorkflowPlan,
} from './steps.js'

const setUp = `# Add a pipeline schedule, and the masked variables CONFLUENCE_TOKEN and, for Cloud, CONFLUENCE_USER.
variables:
  ALLOW_REMOVALS:
    description: Allow removals, even if more than a fifth of the pages have vanished
    value: 'false'
    options: ['false', 'true']
`

const rules = `  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH`

const scriptOf = (commands: string[]): string =>
  ['  script:', ...commands.map((text) => `    - ${text.includes('\n') ? blockOf(text, 6) : inYaml(text)}`)].join('\n')

export function gitlabWorkflow(plan: WorkflowPlan): string {
  const { prefix, out } = plan
  const steps = pullStepsOf(plan)
  const enter = prefix ? [`cd ${inShell(`./${prefix}`)}`] : []
  const work = steps
    ? [steps.pull, 'export SITE_URL="$CI_PAGES_URL"', steps.build, steps.record]
    : [`SITE_URL="$CI_PAGES_URL" ${buildCommand(plan)}`]
  const reporting =
    steps &&
    `  resource_group: docs
  artifacts:
    paths: [${inYaml(prefix + failuresFile)}]

# Pages are deployed only by a job that succeeds, so this one fails in its place.
report-failures:
  image: node:22
  needs: [publish-docs]
${scriptOf([...enter, steps.report])}
${rules}`
  return `# Needs GitLab 17.10 or later.${only(steps, setUp)}
publish-docs:
  image: node:22
  variables:
    GIT_DEPTH: 0 # for the dates of pages, and versions at git refs${only(plan.hasSubmodules, '    GIT_SUBMODULE_STRATEGY: recursive')}
  cache:
    key: fanfold${only(steps, '    when: always # a pull that failed goes on where it stopped')}
    paths:
${cachedPaths(plan)
  .map((path) => `      - ${inYaml(path)}`)
  .join('\n')}
${scriptOf([...enter, plan.install, ...work])}
  pages:
    publish: ${inYaml(prefix + out)}
${rules}${only(steps, reporting)}
`
}
