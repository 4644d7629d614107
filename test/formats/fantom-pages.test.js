import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { podFiles, zipOf } from '../support/pods.js'
import { buildFiles, buildIn, folderWith } from '../support/project.js'

const source = `using web
** Holds jam. See \`Jar.open\`, \`seal\`, \`Str.trim\` and \`Recipes#plum\`.
abstract class Pot : Lid {
  ** Seals it. Tightly.
  **
  **   pot.seal(3)
  virtual Void seal(Int turns := 1) {}
  @NoDoc Int secret
  private Int hidden
}
mixin Lid { Void lift() {} }
class Jar : Pot {
  override Void seal(Int turns := 1) {}
  @Deprecated { msg = "Use lift" } WebReq? open(Str:Pot[] shelf) { null }
  override Str toStr() { "" }
}
class JamErr : Err {}
internal class Inner {}
@NoDoc class Quiet {}
abstract class JamTest : Test {}
class PlumTest : JamTest {}
class Index {}`

describe('a pod’s sources', () => {
  let site
  beforeAll(async () => {
    site = await buildFiles(
      {
        ...podFiles('jam', source, 'version = Version("1.2.3"); docSrc = true; depends = ["sys 1.0"]'),
        'jam/pod.fandoc': 'Start [#start]\n****\n![jar]`jar.png`',
        'jam/readme.md': '# A copy of the guide',
        'jam/doc/jar.png': 'png',
        'jam/doc/Recipes.fandoc': 'Plum [#plum]\n****\nSee `pod-doc#start`.',
        'notes.md':
          '[jam::Jar.open] [x](jam::Jar.lift) <jam::index> [y](jam::Jar.opn) [a](other::A) [b](other::B) [c](acmeWeb::C.d)',
      },
      { fantom: { links: { 'acme*': 'https://example.org/{pod}' } } },
    )
  })

  test('only what compilerDoc publishes has a page', () => {
    const names = ['Index-type', 'JamErr', 'JamTest', 'Jar', 'Lid', 'Pot', 'Recipes', 'index', 'src-Main.fan']
    expect(
      site.pages
        .map(({ output }) => output)
        .filter((path) => path.startsWith('jam/'))
        .sort(),
    ).toEqual(names.map((name) => `jam/${name}.html`))
    expect(site.values('jam/Pot.html', '.slot h3', 'id')).toEqual(['seal'])
  })

  test('the pod’s page has its facts, its types by kind and its guide', () => {
    expect(site.texts('jam/index.html', '.facts dd')).toEqual([
      '1.2.3',
      'sys 1.0',
      'fanr install jam',
      'depends = ["sys 1.0", "jam 1.2"]',
    ])
    expect(site.texts('jam/index.html', 'main h2')).toEqual(['Mixins', 'Classes', 'Errs', 'Start'])
    expect(site.values('jam/index.html', 'main img', 'src')).toEqual(['jar.png'])
    expect(site.links('jam/Recipes.html')).toEqual(['index.html#start'])
  })

  test('every type in a signature is linked, here or at fantom.org', () => {
    expect(site.texts('jam/Jar.html', '#open ~ .signature')).toEqual([
      '@Deprecated { msg = "Use lift" }\nWebReq? open(Str:Pot[] shelf)',
    ])
    const core = ['sys/Deprecated', 'web/WebReq', 'sys/Str'].map((path) => `https://fantom.org/doc/${path}`)
    expect(site.values('jam/Jar.html', '#open ~ .signature a', 'href')).toEqual([...core, 'Pot.html'])
    expect(site.texts('jam/Jar.html', '#open ~ .callout p')).toEqual(['Deprecated', 'Use lift'])
  })

  test('a type shows its place in the hierarchy and what it inherits', () => {
    expect(site.texts('jam/Pot.html', '.facts dd')).toEqual(['sys::Obj › jam::Pot', 'jam::Lid', 'Jar'])
    expect(site.texts('jam/Jar.html', '.other-slots > *')).toEqual(['Inherited from jam::Lid', 'lift'])
    expect(site.texts('jam/Jar.html', '.slot > .notes')).toEqual([
      'Overrides jam::Pot.seal',
      'Overrides sys::Obj.toStr',
    ])
    expect(site.texts('jam/Jar.html', '.inherited p, .inherited .language-fantom .f')).toEqual([
      'Doc inherited from jam::Pot.seal',
      'Seals it. Tightly.',
      'seal',
    ])
    expect(site.texts('jam/Jar.html', '.slot-summary tr')).toContain('sealSeals it.')
  })

  test('Source leads to the line', () => {
    expect(site.values('jam/Pot.html', '.source-link a', 'href')).toEqual([
      'src-Main.fan.html#line3',
      'src-Main.fan.html#line7',
    ])
    expect(site.texts('jam/src-Main.fan.html', '#line3')).toEqual(['abstract class Pot : Lid {'])
    expect(site.page('jam/src-Main.fan.html')('pre').text()).toBe(source)
  })

  test('names are links in comments and in Markdown', () => {
    expect(site.values('jam/Pot.html', 'main > p a', 'href')).toEqual([
      'Jar.html#open',
      '#seal',
      'https://fantom.org/doc/sys/Str#trim',
      'Recipes.html#plum',
    ])
    expect(site.links('notes.html')).toEqual([
      'jam/Jar.html#open',
      'jam/Lid.html#lift',
      'jam/index.html',
      'https://example.org/acmeWeb/C.html#d',
    ])
    expect(site.problems).toMatchObject([
      { message: 'jam::Jar has no slot "opn"', hint: 'did you mean jam::Jar.open?' },
      { code: 'unknown-pod' },
    ])
  })

  test('api.json has qualified types', () => {
    const jar = JSON.parse(site.read('jam/api.json')).types.find(({ name }) => name === 'Jar')
    expect(jar).toMatchObject({ kind: 'class', base: ['jam::Pot', 'sys::Obj'], mixins: [] })
    expect(jar.slots[0]).toMatchObject({
      name: 'open',
      type: 'web::WebReq?',
      deprecated: 'Use lift',
      params: [{ type: '[sys::Str:jam::Pot[]]', optional: false }],
    })
  })
})

