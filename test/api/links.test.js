import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { deflateSync, inflateSync } from 'node:zlib'
import { describe, expect, onTestFinished, test } from 'vitest'
import { buildDialect } from '../support/moving-in.js'
import { podFiles } from '../support/pods.js'
import { buildFiles, fanfold, folderWith, startFanfold } from '../support/project.js'
import { buildPackage, buildProject } from '../support/python.js'

const header =
  '# Sphinx inventory version 2\n# Project: Farm\n# Version: 1\n# The remainder of this file is compressed using zlib.\n'
const inventory = Buffer.concat([
  Buffer.from(header),
  deflateSync(
    'farm.Barn py:class 1 api.html#$ -\nhay bale std:term -1 terms.html#term-hay -\nfarm.x py:data 1 javascript:x -\n',
  ),
])

function linesOfInventory({ out }) {
  const bytes = readFileSync(join(out, 'objects.inv'))
  return inflateSync(bytes.subarray(bytes.indexOf('zlib.\n') + 6))
    .toString()
    .trim()
    .split('\n')
}

const api = {
  'docs/api.md': '::: orchard.Tree',
  'orchard/__init__.py': 'from ._trees import Tree',
  'orchard/_trees.py':
    'import farm\nclass Tree:\n    def __len__(self) -> farm.Barn:\n        """See [it][..] and [that][Tree]."""',
}

describe('[text][name]', () => {
  test('leads to symbols by any of their names, and to headings anywhere', async () => {
    const text =
      '[a][orchard.Tree] [`orchard._trees.Tree`][] [orchard.Tree.__len__][] [b][hard-frost] [Hard frost][] [own][x]\n\n[x]: https://example.org'
    const site = await buildProject(
      { ...api, 'docs/index.md': text, 'docs/deep/care.md': '# Care\n\n## Hard frost' },
      { python: {} },
    )
    const [tree, frost] = ['api.html#orchard.Tree', 'deep/care.html#hard-frost']
    expect(site.links('index.html')).toEqual([tree, tree, `${tree}.__len__`, frost, frost, 'https://example.org'])
    expect(site.main('index.html')).toContain('orchard.Tree.__len__')
    expect(site.links('api.html')).toEqual(['#orchard.Tree', '#orchard.Tree'])
    expect(site.problems).toEqual([])
  })

  test('a name that leads nowhere is plain code, and those of one package are one warning', async () => {
    const text = '[farm.Barn][] [a][farm.Hen] [`float`][] [b][os.path] [c][orchard.Tre] rows[i][j]'
    const site = await buildProject({ ...api, 'docs/index.md': text }, { python: {} })
    expect(site.page('index.html')('main p').html()).toBe('<code>farm.Barn</code> a <code>float</code> b c rows[i][j]')
    expect(site.problems.map(({ message, count, hint }) => [message, count ?? hint])).toEqual([
      ['the package farm is not in this site, so links to it are shown as code', 2],
      ["Python's standard library is not in this site, so links to it are shown as code", 2],
      ['no symbol or heading of the site is named orchard.Tre', 'did you mean orchard.Tree?'],
    ])
  })

  test("a name in a package's own docstring is looked for in that package", async () => {
    const site = await buildPackage({ '__init__.py': '"""[a][Tree] [b][gone]"""\nclass Tree: ...' })
    expect(site.links('index.html')[0]).toBe('Tree.html#orchard.Tree')
    expect(site.messages).toEqual(['no symbol or heading of the site is named gone'])
  })

  test('where no config says that it is meant, only a name of the site is a link', async () => {
    const site = await buildProject({ ...api, 'docs/index.md': '[a][orchard.Tree] [*b*][c] [d][] [c]\n\n## [1][v1]' })
    expect(site.links('index.html')).toEqual(['api.html#orchard.Tree'])
    expect(site.page('index.html')('main p').text()).toBe('a [b][c] [d][] [c]')
    expect(site.values('index.html', 'h2', 'id')).toEqual(['1v1'])
    expect(site.problems).toEqual([])
  })

  test('on an autorefs site with no reference, headings and marked places work and the rest is one warning', async () => {
    const site = await buildDialect('mkdocs', {
      'mkdocs.yml': 'plugins: [autorefs]',
      'index.md':
        '[`boil()`][kiln.fire], [`float`][], [limits][safe-limits], [note](limits.md#dry)\n\n!!! note "[A][kiln.A] b"\n    c',
      'limits.md': '# Limits\n\n## Safe limits\n\n[](){#dry}\n\nNever.',
    })
    expect(site.links('index.html')).toEqual(['limits.html#safe-limits', 'limits.html#dry'])
    expect(site.main('index.html')).toContain('boil(), float, limits, note A b')
    expect(site.problems).toMatchObject([{ code: 'unknown-package', count: 2 }])
    expect(site.has('objects.inv')).toBe(false)
  })

  test('[A::B] is text on a site with no Fantom', async () => {
    const site = await buildFiles({ 'a.md': 'It gives [Kitchen::Cup], not [sys::Str].' })
    expect(site.main('a.html')).toContain('It gives [Kitchen::Cup], not Str.')
    expect(site.problems).toEqual([])
  })
})

