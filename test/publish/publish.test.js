import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { commit, git } from '../support/git.js'
import { fanfold, folderWith, numberedPages, snapshot, writeFiles } from '../support/project.js'

function setUp(files = numberedPages(10, (index) => `# Page ${index}`)) {
  const bare = folderWith()
  git(bare, ['init', '--quiet', '--bare'])
  const cwd = commit(folderWith(), files)
  git(cwd, ['remote', 'add', 'origin', bare])
  return {
    cwd,
    bare,
    // No identity is set, as on a CI runner.
    publish: (...flags) =>
      fanfold(cwd, ['publish', 'content', ...flags], { GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' }),
    published: () => git(bare, ['ls-tree', '-r', '-z', '--name-only', 'gh-pages']).split('\0').filter(Boolean),
    commits: () => Number(git(bare, ['rev-list', '--count', '--all'])),
    addToBranch(more) {
      const other = folderWith()
      git(other, ['init', '--quiet', '--initial-branch=main'])
      if (git(bare, ['branch']) !== '') git(other, ['pull', '--quiet', bare, 'gh-pages'])
      git(commit(other, more), ['push', '--quiet', bare, 'HEAD:refs/heads/gh-pages'])
    },
  }
}

test('the site is pushed byte for byte, and the work tree and index are left alone', () => {
  const { cwd, bare, publish, published } = setUp({
    'content/é "a".md': '[a](dos.txt)',
    'content/dos.txt': 'a\r\n',
    '.gitignore': '*.html',
    '.gitattributes': '* text=auto',
  })
  writeFiles(cwd, { 'staged.txt': 'a', 'loose.txt': 'a' })
  git(cwd, ['add', 'staged.txt'])
  const state = () => [
    git(cwd, ['status', '--porcelain']),
    git(cwd, ['branch', '--verbose']),
    git(cwd, ['ls-files', '--stage']),
  ]
  const before = state()
  expect(publish('--message', 'New `docs`').status).toBe(0)
  expect(published()).toEqual(expect.arrayContaining(['.nojekyll', 'é "a".html', 'index.html']))
  expect(git(bare, ['cat-file', '-s', 'gh-pages:dos.txt'])).toBe('3')
  expect(git(bare, ['log', '--format=%s', 'gh-pages'])).toBe('New `docs`')
  expect(state()).toEqual(before)
})

test('later commits build on the branch, keep what others put there, and are skipped if nothing changed', () => {
  const { cwd, publish, published, commits, addToBranch } = setUp()
  addToBranch({ CNAME: 'docs.example.org' })
  publish()
  expect([publish().stdout, commits()]).toEqual([expect.stringContaining('Nothing to publish'), 2])
  addToBranch({ 'verify.txt': 'theirs' })
  rmSync(join(cwd, 'content/part-0/5.md'))
  expect([publish().status, commits()]).toEqual([0, 4])
  expect(['CNAME', 'verify.txt', 'part-0/5.html'].map((file) => published().includes(file))).toEqual([
    true,
    true,
    false,
  ])
})

test('it runs from a folder below the top of the repository, in a shallow clone', () => {
  const { cwd, bare, published } = setUp({ 'docs/content/a.md': 'a' })
  const clone = folderWith()
  git(clone, ['clone', '--quiet', '--depth=1', `file://${cwd}`, '.'])
  for (const page of ['b', 'c']) {
    writeFiles(clone, { [`docs/content/${page}.md`]: page })
    expect(fanfold(join(clone, 'docs'), ['publish', 'content', '--remote', bare]).status).toBe(0)
  }
  expect(published()).toEqual(expect.arrayContaining(['a.html', 'b.html', 'c.html']))
})

test('a dry run lists the changes and makes none', () => {
  const { cwd, publish, commits } = setUp()
  publish()
  rmSync(join(cwd, 'content/part-0/5.md'))
  writeFiles(cwd, { 'content/new.md': 'new' })
  const lines = publish('--dry-run').stdout.split('\n')
  expect(lines).toEqual(expect.arrayContaining(['add    new.html', 'change index.html', 'remove part-0/5.html']))
  expect(commits()).toBe(1)
})

test('it refuses errors, and the loss of more than a fifth of the pages, unless told to go on', () => {
  const { cwd, publish, commits } = setUp()
  publish()
  for (const part of [0, 1]) rmSync(join(cwd, `content/part-${part}`), { recursive: true })
  expect(publish()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('6 of the 16 published pages would vanish'),
  })
  writeFiles(cwd, { 'content/bad.md': '---\ntitle: [\n---' })
  expect(publish('--allow-removals')).toMatchObject({ status: 1, stderr: expect.stringContaining('the build failed') })
  expect(commits()).toBe(1)
  publish('--allow-removals', '--keep-going')
  expect(commits()).toBe(2)
})

test('a branch that holds something else is not replaced', () => {
  const { publish, published, addToBranch } = setUp()
  addToBranch({ 'src/main.c': 'precious' })
  expect(publish('--allow-removals')).toMatchObject({ status: 1, stderr: expect.stringContaining('other than a site') })
  expect(publish('--branch', 'main')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('you are working on'),
  })
  expect(published()).toEqual(['src/main.c'])
})