test('source is published only where docSrc asks for it', async () => {
  const files = podFiles('jam', 'class Jar { Void a() { secretRecipe } }')
  expect((await buildFiles(files)).everything()).not.toContain('secretRecipe')
  expect((await buildFiles(files, { sources: [{ path: 'content', docSrc: true }] })).has('jam/src-Main.fan.html')).toBe(
    true,
  )
})

test('a compiled pod gives the same pages', async () => {
  const pod = zipOf({
    'meta.props': 'pod.name=jam\npod.version=2.0\npod.summary=Sweet\\u0021\npod.depends=sys 1.0\nbuild.user=someone\n',
    'doc/Jar.apidoc':
      '== Jar\nbase=sys::Obj\nflags=const public\nloc=Jar.fan:2/1\n\nA jar.\n\n-- open(\nturns sys::Int:=1\n) [sys::Str:sys::Obj?]\nflags=override public\nloc=:3\n@sys::Operator\n\nOpens `Jar`.\n\n-- size sys::Int:=3\nset=private\nflags=public\nloc=:3\n\n',
    'doc/pod.fandoc': '![]`jar.png`',
    'doc/jar.png': 'png',
    'src/Jar.fan': '** A jar.\nconst class Jar\n{}',
  })
  const site = await buildIn(folderWith({ 'jam.pod': pod }), { input: 'jam.pod' })
  expect(site.texts('jam/Jar.html', '.signature')).toEqual([
    'const class jam::Jar',
    'Int size := 3 { private set }',
    '@Operator\noverride final Str:Obj? open(Int turns := 1)',
  ])
  expect(site.texts('jam/index.html', '.lead')).toEqual(['Sweet!'])
  expect([site.has('jam/jar.png'), site.has('jam/src-Jar.fan.html'), site.problems]).toEqual([true, true, []])
  expect(site.read('jam/api.json')).not.toContain('someone')
})

const podWith = (comment) =>
  zipOf({
    'meta.props': 'pod.name=jam\n',
    'doc/Jar.apidoc': `== Jar\nbase=sys::Obj\nflags=public\nloc=Jar.fan:1\n\n${comment}\n\n`,
    'doc/pod.fandoc': 'See [the source]`../src/Jar.fan`.',
    'src/Jar.fan': 'class Jar {}',
  })

