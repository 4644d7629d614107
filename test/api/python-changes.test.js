import { expect, test } from 'vitest'
import { commit, git } from '../support/git.js'
import { buildIn, fanfold, folderWith, under } from '../support/project.js'

function changesOf(before, after) {
  const asFiles = (given) => (typeof given === 'string' ? { '__init__.py': given } : given)
  const cwd = folderWith({ ...under('old/a', asFiles(before)), ...under('new/a', asFiles(after)) })
  const { stdout, stderr, status } = fanfold(cwd, ['diff', 'old/a', 'new/a', '--json'])
  expect(status, stderr).toBe(0)
  return JSON.parse(stdout).map(({ kind, name, breaking }) => `${kind} ${name}${breaking ? '!' : ''}`)
}

test('each change of parameters is breaking only if some call no longer fits', () => {
  const cases = {
    added_optional: ['a', 'a, b=1', ''],
    added_required: ['a', 'a, b', '!'],
    default_changed: ['a=1', 'a=2', ''],
    default_gone: ['a=1', 'a', '!'],
    inserted: ['a, b=1', 'a, c=0, b=1', '!'],
    keyword_into_rest: ['*, a=1', '**rest', ''],
    keywords_swapped: ['*, a, b', '*, b, a', ''],
    made_keyword: ['a', '*, a', '!'],
    made_positional: ['a', 'a, /', '!'],
    positional_renamed: ['a, /', 'b, /', ''],
    removed: ['a, b=1', 'a', '!'],
    renamed: ['a', 'b', '!'],
    rest_gone: ['*rest', '', '!'],
    swapped: ['a, b', 'b, a', '!'],
    type_changed: ['a: int', 'a: str', ''],
  }
  const module = (side) =>
    Object.entries(cases)
      .map(([name, lists]) => `def ${name}(${lists[side]}): ...`)
      .join('\n')
  expect(changesOf(module(0), module(1))).toEqual(
    Object.entries(cases).map(([name, [, , mark]]) => `changed a.${name}${mark}`),
  )
})

test('classes: members, constructors, keys, setters and deprecation', () => {
  const before = `class Gone:
    def inner(self): ...
class Row(TypedDict):
    a: int
class Tree:
    def moved(self): ...
    def old(self): ...
    def size(self): ...
    height: int
    def _private(self): ...
class Wild(Tree): ...`
  const after = `class Row(TypedDict):
    a: int
    b: int
    c: NotRequired[int]
class _Base:
    def moved(self): ...
class Tree(_Base):
    def __init__(self, kind): ...
    @deprecated("No.")
    def old(self): ...
    @property
    def size(self): ...
    @property
    def height(self) -> int: ...
class Wild(Tree): ...`
  expect(changesOf(before, after)).toEqual([
    'removed a.Gone!',
    'added a.Row.b!',
    'added a.Row.c',
    'changed a.Tree!',
    'changed a.Tree.height!',
    'deprecated a.Tree.old',
    'changed a.Tree.size!',
    'changed a.Wild!',
  ])
})

test('a move that leaves the name is no change, and losing an exported name is one', () => {
  const before = { '__init__.py': 'from .b import f, g', 'b.py': 'def f(): ...\ndef g(): ...', 'c.py': 'def h(): ...' }
  const after = {
    '__init__.py': 'from .b import f',
    'b.py': 'from ._b import f as f\ndef g(): ...',
    '_b.py': 'def f(): ...',
  }
  expect(changesOf(before, after)).toEqual(['removed a.c!', 'removed a.g!'])
})

test('code that does not parse is not taken for removed', () => {
  const cwd = folderWith({ 'old/a/__init__.py': 'def f(): ...', 'new/a/__init__.py': 'def f(: ...' })
  const { stdout, stderr, status } = fanfold(cwd, ['diff', 'old/a', 'new/a'])
  expect([status, stdout]).toEqual([1, ''])
  expect(stderr).toContain('unparsed-code')
})

test('each version at a git ref shows its own code, with badges and a page of changes', async () => {
  const cwd = commit(folderWith(), {
    'README.md': 'Hi',
    'docs/index.md': '::: a.Tree',
    'src/a/__init__.py': 'class Tree:\n    def fell(self): """Old."""',
  })
  git(cwd, ['tag', 'v1'])
  commit(cwd, { 'src/a/__init__.py': 'class Tree:\n    def prune(self): """New."""' })
  const versions = [{ name: '2' }, { name: '1', ref: 'v1' }]
  const site = await buildIn(cwd, { config: { sources: [{ path: 'docs', versions, python: { paths: ['src'] } }] } })
  expect(site.problems).toEqual([])
  expect([site.texts('index.html', '.badge'), site.texts('1/index.html', '.badge')]).toEqual([
    ['Since 2'],
    ['Removed in 2'],
  ])
  expect(site.values('index.html', 'del a', 'href')).toEqual(['1/index.html#a.Tree.fell'])
  expect(site.links('api-changes.html')).toEqual(['1/index.html#a.Tree.fell', 'index.html#a.Tree.prune'])
  expect(fanfold(cwd, ['diff', 'v1', '.', '--fail-on-breaking'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('a.Tree.fell  (breaking)'),
  })
})
