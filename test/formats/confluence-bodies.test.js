import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readBody } from '../../src/formats/confluence/read.ts'
import { defaultLimits } from '../../src/model/limits.ts'
import { defaultStrings } from '../../src/model/strings.ts'
import { plainText } from '../../src/tree/text.ts'
import { macro, withOptions } from '../support/confluence.js'
import { buildFiles } from '../support/project.js'

const mainOf = (site, path) =>
  site
    .page(path)('main')
    .html()
    .replace(/<h1.*?<\/h1>|<span id="[^"]*"><\/span>/g, '')
    .replace(/>\s*\n\s*|\n(?=<)/g, (gap) => gap.trim())
    .trim()
const wiki = async (text) => mainOf(await buildFiles({ 'a.confluence': text }), 'a.html')
const node = (type, attrs, ...content) => ({ type, attrs, content })
const words = (text, ...marks) => ({ type: 'text', text, marks: marks.map((type) => ({ type })) })
const paragraph = (...content) => node('paragraph', {}, ...content)

test('storage format, wiki markup and ADF give the same page', async () => {
  const cell = (type, text) => node(type, {}, paragraph(words(text)))
  const site = await buildFiles({
    'storage.xhtml': `<h3>Boil&nbsp;it</h3><p>Use <strong>ripe</strong> <code>plums</code>.</p>${macro('code', { language: 'js' }, { plain: 'if (a < b) {}' })}${macro('note', {}, { rich: '<p>Hot</p>' })}<table><tbody><tr><th>A</th></tr><tr><td><p>1</p></td></tr></tbody></table><p>${macro('status', { title: 'Set', colour: 'Green' })}</p>`,
    'wiki.cwiki':
      'h3. Boil&nbsp;it\nUse *ripe* {{plums}}.\n{code:js}\nif (a < b) {}\n{code}\n{note}Hot{note}\n||A||\n|1|\n\n{status:title=Set|colour=Green}',
    'adf.adf': JSON.stringify(
      node(
        'doc',
        {},
        node('heading', { level: 3 }, words('Boil\u00a0it')),
        paragraph(words('Use '), words('ripe', 'strong'), words(' '), words('plums', 'code'), words('.')),
        node('codeBlock', { language: 'js' }, words('if (a < b) {}')),
        node('panel', { panelType: 'warning' }, paragraph(words('Hot'))),
        node('table', {}, node('tableRow', {}, cell('tableHeader', 'A')), node('tableRow', {}, cell('tableCell', '1'))),
        paragraph(node('status', { text: 'Set', color: 'green' })),
      ),
    ),
  })
  expect(site.texts('storage.html', 'main h2, .language-js, .callout-warning p, td, .badge-green')).toEqual([
    'Boil\u00a0it',
    'if (a < b) {}',
    'Note',
    'Hot',
    '1',
    'Set',
  ])
  expect(mainOf(site, 'wiki.html')).toBe(mainOf(site, 'storage.html'))
  expect(mainOf(site, 'adf.html')).toBe(mainOf(site, 'storage.html'))
})

describe('storage format', () => {
  test('tasks, emoticons, dates, layouts, captions and extensions', async () => {
    const site = await buildFiles({
      'a.xhtml': `<ac:layout><ac:layout-section><ac:layout-cell><p><ac:emoticon ac:name="tick"/><ac:emoticon ac:name="blue-star" ac:emoji-id="1f34e"/> <time datetime="2024-05-01"/><ac:placeholder>Type here</ac:placeholder></p></ac:layout-cell>
        <ac:layout-cell><ac:task-list><ac:task><ac:task-id>7</ac:task-id><ac:task-status>complete</ac:task-status><ac:task-body>Stir</ac:task-body></ac:task></ac:task-list></ac:layout-cell></ac:layout-section></ac:layout>
        <ac:image ac:width="40"><ri:attachment ri:filename="pot.png"/><ac:caption><p>The pot</p></ac:caption></ac:image>
        <ac:adf-extension><ac:adf-node type="panel"><ac:adf-attribute key="panel-type">note</ac:adf-attribute><ac:adf-content><p>Once</p></ac:adf-content></ac:adf-node><ac:adf-fallback><p>Once</p></ac:adf-fallback></ac:adf-extension>`,
      'a.data/pot.png': 'png',
    })
    expect(site.texts('a.html', '.column, figcaption, .callout p')).toEqual([
      '✅🍎 2024-05-01',
      'Stir',
      'The pot',
      'Note',
      'Once',
    ])
    expect(site.page('a.html')('input[checked]')).toHaveLength(1)
    expect(site.values('a.html', 'main img', 'src')).toEqual(['a.data/pot.png'])
  })

  test('a wrapper’s declared characters are expanded, but not in code', async () => {
    const site = await buildFiles({
      'a.xml': `<?xml version="1.0"?>\n<!DOCTYPE ac:confluence SYSTEM "x.dtd" [\n<!ENTITY jam "&#9827;">\n]>\n<ac:confluence><h1>Title</h1><p>&jam;</p>${macro('code', {}, { plain: '&jam;' })}</ac:confluence>`,
    })
    expect(site.texts('a.html', 'main > *')).toEqual(['Title', '♣', '&jam;'])
  })

  test('a mention never shows an id or an address', async () => {
    const user = (attribute) => `<li><ac:link><ri:user ${attribute}/></ac:link></li>`
    const ids = [
      'ri:account-id="5f4ee561d0884f0049306024"',
      'ri:username="cook@example.org"',
      'ri:username="cook"',
      'ri:userkey="k1"',
    ]
    const site = await buildFiles(
      { 'a.xhtml': `<ul>${ids.map(user).join('')}</ul>` },
      withOptions({ users: { k1: 'Head cook' } }),
    )
    expect(site.texts('a.html', 'main li')).toEqual(['someone', 'someone', 'cook', 'Head cook'])
  })

  test('files that only share an extension are not pages', async () => {
    const site = await buildFiles({
      'a.md': '',
      'pom.xml': '<project/>',
      'nginx.conf': 'server {\n  listen 80;\n}',
      'notes.txt': 'Buy plums',
      'data.json': '{"body": 1}',
    })
    expect(site.pages.map(({ source }) => source).filter(Boolean)).toEqual(['content/a.md'])
  })
})

