import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { compileTypeScript, install, manifest, npm, pack, packFanfold, run } from './support/install.js'
import { connect } from './support/mcp.js'
import { fanfold as fanfoldFromElsewhere, folderWith, repository, siteAt, writeFiles } from './support/project.js'

// Every project here is a folder inside one that has the packed package installed.
let home
let packagesOfFanfold
let theme

const fanfold = (cwd, ...args) => run(cwd, join(home, 'node_modules/.bin/fanfold'), ...args)
const project = (name, files) => writeFiles(join(home, name), files)
const fromTheManifest = (name) => `${name}@${manifest.devDependencies[name]}`

beforeAll(() => {
  home = folderWith({ 'package.json': '{ "type": "module" }' })
  install(home, packFanfold())
  packagesOfFanfold = npm(home, 'ls', '--all', '--parseable').trim().split('\n').slice(1)
  const themeExample = /```js\n([^]*?)```/.exec(readFileSync(join(repository, 'content/guides/theme.md'), 'utf8'))[1]
  theme = pack(
    folderWith({
      'package.json': JSON.stringify({ name: 'kiln-theme', version: '1.0.0', type: 'module', exports: './index.js' }),
      'index.js': themeExample,
      'kiln.css': '@import "parts/fonts.css"; body { background: url(../../paper.png) }',
      'parts/fonts.css': "@font-face { src: url('./glaze one.woff2?v=1') }",
      'parts/glaze one.woff2': 'a font',
    }),
  )
  install(home, theme, ...['@types/node', 'rehype-external-links', '@asciidoctor/core'].map(fromTheManifest))
}, 300_000)

test('the packed package builds a site, with highlighting, emoji and formulas', () => {
  const cwd = project('plain', { 'docs/a.md': '---\ntags: [a]\n---\n# Hello :tada:\n\n$x$\n\n```js\nconst a = 1\n```' })
  expect(fanfold(cwd, 'build', 'docs', '--strict').status).toBe(0)
  expect(siteAt(join(cwd, 'site')).texts('a.html', 'h1, mi, pre .k')).toEqual(['Hello 🎉', 'x', 'const'])
})

test("the SDK's client reads a site through the packed package", async () => {
  const cwd = project('assistant', { 'docs/a.md': '# Pears\n\nRipe.' })
  expect(fanfold(cwd, 'build', 'docs').status).toBe(0)
  const { client, ask } = await connect(join(home, 'node_modules/.bin/fanfold'), cwd)
  expect(await ask('search', { query: 'pears' })).toContain('url: a.html')
  expect(await ask('page', { url: 'a.html' })).toBe('# Pears\n\nRipe.\n')
  await client.close()
})

test('it installs at most 80 packages, and has a licence', () => {
  expect(packagesOfFanfold).toContain(join(home, 'node_modules/fanfold'))
  expect(packagesOfFanfold.length).toBeLessThanOrEqual(80)
  expect(readFileSync(join(home, 'node_modules/fanfold/LICENSE'), 'utf8')).toMatch(/^MIT License/)
})

test('with source maps, a stack trace names the source', () => {
  const script =
    "import { build } from 'fanfold'\nawait build({ input: 'none' }).catch(({ stack }) => console.log(stack))"
  const { stdout } = run(project('maps', { 'fail.js': script }), process.execPath, '--enable-source-maps', 'fail.js')
  expect(stdout).toMatch(/src\/config\/files\.ts:\d+/)
})

