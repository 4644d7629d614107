import { cpSync, existsSync, readdirSync, statSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildIn, fanfold, filesIn, folderWith, numberedPages, snapshot, writeFiles } from '../support/project.js'

async function compiledBy(cwd, options = {}) {
  let count = 0
  await buildIn(cwd, { ...options, onProgress: ({ stage }) => stage === 'compile' && count++ })
  return count
}

const pages = { 'content/a.md': '::stamp{}', 'content/b.md': '```js\nlet b\n```' }
const withMacro = (preamble, value) =>
  `${preamble}\nexport default { macros: { stamp: () => ({ type: 'text', value: ${value} }) } }`

test('the cache survives a fresh checkout in another place', async () => {
  const files = { ...pages, 'content/index.md': '# Orchard', 'site.config.ts': withMacro('', '"a"') }
  const [first, second] = [folderWith(files), folderWith(files)]
  expect(await compiledBy(first, { cacheDir: 'kept' })).toBe(3)
  cpSync(join(first, 'kept'), join(second, 'kept'), { recursive: true })
  expect(await compiledBy(second, { cacheDir: 'kept' })).toBe(0)
  expect(snapshot(join(second, 'site'))).toEqual(snapshot(join(first, 'site')))
})

test.each([
  [
    'a module',
    "import { stamp } from './lib/stamp.js'",
    { 'lib/stamp.js': "export { stamp } from './inner.mjs'" },
    'lib/inner.mjs',
    (value) => `export const stamp = '${value}'`,
  ],
  [
    'a file that it reads',
    "import fs from 'node:fs'\nconst stamp = fs.readFileSync('stamp.txt', 'utf8')",
    {},
    'stamp.txt',
    String,
  ],
  ['a variable', 'const stamp = process.env.STAMP', {}, 'unrelated.txt', String],
])('a macro’s result follows %s of the config', (_, preamble, more, file, text) => {
  const cwd = folderWith({ ...pages, ...more, 'site.config.ts': withMacro(preamble, 'stamp') })
  for (const value of ['first', 'second']) {
    fanfold(writeFiles(cwd, { [file]: text(value) }), ['build'], { STAMP: value })
    expect(snapshot(join(cwd, 'site'))['a.md']).toContain(value)
  }
})

test('macros that are passed to the library, and so cannot be compared, are not cached', async () => {
  const cwd = folderWith(pages)
  for (const value of ['first', 'second']) {
    const site = await buildIn(cwd, { config: { macros: { stamp: () => ({ type: 'text', value }) } } })
    expect(site.main('a.html')).toContain(value)
  }
})

test('an edit rewrites only its page, its copy and the search files of its words', async () => {
  const words = (page) => Array.from({ length: 300 }, (_, index) => `w${index}p${page}`).join(' ')
  const cwd = folderWith(numberedPages(30, words))
  const first = await buildIn(cwd, { config: {} })
  writeFiles(cwd, { 'content/part-0/0.md': `${words(0)} quince` })
  const { files } = await buildIn(cwd, { config: {} })
  expect(first.files.written).toBeGreaterThan(120)
  expect(files.written).toBeLessThan(9)
})

test('a warm build loads no parser, an edit to prose no Shiki, and a site with no API no reader of one', () => {
  const cwd = folderWith(pages)
  // In the bundle each module is a function that has its path for a name, and coverage tells whether that has run.
  function loadedAfter(files) {
    const coverage = folderWith()
    fanfold(writeFiles(cwd, files), ['build', 'content'], { NODE_V8_COVERAGE: coverage })
    const scripts = Object.values(snapshot(coverage)).flatMap((text) => JSON.parse(text).result)
    const run = scripts.flatMap(({ functions }) => functions).filter(({ ranges }) => ranges[0].count > 0)
    return [
      'node_modules/micromark/',
      'node_modules/@shikijs/',
      'src/formats/python/source/',
      'src/formats/typedoc/json/',
    ].map((name) => run.some(({ functionName }) => functionName.includes(name)))
  }
  expect(loadedAfter({})).toEqual([true, true, false, false])
  expect(loadedAfter({})).toEqual([false, false, false, false])
  expect(loadedAfter({ 'content/b.md': `More.\n\n${pages['content/b.md']}` })).toEqual([true, false, false, false])
  expect(loadedAfter({ 'content/b.md': '::: a.b' }).slice(2)).toEqual([true, false])
})

test('the cache does not grow for ever', async () => {
  const cwd = folderWith(numberedPages(12, () => 'word '.repeat(500)))
  const cache = join(cwd, '.fanfold-cache')
  const size = () => filesIn(cache).reduce((sum, file) => sum + statSync(join(cache, file)).size, 0)
  await buildIn(cwd, { config: {} })
  const first = size()
  for (let edit = 0; edit < 60; edit++)
    await buildIn(
      writeFiles(cwd, { [`content/part-${(edit % 12) % 5}/${edit % 12}.md`]: `${'word '.repeat(500)}${edit}` }),
      { config: {} },
    )
  expect(size()).toBeLessThan(first * 2.2)
  expect(await compiledBy(cwd, { config: {} })).toBe(0)

  const project = join(
    cache,
    readdirSync(cache).find((name) => name.startsWith('project-')),
  )
  utimesSync(project, new Date(0), new Date(0))
  await buildIn(cwd, { input: 'content/part-0', out: 'other' })
  expect(existsSync(project)).toBe(false)
})

test('--no-cache leaves no cache, and --profile names stages and pages', () => {
  const cwd = folderWith(pages)
  expect(fanfold(cwd, ['build', 'content', '--no-cache', '--profile']).stderr).toMatch(
    /\d ms {2}compile\n[^]*\d ms {2}b\.md/,
  )
  expect(existsSync(join(cwd, '.fanfold-cache'))).toBe(false)
})
