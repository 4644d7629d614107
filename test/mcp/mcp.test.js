import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { connect } from '../support/mcp.js'
import { json, object, ok, specOf, string } from '../support/openapi.js'
import { buildIn, fanfold, folderWith, repository, writeFiles } from '../support/project.js'

const program = join(repository, 'dist/src/cli/main.js')
const pruning = `# Pruning

## When to prune

Prune pear trees in winter. See [the tools](../tools%20&%20saws.md#saws).

### Frost

Not below $t^2$.

<a id="method"></a>

## How

\`\`\`sh
cut --at "45 < 90"
\`\`\`

<!-- The secret recipe. -->`
const lines = Array.from({ length: 3000 }, (_, index) => `Row number ${index}.`)
const files = {
  'docs/index.md': '# Orchard\n\nWelcome.',
  'docs/guide/pruning.md': pruning,
  'docs/tools & saws.md': '# Tools\n\n## Saws\n\nSharp.',
  'docs/rows.md': `# Rows\n\n${lines.join('\n\n')}`,
  'docs/draft.md': '---\ndraft: true\n---\nThe secret plan.',
  'orchard/__init__.py': `class Tree:
    def prune(self, height=2): """Cuts it back."""
    def water(self): """Wets its roots."""
class Vine:
    def prune(self): """Trims it."""`,
  'api.json': JSON.stringify(
    specOf({
      '/trees': {
        get: { operationId: 'listTrees', description: 'All of them.', ...ok(string) },
        post: {
          operationId: 'plant',
          requestBody: json(object({ age: { description: 'In years.' }, kind: string })),
          ...ok(string),
        },
      },
    }),
  ),
}
const sources = ['docs', { path: 'orchard', mount: 'python' }, { path: 'api.json', mount: 'api' }]

