import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { fence, linesOf, linkedCode, pageOf, staleIn, withCode } from '../support/mentions.js'
import { podFiles } from '../support/pods.js'
import { startPreview } from '../support/preview.js'
import { buildIn, folderWith, under, writeFiles } from '../support/project.js'
import { buildProject } from '../support/python.js'

const code = {
  'docs/api.md': '::: orchard.Tree\n\n::: orchard.plant\n\n::: orchard.sow',
  'orchard/__init__.py': 'from ._trees import *\nfrom ._trees import Orchard\nfrom os import getcwd',
  'orchard/_trees.py': `
import logging
from typing import TYPE_CHECKING
from warnings import deprecated
from farm import Barn
__all__ = ['Tree', 'plant', 'sow', 'dig', 'Shed', 'Kind', 'Proxy', 'hoe']
log = logging.getLogger('orchard.audit')
class Plant:
    def water(self): ...
class Tree(Plant):
    """A tree, once \`orchard.Bush\`. See [sow][orchard.sow]."""
    def __init__(self, kind): ...
    def prune(self, height: int = 2) -> int:
        """Cuts it. Then it grows."""
        self.cuts = 1
    if not TYPE_CHECKING:
        def __getattr__(self, name): ...
class Shed(Barn):
    def lock_the_door(self): ...
class Kind(str, Enum): ...
class Proxy:
    def __getattr__(self, name): ...
class Orchard:
    def harvest(self): ...
def plant():
    """Plants one."""
@deprecated('Use plant.')
def sow():
    """Sows one."""
@deprecated('Use plant.')
def hoe(): ...
def dig(): ...
`,
  'orchard/lazy.py': 'def __getattr__(name): ...',
  'orchard/mixed.py': 'from farm import *',
  'orchard/tools.py': 'from . import _trees\nSapling = _trees.Tree\ndef saw(): ...',
  'orchard/fast.pyx': '',
}

const buildGuide = (text, files = {}, source = { python: {} }) =>
  buildProject({ ...code, 'docs/index.md': text, ...files }, source)

