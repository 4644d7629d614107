// The cache follows what the config's code really reads.
import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { commit } from '../support/git.js'
import { startPreview } from '../support/preview.js'
import {
  fanfold,
  folderWith,
  numberedPages,
  repository,
  siteAt,
  snapshot,
  startFanfold,
  writeFiles,
} from '../support/project.js'
import { spawnSync } from 'node:child_process'
import { listen } from '../support/wiki.js'

const pages = { 'content/a.md': '::stamp{}', 'content/b.md': 'Plain' }
const withMacro = (preamble, value) =>
  `${preamble}\nexport default { macros: { stamp: () => ({ type: 'text', value: String(${value}) }) } }`
const stampIn = (cwd) => siteAt(join(cwd, 'site')).main('a.html')
const compiledIn = ({ stderr }) => Number(/Compiling (\d+)/.exec(stderr)?.[1] ?? 0)

const config = `
import fs, { readdirSync } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { env } from 'node:process'
const { RELEASE = 'none' } = process.env
process.env.TONE ??= 'plain'
const atStart = await readFile(join('data', 'start' + '.txt'), 'utf8')
const { word } = await import(['.', 'lib', 'outer.mjs'].join('/'))
let remembered
const text = (...parts) => ({ type: 'text', value: parts.join(' ') })
export default {
  macros: {
    start: () => text(RELEASE, process.env.TONE, atStart, word),
    first: () => text((remembered ??= fs.readFileSync(join('data', 'late.txt'), 'utf8'))),
    second: () => text((remembered ??= fs.readFileSync(join('data', 'late.txt'), 'utf8'))),
    list: () => text(readdirSync('shelf'), fs.existsSync('data/' + 'optional'), env[['LA', 'TE'].join('')]),
  },
  plugins: [{ name: 'sizes', formats: [{
    extensions: ['.size'],
    read: async ({ text }) => ({ content: String((await stat(text)).size) }),
  }] }],
  theme: { templates: { footer: () => ({ markup: fs.readFileSync(join('data', 'footer.txt'), 'utf8') }) } },
}`

test.each(['site.config.ts', 'site.config.mjs'])(
  'after any change to what %s reads, a cached build equals a cold one',
  { timeout: 120_000 },
  (name) => {
    const files = ['start', 'late', 'footer', 'sized'].map((one) => `data/${one}.txt`)
    const edits = [
      ...files.map((file) => (cwd, value) => writeFiles(cwd, { [file]: value })),
      ...['RELEASE', 'TONE', 'LATE'].map((variable) => (_, value, env) => (env[variable] = value)),
      (cwd, value) => writeFiles(cwd, { 'lib/inner.mjs': `export const word = '${value}'` }),
      (cwd, value) => writeFiles(cwd, { [`shelf/${value}`]: '' }),
      (cwd) => writeFiles(cwd, { 'data/optional': '' }),
      (cwd, value) => writeFiles(cwd, { 'content/first.md': `::first{}\n\n${value}` }),
      (cwd, value) => writeFiles(cwd, { 'content/plain.md': value }),
    ]
    const property = fc.property(fc.shuffledSubarray(edits, { minLength: edits.length }), (order) => {
      const cwd = folderWith({
        [name]: config,
        ...Object.fromEntries(files.map((file) => [file, 'old'])),
        ...Object.fromEntries(['start', 'first', 'second', 'list'].map((one) => [`content/${one}.md`, `::${one}{}`])),
        'content/a.size': 'data/sized.txt',
        'lib/outer.mjs': "export * from './inner.mjs'",
        'lib/inner.mjs': "export const word = 'old'",
        'shelf/jar': '',
      })
      const env = {}
      expect(fanfold(cwd, ['build']).status).toBe(0)
      for (const [index, edit] of order.entries()) {
        edit(cwd, `value${index}`, env)
        fanfold(cwd, ['build'], env)
        fanfold(cwd, ['build', '--no-cache', '--out', 'cold'], env)
        expect(snapshot(join(cwd, 'site')), String(edit)).toEqual(snapshot(join(cwd, 'cold')))
      }
      expect(compiledIn(fanfold(cwd, ['build'], { ...env, UNREAD: 'new' }))).toBe(0)
    })
    fc.assert(property, { numRuns: 1, endOnFailure: true })
  },
)

test('what a macro reads on another thread is followed too', () => {
  const value = "isMainThread ? 'main' : fs.readFileSync('stamp.txt', 'utf8')"
  const preamble = "import fs from 'node:fs'\nimport { isMainThread } from 'node:worker_threads'"
  const cwd = folderWith({ ...numberedPages(330, () => '::stamp{}'), 'site.config.ts': withMacro(preamble, value) })
  for (const stamp of ['first', 'second']) fanfold(writeFiles(cwd, { 'stamp.txt': stamp }), ['build', '--jobs', '3'])
  expect(siteAt(join(cwd, 'site')).main('part-0/0.html')).toContain('second')
})

test('so is what a plugin reads that another remark plugin has added', () => {
  const adding = `import fs from 'node:fs'
    const inner = () => (tree) => void tree.children.push({ type: 'text', value: fs.readFileSync('stamp.txt', 'utf8') })
    export default { remarkPlugins: [function () { this.use(inner) }] }`
  const cwd = folderWith({ 'content/a.md': '', 'site.config.ts': adding })
  for (const stamp of ['first', 'second']) fanfold(writeFiles(cwd, { 'stamp.txt': stamp }), ['build'])
  expect(stampIn(cwd)).toBe('A second')
})

