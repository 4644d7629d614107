import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { commit, git } from '../support/git.js'
import { buildIn, fanfold, folderWith, writeFiles } from '../support/project.js'

const versions = (ref) => ({ sources: [{ path: 'content', versions: [{ name: '2' }, { name: '1', ref }] }] })

function cloneOf(repository, ...flags) {
  const folder = folderWith()
  git(folder, ['clone', '--quiet', ...flags, `file://${repository}`, '.'])
  return folder
}

test('a version’s branch is found in a clone, and the hint fetches one that is not there', async () => {
  const origin = commit(folderWith(), { 'content/old.md': '# Old' })
  git(origin, ['branch', 'stable'])
  expect((await buildIn(cloneOf(origin), { config: versions('stable') })).has('1/old.html')).toBe(true)
  const shallow = cloneOf(origin, '--depth=1')
  const { hint } = await buildIn(shallow, { config: versions('stable') }).catch((error) => error)
  git(shallow, hint.split(': git ')[1].replaceAll("'", '').split(' '))
  expect((await buildIn(shallow, { config: versions('stable') })).has('1/old.html')).toBe(true)
})

test('a submodule is in every version, and one that is not checked out is a warning', async () => {
  const part = commit(folderWith(), { 'guide.md': '# Guide' })
  const origin = commit(folderWith(), { 'content/index.md': '# Home' })
  git(origin, ['-c', 'protocol.file.allow=always', 'submodule', '--quiet', 'add', part, 'content/part'])
  git(commit(origin, {}), ['tag', 'v1'])
  const whole = await buildIn(origin, { config: versions('v1') })
  expect([whole.has('part/guide.html'), whole.has('1/part/guide.html'), whole.codes]).toEqual([true, true, []])
  const { problems } = await buildIn(cloneOf(origin), { config: versions('v1') })
  expect(problems.map(({ code, file }) => `${code} ${file}`)).toEqual([
    'not-checked-out content/part',
    'not-checked-out content@v1/part',
  ])
})

test('an LFS pointer is a warning, as a picture, a page or a public file', async () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 9\n`
  const files = { 'content/a.png': pointer, 'content/b.md': pointer, 'public/c.pdf': pointer }
  const { problems } = await buildIn(folderWith({ ...files, 'content/index.md': '![](a.png)' }), { config: {} })
  expect(problems.filter(({ code }) => code === 'not-checked-out').map(({ file }) => file)).toEqual(Object.keys(files))
})

test('what git ignores is published only if the config says so, or it is the source itself', async () => {
  const cwd = commit(folderWith(), {
    '.gitignore': 'notes/\n*.key\n',
    'content/index.md': '[a](a.key) [b](../b.key)',
    'public/d.txt': '',
  })
  writeFiles(cwd, {
    'content/notes/plan.md': 'covert',
    'content/a.key': 'covert',
    'b.key': 'covert',
    'public/c.key': 'covert',
  })
  const site = await buildIn(cwd, { config: {} })
  expect(site.everything()).not.toContain('covert')
  expect(site.diagnostics.map(({ message }) => message)).toContain('git ignores a.key, notes, so it is not published')
  const all = await buildIn(cwd, { config: { gitignore: false } })
  expect(['notes/plan.html', 'a.key', '_files/b.key', 'c.key'].filter(all.has)).toHaveLength(4)
  expect((await buildIn(cwd, { input: 'content/notes', out: join(folderWith(), 'site') })).has('plan.html')).toBe(true)
})

test('a repository that git refuses is a warning', () => {
  const cwd = commit(folderWith(), { 'content/index.md': '# Home' })
  const foreign = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1', GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' }
  expect(fanfold(cwd, ['check', 'content'], foreign).stderr).toMatch(/git-problem.*dubious ownership/)
})

test('ignoring holds through a link, and a generated folder that the config names is published', async () => {
  const cwd = folderWith({
    '.gitignore': '*.key\n/made/*\n!.gitkeep\n/build/\n',
    'content/index.md': '[a](../a.key)',
    'common/a.md': 'a',
    'made/.gitkeep': '',
  })
  symlinkSync('../common', join(cwd, 'content/common'))
  writeFiles(commit(cwd, {}), {
    'a.key': '',
    'common/b.key/c.md': 'covert',
    'made/d.md': 'd',
    'build/public/e.txt': '',
  })
  const site = await buildIn(cwd, { config: { sources: ['content', 'made'], public: 'build/public' } })
  expect(['common/a.html', 'common/b.key/c.html', 'd.html', 'e.txt'].map(site.has)).toEqual([true, false, true, true])
  expect(site.problems.map(({ message }) => message)).toEqual(['git ignores ../a.key, so it is not published'])
})