describe('inventories', () => {
  test("the site's own has each symbol under all its names", async () => {
    expect(linesOfInventory(await buildProject(api, {}, { urlStyle: 'directory' }))).toEqual([
      'orchard.Tree py:class 1 api/#$ -',
      'orchard.Tree.__len__ py:method 1 api/#$ -',
      'orchard._trees.Tree py:class -1 api/#orchard.Tree -',
      'orchard._trees.Tree.__len__ py:method -1 api/#orchard.Tree.__len__ -',
    ])
  })

  test('a symbol that a macro takes off its page is not listed', async () => {
    const site = await buildProject(
      { ...api, 'docs/api.md': ':::secret\n::: orchard.Tree\n\n:::' },
      {},
      { macros: { secret: () => [] } },
    )
    expect([site.has('objects.inv'), site.problems]).toEqual([false, []])
  })

  test('a Fantom site has one too', async () => {
    expect(linesOfInventory(await buildFiles(podFiles('jam', 'class Jar { Void open() {} }')))).toEqual(
      expect.arrayContaining([
        'jam fan:pod 1 jam/index.html -',
        'jam::Jar fan:type 1 jam/Jar.html -',
        'jam::Jar.open fan:method 1 jam/Jar.html#open -',
      ]),
    )
  })

  test("another site's makes links of names and types", async () => {
    const files = { ...api, 'docs/index.md': '[a][farm.Barn] [b][hay bale] [c][farm.x]', 'farm.inv': inventory }
    const site = await buildProject(files, { python: {} }, { inventories: { 'farm.inv': 'https://example.org/farm' } })
    const barn = 'https://example.org/farm/api.html#farm.Barn'
    expect(site.links('index.html')).toEqual([barn, 'https://example.org/farm/terms.html#term-hay'])
    expect(site.links('api.html')[0]).toBe(barn)
  })

  test('one that is missing or damaged is a warning', async () => {
    const inventories = { 'a.inv': 'https://example.org/a/', 'b.inv': 'https://example.org/b/' }
    const site = await buildProject({ 'docs/index.md': 'Hi', 'b.inv': '<html>' }, {}, { inventories })
    expect(site.messages).toEqual([
      'the inventory a.inv does not exist, so no name leads to https://example.org/a/',
      'the inventory b.inv cannot be read: it does not start with "# Sphinx inventory version 2"',
    ])
  })

  test('the command fetches them, keeps the old file where that fails, and a build asks for nothing', async () => {
    const asked = []
    const server = createServer((request, response) => {
      asked.push(request.url)
      response.end(request.url === '/farm/objects.inv' ? inventory : 'Log in')
    })
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    onTestFinished(() => server.close())
    const host = `http://127.0.0.1:${server.address().port}`
    const inventories = { 'old.inv': `${host}/gone/`, 'inv/farm.inv': `${host}/farm/` }
    const cwd = folderWith({
      'site.config.ts': `export default ${JSON.stringify({ inventories })}`,
      'content/a.md': 'A',
      'old.inv': 'kept',
    })
    const run = (command) => startFanfold(cwd, [command], { NO_PROXY: '127.0.0.1' }).exited
    expect([await run('build'), asked, existsSync(join(cwd, 'inv'))]).toEqual([0, [], false])
    expect(await run('inventories')).toBe(1)
    expect(readFileSync(join(cwd, 'inv/farm.inv'))).toEqual(inventory)
    expect(readFileSync(join(cwd, 'old.inv'), 'utf8')).toBe('kept')
  })
})

test('a plugin can add symbols', async () => {
  const symbols = () => [
    { name: 'kiln_fire', url: '/c.html#fire', role: 'c:function' },
    { name: 'kiln_vent', url: 'https://example.org/vent' },
    { name: 'kiln_gone', url: '/gone.html' },
  ]
  const site = await buildFiles(
    { 'a.md': '[kiln_fire][] [b][kiln_vent]', 'c.md': '# C\n\n## Fire' },
    { plugins: [{ name: 'c', symbols }] },
  )
  expect(site.links('a.html')).toEqual(['c.html#fire', 'https://example.org/vent'])
  expect(linesOfInventory(site)).toEqual(['kiln_fire c:function 1 c.html#fire -'])
  expect(site.problems).toMatchObject([{ message: expect.stringContaining('kiln_gone leads nowhere') }])
})

test('search finds a member by its whole name, and by its class and name', async () => {
  const site = await buildPackage({
    '__init__.py': '"""Prune a Tree."""',
    'trees.py':
      'class Tree:\n    def prune(self): ...\nclass Bush:\n    def prune(self): """Like a Tree, prune."""\ndef tree_prune(): ...',
  })
  const first = (query) => JSON.parse(fanfold(site.out, ['search', query, '--site', '.', '--json']).stdout)[0].url
  expect(['orchard.trees.Tree.prune', 'Tree.prune'].map(first)).toEqual(
    Array(2).fill('trees/Tree.html#orchard.trees.Tree.prune'),
  )
  expect(first('orchard.trees.Bush')).toBe('trees/Bush.html')
})