test('the pages that use code which starts a process are not reused, and the build says so once', () => {
  const preamble = "import { execSync } from 'node:child_process'\nconst stamp = execSync('cat stamp.txt')"
  const cwd = folderWith({ ...pages, 'site.config.ts': withMacro(preamble, 'stamp') })
  fanfold(writeFiles(cwd, { 'stamp.txt': 'first' }), ['build'])
  const second = fanfold(writeFiles(cwd, { 'stamp.txt': 'second' }), ['build', '--strict'])
  expect([second.status, compiledIn(second), stampIn(cwd)]).toEqual([0, 1, 'A second'])
  expect(second.stderr.match(/not-cached.*/g)).toEqual([expect.stringContaining('starts a process')])
})

test('nor are those whose code uses the network', async () => {
  let count = 0
  const address = await listen((_, response) => response.end(`answer${++count}`))
  const cwd = folderWith({
    ...pages,
    'site.config.ts': withMacro(`const stamp = await (await fetch('${address}')).text()`, 'stamp'),
  })
  for (let run = 0; run < 2; run++) await startFanfold(cwd, ['build']).exited
  expect(stampIn(cwd)).toBe('A answer2')
})

test('a second build in one process does not keep old code’s pages for new code', () => {
  const twice = `
    import { writeFileSync } from 'node:fs'
    import { build } from ${JSON.stringify(join(repository, 'dist/src/index.js'))}
    for (const word of ['old', 'new']) {
      writeFileSync('stamp.mjs', 'export const stamp = ' + JSON.stringify(word))
      console.log((await build()).diagnostics.map(({ message }) => message).join())
    }`
  const cwd = folderWith({
    ...pages,
    'twice.mjs': twice,
    'site.config.ts': withMacro("import { stamp } from './stamp.mjs'", 'stamp'),
  })
  expect(spawnSync(process.execPath, ['twice.mjs'], { cwd, encoding: 'utf8' }).stdout).toContain(
    'stamp.mjs has changed',
  )
  fanfold(cwd, ['build'])
  expect(stampIn(cwd)).toBe('A new')
})

test.each(['latin1', 'utf16le'])('a config in %s is read, and a module in it is named', (encoding) => {
  const saved = (text) => Buffer.from(encoding === 'latin1' ? text : `\uFEFF${text}`, encoding)
  const cwd = folderWith({ ...pages, 'site.config.mjs': saved(withMacro('', "'Café'")) })
  expect([fanfold(cwd, ['build', '--strict']).status, stampIn(cwd)]).toEqual([0, 'A Café'])
  writeFileSync(join(cwd, 'stamp.ts'), saved("export const stamp = 'Café'"))
  writeFiles(cwd, { 'site.config.ts': withMacro("import { stamp } from './stamp.ts'", 'stamp') })
  expect(fanfold(cwd, ['build']).stderr).toMatch(/stamp\.ts[^]*save it as UTF-8/)
})

async function previewOf(cwd) {
  const { address } = await startPreview(cwd)
  const text = () => fetch(address).then((response) => response.text(), String)
  return (expected) => vi.waitFor(async () => expect(await text()).toMatch(expected), 20_000)
}

test('the preview follows what a macro reads, and a config that takes the place of its own', async () => {
  const reading = withMacro("import fs from 'node:fs'", "fs.readFileSync(['stamp', 'txt'].join('.'), 'utf8')")
  const cwd = folderWith({ 'content/index.md': '::stamp{}', 'stamp.txt': 'first', 'site.config.mjs': reading })
  const shows = await previewOf(cwd)
  writeFiles(cwd, { 'stamp.txt': 'second' })
  await shows('second')
  writeFiles(cwd, { 'site.config.ts': withMacro('', "'third'") })
  await shows('third')
  rmSync(join(cwd, 'site.config.ts'))
  await shows('second')
})

test('the preview does not start again for what the config itself writes', async () => {
  const counting =
    "import fs from 'node:fs'\nconst runs = Number(fs.readFileSync('runs', 'utf8')) + 1\nfs.writeFileSync('runs', String(runs))"
  const cwd = folderWith({
    'content/index.md': '::stamp{}',
    runs: '0',
    'site.config.mjs': withMacro(counting, "'run' + runs"),
  })
  const shows = await previewOf(cwd)
  writeFiles(cwd, { 'content/index.md': '::stamp{}\n\nEdited' })
  await shows(/run1\b[^]*Edited/)
})

test('the preview follows .pages, .gitignore and commits', async () => {
  const cwd = commit(folderWith(), {
    'site.config.mjs': "export default { sources: [{ path: 'docs', dialect: 'mkdocs' }] }",
  })
  writeFiles(
    cwd,
    Object.fromEntries(
      ['Index', 'Apples', 'Pears', 'Notes'].map((name) => [`docs/${name.toLowerCase()}.md`, `# ${name}`]),
    ),
  )
  const shows = await previewOf(cwd)
  writeFiles(cwd, { 'docs/.pages': 'nav:\n  - pears.md\n  - apples.md\n  - ...' })
  await shows(/>Pears<[^]*>Apples<[^]*>Notes</)
  writeFiles(cwd, { '.gitignore': 'notes.md' })
  await shows(/^(?![^]*Notes)[^]*Pears/)
  commit(cwd, {})
  await shows('<time')
})

test('the preview follows a new file of another generator’s config', async () => {
  const cwd = folderWith({
    'site.config.mjs': "export default { sources: [{ path: 'content', dialect: 'hugo' }] }",
    'config/_default/hugo.toml': 'title = "Farm"',
    'content/_index.md': 'Grown by {{< param grower >}}.',
  })
  const shows = await previewOf(cwd)
  writeFiles(cwd, { 'config/_default/params.toml': 'grower = "Green Farm"' })
  await shows('Grown by Green Farm.')
})
