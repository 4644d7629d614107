import { spawnSync } from 'node:child_process'
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import {
  buildIn,
  command,
  fanfold,
  filesIn,
  folderWith,
  numberedPages,
  snapshot,
  startFanfold,
  writeFiles,
} from '../support/project.js'

const build = (cwd, ...flags) => fanfold(cwd, ['build', 'content', ...flags])
const siteOf = (cwd) => snapshot(join(cwd, 'site'))

async function coldSite(cwd, input = 'content') {
  return snapshot((await buildIn(cwd, { input, cache: false, out: folderWith() })).out)
}

// Ends the process at its Nth change to the disk.
const killer = `
const fs = require('node:fs')
let left = Number(process.env.KILL_AT)
for (const name of ['writeFileSync', 'writeSync', 'renameSync', 'rmSync', 'rmdirSync']) {
  const original = fs[name]
  fs[name] = (...args) => {
    if (--left === 0) process.kill(process.pid, 'SIGKILL')
    return original(...args)
  }
}
require('node:module').syncBuiltinESMExports()`

test('after a kill at any moment, the next build is right', { timeout: 300_000 }, async () => {
  const cwd = folderWith({ 'kill.cjs': killer, 'content/index.md': 'first' })
  let kills = 0
  for (let moment = 1; ; moment += 2) {
    // Each killed build adds a page that the next does not have, so that an orphan would show.
    writeFiles(cwd, { 'content/index.md': `moment ${moment}`, 'content/brief/page.md': 'brief' })
    rmSync(join(cwd, 'content/old'), { recursive: true, force: true })
    const { status } = fanfold(cwd, ['build', 'content'], { KILL_AT: moment, NODE_OPTIONS: '--require ./kill.cjs' })
    rmSync(join(cwd, 'content/brief'), { recursive: true })
    writeFiles(cwd, { 'content/old/page.md': 'old' })
    expect(build(cwd).status).toBe(0)
    expect(siteOf(cwd), `killed at change ${moment}`).toEqual(await coldSite(cwd))
    if (status === 0) break
    kills++
  }
  expect(kills).toBeGreaterThan(10)
})

test('a disk that fills up leaves the last site whole, and the next build is right', async () => {
  const cwd = folderWith({ 'content/a.md': 'first', 'content/large.bin': 'x'.repeat(400_000) })
  build(cwd)
  const before = siteOf(cwd)
  writeFiles(cwd, { 'content/a.md': '[second](large.bin)' })
  const { status, stderr } = spawnSync(
    'sh',
    ['-c', 'ulimit -f 200; exec "$@"', 'sh', process.execPath, command, 'build', 'content'],
    { cwd, encoding: 'utf8' },
  )
  expect([status, stderr]).toEqual([1, expect.stringContaining('error: EFBIG')])
  expect(siteOf(cwd)).toEqual(before)
  build(cwd)
  expect(siteOf(cwd)).toEqual(await coldSite(cwd))
})

const damages = {
  changed: (file) => writeFileSync(file, readFileSync(file, 'latin1').replace(/apple|a\.html/gi, 'wrong'), 'latin1'),
  cut: (file) => truncateSync(file, 60),
  missing: rmSync,
}

test.each(['.pack', '.index', '.record'].flatMap((kind) => Object.keys(damages).map((damage) => [kind, damage])))(
  'a %s file of the cache that is %s does no harm',
  async (kind, damage) => {
    const cwd = folderWith({ 'content/a.md': '# Apple\n\napple', 'content/b.md': '# B' })
    await buildIn(cwd, { input: 'content' })
    const files = filesIn(join(cwd, '.fanfold-cache')).filter((file) => file.endsWith(kind))
    expect(files).toHaveLength(1)
    damages[damage](join(cwd, '.fanfold-cache', files[0]))
    writeFiles(cwd, { 'content/b.md': '# Renamed' })
    await buildIn(cwd, { input: 'content' })
    expect(siteOf(cwd)).toEqual(await coldSite(cwd))
  },
)

test('output that was changed or deleted by hand is written again', async () => {
  const cwd = folderWith({ 'content/a.md': 'a', 'content/b.md': 'b' })
  await buildIn(cwd, { input: 'content' })
  const shard = filesIn(join(cwd, 'site')).find((file) => file.includes('search/t'))
  writeFiles(join(cwd, 'site'), { 'a.html': 'defaced', [shard]: 'defaced' })
  rmSync(join(cwd, 'site/b.html'))
  await buildIn(cwd, { input: 'content' })
  expect(siteOf(cwd)).toEqual(await coldSite(cwd))
})

