import { describe, expect, test } from 'vitest'
import { buildDocstring, buildPackage, buildProject } from '../support/python.js'

const entriesOf = (site) => site.entries('index.html', 'orchard.prune')

describe('the three styles', () => {
  const google = `Cuts it.

Args:
    tree (Tree): The one to cut,
        on two lines.
    height: In metres.

Returns:
    list[str]: What fell.

Raises:
    ValueError: In frost.`
  const numpy = `Cuts it.

Parameters
----------
tree : Tree
    The one to cut,
    on two lines.

height
    In metres.

Returns
-------
list[str]
    What fell.

Raises
------
ValueError
    In frost.`
  const sphinx = `Cuts it.

:param tree: The one to cut,
    on two lines.
:type tree: :class:\`Tree\`
:param height: In metres.
:rtype: list[str]
:returns: What fell.
:raises ValueError: In frost.`

  test.each(Object.entries({ google, numpy, sphinx }))(
    '%s is told by itself, and gives the same lists',
    async (_, text) => {
      const site = await buildDocstring(text)
      expect(entriesOf(site)).toEqual([
        'tree Tree required: The one to cut, on two lines.',
        'height default 2: In metres.',
        'list[str]: What fell.',
        'ValueError: In frost.',
      ])
      expect(site.texts('index.html', '.slot .doc-title')).toEqual(['Parameters', 'Returns', 'Raises'])
      expect(site.values('index.html', '.entries a', 'href')).toEqual(['Tree.html#orchard.Tree'])
      expect(site.diagnostics).toEqual([])
    },
  )

  test.each(['Args:\n    größe: Tall.', 'Parameters\n---\ngröße\n    Tall.'])(
    'a name need not be ASCII: %j',
    async (text) => {
      expect(entriesOf(await buildDocstring(text, 'größe'))).toEqual(['größe required: Tall.'])
    },
  )

  test('a field of Sphinx goes on at the margin, up to a blank line', async () => {
    const site = await buildDocstring(':param tree: The one\nto cut.\n:param height: Tall.\n\nMore.')
    expect(entriesOf(site)).toEqual(['tree required: The one to cut.', 'height default 2: Tall.'])
  })

  test('a style that the config names is the only one', async () => {
    const files = {
      'docs/index.md': '::: a.f',
      'a.py': `def f(tree):\n    """${google.replace(/\n(?=.)/g, '\n    ')}"""`,
    }
    const site = await buildProject(files, { python: { options: { docstring_style: 'numpy' } } })
    expect(site.texts('index.html', '.doc-title')).toEqual([])
    expect(site.main('index.html')).toContain('In frost.')
  })

  test('prose in a list stays, and a colon in a type or a fence parts nothing', async () => {
    const site = await buildDocstring(
      'Args:\n    tree (dict[str, "a:b"]): See:\n    https://example.org and more.\n\nReturns:\n    The branches that fell: all\n    of them.\n\n```\nArgs:\n    x: y\n```',
    )
    expect(entriesOf(site)).toEqual([
      'tree dict[str, "a:b"] required: See: https://example.org and more.',
      ': The branches that fell: all of them.',
    ])
    expect(site.texts('index.html', 'pre')).toEqual(['Args:\n    x: y'])
  })

  test('other titles make callouts or sections', async () => {
    const site = await buildDocstring(
      'Cuts.\n\nWarning: Frost\n    Not in winter.\n\nExamples:\n    >>> prune(t)  # doctest: +SKIP\n    []\n\n    >>> 1\n    1\n\n    Done.',
    )
    expect(site.texts('index.html', '.callout-warning p')).toEqual(['Frost', 'Not in winter.'])
    expect(site.texts('index.html', 'pre')).toEqual(['>>> prune(t)\n[]\n\n>>> 1\n1'])
    expect(site.diagnostics).toEqual([])
  })

  test('Doc() and deprecated() document parameters and leave the signature', async () => {
    const site = await buildDocstring(
      'Cuts.',
      'tree: Annotated[Tree, Doc("""The *one*.""")], old: Annotated[int, Gt(1), deprecated("Use tree.")] = 0',
    )
    expect(site.signatures('index.html', 'orchard.prune')).toEqual([
      'def prune(tree: Tree, old: Annotated[int, Gt(1)] = 0)',
    ])
    expect(entriesOf(site)).toEqual([
      'tree Tree required: The one.',
      'old Annotated[int, Gt(1)] default 0: DeprecatedUse tree.',
    ])
  })
})

