import { describe, expect, test } from 'vitest'
import { buildIn, folderWith } from '../support/project.js'
import { buildPackage } from '../support/python.js'

const buildModule = (text) => buildPackage({ '__init__.py': text })

describe('signatures', () => {
  test.each([
    ['def f(a, /, b=1, *c: int, d: str = "x, y", **e) -> None: ...'],
    ['async def f(*, a: list[int] | None = None): ...'],
    ['def f[T: int, *Ts, U = dict[str, int]](a: T) -> U: ...'],
    ['def f(a=lambda x: x + 1, b=(1,), c={"k": -1.5}): ...'],
  ])('%s is shown as it is written', async (line) => {
    const site = await buildModule(line)
    expect(site.signatures('index.html', 'orchard.f')).toEqual([line.replace(': ...', '')])
    expect(site.problems).toEqual([])
  })

  test('comments, line breaks and the quotes of forward references go', async () => {
    const site = await buildModule(`def f(
    a: "Optional['x']" = [  # why
        1,
        2,
    ],
    b: Literal["Tree"] = "a",
) -> list["Tree"]: ...
class Tree: ...`)
    expect(site.signatures('index.html', 'orchard.f')).toEqual([
      `def f(a: Optional['x'] = [1, 2], b: Literal["Tree"] = "a") -> list[Tree]`,
    ])
    expect(site.values('index.html', '.signature a', 'href')).toEqual(['Tree.html#orchard.Tree'])
  })

  test('overloads are folded under the function, and are all there is in a stub', async () => {
    const overloads = '@overload\ndef f(a: int) -> int: ...\n@overload\ndef f(a: str) -> str: ...\n'
    const site = await buildPackage({ '__init__.py': `${overloads}def f(a): ...`, 'fast.pyi': overloads })
    const both = ['def f(a: int) -> int', 'def f(a: str) -> str']
    expect(site.signatures('index.html', 'orchard.f')).toEqual(['def f(a)', ...both])
    expect(site.texts('index.html', '.slot summary')).toEqual(['Overloads (2)'])
    expect(site.signatures('fast/index.html', 'orchard.fast.f')).toEqual(both)
  })

  test('a stub that gives a name another kind takes none of its docs away', async () => {
    const site = await buildPackage({
      '__init__.py': 'class Fig: """Sweet."""\ndef Pear(): """Makes one."""\nplum = make()\n"""Makes another."""',
      '__init__.pyi': 'def Fig(): ...\nclass Pear:\n    def peel(self): ...\ndef plum(size: int): ...',
    })
    expect([site.main('Fig.html'), site.main('Pear.html')]).toEqual([
      expect.stringContaining('Sweet.'),
      expect.stringMatching(/Makes one.*peel/s),
    ])
    expect(site.doc('index.html', 'orchard.plum')).toMatch(/size: int.*Makes another/)
  })

  test('a stub gives the types, and its module the docs and defaults', async () => {
    const site = await buildPackage({
      '__init__.py': 'def f(a=3):\n    """Prunes."""',
      '__init__.pyi': 'def f(a: int = ...) -> None: ...\ndef g() -> None: ...',
    })
    expect(site.doc('index.html', 'orchard.f')).toContain('def f(a: int = 3) -> NonePrunes.')
    expect(site.symbols('index.html')).toEqual(['orchard.f', 'orchard.g'])
  })
})