test('stale output is removed, but only what Fanfold wrote', async () => {
  const cwd = folderWith({
    'content/a.md': 'a',
    'content/old/b.md': 'b',
    'content/gone/c.md': 'c',
    'precious.txt': 'mine',
  })
  await buildIn(cwd, { input: 'content' })
  const manifest = JSON.parse(readFileSync(join(cwd, 'site/.fanfold.json'), 'utf8'))
  writeFiles(cwd, {
    'site/old/mine.html': 'mine',
    'site/.fanfold.json': JSON.stringify({ ...manifest, files: [...manifest.files, '../precious.txt'] }),
  })
  for (const folder of ['old', 'gone']) rmSync(join(cwd, 'content', folder), { recursive: true })
  const site = await buildIn(cwd, { input: 'content' })
  expect(['old/b.html', 'gone', 'old/mine.html', '../precious.txt'].map(site.has)).toEqual([false, false, true, true])
})

test.each([
  ['a file', (site) => writeFiles(site, { 'new/b.html': 'mine' })],
  ['a file where a folder is to be', (site) => writeFiles(site, { new: 'mine' })],
  ['a folder where a file is to be', (site) => writeFiles(site, { 'new/b.html/inner': 'mine' })],
  ['a link', (site) => symlinkSync(folderWith(), join(site, 'new'))],
])('%s of the user’s that is in the way stops the build', (_, obstruct) => {
  const cwd = folderWith({ 'content/a.md': 'a' })
  build(cwd)
  obstruct(join(cwd, 'site'))
  const before = siteOf(cwd)
  writeFiles(cwd, { 'content/new/b.md': 'b' })
  expect(build(cwd)).toMatchObject({ status: 2, stderr: expect.stringContaining('is in the way') })
  expect(siteOf(cwd)).toEqual(before)
})

test.each([
  ['.', 'holds the input'],
  ['content', 'holds the input'],
  ['link', 'holds the input'],
  ['photos', 'holds files that Fanfold did not write'],
])('the output folder %s is refused', (out, message) => {
  const cwd = folderWith({ 'content/a.md': 'a', 'photos/cat.png': 'png' })
  symlinkSync('content', join(cwd, 'link'))
  expect(build(cwd, '--out', out)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) })
})

test('a build waits while another writes the folder', async () => {
  const cwd = folderWith({ 'content/a.md': 'a' })
  mkdirSync(join(cwd, 'site'))
  writeFileSync(join(cwd, 'site/.fanfold-lock'), [process.pid, 0, hostname(), 'other'].join('\n'))
  const { output, exited } = startFanfold(cwd, ['build', 'content'])
  await vi.waitUntil(() => output.text.includes('Waiting'), 30_000)
  expect(output.text).toMatch(/another build \(process \d+ on .*\), which holds .*site.\.fanfold-lock\. .* in \d+ s/)
  expect(existsSync(join(cwd, 'site/a.html'))).toBe(false)
  rmSync(join(cwd, 'site/.fanfold-lock'))
  expect([await exited, existsSync(join(cwd, 'site/a.html'))]).toEqual([0, true])
})

test('a lock that its holder left behind is taken over, and the build says so', () => {
  const cwd = folderWith({ 'content/a.md': 'a', 'site/.fanfold-lock': [1, 0, 'other-host', 'other'].join('\n') })
  utimesSync(join(cwd, 'site/.fanfold-lock'), 0, 0)
  const { status, stderr } = fanfold(cwd, ['build', 'content'])
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/Taking over .*site from a build \(process 1 on other-host\)/),
  ])
})

test.each(['SIGINT', 'SIGTERM'])('%s while pages are written leaves nothing behind', async (signal) => {
  const config = `export default { theme: { templates: { footer(view, templates, original) {
    if (view.title === 'Page 7') process.kill(process.pid, '${signal}')
    return original(view)
  } } } }`
  const cwd = folderWith({ ...numberedPages(20, (index) => `# Page ${index}`), 'site.config.mjs': config })
  const TMPDIR = folderWith()
  expect(await startFanfold(cwd, ['build', '--no-cache'], { TMPDIR }).exited).toBe(signal)
  expect([existsSync(join(cwd, 'site')), readdirSync(TMPDIR).filter((name) => name.includes('fanfold'))]).toEqual([
    false,
    [],
  ])
})

test('two builds at once do not mix their output', async () => {
  const [one, two] = ['apple', 'pear'].map((word) =>
    join(folderWith(numberedPages(90, (index) => `# ${word} ${index}`)), 'content'),
  )
  const cwd = folderWith()
  const statuses = await Promise.all([one, two].map((input) => startFanfold(cwd, ['build', input]).exited))
  expect(statuses).toEqual([0, 0])
  expect([await coldSite(cwd, one), await coldSite(cwd, two)]).toContainEqual(siteOf(cwd))
})

test('nor do two builds in one program', async () => {
  const [one, two] = ['apple', 'pear'].map((word) =>
    join(folderWith(numberedPages(300, (index) => `# ${word} ${index}`)), 'content'),
  )
  const cwd = folderWith()
  await Promise.all([one, two].map((input) => buildIn(cwd, { input, jobs: 2 })))
  expect([await coldSite(cwd, one), await coldSite(cwd, two)]).toContainEqual(siteOf(cwd))
})