describe('reStructuredText', () => {
  test('roles lead to the nearest symbol, and are code where there is none', async () => {
    const site = await buildDocstring(
      ':meth:`~orchard.Tree.graft`, :class:`a tree <Tree>`, :meth:`.graft`, :func:`gone`, `site <https://example.org>`_, `named`_ and __init__.\n\n.. _named: https://example.com',
    )
    const graft = 'Tree.html#orchard.Tree.graft'
    expect(site.values('index.html', '.slot a', 'href')).toEqual([
      graft,
      'Tree.html#orchard.Tree',
      graft,
      'https://example.org',
      'https://example.com',
    ])
    expect(site.doc('index.html', 'orchard.prune')).toContain(
      'graft(), a tree, graft(), gone(), site, named and __init__.',
    )
    expect(site.diagnostics).toMatchObject([
      { code: 'unlinked-name', severity: 'info', file: 'orchard/__init__.py', line: 6 },
    ])
  })

  test('directives about versions, members and summaries', async () => {
    const site = await buildDocstring(
      '.. deprecated:: 2.0 Use a saw.\n\n.. autosummary::\n   :toctree: x\n\n   Tree  A plant.\n\n.. attribute:: sap\n\n   Sweet.\n\n.. odd:: Kept.\n\nConstructor\n-----------\nMade.\n\nNotes\n-----\nNone.',
    )
    expect(site.texts('index.html', '.callout p')).toEqual(['Deprecated in 2.0', 'Use a saw.'])
    expect(site.values('index.html', '.slot li a', 'href')).toEqual(['Tree.html#orchard.Tree'])
    expect(site.doc('index.html', 'orchard.prune')).toMatch(/sap Sweet\..*Kept\. ?Constructor ?Made\./)
    expect(site.messages).toEqual(['the macro "odd" is not known'])
  })

  test('literal blocks, directives, tables, titles and terms', async () => {
    const site = await buildDocstring(`Use it so::

  prune(*trees)

.. note:: Not in
   frost.

.. code-block:: sh
   :linenos:

   prune --all

.. versionadded:: 1.2

.. a comment about quince

Shapes
~~~~~~

===== ======
Name  Height
===== ======
bush  1
===== ======

+---+----+
| a | b  |
+---+----+

fan
    Flat on a wall.

.. [1] A book.`)
    expect(site.texts('index.html', 'pre')).toEqual(['prune(*trees)', 'prune --all'])
    expect(site.texts('index.html', '.callout-note p')).toEqual(['Note', 'Not in\nfrost.'])
    expect(site.texts('index.html', '.slot :is(th, td)')).toEqual(['Name', 'Height', 'bush', '1', 'a', 'b'])
    expect(site.values('index.html', '.slot h4', 'id')).toEqual(['orchard.prune--shapes'])
    expect(site.doc('index.html', 'orchard.prune')).toMatch(
      /Use it so:.*Since 1\.2\..*fan Flat on a wall\. ?\[1\] A book\./,
    )
    expect(site.everything()).not.toContain('quince')
    expect(site.diagnostics).toEqual([])
  })
})

test("a docstring's tags are text, unless it is Markdown; then they are sanitised", async () => {
  const site = await buildPackage({
    '__init__.py':
      'def a(x="<b>"):\n    """Finds a <meta> tag."""\ndef b():\n    """A [link](https://example.org) <script>quince</script>"""',
  })
  expect(site.doc('index.html', 'orchard.a')).toContain('def a(x="<b>")Finds a <meta> tag.')
  expect(site.page('index.html')('main script, main b').length).toBe(0)
  expect(site.problems).toMatchObject([{ code: 'removed-html', line: 4 }])
})

test('a fault is reported at its line in the module, and the audit misses what does not reach the page', async () => {
  const dropItalics = () => (tree) => {
    const drop = (node) =>
      node.children && (node.children = node.children.filter(({ type }) => type !== 'emphasis')).forEach(drop)
    drop(tree)
  }
  const module =
    'def f():\n    """Cuts.\n\n    See [this](gone.md).\n\n    *Never prune a pear tree while the frost still lasts.*\n\n    ```nolang\n    x\n    ```\n    """'
  const site = await buildProject(
    { 'docs/index.md': '# API\n\n::: a.f', 'a.py': module },
    {},
    { remarkPlugins: [dropItalics] },
  )
  expect(site.diagnostics.map(({ code, file, line }) => `${file}:${line} ${code}`)).toEqual([
    'a.py:4 unresolved-link',
    'a.py:6 content-lost',
    'a.py:8 unknown-language',
  ])
})

test('each docstring has its own link definitions and footnotes', async () => {
  const function_ = (name) =>
    `def ${name}():\n    """See [it][x].[^1]\n\n    [x]: https://example.org/${name}\n    [^1]: Of ${name}.\n    """\n`
  const site = await buildPackage({ '__init__.py': function_('a') + function_('b') })
  expect(site.values('index.html', '.slot a[href^=https]', 'href')).toEqual([
    'https://example.org/a',
    'https://example.org/b',
  ])
  expect(site.texts('index.html', '.footnotes li p').map((text) => text.slice(0, 5))).toEqual(['Of a.', 'Of b.'])
})
