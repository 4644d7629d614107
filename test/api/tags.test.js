import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import remarkDirective from 'remark-directive'
import { describe, expect, test } from 'vitest'
import { readInventory } from '../../src/api/inventory.js'
import { buildDialect, moveIn } from '../support/moving-in.js'
import { buildIn, fanfold, folderWith, writeFiles } from '../support/project.js'
import { buildProject } from '../support/python.js'

const code = {
  'src/orchard/__init__.py': '"""The orchard."""\nfrom .trees import Tree',
  'src/orchard/trees.py': `"""Trees."""
from os import path
class Plant:
    def water(self): """Wets."""
class Tree(Plant):
    """A tree."""
    def __init__(self, height):
        """Makes one.

        Args:
            height: In metres.
        """
    def prune(self) -> Plant: """Cuts."""
    def bare(self): ...
    def _sap(self): """Private."""
    age = 1
    """Years."""
`,
}
const indented = (options) => `\n    options:\n${options.replace(/^/gm, '      ')}`
const withTag = (tag, source, config) => buildProject({ ...code, 'docs/index.md': `# API\n\n${tag}` }, source, config)

describe('options', () => {
  test.each([
    ['', 'age __init__ prune'],
    ['members: [prune, bare, age]\ngroup_by_category: false', 'prune bare age'],
    ['members: false', ''],
    ['filters: ["!^_"]\nshow_if_no_docstring: true', 'age bare prune'],
    ['filters: ["^_s"]', '_sap'],
    ['members_order: source\ngroup_by_category: false', '__init__ prune age'],
    ['inherited_members: true\nmerge_init_into_class: true', 'age prune water'],
  ])('%j chooses and orders the members', async (options, names) => {
    const site = await withTag(`::: orchard.Tree${indented(options)}`)
    expect(
      site
        .symbols('index.html')
        .map((id) => id.replace('orchard.Tree.', ''))
        .join(' '),
    ).toBe(names)
    expect(site.problems).toEqual([])
  })

  test("a tag's options win over the config's, and choose headings", async () => {
    const options = { show_root_heading: true, heading_level: 2, merge_init_into_class: true, parameter_headings: true }
    const site = await withTag(`::: orchard.Tree${indented('heading_level: 3')}`, { python: { options } })
    expect([site.texts('index.html', 'main h3'), site.texts('index.html', 'main h4')]).toEqual([
      ['orchard.Tree'],
      ['age', 'prune'],
    ])
    expect(site.texts('index.html', '.entry-table th, [id="orchard.Tree(height)"] td')).toEqual([
      ...['Name', 'default', 'Description'],
      ...['height', 'required', 'In metres.'],
    ])
  })

  test('a tag in a heading gives the page its title', async () => {
    const site = await buildProject({ ...code, 'docs/a.md': '# ::: orchard.trees' })
    expect(site.texts('a.html', 'h1')).toEqual(['orchard.trees'])
    expect(site.symbols('a.html')).toContain('orchard.trees.Tree.prune')
  })

  test('an unknown or wrong option is reported once', async () => {
    const tag = `::: orchard.Tree${indented('show_root_headings: true\nheading_level: tall\nseparate_signature: true')}\n\n`
    const site = await withTag(tag + tag)
    expect(site.problems).toMatchObject([
      { code: 'unknown-option', message: 'the option heading_level cannot be "tall", so it is ignored', count: 2 },
      { code: 'unknown-option', hint: 'did you mean show_root_heading?', line: 3, count: 2 },
    ])
  })

  test('backlinks list where a symbol is used, and source links lead to the line', async () => {
    const python = { options: { backlinks: 'tree' }, sourceUrl: 'https://example.org/{ref}/{path}#L{line}' }
    const site = await buildProject(
      {
        ...code,
        'docs/api.md': '::: orchard.trees',
        'docs/guide.md': '# Guide\n\n## Care\n\n[It][orchard.trees.Plant]',
      },
      { python },
    )
    expect(site.texts('api.html', '.slot:has(> [id="orchard.trees.Plant"]) > details :is(summary, a)')).toEqual([
      ...['Subclassed by (1)', 'Tree'],
      ...['Returned by (1)', 'Tree › prune'],
      ...['Referenced by (1)', 'Care'],
    ])
    expect(site.values('api.html', '.source-link a', 'href')[0]).toBe(
      'https://example.org/HEAD/src/orchard/trees.py#L3',
    )
  })
})