describe('classes', () => {
  test('properties, attributes and their docstrings', async () => {
    const site = await buildModule(`class Tree:
    kind: str = "pear"
    """Its kind."""
    #: Its age.
    age = 0
    def __init__(self, height: float):
        self.height: float = height
        """In metres."""
        self.kind = "apple"
        self._sap = 1
    @property
    def girth(self) -> int:
        """Around it."""
    @girth.setter
    def girth(self, value): ...
    @classmethod
    def wild(cls): ...
    @staticmethod
    def count(trees): ...`)
    const doc = (name) => site.doc('Tree.html', `orchard.Tree.${name}`)
    expect(site.signatures('Tree.html', 'orchard.Tree')).toEqual(['class Tree', 'Tree(height: float)'])
    expect(['kind', 'age', 'height', 'girth', 'wild', 'count'].map(doc)).toEqual([
      'kindkind: str = "pear"Its kind.',
      'ageage = 0Its age.',
      'heightheight: floatIn metres.',
      'girth property writablegirth: intAround it.',
      'wild classmethoddef wild()',
      'count staticmethoddef count(trees)',
    ])
    expect(site.everything()).not.toContain('_sap')
  })

  test('a dataclass is called with its fields and those of its bases', async () => {
    const site = await buildModule(`@dataclass
class Plant:
    name: str
    limit: ClassVar[int] = 3
@dataclasses.dataclass
class Tree(Plant):
    fruit: list = field(default_factory=list)
    ring: int = field(init=False)
    _: KW_ONLY
    height: float = 1.0`)
    expect(site.signatures('Tree.html', 'orchard.Tree')[1]).toBe(
      'Tree(name: str, fruit: list = list(), *, height: float = 1.0)',
    )
  })

  test('enums, typed dicts and type aliases say what they are', async () => {
    const site = await buildModule(`class Kind(enum.Enum):
    PEAR = 1
class Row(TypedDict): ...
type Rows[T] = list[T]
Old: TypeAlias = "list[Row]"`)
    expect([site.texts('Kind.html', '.labels'), site.texts('Row.html', '.labels')]).toEqual([['enum'], ['typed dict']])
    expect(site.signatures('Kind.html', 'orchard.Kind.PEAR')).toEqual(['PEAR = 1'])
    expect(site.texts('index.html', '.signature')).toEqual(['type Rows[T] = list[T]', 'type Old = list[Row]'])
  })

  test('members of a public base are links, those of a private one are shown, and docs are inherited in C3 order', async () => {
    const site = await buildModule(`class Plant:
    def grow(self): """Slowly."""
    def water(self): ...
class Left(Plant): ...
class _Fast(Plant):
    def grow(self): """Quickly."""
    def rush(self): ...
class Tree(Left, _Fast):
    def grow(self): ...`)
    expect(site.symbols('Tree.html')).toEqual(['orchard.Tree.grow', 'orchard.Tree.rush'])
    expect(site.doc('Tree.html', 'orchard.Tree.grow')).toContain('Quickly.')
    expect(site.values('Tree.html', '.other-slots dd a', 'href')).toEqual(['Plant.html#orchard.Plant.water'])
  })

  test('a faster version from elsewhere does not take the place of a class', async () => {
    const site = await buildModule(
      'class Plot: """Land."""\ntry:\n    from fast import Plot\nexcept ImportError:\n    pass',
    )
    expect(site.main('Plot.html')).toContain('Land.')
  })

  test('what runs wins over what the type checker is told', async () => {
    const site = await buildModule(
      'if TYPE_CHECKING:\n    Plot = str\nelse:\n    class Plot:\n        def dig(self): ...',
    )
    expect(site.symbols('Plot.html')).toEqual(['orchard.Plot.dig'])
  })
})

describe('what is public', () => {
  test('__all__ decides, also when it is put together', async () => {
    const site = await buildPackage({
      '__init__.py':
        'from . import _a\nfrom ._a import *\nfrom os import getcwd\n__all__ = ["own", "getcwd"] + _a.__all__\n__all__ += ["late"]\ndef own(): ...\ndef late(): ...\ndef quince(): ...',
      '_a.py': '__all__ = ("starred",)\ndef starred(): ...\ndef quince(): ...',
    })
    expect(site.symbols('index.html').sort()).toEqual(['orchard.late', 'orchard.own', 'orchard.starred'])
    expect(site.main('index.html')).toContain('os.getcwd')
    expect(site.everything()).not.toContain('quince')
  })

  test('a name that is exported again is shown once, and both names lead there', async () => {
    const site = await buildPackage({
      '__init__.py': '"""See [it][orchard.Tree.graft]."""\nfrom .trees import Tree\nfrom ._saw import Saw',
      'trees.py': 'class Tree:\n    def graft(self): ...',
      '_saw.py': 'class Saw: ...',
      'tests/test_trees.py': 'def quince(): ...',
    })
    expect(site.pages.map(({ output }) => output).sort()).toEqual([
      'Saw.html',
      'index.html',
      'trees/Tree.html',
      'trees/index.html',
    ])
    expect(site.links('index.html')[0]).toBe('trees/Tree.html#orchard.trees.Tree.graft')
    expect(site.problems).toEqual([])
  })

  test('imports, stars and bases that go round in circles end', async () => {
    const site = await buildPackage({
      '__init__.py': 'from .a import x\nfrom .a import *\n__all__ = ["x", "A"]',
      'a.py': 'from . import x\nfrom . import *\nclass A(B): ...\nclass B(A):\n    def f(self): ...',
    })
    expect(site.texts('a/A.html', '.other-slots dd')).toEqual(['f'])
    expect(site.problems).toEqual([])
  })

  test('a class does not take the address of a module that differs only in case', async () => {
    const site = await buildPackage({ '__init__.py': 'class Color: ...\nclass Index: ...', 'color.py': '' })
    expect(site.pages.map(({ output }) => output).sort()).toEqual([
      'Color-class.html',
      'Index-class.html',
      'color/index.html',
      'index.html',
    ])
  })
})