describe('Python', () => {
  test('inline code that is a qualified symbol becomes a link, outside links, headings and the reference', async () => {
    const site = await buildGuide(
      '# A\n\n`orchard.Tree.prune()`, `orchard._trees.Tree`, `Tree`, `orchard.dig`, `x = orchard.plant()` and [`orchard.plant`](index.md)\n\n## On `orchard.sow`',
    )
    expect(linkedCode(site, 'index.html')).toEqual({
      'orchard.Tree.prune()': 'api.html#orchard.Tree.prune',
      'orchard._trees.Tree': 'api.html#orchard.Tree',
      'orchard.plant': 'index.html',
    })
    expect(site.read('index.md')).toContain('[`orchard.Tree.prune()`](api.md#orchard.Tree.prune), ')
    expect(site.main('index.html')).toContain('Tree, orchard.dig, x = orchard.plant()')
    expect(site.diagnostics).toEqual([])
  })

  test.each([{ python: {} }, {}])(
    'what is not in the code is a warning at its line, in a source with %j',
    async (source) => {
      const { text, lines } = pageOf(
        [
          'Call `orchard.Tree.prun()`, and then\n`orchard.gone`.',
          '`orchard.Kind.GONE`\n`orchard.Shed.lock_the_doors`',
          '| a |\n| - |\n| `orchard.tools.gone` |\n| `orchard.tools.Sapling.gone` |',
          '- A list\n\n  ' + fence('py', 'import os', 'import orchard.gone as x').replaceAll('\n', '\n  '),
          fence('python title="a.py"', 'from orchard import (', '    Tree,', '', '    gone as g,', ')', 'print(Tree)'),
          fence('python', 'from orchard.gone import (', '    a,', '    b)'),
          fence('python', '# highlight-next-line', 'def f():', '    from orchard.tools import saw, gone', 'f(', '...'),
          fence('pycon', '>>> from orchard import gone', 'from orchard import output'),
        ],
        /gone|prun\(|doors/i,
      )
      const site = await buildGuide(text, {}, source)
      expect(linesOf(site.problems)).toEqual(lines)
      expect(site.problems[0]).toMatchObject({
        code: 'stale-mention',
        file: 'docs/index.md',
        message: 'orchard.Tree has no member "prun"',
        hint: 'did you mean orchard.Tree.prune?',
      })
    },
  )

  test('an example from another file is reported at the line that includes it', async () => {
    const site = await buildGuide('# A\n\n<<< ./a.py', { 'docs/a.py': '\n\nimport os\nfrom orchard import gone' })
    expect(linesOf(staleIn(site))).toEqual([3])
  })

  test('what may be there, or may be something else, is no warning', async () => {
    const names =
      'dig getcwd.x tools.saw Tree.water Tree.cuts Tree.kind Tree.__eq__ plant.x Shed.door Kind.upper Proxy.any lazy.any mixed.any ' +
      'fast._x _version Trees dev toml audit harvest entryPoint my_plugin'
    const site = await buildGuide(
      [
        names.replace(/\S+/g, '`orchard.$&`'),
        'It was previously called `orchard.gone`. `farm.gone` is not ours.',
        fence('python', '"""', 'from orchard import gone', '"""', '# from orchard import gone', 'from . import gone'),
        fence('python', 'try:', '    from orchard import gone', 'except ImportError:', '    pass'),
        fence('python', 'from orchard import gone # [!code --]', 'from orchard import Tree # [!code ++]'),
        fence('text', 'from orchard import gone'),
      ].join('\n\n'),
    )
    expect(site.problems).toEqual([])
  })

  test('what is deprecated is an info: in code, links and imports, with or without a page', async () => {
    const { text, lines } = pageOf(
      [
        '`orchard.sow()`',
        '[a][orchard.sow]',
        '[b](api.md#orchard.sow)',
        fence('py', 'from orchard import sow'),
        '`orchard.hoe`',
        '`orchard.plant`',
      ],
      /sow|hoe/,
    )
    const { diagnostics } = await buildGuide(text)
    expect(diagnostics.map(({ severity, code, file, line }) => `${severity} ${code} ${file}:${line}`)).toEqual(
      lines.map((line) => `info deprecated-mention docs/index.md:${line}`),
    )
  })

  test('pages about the past, and those that opt out, get links and no warnings', async () => {
    const body = '`orchard.gone` `orchard.sow`'
    const pages = {
      'changelog.md': body,
      'HISTORY.md': body,
      'v2.md': `# Migration guide\n\n${body}`,
      'releases/2.md': body,
      'blog/frost.md': body,
      'dated.md': `---\ndate: 2024-03-09\n---\n${body}`,
      'out.md': `---\ncheckMentions: false\n---\n${body}`,
      'upgrade-your-plan.md': `---\ncheckMentions: true\n---\n${body}`,
      'schema.md': `# Database migrations\n\n${body}`,
    }
    const site = await buildGuide('', under('docs', pages))
    expect([...new Set(site.diagnostics.map(({ file }) => file))]).toEqual([
      'docs/schema.md',
      'docs/upgrade-your-plan.md',
    ])
    expect(linkedCode(site, 'changelog.html')).toEqual({ 'orchard.sow': 'api.html#orchard.sow' })
    expect((await buildGuide(body, {}, { checkMentions: false })).diagnostics).toEqual([])
  })

  test('an old version is not checked, and a package may be a source of its own', async () => {
    const cwd = folderWith({ ...code, 'new/index.md': '`orchard.gone`', 'old/index.md': '`orchard.lost`' })
    const versions = [
      { name: '2', path: 'new' },
      { name: '1', path: 'old' },
    ]
    const site = await buildIn(cwd, { config: { sources: [{ versions }, { path: 'orchard', mount: 'api' }] } })
    expect(staleIn(site).map(({ file }) => file)).toEqual(['new/index.md'])
  })

  test('the cache follows the code, and the site gaining an API', async () => {
    const cwd = folderWith({ ...code, 'docs/api.md': '# API', 'docs/index.md': '`orchard.tools.saw` `orchard.Tree`' })
    const build = () => buildIn(cwd, { config: { sources: ['docs'] }, cacheDir: join(cwd, 'cache') })
    expect(linkedCode(await build(), 'index.html')).toEqual({})
    writeFiles(cwd, { 'docs/api.md': code['docs/api.md'] })
    expect(Object.keys(linkedCode(await build(), 'index.html'))).toEqual(['orchard.Tree'])
    expect(staleIn(await build())).toEqual([])
    writeFiles(cwd, { 'orchard/tools.py': 'def saws(): ...' })
    expect(staleIn(await build())).toMatchObject([{ hint: 'did you mean orchard.tools.saws?' }])
  })

  test('a page is compiled once where no tag finds its package', async () => {
    const cwd = folderWith({ 'docs/api.md': '::: farm.Barn', 'docs/index.md': '`farm.Barn`' })
    const totals = []
    const onProgress = ({ stage, done, total }) => stage === 'compile' && done === total && totals.push(total)
    await buildIn(cwd, { input: 'docs', cache: false, onProgress })
    expect(totals).toEqual([2])
  })

  test('the preview warns of a name as soon as it is written', async () => {
    const cwd = folderWith({
      ...code,
      'docs/index.md': '# A',
      'site.config.ts': "export default { sources: ['docs'] }",
    })
    const { output } = await startPreview(cwd, [])
    writeFiles(cwd, { 'docs/index.md': '# A\n\n`orchard.gone`' })
    await vi.waitFor(() => expect(output.text).toContain('orchard has no member "gone"'), 20_000)
  })
})

describe('Fantom', () => {
  const files = {
    ...podFiles(
      'press',
      'class Main {\n  ** Squeezes.\n  Void squeeze() {}\n  @Deprecated Void crush() {}\n  @NoDoc Void oil() {}\n}',
    ),
    'docs/index.md':
      '`press::Main.squeeze`\n`press::Main.squeez`\n`press::Gone`\n`press::Main.crush`\n\n`press::Main.oil` `press::Main.toStr` `std::vector`',
  }
  const build = (more) =>
    buildIn(folderWith(files), { config: { sources: ['docs', { path: 'press', mount: 'api', ...more }] } })

  test('names become links, and are checked only if the config asks', async () => {
    const quiet = await build()
    expect(Object.keys(linkedCode(quiet, 'index.html'))).toEqual(['press::Main.squeeze', 'press::Main.crush'])
    expect(quiet.diagnostics).toEqual([])
    const checked = await build({ checkMentions: true })
    expect(staleIn(checked)).toMatchObject([{ line: 2, hint: 'did you mean press::Main.squeeze?' }, { line: 3 }])
    expect(linesOf(withCode(checked, 'deprecated-mention'))).toEqual([4])
  })
})
