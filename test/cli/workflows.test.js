import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { Ci, workflowFiles } from '../support/ci.js'
import { commit, git } from '../support/git.js'
import { fanfold, folderWith } from '../support/project.js'
import { Wiki } from '../support/wiki.js'

function init(cwd, service, ...flags) {
  const { stderr } = fanfold(cwd, ['init', '--ci', service, ...flags])
  const workflow = parse(readFileSync(join(cwd, workflowFiles[service]), 'utf8'))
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

test.each(['github', 'gitlab'])('the scheduled workflow of %s takes any address as text', async (service) => {
  const wiki = await Wiki.start('cloud', [{ id: 10, body: '<p>From the wiki.</p>' }])
  const origin = commit(folderWith(), { 'package-lock.json': '{}' })
  const { script, workflow } = init(origin, service, '--pull', `${wiki.url}?a=$(exit)'&b=\${{ c }}`)
  expect(JSON.stringify(script)).not.toContain('{{')
  expect(workflow.on?.schedule.length).toBe(service === 'github' ? 1 : undefined)
  const ci = new Ci(service, origin)
  expect([await ci.run(), ci.site.main('index.html')]).toEqual([true, 'Page 10 From the wiki.'])
  expect(ci.site.read('sitemap.xml')).toContain('https://example.org/docs/')
  expect(git(origin, ['check-ignore', 'wiki/', 'site/'])).toBe('wiki/\nsite/')
})