describe('wiki markup', () => {
  test.each([
    ['_a_ -b- +c+ x^2^ H~2~O', '<p><em>a</em> <del>b</del> <u>c</u> x<sup>2</sup> H<sub>2</sub>O</p>'],
    ['in{*}side{*} \\*not\\* \\[this\\]', '<p>in<strong>side</strong> *not* [this]</p>'],
    ['{{${a}}} and {{*b*}}', '<p><code>${a}</code> and <code>*b*</code></p>'],
    ['one\ntwo\\\\\nthree', '<p>one<br>two<br>three</p>'],
    ['* a\n*# b\n*# c\n* d', '<ul><li>a<ol><li>b</li><li>c</li></ol></li><li>d</li></ul>'],
    [
      '[*x*|https://example.org/a_b_|Tip] https://example.org/c.',
      '<p><a href="https://example.org/a_b_" title="Tip"><strong>x</strong></a> <a href="https://example.org/c">https://example.org/c</a>.</p>',
    ],
    [
      '|[a|https://example.org]|* b\n* c|',
      '<table><tbody><tr><td><a href="https://example.org">a</a></td><td><ul><li>b</li><li>c</li></ul></td></tr></tbody></table>',
    ],
    [
      '|{noformat}a|b\n\nc{noformat}|',
      '<table><tbody><tr><td><pre><code>a|b\n\nc</code></pre></td></tr></tbody></table>',
    ],
    [
      '{panel:title=T}\n{quote}\n{color:red}a{color} b\n{quote}\n{panel}',
      '<div class="panel"><p class="panel-title">T</p><blockquote><p><span class="text-red">a</span> b</p></blockquote></div>',
    ],
    [
      '{table}{tr}{td:colspan=2}a{td}{tr}{table}',
      '<table><tbody><tr><td colspan="2"><p>a</p></td></tr></tbody></table>',
    ],
    ['(/) done, f (x) here', '<p>✅ done, f (x) here</p>'],
    ['Write \\{code\\} twice', '<p>Write <code>{code}</code> twice</p>'],
  ])('%j', async (text, expected) => {
    expect(await wiki(text)).toBe(expected)
  })

  const prose = [
    'Stop! Really!',
    'a -> b -> c',
    'snake_case_name',
    '2 * 3 * 4',
    'C++',
    '--force',
    'well-known',
    '${home}',
    '{id}',
    'a[0]',
    'x^y',
    '~/bin',
    'what??',
    '10:30',
    'AT&T',
    '1 < 2',
    'C:\\Temp',
    '*.txt',
    'word',
  ]
  test.each([
    ['wiki', (text) => text],
    ['storage', (text) => `<p>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</p>`],
  ])('plain prose comes through %s unchanged', (form, write) => {
    const setting = {
      report: () => expect.fail('prose needs no diagnostic'),
      limits: defaultLimits,
      strings: defaultStrings,
      options: {},
      users: {},
      gate: { note: () => undefined, hasOwnHandler: () => false },
    }
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...prose), { minLength: 1, maxLength: 8 }), (parts) => {
        const text = `So ${parts.join(' ')}`
        const nodes = readBody(write(text), form, setting)
        expect(nodes).toMatchObject([{ type: 'paragraph', children: [{ type: 'text' }] }])
        expect(plainText(nodes)).toBe(text)
      }),
      { seed: 5, numRuns: 1000 },
    )
  })
})

test('broken ADF is an error, and an unknown node keeps its text', async () => {
  const site = await buildFiles(
    {
      'a.adf': '{\n"type": "doc",,}',
      'b.adf': JSON.stringify(node('doc', {}, node('novelty', {}, paragraph(words('Kept'))))),
    },
    {},
    { keepGoing: true },
  )
  expect(site.problems).toMatchObject([{ code: 'unreadable-page', line: 2 }, { code: 'unknown-macro' }])
  expect(site.texts('b.html', 'main p')).toEqual(['Kept'])
})
