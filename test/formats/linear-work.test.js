import { expectLinearWork } from '../support/work.js'
import { readBody } from '../../src/formats/confluence/read.ts'
import { defaultLimits } from '../../src/model/limits.ts'
import { defaultStrings } from '../../src/model/strings.ts'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseFandoc } from '../../src/formats/fandoc/parse.ts'
import { parseApidoc } from '../../src/formats/fantom/compiled/apidoc.ts'
import { parseSource } from '../../src/formats/fantom/source/parser.ts'

/** Lets through only the errors that name a place. */
const located = (parse) => (text) => {
  try {
    parse(text)
  } catch (error) {
    expect(error.detail?.at?.line, error.stack).toBeGreaterThan(0)
  }
}

const gate = { hasOwnHandler: () => false, note: () => undefined }

const fandoc = [
  '*',
  ' **',
  " '",
  ' `',
  ' [',
  ']',
  ' ![',
  '\n- ',
  '\n1. ',
  '\n> ',
  '\n',
  '  ',
  'a',
  '\npre>',
  '\n<pre',
  '\n===',
]
const fantom = [
  'A',
  ' b',
  ':',
  '[',
  ']',
  '|',
  '->',
  '(',
  ')',
  '{',
  '}',
  '\n',
  ':=',
  '"',
  '${',
  '/*',
  '**',
  '@',
  ',',
  '?',
  '<|',
  ' static ',
]

test('fandoc is read in linear time', () =>
  expectLinearWork((text) => parseFandoc(text, { lenient: true, header: true }), fandoc))

test.each(['', 'class A { ', 'class A { Int a := 1\n', 'class A { Void a(Int b := '])(
  'Fantom is read in linear time after %j',
  (prefix) => expectLinearWork(located(parseSource), fantom, { prefix }),
)

test.each([
  [
    'source',
    parseSource,
    [...fantom, 'class A {', 'enum class B {', 'using c', 'new make(', 'Int a', "'", '`', ';', '='],
  ],
  [
    'apidoc',
    parseApidoc,
    ['== A\n', '-- a(\n', '-- b sys::Int\n', ') sys::Void\n', 'c sys::Str\n', '@a{\n', '}\n', 'flags=new\n', '\n'],
  ],
])('any %s gives a result or a located error', (_, parse, pieces) => {
  const text = fc.array(fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...pieces) }, fc.string()), { maxLength: 25 })
  fc.assert(
    fc.property(text, (parts) => located(parse)(parts.join(''))),
    { seed: 3, numRuns: 3000 },
  )
})

test.each([
  [
    'wiki',
    [
      '*',
      ' _a',
      '[',
      ']',
      '!',
      '{{',
      '}}',
      '{code}',
      '{div:a}',
      '{div}',
      '{x:y}',
      '\n',
      '\n* ',
      '\n|',
      '|',
      '\\',
      ' a',
      '^',
      '\nh1. ',
    ],
  ],
  [
    'storage',
    [
      '<p>',
      '</p>',
      '<b>',
      '</b>',
      'a ',
      '<br/>',
      '<td>',
      '<tr>',
      '<table>',
      '<li>',
      '<ul>',
      '<![CDATA[',
      '&',
      '<ac:link>',
      '<parameter>a</parameter>',
      '<rich-text-body/>',
    ],
  ],
])('%s is read in linear time', (form, pieces) => {
  const setting = {
    report: () => undefined,
    limits: defaultLimits,
    strings: defaultStrings,
    options: {},
    users: {},
    gate,
  }
  return expectLinearWork(
    located((text) => readBody(text, form, setting)),
    pieces,
  )
})