describe('layouts', () => {
  const outputsOf = async (files, input) =>
    (await buildIn(folderWith(files), { input })).pages
      .filter(({ source }) => source !== '')
      .map(({ title }) => title)
      .sort()

  test.each([
    ['a src layout', { 'p/pyproject.toml': '', 'p/src/orchard/__init__.py': '', 'p/tests/a.py': '' }, 'p', ['orchard']],
    ['a flat project', { 'p/setup.py': '', 'p/orchard/__init__.py': '', 'p/docs/conf.py': '' }, 'p', ['orchard']],
    [
      'a namespace package',
      { 'farm/pear/__init__.py': 'import farm.plum', 'farm/plum.py': '' },
      'farm',
      ['farm.pear', 'farm.plum'],
    ],
    ['a subpackage', { 'farm/__init__.py': '', 'farm/pear/__init__.py': '' }, 'farm/pear', ['farm.pear']],
    ['a package of stubs', { 'farm-stubs/__init__.pyi': '' }, 'farm-stubs', ['farm']],
    ['one module', { 'saw.py': '', 'other.py': '' }, 'saw.py', ['saw']],
  ])('%s', async (_, files, input, titles) => {
    expect(await outputsOf(files, input)).toEqual(titles)
  })

  test('code among pages is published only when the config names it', async () => {
    const cwd = folderWith({ 'orchard/__init__.py': 'def quince(): ...', 'orchard/notes.md': '# Notes' })
    const plain = await buildIn(cwd, { input: 'orchard' })
    expect(plain.everything()).not.toContain('quince')
    expect(plain.diagnostics).toMatchObject([{ code: 'left-out', hint: expect.stringContaining('modules') }])
    const named = await buildIn(cwd, {
      config: { sources: [{ path: 'orchard', python: { modules: ['orchard', 'orchid'] } }] },
    })
    expect(named.main('index.html')).toContain('def quince()')
    expect(named.problems).toMatchObject([{ code: 'missing-symbol', hint: 'did you mean orchard?' }])
  })
})

describe('a file that does not parse', () => {
  test.each([
    ['a bracket that is never closed', 'def bad(a, b:\n    pass', 3],
    ['a string that is never closed', 'bad = """text', 3],
    ['a stray keyword', 'class class:\n    pass', 3],
  ])('%s costs only its own declaration', async (_, fault, line) => {
    const site = await buildModule(`def before():\n    """Doc."""\n${fault}\n\ndef after():\n    """More\ndoc."""\n`)
    expect(site.symbols('index.html')).toEqual(['orchard.before', 'orchard.after'])
    expect(site.problems).toMatchObject([{ code: 'unparsed-code', file: 'orchard/__init__.py', line }])
  })

  test('a fault in a body costs nothing, and one in a method only that method', async () => {
    const site = await buildModule(
      'class Tree:\n    def a(self):\n        """Kept."""\n        x = (1 +\n    def b(self, ,): ...\n    @property\n    def c(self): ...\n',
    )
    expect(site.symbols('Tree.html')).toEqual(['orchard.Tree.c', 'orchard.Tree.a'])
    expect(site.doc('Tree.html', 'orchard.Tree.a')).toContain('Kept.')
    expect(site.problems.map(({ line }) => line)).toEqual([4, 5])
  })
})
