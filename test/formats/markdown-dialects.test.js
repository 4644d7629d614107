import { describe, expect, test } from 'vitest'
import { buildFiles, buildIn, folderWith } from '../support/project.js'

async function page(text, name = 'a.md', others = {}) {
  const site = await buildFiles({ [name]: text, ...others })
  return {
    ...site,
    texts: (selector) => site.texts('a.html', selector),
    values: (selector, attribute) => site.values('a.html', selector, attribute),
  }
}

test.each([
  ['> [!TIP]\n> Body', 'Tip'],
  ['> [!tip] Own `title`\n> Body', 'Own title'],
  [':::tip[Own **title**]\nBody\n:::', 'Own title'],
  ['::: tip Own title\nBody\n:::', 'Own title'],
  ['- item\n\n  :::tip\n  Body\n  :::', 'Tip'],
  ['!!! tip "Own title"\n\n    Body', 'Own title'],
  ['???+ tip\n\tBody', 'Tip'],
  ['??? hint\n    Body', 'Hint'],
  ['Term\n\n:   !!! tip\n\n        Body', 'Tip'],
])('%j is a callout', async (text, title) => {
  const site = await page(`${text}\n\nAfter`)
  expect(site.texts('.callout-tip > *')).toEqual([title, 'Body'])
  expect(site.texts('main > p')).toEqual(['After'])
  expect(site.problems).toEqual([])
})

test.each([
  ['a.md', '::: code-group\n```sh [One]\n1\n```\n\n```sh [Two]\n2\n```\n:::'],
  ['a.md', '=== "One"\n\n    1\n\n=== "Two"\n    ```\n    2\n    ```'],
  ['a.md', '!!! note\n\n    === "One"\n\n        1\n\n    === "Two"\n\n        2'],
  ['a.md', '<Tabs>\n<TabItem label="One">\n1\n</TabItem>\n<TabItem value="x" label="Two">2</TabItem>\n</Tabs>'],
  [
    'a.mdx',
    'import {\n  Tabs,\n} from "x"\nexport const a = {\n  b: 1,\n}\n\n{/* note */}\n<Tabs\n  values={[{ a: 1 }]}>\n    <TabItem label={"One"}>\n        1\n    </TabItem>\n    <TabItem label="Two">\n        ```\n        2\n        ```\n    </TabItem>\n</Tabs>',
  ],
])('%s %j is tabs', async (name, text) => {
  const site = await page(text, name)
  expect(site.texts('.tabs').map((text) => text.replace(/\s/g, ''))).toEqual(['One1Two2'])
  expect(site.main('a.html').replace(/\s|Note/g, '')).toBe('AOne1Two2')
  expect(site.problems).toEqual([])
})

test.each([
  'sys::Str at re:Invent, 10:30:45',
  'from $5 to $10, $HOME/$USER, ${a}/${b}',
  'a List<String> of <name>',
  'C++ and C++',
  'Really!!! yes',
  'a {b} c',
])('%j stays text', async (text) => {
  expect((await page(text)).texts('main > p')).toEqual([text])
})

test('a list in an admonition is loose or tight as it is anywhere else', async () => {
  const site = await page('!!! note\n\n    - a\n\n    - b\n\n!!! tip\n\n    - c\n    - d\n\n    After')
  expect(site.texts('.callout li > p')).toEqual(['a', 'b'])
})

test('containers nest, and one that is left open is reported', async () => {
  const site = await page('::::details Outer\n:::warning\nIn\n:::\nOut\n::::\n\n:::note\nRest')
  expect(site.texts('details > summary, details > .callout p, details > p, .callout-note p')).toEqual([
    'Outer',
    'Warning',
    'In',
    'Out',
    'Note',
    'Rest',
  ])
  expect(site.problems).toMatchObject([{ code: 'malformed-markup', line: 8 }])
})

test('an unknown component keeps its title and children, with a warning', async () => {
  const site = await page('<Card title="Plums">\n  Are **good**.\n</Card>\n\n```js\nimport a from "b"\n```', 'a.mdx')
  expect(site.texts('main > p, pre')).toEqual(['Plums', 'Are good.', 'import a from "b"'])
  expect(site.problems).toMatchObject([{ code: 'unknown-macro', message: 'the component <Card> is not known' }])
})

