import { expect, test } from 'vitest'
import { textOfPieces } from '../../src/api/symbol.ts'
import { parseBuildScript } from '../../src/formats/fantom/source/build-script.ts'
import { parseSource } from '../../src/formats/fantom/source/parser.ts'
import { slotDeclaration } from '../../src/formats/fantom/api/pieces.ts'

const slotsOf = (source) => parseSource(source)[0].slots.map((slot) => textOfPieces(slotDeclaration(slot)))
const inMixin = (body) => slotsOf(`mixin A {\n${body}\n}`)

test.each([
  'Str?[]? a',
  '[Str:Obj?]? a',
  'Str:Int[] a',
  '|Str,Int->Bool|? a',
  '|->| a',
  '|Str|[] a',
  '|Int->|Int->Str|| a',
  'protected static const Int a := 1 + 2',
  'Int a := 3 { private set }',
  'override final Void a(Int b, Str[] c := Str[,], |Int| d := |Int x, Int y| { x })',
  'static new fromStr(Str s, Bool checked := true)',
])('%s is shown as written', (declaration) => {
  expect(inMixin(declaration)).toEqual([declaration])
})

test.each([
  ['a string', 'Void a() { "}" + "\\"}" + "${x[\'"\']} }" }'],
  ['a triple-quoted string', 'Void a() { """ " } """ }'],
  ['a uri and a character', "Void a() { `}`; '}'; '\\''; '\\u007b' }"],
  ['a DSL', 'Void a() { Str<| " } |> }'],
  ['nested comments', '/* /* } */ } */ Void a() { // }\n }'],
  ['a static block', 'static { x = 1 }\nVoid a() {}'],
  ['a chained constructor', 'new a() : super.make(|->| { }) { }'],
  ['an initialiser over several lines', 'Int a := b\n  .c(1)\n  + d\n  ? e\n  : f'],
  ['an it-block', 'Foo a := Foo\n{\n  it.b = 1\n}'],
  ['accessors', 'Int a\n{\n  get { 1 }\n  internal set { }\n}'],
  ['a nullable cast', 'Str? a := b as Str?'],
])('the slot after %s is found', (_, before) => {
  expect(parseSource(`mixin A {\n${before}\n[Str:Int] z := [:]\n}`)[0].slots.map(({ name }) => name)).toEqual([
    'a',
    'z',
  ])
})

test('imports give types their real names', () => {
  const [type] = parseSource(
    'using web\nusing xml::XElem as Node\nusing [java] java.util::Map$Entry as Pair\nclass A : Node { Pair[] a }',
  )
  expect(type).toMatchObject({ usings: ['web'], supertypes: ['xml::XElem'] })
  expect(type.slots[0].type).toBe('[java]java.util::Map$Entry[]')
})

test.each([
  ['class A {}', ['new make()']],
  ['class A { new of() {} }', ['new of()']],
  ['facet class A {}', ['static const A defVal']],
  ['facet class A { const Int a }', ['const Int a']],
  [
    'enum class A { x(1), y(2)\n Int n }',
    [
      'static const enum A x',
      'static const enum A y',
      'Int n',
      'static const A[] vals',
      'static new fromStr(Str name, Bool checked := true)',
    ],
  ],
])('the compiler’s own slots: %s', (source, expected) => {
  expect(slotsOf(source)).toEqual(expected)
})

test('facets and comments go with their declarations', () => {
  const [type] = parseSource(
    '*******\n** Banner\n*******\n\n**\n** Real\n**   code\n@A { b = "x; y"; c = [1,\n 2]\n d = 3 }\nclass T {}',
  )
  expect(type.comment).toMatchObject({ text: '\nReal\n  code', line: 5 })
  expect(type.facets).toEqual([
    {
      name: 'A',
      values: [
        ['b', '"x; y"'],
        ['c', '[1, 2]'],
        ['d', '3'],
      ],
    },
  ])
})

test.each([
  ['class A {\n  Void a(Int) {}\n}', 2, 13, 'expected the name of the parameter, but found ")"'],
  ['class A {\n  Str a := "open\n}', 2, 12, 'this string is never closed'],
  ['class A {\n  Void a() { (] }\n}', 2, 15, 'expected ")", but found "]"'],
  ['class A {\n  Int a\n', 2, 8, 'expected "}" to close A, but found the end of the file'],
])('%j is a syntax error', (source, line, column, message) => {
  expect(() => parseSource(source)).toThrow(
    expect.objectContaining({ code: 'syntax-error', message, detail: { at: { line, column } } }),
  )
})

test('build.fan is read, not run', () => {
  const script = parseBuildScript(
    `class B : BuildPod { new make() {
      podName = "jam" // podName = "no"
      summary = "Sweet " +
        "things"
      version = Version(config("v"))
      meta = ["a": "1", "b": computed]
      meta["c"] = "2"
      depends = ["sys   1.0", "web @{web.depend}"]
      srcDirs = findDirs()
      docSrc = true
    } }`,
    'folder',
  )
  expect(script).toMatchObject({ srcDirs: undefined, docApi: true, docSrc: true })
  expect(script.pod).toEqual({
    name: 'jam',
    summary: 'Sweet things',
    depends: ['sys 1.0', 'web'],
    meta: { a: '1', c: '2' },
  })
})