test("mkautodoc's form", async () => {
  const site = await withTag('::: orchard.Tree\n    :docstring:\n    :members: prune water')
  expect(site.symbols('index.html')).toEqual(['orchard.Tree.prune', 'orchard.Tree.water'])
  expect(site.problems).toEqual([])
})

test('a tag needs no space before a name with a dot, and a container stays one', async () => {
  const site = await withTag(':::orchard.Tree\n\n:::tip\nPrune in winter.\n:::', { python: { paths: ['src'] } })
  expect(site.symbols('index.html')).toContain('orchard.Tree.prune')
  expect([site.texts('index.html', '.callout p').at(-1), site.problems]).toEqual(['Prune in winter.', []])
})

test('a module may be a symbolic link, but not one that leads out of the project', async () => {
  const outside = folderWith({ 'secret.py': 'def hide(): """Secret."""' })
  const cwd = folderWith({
    ...code,
    'stubs/pests.pyi': 'def spray(): """Sprays."""',
    'docs/index.md': '::: orchard.pests\n\n::: orchard.secret',
  })
  symlinkSync('../../stubs/pests.pyi', join(cwd, 'src/orchard/pests.pyi'))
  symlinkSync(join(outside, 'secret.py'), join(cwd, 'src/orchard/secret.py'))
  const site = await buildIn(cwd, { config: { sources: ['docs'] } })
  expect(site.main('index.html')).toContain('Sprays.')
  expect(site.main('index.html')).not.toContain('Secret.')
  expect(site.problems.map(({ code, line }) => [code, line])).toEqual([['missing-symbol', 3]])
})

test('what is not found is a warning, and the page says so', async () => {
  const site = await withTag('::: orchard.Tre\n\n::: farm.A\n\n::: farm.B\n\n::: orchard.trees.path')
  expect(site.problems.map(({ message, hint, count }) => [message, count ?? hint])).toEqual([
    ['orchard has no member "Tre" that can be found without running it', 'did you mean orchard.Tree?'],
    ['the Python package farm is not in the project, so its reference is missing', 2],
    ['the Python package os is not in the project, so its reference is missing', expect.stringContaining('paths')],
  ])
  expect(site.main('index.html')).toContain('The reference of farm.A is not part of this site.')
})

test('a name that comes from an outside package, by imports or a base, is blamed on that package', async () => {
  const site = await buildProject({
    'docs/index.md': `::: farm.Barn\n\n::: farm.Shed${indented('members: [door]')}`,
    'farm/__init__.py': 'from .barns import Barn\nclass Shed(Barn): ...',
    'farm/barns.py': 'from timber.frames import Barn',
  })
  expect(site.problems).toMatchObject([{ message: expect.stringContaining('package timber is not'), count: 2 }])
})

test('a member answers to its subclasses, and keeps the anchor of the place where it is defined', async () => {
  const site = await withTag('::: orchard.Tree\n\n::: orchard.trees.Plant\n\n[a][orchard.Tree.water]')
  expect(site.links('index.html').at(-1)).toBe('#orchard.trees.Plant.water')
  expect(site.page('index.html')('[id="orchard.Tree.prune"] > [id="orchard.trees.Tree.prune"]').length).toBe(1)
})

test('a symbol answers to the names of modules that no page shows, and so do the members that it inherits', async () => {
  const site = await buildProject(
    {
      ...code,
      'src/orchard/stable/__init__.py': 'from ..trees import Tree',
      'src/orchard/old.py': 'from .trees import Plant as Herb',
      'docs/index.md': '::: orchard.Tree\n\n::: orchard.trees.Plant',
      'docs/guide.md': '[a][orchard.stable.Tree.prune] [b][orchard.old.Herb.water]',
    },
    { python: { paths: ['src'], options: { show_root_heading: true } } },
  )
  expect([site.links('guide.html'), site.problems]).toEqual([
    ['index.html#orchard.Tree.prune', 'index.html#orchard.trees.Plant.water'],
    [],
  ])
  const names = readInventory(readFileSync(join(site.out, 'objects.inv'))).map(({ name }) => name)
  expect(names).toEqual(expect.arrayContaining(['orchard.stable.Tree', 'orchard.Tree.water']))
})