test('a pod that is replaced is read again', async () => {
  const folder = folderWith({ 'jam.pod': podWith('Holds plums.') })
  expect((await buildIn(folder, { input: 'jam.pod' })).read('jam/Jar.html')).toContain('Holds plums.')
  writeFileSync(join(folder, 'jam.pod'), podWith('Holds pears.'))
  expect((await buildIn(folder, { input: 'jam.pod' })).read('jam/Jar.html')).toContain('Holds pears.')
})

test('a damaged file in a pod is an error that names it', async () => {
  const pod = podWith('Holds plums.')
  const start = pod.indexOf('doc/Jar.apidoc') + 'doc/Jar.apidoc'.length
  pod[start + 20] ^= 1
  const site = await buildIn(folderWith({ 'jam.pod': pod }), { input: 'jam.pod' })
  expect(site.problems).toMatchObject([
    { code: 'unreadable-page', file: 'jam.pod/doc/Jar.apidoc', message: expect.stringContaining('the archive') },
  ])
})

test('a file of a pod that gets no page can still be linked to', async () => {
  const site = await buildFiles({ 'jam.pod': podWith('A jar.') }, { sources: [{ path: 'content', docSrc: false }] })
  expect(site.has('jam/src-Jar.fan.html')).toBe(false)
  expect([site.read('jam.pod/src/Jar.fan'), site.problems]).toEqual(['class Jar {}', []])
})

test('a damaged pod is an error that names it', async () => {
  const site = await buildIn(folderWith({ 'jam.pod': zipOf({ 'meta.props': 'a=b' }).subarray(0, 40) }), {
    input: 'jam.pod',
  })
  expect(site.problems).toMatchObject([{ code: 'unreadable-page', file: 'jam.pod' }])
})

test('comments and the guide are Markdown where the pod says so', async () => {
  const site = await buildFiles({
    ...podFiles(
      'jam',
      '** See [Jar.open], [open], list[open], `[open]`, <name> and [lost].\nclass Jar { Void open() {} }',
      'meta = ["doc.format": "markdown"]',
    ),
    'jam/doc.md': '<!--\ntitle: Jam\n-->\n\n# One\n[the jar](Jar)\n\n    x := true\n\n# Two',
  })
  expect(site.texts('jam/Jar.html', 'main > p')).toEqual(['See Jar.open, open, list[open], [open], <name> and lost.'])
  expect(site.values('jam/Jar.html', 'main > p a', 'href')).toEqual(['#open', '#open'])
  expect(site.texts('jam/index.html', 'h2[id], .language-fantom .n')).toEqual(['One', 'true', 'Two'])
  expect(site.problems).toMatchObject([
    { code: 'unresolved-link', file: 'content/jam/fan/Main.fan', line: 1, column: 61 },
  ])
})

test('a lone file is a pod, and its syntax error has a place', async () => {
  expect((await buildIn(folderWith({ 'Jar.fan': 'class Jar {}' }), { input: 'Jar.fan' })).has('Jar/Jar.html')).toBe(
    true,
  )
  const broken = await buildIn(folderWith({ 'Jar.fan': 'class Jar {\n  Void (\n}' }), { input: 'Jar.fan' })
  expect(broken.problems).toMatchObject([{ severity: 'error', file: 'Jar.fan', line: 2, column: 8 }])
})

test('fandoc’s conventions become callouts, code and tables', async () => {
  const site = await buildFiles({
    'a.fandoc':
      "WARNING: Hot\n         *jam*\n\nHTTP: plain\n\n  syntax: xml\n\n  <a/>\n\ntext\n\npre>\ntable:\nName  Use\n----  ---\n'a'   one\n      two\nb\n<pre\n\n![x][20x10]`https://example.org/x.png`",
  })
  expect(site.texts('a.html', '.callout-warning p')).toEqual(['Warning', 'Hot jam'])
  expect(site.texts('a.html', 'main > p')).toContain('HTTP: plain')
  expect(site.texts('a.html', '.language-xml')).toEqual(['<a/>'])
  expect(site.texts('a.html', 'th, td code, td + td')).toEqual(['Name', 'Use', 'a', 'one two', ''])
  expect(site.values('a.html', 'main img', 'width')).toEqual(['20'])
})
