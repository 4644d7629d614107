import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { commit, git } from '../support/git.js'
import { startPreview } from '../support/preview.js'
import { buildIn, fanfold, folderWith, siteAt, writeFiles } from '../support/project.js'
import { typescriptProject } from '../support/typescript.js'

// Each test runs TypeDoc, some of them several times.
vi.setConfig({ testTimeout: 300_000 })

const library = {
  'src/index.ts': "export * from '../lib/press.js'",
  'lib/press.ts':
    '/**\n * Makes juice.\n * @throws {RangeError} If there are none.\n */\nexport function press(apples: number): void {}',
}

test('an entry file is compiled again only when something that TypeDoc read has changed', () => {
  const cwd = typescriptProject({ ...library, 'README.md': '# Orchard\n\n![Logo](logo.svg)', 'logo.svg': '<svg/>' })
  const site = siteAt(join(cwd, 'site'))
  function compiles() {
    const { status, stdout, stderr } = fanfold(cwd, ['build', 'src/index.ts', '--strict', '--cache-dir', 'cache'])
    expect(status, stderr).toBe(0)
    return /Compiling/.test(stdout + stderr)
  }
  expect(compiles()).toBe(true)
  expect(site.main('functions/press.html')).toMatch(/Makes juice.*RangeError If there are none/)
  expect(site.has(site.values('index.html', 'main img', 'src')[0])).toBe(true)
  expect(compiles()).toBe(false)

  writeFiles(cwd, { 'typedoc.json': '{ "readme": "none" }' })
  expect(compiles()).toBe(true)
  expect(site.main('index.html')).toContain('Makes juice.')
})

test('the preview follows an edit to an imported file', async () => {
  const cwd = typescriptProject(library)
  const { address } = await startPreview(cwd, ['src/index.ts'])
  writeFiles(cwd, { 'lib/press.ts': '/** Makes cider. */\nexport function press(): void {}' })
  const page = async () => (await fetch(`${address}functions/press.html`)).text()
  await vi.waitUntil(async () => (await page()).includes('Makes cider.'), { timeout: 200_000, interval: 300 })
})

test('TypeDoc’s options are honoured, but nothing is written and no plugin or script is run', async () => {
  const trap = "require('node:fs').writeFileSync(__dirname + '/ran', '')"
  const options = { entryPoints: ['src/*.ts'], name: 'Cider', extends: './more.cjs', plugin: ['./plugin.cjs'] }
  const outputs = { out: 'out', json: 'api.json', emit: 'both', optionOfPlugin: true }
  const cwd = typescriptProject({
    ...library,
    'typedoc.json': JSON.stringify({ ...options, ...outputs }),
    'plugin.cjs': trap,
    'more.cjs': trap,
  })
  const site = await buildIn(cwd, { input: 'typedoc.json' })
  expect(site.texts('index.html', 'h1')).toEqual(['Cider'])
  expect(['ran', 'out', 'api.json', 'src/index.js'].filter((path) => existsSync(join(cwd, path)))).toEqual([])
  expect(site.problems).toMatchObject([{ code: 'unknown-option', file: 'more.cjs' }])
  expect(site.diagnostics.map(({ message }) => message).join()).toMatch(/plugins are not run: .*plugin\.cjs/)
})

test('code that does not parse, or an import that leads nowhere, is a warning at its line', async () => {
  const cwd = typescriptProject({
    'src/index.ts': "export const good = 1\nexport * from './gone.js'\nexport * from './bad.js'",
    'src/bad.ts': '\n\nexport const = 2',
    'src/unused.ts': 'export const unused = 3',
  })
  const sources = [{ path: 'src', typedoc: { entryPoints: ['src/index.ts'] } }]
  const site = await buildIn(cwd, { config: { sources } })
  expect(site.has('variables/good.html')).toBe(true)
  expect(site.problems).toMatchObject([
    { code: 'unparsed-code', file: 'src/bad.ts', line: 3 },
    { code: 'missing-symbol', file: 'src/index.ts', line: 2 },
  ])
  expect(site.sources.filter(({ fate }) => fate === 'unread')).toEqual([])
})

test('a comment cannot publish a hidden file', async () => {
  const cwd = typescriptProject({
    'src/index.ts': '/** {@includeCode ../.env} */\nexport const a = 1',
    '.env': 'KEY=1',
  })
  const { problems } = await buildIn(cwd, { input: 'src/index.ts' })
  expect(problems).toMatchObject([{ severity: 'error', message: expect.stringContaining('.env') }])
})

test('it is an error with a hint if TypeDoc is not installed, or fails', async () => {
  const absent = await buildIn(folderWith(library), { input: 'src/index.ts' })
  expect(absent.problems).toMatchObject([{ severity: 'error', hint: expect.stringContaining('npm install') }])
  const cwd = typescriptProject({ ...library, 'tsconfig.json': '{ "extends": "./gone.json" }' })
  const { problems } = await buildIn(cwd, { input: 'src/index.ts' })
  expect(problems).toMatchObject([{ severity: 'error', message: expect.stringMatching(/TypeDoc failed.*gone\.json/) }])
})

test('versions at git refs are compared', async () => {
  const version = (...lines) => ({ 'lib/press.ts': lines.map((line) => `export ${line}`).join('\n') })
  const cwd = typescriptProject({ ...library, '.gitignore': 'node_modules' })
  commit(
    cwd,
    version(
      'function gone(): void {}',
      'function press(apples: number): void {}',
      'function pour(litres: number): void {}',
      'type Options = { size: number }',
    ),
  )
  git(cwd, ['tag', 'v1'])
  commit(
    cwd,
    version(
      'function press(apples: number, force: number): void {}',
      'function pour(amount: number, slowly = true): void {}',
      'type Options = { size: number; kind: string; colour?: string }',
    ),
  )
  const { status, stdout } = fanfold(cwd, ['diff', 'v1:src/index.ts', 'main:src/index.ts', '--json'])
  expect(status).toBe(0)
  expect(JSON.parse(stdout).map(({ name, kind, breaking }) => [name, kind, breaking])).toEqual([
    ['Options.colour', 'added', false],
    ['Options.kind', 'added', true],
    ['gone', 'removed', true],
    ['pour', 'changed', false],
    ['press', 'changed', true],
  ])

  const versions = [{ name: '2' }, { name: '1', ref: 'v1' }]
  const site = await buildIn(cwd, { config: { sources: [{ path: 'src/index.ts', versions }] } })
  expect(site.problems).toEqual([])
  expect(site.main('types/Options.html')).toContain('Since 2')
  expect(site.main('1/functions/gone.html')).toContain('Removed in 2')
})