test('a link to what a package exports of another is blamed on that one', async () => {
  const site = await buildProject(
    {
      'farm/__init__.py': '"""A farm."""\nfrom tools import saw\n__all__ = ["saw"]',
      'docs/index.md': '::: farm\n\n[farm.saw][]',
    },
    { python: {} },
  )
  expect(site.messages).toEqual(['the package tools is not in this site, so links to it are shown as code'])
})

test('a tag in code, in a hidden passage or with a closing line is none', async () => {
  const site = await withTag('```\n::: orchard.Tree\n```\n\n<!--\n::: orchard.Tree\n-->\n\n::: tip\nHot.\n:::', {
    python: {},
  })
  expect(site.texts('index.html', 'pre, .callout p')).toEqual(['::: orchard.Tree', 'Tip', 'Hot.'])
  expect(site.everything()).not.toContain('A tree.')
})

test("a tag works in a callout, and with remark-directive; the user's own handler wins", async () => {
  const nested = await withTag('!!! note\n    ::: orchard.Tree.prune', {}, { remarkPlugins: [remarkDirective] })
  expect(nested.texts('index.html', '.callout .signature')).toEqual(['def prune() -> Plant'])
  const macros = { mkdocstrings: ({ parameters }) => ({ type: 'code', value: parameters[''] }) }
  const own = await withTag('::: orchard.__version__', { dialect: 'mkdocs' }, { macros })
  expect(own.texts('index.html', 'pre')).toEqual(['orchard.__version__'])
})

test('code outside the project is read only from a folder that the config names', async () => {
  const cwd = folderWith({ 'site/docs/index.md': '::: farm.sow', 'libs/farm.py': 'def sow(): """Seeds."""' })
  const build = (python) => buildIn(join(cwd, 'site'), { config: { sources: [{ path: 'docs', python }] } })
  expect((await build()).codes).toEqual(['missing-symbol'])
  expect((await build({ paths: ['../libs'] })).main('index.html')).toContain('Seeds.')
})

test('an edit to a module compiles only the pages that show it, and a new module is noticed', () => {
  const cwd = folderWith({
    'site.config.ts': "export default { sources: ['docs'] }",
    'docs/a.md': '::: farm.a',
    'docs/b.md': '::: farm.b',
    'docs/all.md': `::: farm.more${indented('show_submodules: true')}`,
    'farm/__init__.py': '',
    'farm/a.py': '"""Apples."""',
    'farm/b.py': '"""Beans."""',
    'farm/more/__init__.py': '',
  })
  const compiled = () => /Compiling (\d+)/.exec(fanfold(cwd, ['build']).stderr)?.[1]
  expect([compiled(), compiled()]).toEqual(['3', undefined])
  writeFiles(cwd, { 'farm/a.py': '"""Apricots."""' })
  expect(compiled()).toBe('1')
  writeFiles(cwd, { 'farm/more/c.py': '"""Cherries."""' })
  expect(compiled()).toBe('1')
  expect(fanfold(cwd, ['search', 'cherries', '--site', 'site']).stdout).toContain('all.html#farm.more.c')
})

