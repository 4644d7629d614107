import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { markersFor } from '../../src/formats/markdown/markers.ts'
import { parseNatively } from '../../src/formats/markdown/native/parse.ts'
import { parseWithRemark } from '../../src/formats/markdown/parse-with-remark.ts'
import { parsed } from '../../src/formats/markdown/routes.ts'
import { fanfold, folderWith, numberedPages } from '../support/project.js'
import { contentOf } from '../support/pull.js'

const hasNative = parseNatively('a', {}) !== undefined
const additionsFor = (text, isMdx = false) => ({
  isMdx,
  markers: markersFor(text, { isMdx, isHtmlText: false, keepsTags: false }),
})

test.runIf(hasNative).each([
  ['GFM', '# A\n\n- [x] a ~~b~~ https://example.org/c.\n\n| d |\n| - |\n| e[^f] |\n\n[^f]: g'],
  ['containers', ':::tip\nText\n:::\n\n```md\n:::tip\n```'],
  ['admonitions', '!!! note "A"\n\n    Text\n\n=== "B"\n    ```\n    !!! tip\n    ```'],
  ['definitions', 'Term\n: Text\n\nOther\n:   <!-- a --> b\n\n    - c\n\n    - d\n\nEnd'],
  ['alerts and indented footnotes', '> [!NOTE]\n> Text[^a]\n\n  [^a]:\n    Note'],
  ['components', '<Tabs>\n- a\n</Tabs>'],
])('the native parser reads %s', (_, text) => {
  const before = parsed.remark
  expect(parseNatively(text, additionsFor(text))).toEqual(parseWithRemark(text, additionsFor(text)))
  expect(parsed.remark).toBe(before)
})

test.runIf(hasNative)('remark reads only the passage that is in doubt, and knows what the others define', () => {
  const doubtful = 'See www.example.org, [a] and a note[^b].\n\n'
  const text = `# Title\n\n${doubtful}More.\n\n[a]: /a\n\n[^b]: Note\n`
  const before = parsed.remark
  expect(parseNatively(text, {})).toEqual(parseWithRemark(text, {}))
  expect(parsed.remark - before).toBe(doubtful.length)
})

test.runIf(hasNative).each([
  ['a list', 'a\n\n[b]: c\n---\n        d\n\n# e\n  - 2. f\n'],
  ['an admonition', 'a\n\nTerm\n\n:   !!! note\n\n        Text\n\nb\n'],
])('%s on the line of another block’s mark is read as remark reads it', (_, text) => {
  expect(parseNatively(text, {}) ?? parseWithRemark(text, {})).toEqual(parseWithRemark(text, {}))
})

test.runIf(hasNative)('whatever the native parser reads, it reads as remark does', () => {
  const margin = fc.constantFrom('', '', '', '', '', '', '  ', '    ', '\t', '> ', '- ', '1. ', '  - ', ': ', ':   ')
  const marks = [
    '*',
    '**',
    '_',
    '`',
    '`x`',
    '[',
    ']',
    '(u)',
    '[r]',
    '~~',
    '<b>',
    '\\',
    '&amp;',
    '|',
    '$',
    '[^n]',
    'https://a.example/b',
  ]
  const inline = fc
    .array(fc.constantFrom('a', 'b c', ' ', ' ', '.', 'é', ...marks), { maxLength: 6 })
    .map((pieces) => pieces.join(''))
  const blocks = [
    '',
    '',
    '',
    '# h',
    '```',
    '---',
    '|a|b|',
    '|-|-|',
    ':::tip',
    ':::',
    '!!! note',
    '<div>',
    '<Tabs>',
    '<!--',
    '-->',
    '[r]: u',
    '[^n]: x',
    '[ ] x',
    '[x] *y*',
    '\n\nA paragraph\n',
    '\n\n[r] [^n]\n',
    ': d',
    ':   d',
    ':   - e',
    '[!NOTE]',
    '[^n]:',
    '<!-- a --> b',
  ]
  const line = fc.tuple(margin, fc.oneof(inline, fc.constantFrom(...blocks))).map((parts) => parts.join(''))
  let taken = 0
  const property = fc.property(fc.array(line, { maxLength: 9 }), fc.boolean(), (lines, isMdx) => {
    const text = lines.join('\n')
    // An assertion within remark fails on a task's box under an empty item.
    fc.pre(!/(\*|-|1\.)\s*\n\s*\[[ x]\]/.test(text))
    const tree = parseNatively(text, additionsFor(text, isMdx))
    if (tree) expect(tree).toEqual(parseWithRemark(text, additionsFor(text, isMdx)))
    if (tree) taken++
  })
  fc.assert(property, { numRuns: 8000, seed: 1 })
  expect(taken).toBeGreaterThan(2000)
})

test.each(['>'.repeat(100_000), '*a '.repeat(50_000), '['.repeat(100_000)])(
  'text that could nest deeply stays out of native code: %#',
  (text) => {
    expect(parseNatively(text, {})).toBeUndefined()
  },
)

test('a site is the same without the native module, and --profile tells the share', () => {
  const cwd = folderWith(
    numberedPages(20, (index) => `# Page ${index}\n\n${':::tip\nSome *text*.\n:::\n\n- a\n- b\n\n'.repeat(200)}`),
  )
  const build = (out, env) => fanfold(cwd, ['build', 'content', '--no-cache', '--profile', '--out', out], env).stderr
  const share = (text) => Number(/not by the native parser: (\d+)%/.exec(text)[1])
  expect(share(build('with')) < 50).toBe(hasNative)
  expect(share(build('without', { NODE_OPTIONS: '--no-addons' }))).toBe(100)
  expect(contentOf(join(cwd, 'with'))).toEqual(contentOf(join(cwd, 'without')))
})
