import fc from 'fast-check'
import { raw } from 'hast-util-raw'
import { toHtml } from 'hast-util-to-html'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { toHast } from 'mdast-util-to-hast'
import { expect, test } from 'vitest'
import { parseRawHtml } from '../../src/compile/raw-html.ts'
import { readSimpleHtml } from '../../src/compile/simple-html.ts'
import { defaultLimits } from '../../src/model/limits.ts'

// Where a library is spared some work, the result must be what it would have given.

const options = { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } }

test('blocks that go through the HTML parser hollow come out as if they had gone whole', () => {
  const blocks = [
    'a *b*',
    '# c',
    '- d\n- <b>e',
    '    f',
    'g <i>h',
    '<div>',
    '</div>',
    '<b>',
    '</b>',
    '<table>',
    '<td>',
    '</table>',
    '<textarea>',
    '</textarea>',
    '<!-- i -->',
    '<select>',
    '<p>',
    '<h1>',
    '<svg>',
    '<template>',
    'j\n\n- k\n\n## l\n\n> m\n\nn',
  ]
  const property = fc.property(fc.array(fc.constantFrom(...blocks), { maxLength: 7 }), (parts) => {
    const tree = () => toHast(fromMarkdown(parts.join('\n\n')), options)
    expect(toHtml(parseRawHtml(tree(), defaultLimits).parsed)).toBe(toHtml(raw(tree())))
  })
  fc.assert(property, { seed: 2, numRuns: 1500 })
})

test('simple HTML is read as the HTML parser reads it, and any other is left for that', () => {
  const tags = [
    '<b>',
    '</b>',
    '<kbd>',
    '</kbd>',
    '<b>a</b>',
    '<kbd>*a*</kbd>',
    '<br>',
    '<br />',
    '</br>',
    '<b id=a>',
    '<div>',
  ]
  const comments = ['<!-- a -->', '<!-->', '<!--->', '<!-- a --!> b -->', '<!-- a --> b <!-- c -->']
  const pieces = fc.constantFrom(
    ...tags,
    ...comments,
    'a',
    ' ',
    '*',
    '[',
    '](u)',
    '\n',
    '\n\n',
    '\n- ',
    '\n  - ',
    '\n# ',
  )
  let taken = 0
  const property = fc.property(fc.array(pieces, { maxLength: 7 }), (parts) => {
    const tree = () => toHast(fromMarkdown(parts.join('')), options)
    const read = tree()
    const isSimple = readSimpleHtml(read, true)
    if (isSimple) expect(toHtml(read)).toBe(toHtml(raw(tree())))
    else expect(read).toEqual(tree())
    if (isSimple && parts.join('').includes('<')) taken++
  })
  fc.assert(property, { seed: 2, numRuns: 5000 })
  expect(taken).toBeGreaterThan(400)
})