describe('moving in', () => {
  test('a config of another name is carried over, and init says how a build can read it', async () => {
    const site = await moveIn({
      ...code,
      'mkdocs-common.yml': 'site_name: Orchard\nplugins: [mkdocstrings]',
      'mkdocs-offline.yml': 'INHERIT: mkdocs-common.yml\nuse_directory_urls: false',
      'mkdocs-online.yml': 'INHERIT: mkdocs-common.yml\nsite_url: https://example.com/',
      'docs/index.md': '# Orchard',
      'docs/trees.md': ':::orchard.Tree',
    })
    expect(site.said).toContain('make one with the line "INHERIT: mkdocs-online.yml"')
    expect(site.main('trees/index.html')).toContain('Cuts.')
  })

  const plugin = `
  - mkdocstrings:
      handlers:
        python:
          inventories: [https://example.org/3/objects.inv]
          options: { show_root_heading: true, separate_signature: true, extensions: [griffe_pydantic] }`

  test('init finds the code, carries the options over, and names what it cannot run', async () => {
    const site = await moveIn({
      'mkdocs.yml': `site_name: Orchard\nrepo_url: https://github.com/a/b\nplugins:${plugin}`,
      'docs/index.md': '::: orchard\n\n::: farm.Barn\n\n```\n::: quince\n```',
      ...Object.fromEntries(Object.entries(code).map(([file, text]) => [`lib/${file}`, text])),
    })
    expect(site.config).toContain("paths: ['.', 'lib/src']")
    expect(site.config).toContain("options: { show_root_heading: true, extensions: ['griffe_pydantic'] }")
    expect(site.config).toContain("'inventories/example.org-3.inv': 'https://example.org/3/objects.inv'")
    expect(site.said).toMatch(/the reference of farm, whose[^]*since they are Python: griffe_pydantic/)
    expect(site.main('index.html')).toContain('The orchard.')
  })

  test('the script that makes a page of each module becomes a source', async () => {
    const script = `import mkdocs_gen_files
src = Path(__file__).parent.parent / "src"
for path in sorted(src.rglob("*.py")):
    with mkdocs_gen_files.open(Path("code", doc_path), "w") as page:
        page.write(f"::: {name}")`
    const site = await moveIn({
      'mkdocs.yml':
        'site_name: Orchard\nnav: [index.md, { Code: code/ }]\nplugins:\n  - mkdocstrings\n  - literate-nav\n  - gen-files: { scripts: [scripts/pages.py] }',
      'scripts/pages.py': script,
      'docs/index.md': '[Prune][orchard.Tree.prune]',
      ...code,
    })
    expect(site.links('index.html')).toEqual(['code/orchard/trees/#orchard.trees.Tree.prune'])
    expect(site.page('code/orchard/trees/index.html')('[id="orchard.trees.Tree.__init__"]')).toHaveLength(1)
    expect(site.sidebar()).toContain('Code')
    expect(site.said).not.toContain('gen-files')
    expect(site.problems).toEqual([])
  })

  test('such a script may count its names from further up', async () => {
    const site = await moveIn({
      'mkdocs.yml': 'site_name: Orchard\nplugins:\n  - mkdocstrings\n  - gen-files: { scripts: [pages.py] }',
      'pages.py':
        'for path in Path("src/orchard").rglob("*.py"):\n    name = path.relative_to(".")\n    write(f"::: {name}")',
      'docs/index.md': '[Prune][src.orchard.trees.Tree.prune]',
      ...code,
    })
    expect(site.links('index.html')).toEqual(['reference/src/orchard/trees/#src.orchard.trees.Tree.prune'])
  })

  test("such a script's pages may start below the package", async () => {
    const site = await moveIn({
      'mkdocs.yml': 'site_name: Orchard\nplugins:\n  - mkdocstrings\n  - gen-files: { scripts: [pages.py] }',
      'pages.py': `for path in Path("src/orchard").rglob("*.py"):
    name = path.relative_to("src").with_suffix("")
    doc_path = path.relative_to("src/orchard").with_suffix(".md")
    write(Path("api", doc_path), f"::: {name}")`,
      'docs/index.md': '[Prune][orchard.trees.Tree.prune]',
      ...code,
    })
    expect(site.links('index.html')).toEqual(['api/trees/#orchard.trees.Tree.prune'])
  })

  test('init finds each part of a namespace package', async () => {
    const site = await moveIn({
      'mkdocs.yml': 'site_name: Farm\nplugins: [mkdocstrings]',
      'docs/index.md': '::: farm.barn.doors\n\n::: farm.well',
      'farm/barn/farm/barn/__init__.py': '',
      'farm/barn/farm/barn/doors.py': '"""Wide."""',
      'farm/well/src/farm/well.py': '"""Deep."""',
    })
    expect(site.config).toContain("paths: ['.', 'farm/barn', 'farm/well/src']")
    expect([site.texts('index.html', 'main p'), site.problems]).toEqual([['Wide.', 'Deep.'], []])
  })

  test('"no" is false, in the config and under a tag', async () => {
    const site = await moveIn({
      'mkdocs.yml':
        'site_name: Orchard\nuse_directory_urls: no\nplugins:\n  - mkdocstrings: { handlers: { python: { options: { show_root_heading: yes } } } }',
      'docs/trees.md': `# Trees\n\n::: orchard.Tree${indented('members: no')}`,
      ...code,
    })
    expect([site.texts('trees.html', 'main :is(h2, h3)'), site.problems]).toEqual([['orchard.Tree'], []])
  })

  test("Zensical's config is read as MkDocs' is, unless there is one of those", async () => {
    const files = {
      'zensical.toml': `[project]
site_name = "Orchard"
nav = [{ "All trees" = "trees.md" }]
[project.plugins.mkdocstrings.handlers.python]
paths = ["src"]
[project.markdown_extensions.pymdownx.snippets]
auto_append = ["links.txt"]`,
      'links.txt': '[it]: https://example.org/',
      'docs/trees.md': '::: orchard.Tree\n\n[it]',
      ...code,
    }
    const site = await moveIn(files)
    expect([site.sidebar('trees/index.html'), site.problems]).toEqual([expect.stringContaining('All trees'), []])
    expect(site.links('trees/index.html')).toContain('https://example.org/')
    expect(site.said).not.toContain('Markdown extensions')
    const both = await moveIn({ ...files, 'mkdocs.yml': 'site_name: Grove' })
    expect(both.config).not.toContain('All trees')
  })

  test('Markdown goes on under a line that is a whole block of HTML', async () => {
    const site = await buildDialect('mkdocs', { 'a.md': '<h3><b>Fixes</b></h3>\n* One\n* Two' })
    expect(site.texts('a.html', 'main li')).toEqual(['One', 'Two'])
  })

  test('a block ends at its slashes, also right under HTML', async () => {
    const site = await buildDialect('mkdocs', { 'a.md': '/// note\n<p>Hot.</p>\n///\n\nCold.' })
    expect([site.texts('a.html', '.callout p'), site.problems]).toEqual([['Note', 'Hot.'], []])
  })

  test('a bar in code does not end a cell, and snippets can start from $config_dir', async () => {
    const site = await buildDialect('mkdocs', {
      'mkdocs.yml':
        'markdown_extensions:\n  - pymdownx.snippets: { base_path: [!relative $config_dir], auto_append: [links.txt] }',
      'links.txt': '[it]: https://example.org',
      'a.md': '| A | B |\n| - | - |\n| `int | None` | [it] |',
    })
    expect([site.texts('a.html', 'td'), site.problems]).toEqual([['int | None', 'it'], []])
  })

  test('a config from before there was a python key follows mkdocs.yml', async () => {
    const files = {
      'mkdocs.yml': `plugins:\n  - mkdocstrings: { handlers: { python: { paths: [lib], options: { show_root_heading: true } } } }`,
      'docs/index.md': '::: saw',
      'lib/saw.py': '"""Sharp."""',
    }
    expect((await buildProject(files, { dialect: 'mkdocs' })).texts('index.html', 'main .slot > *')).toEqual([
      'saw',
      'Sharp.',
    ])
  })

  test('a variable that a hook fills in is marked and reported; other braces are text', async () => {
    const site = await buildDialect('mkdocs', {
      'mkdocs.yml': 'hooks: [hook.py]',
      'hook.py': "page.replace('{{ version }}', v)",
      'a.md': '{{ version }} and {{ name }}',
    })
    expect(site.texts('a.html', '.placeholder')).toEqual(['version'])
    expect(site.main('a.html')).toContain('and {{ name }}')
    expect(site.codes).toEqual(['macro-problem'])
  })
})