describe.each([
  ['html', 'guide/pruning.html', 'tools%20%26%20saws.html'],
  ['directory', 'guide/pruning/', 'tools%20%26%20saws/'],
  ['bare', 'guide/pruning', 'tools%20%26%20saws'],
])('a site with %s addresses', (urlStyle, url, toolsUrl) => {
  let cwd, client, ask
  const config = {
    sources,
    urlStyle,
    url: 'https://example.org/docs/',
    redirects: { 'cutting.html': 'guide/pruning.md' },
  }
  beforeAll(async () => {
    cwd = folderWith(files)
    expect((await buildIn(cwd, { config })).problems).toEqual([])
    ;({ client, ask } = await connect(program, cwd))
  })
  afterAll(() => client.close())

  test('has three tools, which only read', async () => {
    const { tools } = await client.listTools()
    expect(tools.map(({ name, annotations }) => [name, annotations.readOnlyHint])).toEqual([
      ['search', true],
      ['page', true],
      ['symbol', true],
    ])
  })

  test('search leads to a section, and its link to the next', async () => {
    const found = await ask('search', { query: 'prune in winter', only: 'guides', limit: 1 })
    expect(found.split('\n').slice(0, 2)).toEqual([
      expect.stringContaining('When to prune'),
      `url: ${url}#when-to-prune`,
    ])
    const section = await ask('page', { url: `${url}#when-to-prune` })
    const [, link] = /\[the tools\]\((.*)\)/.exec(section)
    expect(section.replace(link, '')).toBe(
      '## When to prune\n\nPrune pear trees in winter. See [the tools]().\n\n### Frost\n\nNot below `t^2`.\n',
    )
    expect(decodeURIComponent(link)).toBe(decodeURIComponent(`${toolsUrl}#saws`))
    expect(await ask('page', { url: link })).toBe('## Saws\n\nSharp.\n')
  })

  test('a page answers to its address on the web, its old one and that of its copy', async () => {
    const code = '## How\n\n```sh\ncut --at "45 < 90"\n```\n'
    for (const address of [`https://example.org/docs/${url}`, `/${url}`, 'cutting.html', 'guide/pruning.md'])
      expect(await ask('page', { url: `${address}#how` }), address).toBe(code)
    for (const url of ['', 'https://example.org/docs']) expect(await ask('page', { url })).toContain('Welcome.')
    expect(await ask('page', { url: `${url}#method` })).toBe(code)
  })

  test('a long page comes in parts that make it whole', async () => {
    const first = await ask('page', { url: 'rows' })
    const { start, offset } = /^(?<start>.*)\n\[There is more.* (?<offset>\d+)\.\]$/s.exec(first).groups
    expect(start + (await ask('page', { url: 'rows', offset: Number(offset) }))).toBe(
      `# Rows\n\n${lines.join('\n\n')}\n`,
    )
  })

  test('a symbol is found by its name or its end, without its neighbours', async () => {
    const answer = await ask('symbol', { name: 'Tree.prune()' })
    expect(answer).toMatch(/^orchard\.Tree\.prune\nurl: python\/.*height=2.*Cuts it back\.\n$/s)
    expect(await ask('symbol', { name: 'prune' })).toMatch(/^2 symbols.*orchard\.Tree\.prune.*orchard\.Vine\.prune/s)
    expect(await ask('symbol', { name: 'GET /trees' })).toContain('All of them.')
    expect(await ask('page', { url: 'api/operations/plant#body-age' })).toBe('**age** `any`\n\nIn years.\n')
  })

  test('a question with no answer gets a hint', async () => {
    expect(await ask('symbol', { name: 'orchard.Tre' })).toEqual({
      error: expect.stringContaining('did you mean orchard.Tree?'),
    })
    expect(await ask('page', { url: `${url}#why` })).toEqual({ error: expect.stringContaining('no anchor #why') })
    expect(await ask('page', { url, offset: 9999 })).toEqual({ error: expect.stringContaining('characters') })
    expect(await ask('search', { query: 'a', lang: 'de' })).toEqual({
      error: expect.stringContaining('no language de'),
    })
  })

  test('nothing private or outside the site is read', async () => {
    writeFiles(cwd, { 'outside.html': '<main>The secret file.</main>' })
    symlinkSync(join(cwd, 'outside.html'), join(cwd, 'site/linked.html'))
    const addresses = [
      '../outside.html',
      '..%2Foutside.html',
      join(cwd, 'outside.html'),
      'linked.html',
      'draft',
      '.fanfold.json',
    ]
    for (const address of [
      ...addresses,
      `https://elsewhere.example/${url}`,
      'https://example.org/docs/none/index.html',
    ])
      expect(await ask('page', { url: address }), address).toEqual({ error: expect.stringContaining('has no page') })
    expect(await ask('search', { query: 'secret' })).toBe('Nothing found.')
  })

  test('the answers follow a new build', async () => {
    await buildIn(writeFiles(cwd, { 'docs/new.md': '# Quinces\n\nHard.' }), { config })
    expect(await ask('search', { query: 'quinces' })).toMatch(/^Quinces\nurl: new/)
  })
})

test('a translation is searched by its code, and its results are addresses of the whole site', async () => {
  const cwd = folderWith({ 'docs/pears.md': '# Pears\n\nRipe.', 'docs/de/pears.md': '# Birnen\n\nReif.' })
  await buildIn(cwd, { config: { sources: ['docs'], languages: ['en', 'de'] } })
  const { client, ask } = await connect(program, cwd, '--site', 'site')
  const [, url] = /url: (.*)/.exec(await ask('search', { query: 'Birnen', lang: 'de' }))
  expect([url, await ask('page', { url })]).toEqual(['de/pears.html', '# Birnen\n\nReif.\n'])
  expect(await ask('symbol', { name: 'a' })).toEqual({ error: expect.stringContaining('no API reference') })
  await client.close()
})

test('a folder that is no site is refused at once, and the server ends with its input', async () => {
  const cwd = folderWith({ 'docs/a.md': 'A.' })
  expect(fanfold(cwd, ['mcp'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('build the site first'),
  })
  await buildIn(cwd, { input: 'docs' })
  expect(fanfold(cwd, ['mcp'])).toMatchObject({ status: 0, stdout: '' })
})