test('the config’s type refuses what its check does', () => {
  const wrong = [
    "colors: { acent: 'red' }",
    "urlStyle: 'pretty'",
    'sources: [{ pth: 1 }]',
    'plugins: [{ formats: [] }]',
    "head: '<meta>'",
  ]
  const lines = wrong.map((keys) => `defineConfig({ ${keys} })`)
  const cwd = project('types', { 'wrong.ts': ["import { defineConfig } from 'fanfold'", ...lines].join('\n') })
  const refused = [...compileTypeScript(cwd, ['wrong.ts']).matchAll(/^wrong\.ts\((\d+)/gm)].map(([, line]) =>
    Number(line),
  )
  expect(refused).toEqual([2, 3, 4, 5, 6])
})

describe('a theme package', () => {
  const files = {
    'site.config.ts': `import { html } from 'fanfold'
      import kiln from 'kiln-theme'
      export default { footer: 'Ours', theme: { extends: kiln, templates: { footer: (view, all, replaced) => html\`\${replaced(view, all)}<p>Mine</p>\` } } }`,
    'content/index.md': '# Home',
  }

  function expectThemed(cwd) {
    const site = siteAt(join(cwd, 'site'))
    expect(site.texts('index.html', '.ff-footer, .ff-page > p')).toEqual(['Ours', 'Fired in a kiln', 'Mine'])
    const [builtIn, own] = site.values('index.html', 'link[rel=stylesheet]', 'href')
    expect(builtIn).toMatch(/default\.\w+\.css$/)
    expect(site.read(own)).toContain('url(../../paper.png)')
    const fonts = site.read(`_fanfold/assets/${/@import "(.*?)"/.exec(site.read(own))[1]}`)
    expect(site.read(`_fanfold/assets/${/url\('(.*)\?v=1'/.exec(fonts)[1]}`)).toBe('a font')
  }

  test('works when installed, with its styles and their fonts, and can be extended', () => {
    const cwd = project('themed', files)
    expect(fanfold(cwd, 'build', '--strict').status).toBe(0)
    expectThemed(cwd)
  })

  test('works where Fanfold is installed somewhere else', () => {
    const cwd = folderWith({ ...files, 'package.json': '{}' })
    install(cwd, theme)
    expect(fanfoldFromElsewhere(cwd, ['build', '--strict'])).toMatchObject({ status: 0 })
    expectThemed(cwd)
  })
})

describe('the examples in Extending', () => {
  const guide = readFileSync(join(repository, 'content/guides/extending.md'), 'utf8')
  const examples = guide
    .split(/^## /m)
    .map((section) => ({
      name: section.split('\n')[0],
      blocks: Object.fromEntries(
        [...section.matchAll(/^```\w+ title="(.*)"\n([^]*?)^```$/gm)].map(([, ...parts]) => parts),
      ),
    }))
    .filter(({ blocks }) => Object.keys(blocks).length > 0)
  const isResult = ([title]) => title === 'Output' || title.startsWith('site/')
  const projectOf = ({ name, blocks }) =>
    project(name.replaceAll(' ', '-'), Object.fromEntries(Object.entries(blocks).filter((block) => !isResult(block))))
  const scriptsIn = (cwd) =>
    readdirSync(cwd)
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(cwd, name))

  let typeErrors
  beforeAll(() => {
    const scripts = examples.map(projectOf).flatMap(scriptsIn)
    typeErrors = compileTypeScript(home, scripts)
    // Only the program is run as compiled; Fanfold loads the configs' TypeScript for itself.
    for (const script of scripts) if (!script.endsWith('build.ts')) rmSync(script.replace(/ts$/, 'js'))
  })

  test('are all found, and have no type errors', () => {
    expect(examples.flatMap(({ blocks }) => Object.keys(blocks))).toHaveLength(guide.match(/^```\w/gm).length)
    expect(typeErrors).toBe('')
  })

  test('AsciiDoc has each fault reported at its line', () => {
    const { blocks } = examples.find(({ name }) => name === 'AsciiDoc')
    const cwd = project('asciidoc-faults', {
      'asciidoc.js': blocks['asciidoc.js'],
      'site.config.js': blocks['site.config.js'],
      'content/index.adoc': '= Pots\n\ninclude::parts/a.txt[]\n\nOne\nxref:none.adoc[two]\n\ninclude::gone.txt[]\n',
      'content/parts/a.txt': 'See <<nowhere>>.\n\ninclude::b.txt[]\n\nEnd\n',
      'content/parts/b.txt': 'Text\n\ninclude::lost.txt[]\n\n3. Third\n5. Fifth\n\nMore\n',
    })
    expect(
      fanfold(cwd, 'check')
        .stderr.match(/^\S+ warning [\w-]+/gm)
        .map((line) => line.replace(/(:\d+):\d+/, '$1')),
    ).toEqual([
      'content/index.adoc:3 warning unresolved-anchor',
      'content/index.adoc:6 warning unresolved-link',
      'content/index.adoc:8 warning missing-file',
      'content/parts/b.txt:3 warning missing-file',
      'content/parts/b.txt:6 warning plugin-message',
    ])
  })

  test.each(examples)('$name gives its result', (example) => {
    const cwd = projectOf(example)
    const isProgram = existsSync(join(cwd, 'build.js'))
    const { status, stdout, stderr } = isProgram
      ? run(cwd, process.execPath, 'build.js')
      : fanfold(cwd, 'build', '--strict')
    expect(status, stderr).toBe(0)
    const results = Object.entries(example.blocks).filter(isResult)
    expect(results).not.toEqual([])
    for (const [title, text] of results) {
      const actual = title === 'Output' ? stdout : readFileSync(join(cwd, title), 'utf8')
      for (const line of text.trim().split('\n')) expect(actual).toContain(line)
    }
  })
})

test('a config, a program and a baseline written for release 0.1 work unchanged', () => {
  const cwd = join(home, 'release')
  cpSync(join(repository, 'test/compatibility/0.1'), cwd, { recursive: true })
  expect(compileTypeScript(cwd, ['site.config.ts', 'program.ts'])).toBe('')
  expect(JSON.parse(run(cwd, process.execPath, 'program.js').stdout)).toEqual({
    ok: true,
    pages: [
      'docs/index.md index.html',
      'docs/kiln.md kiln/index.html',
      'wiki/slip.cwiki wiki/slip/index.html',
      ' wiki/index.html',
    ],
    diagnostics: [
      ['warning', 'unresolved-link', true],
      ['warning', 'removed-html', true],
      ['warning', 'plugin-message', true],
    ],
    leftOut: {},
    removed: 0,
    stages: ['compile', 'write'],
    refusal: true,
    fandoc: 'paragraph',
  })
  const site = siteAt(join(cwd, 'www'))
  expect(site.texts('index.html', '.callout-title, footer b')).toEqual(['Our tip', 'Home'])
  expect(site.texts('index.html', '.ff-layout > ol ol li')).toEqual(['Kiln', 'Slip'])
  expect(site.texts('kiln/index.html', 'pre, p.seen')).toEqual(['kiln: Ash and clay', 'Signed: Kiln'])
  expect(site.links('wiki/slip/index.html')).toEqual(['https://jira.example.org/browse/POT-1', '../../kiln/'])
  expect(site.values('oven/index.html', 'a', 'href')).toEqual(['../kiln/'])
  expect(site.read(site.values('index.html', 'link[rel=stylesheet]', 'href')[0])).toContain('url(../../paper.png)')
})
