import { expect, test } from 'vitest'
import { buildFiles } from '../support/project.js'

test('GitHub’s extensions are read', async () => {
  const site = await buildFiles({
    'a.md': 'a | b\n--|--:\n1 | 2\n\n~~old~~ www.example.org\n\n- [x] done\n\nSee[^n].\n\n[^n]: The note.',
  })
  expect(site.values('a.html', 'main td', 'align')).toEqual([undefined, 'right'])
  expect(site.texts('a.html', 'main del')).toEqual(['old'])
  expect(site.page('a.html')('main input[checked][disabled]')).toHaveLength(1)
  expect(site.links('a.html')).toEqual(['http://www.example.org', '#fn-n', '#fnref-n'])
  expect(site.problems).toEqual([])
})

test.each([
  ['---\ntitle: Stated\n---\ntext', 'Stated'],
  ['# The *first* heading\ntext', 'The first heading'],
  ['<!-- licence -->\n\n# After a comment', 'After a comment'],
  ['text', 'Getting started'],
  ['', 'Getting started'],
  ['---\ntitle: 1.10\n---', '1.10'],
  ['---\ntitle: 2024-01-02\n---', '2024-01-02'],
])('the title of %j is shown once', async (text, title) => {
  const site = await buildFiles({ 'getting-started.md': text })
  expect(site.texts('getting-started.html', 'h1')).toEqual([title])
  expect(site.pages[0].title).toBe(title)
})

test('a rule and an underlined heading are not front matter', async () => {
  const site = await buildFiles({ 'a.md': '---\nFoo\n---\nbar' })
  expect(site.texts('a.html', 'main h2')).toEqual(['Foo'])
})

test('broken front matter is an error at its line', async () => {
  const site = await buildFiles({ 'a.md': '---\ntags: [a]\ntitle: a: b\n---' })
  expect(site.ok).toBe(false)
  expect(site.problems).toMatchObject([{ code: 'invalid-front-matter', severity: 'error', line: 3 }])
})

test('lines are counted from the top of the file', async () => {
  const site = await buildFiles({ 'a.md': '---\ntitle: A\norder: soon\n---\n\nSee [b](b.md).' })
  expect(site.problems).toMatchObject([
    { code: 'invalid-metadata', line: 3 },
    { code: 'unresolved-link', line: 6, column: 5 },
  ])
})

test('headings get GitHub’s slugs, and no id is used twice', async () => {
  const site = await buildFiles({
    'a.md': '## What’s *new*?\n## Twice\n## Twice\n## ff-main\n\n<p id="twice-1">x</p><p id="twice-1">y</p>',
  })
  expect(site.values('a.html', 'main h2', 'id')).toEqual(['whats-new', 'twice', 'twice-2', 'ff_main'])
  expect(site.values('a.html', 'main p', 'id')).toEqual(['twice-1', undefined])
})

test('a fault in the HTML of an included file is at the line that includes it', async () => {
  const site = await buildFiles({
    'index.md': '# Pears\n\n--8<-- "_badges.md"\n\nRipe.\n\n<div>\n<a href="lost.md">b</a>\n</div>',
    '_badges.md': '<div>\n<b>One</b>\n<b onclick="a()">Two</b>\n<a href="gone.md">a</a>\n</div>',
  })
  const own = site.problems.filter(({ file }) => file.endsWith('index.md'))
  expect(own.map(({ code, line }) => `${code} ${line}`).sort()).toEqual([
    'removed-html 3',
    'unresolved-link 3',
    'unresolved-link 8',
  ])
})
