import { exec } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { commit, git } from '../support/git.js'
import { command, fanfold, folderWith, siteAt } from '../support/project.js'
import { directly } from '../support/pull.js'
import { Wiki } from '../support/wiki.js'

function init(cwd, service, ...flags) {
  const { stderr } = fanfold(cwd, ['init', '--ci', service, ...flags])
  const workflow = parse(
    readFileSync(join(cwd, service === 'github' ? '.github/workflows/docs.yml' : '.gitlab-ci.yml'), 'utf8'),
  )
  const steps = workflow.jobs?.publish.steps
  return { stderr, workflow, steps, script: steps?.flatMap(({ run }) => run ?? []) ?? workflow['publish-docs'].script }
}

test('the workflow is for the default branch, and says what the project lacks', () => {
  const origin = commit(folderWith(), { 'content/a.md': 'a', 'site.config.mjs': 'export default {}' })
  git(origin, ['branch', '--move', 'trunk'])
  const cwd = folderWith()
  git(cwd, ['clone', '--quiet', origin, '.'])
  git(cwd, ['switch', '--quiet', '--create', 'topic'])
  const { workflow, steps, stderr } = init(cwd, 'github')
  expect(workflow.on.push.branches).toEqual(['trunk'])
  expect(stderr).toMatch(/no package-lock\.json[^]*the config has no url/)
  expect(steps.at(-2).with['include-hidden-files']).toBe(true)
  expect(steps[0].with).toEqual({ 'fetch-depth': 0 })
})

test.each([
  [{ 'package-lock.json': '{}' }, 'npm ci'],
  [
    { 'pnpm-lock.yaml': '', 'package.json': '{ "packageManager": "pnpm@9.1.2" }' },
    'pnpm@9.1.2 install --frozen-lockfile',
  ],
  [{ 'yarn.lock': '' }, 'yarn@1 yarn install --frozen-lockfile'],
  [{ 'yarn.lock': '__metadata:' }, 'yarn install --immutable'],
  [{ 'bun.lock': '' }, 'bun@1 bun install --frozen-lockfile'],
])('with %j it installs by %s', (files, install) => {
  const { script, stderr } = init(folderWith(files), 'gitlab')
  expect(script[0]).toContain(install)
  expect(stderr).not.toContain('lock')
})

test('submodules and LFS are checked out where the repository has them', () => {
  const cwd = commit(folderWith(), { '.gitmodules': '', '.gitattributes': '*.psd filter=lfs', 'a.psd': '' })
  expect(init(cwd, 'github').steps[0].with).toMatchObject({ submodules: 'recursive', lfs: true })
})

test.each(['github', 'gitlab'])(
  'the scheduled workflow of %s pulls, checks and builds in a fresh clone',
  async (service) => {
    const wiki = await Wiki.start('cloud', [{ id: 10, body: '<p>From the wiki.</p>' }])
    const origin = commit(folderWith(), { 'package-lock.json': '{}' })
    const { script, workflow } = init(origin, service, '--pull', `${wiki.url}?a=$(exit)'&b=\${{ c }}`)
    expect(JSON.stringify(script)).not.toContain('{{')
    expect(workflow.on?.schedule.length).toBe(service === 'github' ? 1 : undefined)
    const cwd = folderWith()
    git(cwd, ['clone', '--quiet', commit(origin, {}), '.'])
    mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true })
    symlinkSync(command, join(cwd, 'node_modules/.bin/fanfold'))
    const env = { ...process.env, ...directly, CI_PAGES_URL: 'https://example.org/' }
    for (const line of script.slice(1)) await promisify(exec)(line, { cwd, env })
    expect(siteAt(join(cwd, 'site')).main('index.html')).toContain('From the wiki.')
    expect(git(cwd, ['status', '--porcelain'])).toBe('')
  },
)