test('a push that loses a race is not forced', () => {
  const { cwd, bare, publish, addToBranch } = setUp()
  addToBranch({ CNAME: 'first' })
  addToBranch({ CNAME: 'second' })
  const winner = git(bare, ['rev-parse', 'gh-pages'])
  git(bare, ['update-ref', 'refs/heads/gh-pages', `${winner}^`])
  // The other commit arrives after the fetch, just as the push starts.
  writeFiles(cwd, {
    race: `#!/bin/sh\ngit -C "$1" update-ref refs/heads/gh-pages ${winner}\nexec git receive-pack "$1"\n`,
  })
  chmodSync(join(cwd, 'race'), 0o755)
  git(cwd, ['config', 'remote.origin.receivepack', join(cwd, 'race')])
  expect(publish()).toMatchObject({ status: 1, stderr: expect.stringContaining('git push failed') })
  expect(git(bare, ['rev-parse', 'gh-pages'])).toBe(winner)
})

test('credentials in an address are never printed', () => {
  const { cwd, bare, publish } = setUp()
  const address = 'https://robot:s3cr3t@git.invalid/docs.git'
  const outputs = [join(bare, 'missing'), bare].map((target) => {
    git(cwd, ['config', `url.${target}.insteadOf`, address])
    const { status, stdout, stderr } = publish('--remote', address)
    git(cwd, ['config', '--unset', `url.${target}.insteadOf`])
    expect(stdout + stderr).toContain('https://git.invalid/docs.git')
    expect(stdout + stderr).not.toContain('s3cr3t')
    return status
  })
  expect(outputs).toEqual([1, 0])
})

test('a folder is synced under the same rules', () => {
  const { cwd, publish } = setUp()
  const target = join(folderWith(), 'www')
  publish('--to', target, '--dry-run')
  expect(existsSync(target)).toBe(false)
  expect(publish('--to', target).status).toBe(0)
  writeFiles(target, { 'mine.txt': 'mine' })
  const before = snapshot(target)
  for (const part of [0, 1]) rmSync(join(cwd, `content/part-${part}`), { recursive: true })
  expect([publish('--to', target).status, snapshot(target)]).toEqual([1, before])
  publish('--to', target, '--allow-removals')
  expect([existsSync(join(target, 'part-0')), readFileSync(join(target, 'mine.txt'), 'utf8')]).toEqual([false, 'mine'])
  expect(publish('--to', folderWith({ 'theirs.txt': '' })).status).toBe(2)
})

test('another generator’s site is replaced when asked, and a file added since is never overwritten', () => {
  const { cwd, publish, published, addToBranch } = setUp()
  addToBranch({ 'index.html': 'old', 'old.html': 'old' })
  expect([publish().status, publish('--allow-removals').status, published().includes('old.html')]).toEqual([
    1,
    0,
    false,
  ])
  addToBranch({ 'x.html': 'theirs' })
  writeFiles(cwd, { 'content/x.md': 'mine' })
  expect(publish()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('x.html on gh-pages of origin is in the way'),
  })
})

test.each([
  ['by its address', (cwd) => cwd, 'shares its history'],
  [
    'from a repository that shares no history with it',
    () => commit(folderWith(), { 'content/a.md': 'a' }),
    'holds sources, such as content/index.md',
  ],
])('a branch of sources is not replaced when it is named %s', (_, from, reason) => {
  const { cwd, bare } = setUp({ 'content/index.md': '# Home', 'index.html': '<p>An app</p>' })
  git(cwd, ['push', '--quiet', 'origin', 'main'])
  const { status, stderr } = fanfold(from(cwd), ['publish', 'content', '--remote', bare, '--branch', 'main'])
  expect([status, stderr]).toEqual([1, expect.stringContaining(reason)])
  expect(git(bare, ['rev-parse', 'main'])).toBe(git(cwd, ['rev-parse', 'main']))
})

test.each(['_posts/a.markdown', 'guide/README.md', 'source/conf.py'])(
  'another generator’s branch with %s is not replaced',
  (file) => {
    const { publish, addToBranch } = setUp()
    addToBranch({ 'index.html': '', [file]: '' })
    expect(publish().stderr).toContain(`holds sources, such as ${file}`)
  },
)

test('what a hook prints, and why git refuses a repository, are passed on', () => {
  const { cwd, publish } = setUp()
  writeFiles(cwd, { '.git/hooks/pre-push': '#!/bin/sh\necho spelling first; exit 1\n' })
  chmodSync(join(cwd, '.git/hooks/pre-push'), 0o755)
  const { stderr } = publish()
  expect(stderr).toContain('spelling first')
  expect(stderr).not.toContain('someone else')
  const foreign = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1', GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' }
  expect(fanfold(cwd, ['publish', 'content'], foreign).stderr).toMatch(/dubious ownership.*safe\.directory/)
})

test('a site with no url is warned of, and does not replace one that had a url', () => {
  const { cwd, published } = setUp({
    'content/a.md': 'a',
    'site.config.mjs': 'export default { url: process.env.SITE_URL }',
  })
  const publish = (env, ...flags) => fanfold(cwd, ['publish', ...flags], env)
  expect(publish({ SITE_URL: '' })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('warning: the site has no url'),
  })
  expect(publish({ SITE_URL: 'https://example.org/docs/' }).stderr).not.toContain('url')
  expect(publish({})).toMatchObject({ status: 1, stderr: expect.stringContaining('the published site had a url') })
  expect(published()).toContain('sitemap.xml')
  expect(publish({}, '--allow-removals').status).toBe(0)
})