describe('code', () => {
  test.each([
    'js{1,3-4}:line-numbers=5 [a b.js]',
    'js title="a b.js" linenums="5" hl_lines="1 3-4"',
    '{ .js title="a b.js" linenums="5" hl_lines="1 3 4" }',
    'js title="a b.js" showLineNumbers startLineNumber=5 {1, 3-9}',
  ])('```%s', async (info) => {
    const site = await page(`\`\`\`${info}\na\nb\nc\nd\n\`\`\``)
    expect(site.texts('figcaption, .language-js .marked')).toEqual(['a b.js', 'a', 'c', 'd'])
    expect(site.values('.line', 'data-line')).toEqual(['5', '6', '7', '8'])
    expect(site.texts('pre')).toEqual(['a\nb\nc\nd'])
  })

  test.each([
    ['title="a.txt"', 'figcaption', 'a.txt'],
    ["hl_lines='2'", '.marked', 'b'],
    ['linenums="7"', '[data-line="8"]', 'b'],
  ])('```%s is a setting, though no language comes before it', async (info, selector, text) => {
    const site = await page(`\`\`\`${info}\na\nb\n\`\`\``)
    expect(site.texts(selector)).toEqual([text])
    expect(site.texts('pre')).toEqual(['a\nb'])
  })

  test('marks in comments are taken out of the code', async () => {
    const site = await page('```js ins={4}\na // [!code --]\nb // [!code ++]\n// highlight-next-line\nc\nd\n```')
    expect(site.values('.line', 'class')).toEqual(['line removed', 'line added', 'line marked', 'line added'])
    expect(site.texts('pre')).toEqual(['a\nb\nc\nd'])
  })

  test.each([
    '<<< @/code/x.js#boil',
    '```js file=code/x.js#boil\n```',
    '```js\n--8<-- "code/x.js:3:3"\n```',
    '```js\n{{#include code/x.js:boil}}\n```',
  ])('%j includes a part of a file', async (text) => {
    const site = await page(text, 'a.md', { 'code/x.js': 'a()\n  // #region boil\n  boil()\n  // #endregion\n' })
    expect(site.texts('.language-js')).toEqual(['boil()'])
  })
})

test('Markdown is included, but not for ever', async () => {
  const site = await page('<!--@include: ./parts/b.txt-->', 'a.md', {
    'parts/b.txt': '## B\n\n--8<-- "c.txt"',
    'parts/c.txt': 'C\n\n<!--@include: b.txt-->',
  })
  expect(site.texts('main > *')).toEqual(['A', 'B', 'C', 'b.txt'])
  expect(site.problems).toMatchObject([{ code: 'include-cycle', line: 1 }])
})

test('ids, sizes, formulas, emoji and keys', async () => {
  const site = await page(
    '## One {#first}\n\n![](https://example.org/a.png){ width=30 } :tada: ++ctrl+c++ $a_1^*$ and $\\nope$\n\n$$\n- b\n\n+ c\n$$',
  )
  expect(site.values('main h2, main img', 'id')[0]).toBe('first')
  expect(site.values('main img', 'width')).toEqual(['30'])
  expect(site.texts('kbd, math annotation')).toEqual(['Ctrl', 'C', 'a_1^*', '- b\n\n+ c'])
  expect(site.main('a.html')).toContain('🎉')
  expect(site.problems).toMatchObject([{ code: 'malformed-markup', line: 3 }])
})

test('a SUMMARY.md gives order, nesting and labels, and a draft is left out', async () => {
  const cwd = folderWith({
    'SUMMARY.md': '# Summary\n\n[Start](z.md)\n\n# Part\n\n- [Why](deep/y.md)\n  - [Ex](x.md)',
    ...Object.fromEntries(['z.md', 'deep/y.md', 'x.md', '10-b.md', '2-a.md'].map((name) => [name, ''])),
    'draft.md': '---\ndraft: true\n---\n[bad](link)',
  })
  const site = await buildIn(cwd, { input: '.' })
  expect(site.texts('x.html', '#ff-sidebar li > :first-child')).toEqual(['Start', 'Part', 'Why', 'Ex', 'A', 'B'])
  expect([site.has('draft.html'), site.has('SUMMARY.html'), site.problems]).toEqual([false, false, []])
})

test('a footnote can be written in place, and a pattern is not one', async () => {
  const site = await buildFiles({ 'a.md': 'Pears^[Best *ripe* [sic].] match ^[a-z] :100: at 10:30:45.' })
  expect(site.texts('a.html', 'main > p')).toEqual(['Pears1 match ^[a-z] 💯 at 10:30:45.'])
  expect(site.texts('a.html', '.footnotes li')).toEqual(['Best ripe [sic]. ↩'])
})

test('Markdown goes on in, and straight after, HTML that asks for it', async () => {
  const site = await buildFiles({
    'a.md':
      '<div markdown="1">\nText\n</div>\n```sh\ndig\n\nsow\n```\n\n<details markdown>\n<summary>More</summary>\nSome **bold**\n</details>',
  })
  expect(site.texts('a.html', 'main pre, main details > :is(summary, p), main strong')).toEqual([
    'dig\n\nsow',
    'More',
    'Some bold',
    'bold',
  ])
  expect(site.problems).toEqual([])
})

test('a component that is named like an element can share a line with its text', async () => {
  const site = await buildFiles({ 'a.mdx': '<Aside type="tip">Wear *gloves*.</Aside>\n\n<Aside>One\n\nTwo\n</Aside>' })
  expect(site.texts('a.html', '.callout-tip em, .callout-note p')).toEqual(['gloves', 'Note', 'One', 'Two'])
  expect(site.problems).toEqual([])
})

test.each([
  '![Banner](https://example.org/a.png)\n\n# Pruning',
  '[![Build](https://example.org/a.svg)](https://example.org)\n\n# Pruning',
  '<h1 align="center">Pruning</h1>',
  '<!--\ntitle:  Pruning\ncreated: 2020\n-->\n\n# Overview\n\n# Details',
])('the title is found in %j', async (text) => {
  const site = await buildFiles({ 'a.md': text })
  expect(site.texts('a.html', 'h1, #ff-sidebar a')).toEqual(['Pruning', 'Pruning'])
})
