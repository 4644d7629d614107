import { expect, test } from 'vitest'
import { buildFiles, buildIn, folderWith } from '../support/project.js'

const guide = { 'guide/README.md': '# Guide', 'guide/usage.md': '# Usage\n## First steps' }

test.each([
  ['guide/usage.md#first-steps', 'guide/usage.html#first-steps'],
  ['./guide/usage.html', 'guide/usage.html'],
  ['guide/usage', 'guide/usage.html'],
  ['/guide/usage#First_Steps', 'guide/usage.html#first-steps'],
  ['guide/', 'guide/index.html'],
  ['guide/README.md', 'guide/index.html'],
  ['Guide/Usage.md?plain=1', 'guide/usage.html'],
  ['https://example.org/a.md', 'https://example.org/a.md'],
])('%s leads to %s', async (written, href) => {
  const site = await buildFiles({ ...guide, 'a.md': `[x](${written})` })
  expect(site.links('a.html')).toEqual([href])
  expect(site.problems).toEqual([])
})

test('a link that leads nowhere is marked text, with a hint', async () => {
  const site = await buildFiles({
    ...guide,
    'a.md': '[*x*](guide/usge.md) [y](guide/usage.md#first-step) ![A cat](cat.png)',
  })
  expect(site.links('a.html')).toEqual(['guide/usage.html'])
  expect(site.texts('a.html', '.unresolved')).toEqual(['x', 'A cat'])
  expect(site.problems).toMatchObject([
    { code: 'unresolved-link', hint: 'did you mean guide/usage.md?' },
    { code: 'unresolved-anchor', hint: 'did you mean #first-steps?' },
    { code: 'missing-file' },
  ])
})

test.each([
  ['directory', 'a/index.html', ['../guide/usage/#first-steps', '../guide/'], '../cat.png'],
  ['bare', 'a.html', ['guide/usage#first-steps', 'guide/'], 'cat.png'],
])('urlStyle %s', async (urlStyle, file, hrefs, src) => {
  const site = await buildFiles(
    { ...guide, 'cat.png': 'png', 'a.md': '[x](guide/usage.md#first-steps) [y](guide) ![](cat.png)' },
    { urlStyle },
  )
  expect(site.links(file)).toEqual(hrefs)
  expect(site.values(file, 'main img', 'src')).toEqual([src])
})

test('files that pages use are copied, with the public folder, and no others', async () => {
  const cwd = folderWith({
    'content/a/b.md':
      '![](../img/one.png) [pdf](two.pdf#page=2) ![](/logo.png) ![](../../art/three.png)\n\n<img srcset="four.png 2x" src="four.png">',
    ...Object.fromEntries(
      ['img/one.png', 'a/two.pdf', 'a/four.png', 'unused.png'].map((name) => [`content/${name}`, name]),
    ),
    'art/three.png': '3',
    'public/logo.png': 'logo',
    'public/.well-known/security.txt': 'x',
  })
  const site = await buildIn(cwd, { config: {} })
  expect(site.values('a/b.html', 'main img', 'src')).toEqual([
    '../img/one.png',
    '../logo.png',
    '../_files/art/three.png',
    'four.png',
  ])
  expect(site.values('a/b.html', 'main [srcset]', 'srcset')).toEqual(['four.png 2x'])
  expect(site.links('a/b.html')).toEqual(['two.pdf#page=2'])
  expect(site.read('img/one.png')).toBe('img/one.png')
  expect(['a/two.pdf', 'logo.png', '.well-known/security.txt', 'unused.png'].map(site.has)).toEqual([
    true,
    true,
    true,
    false,
  ])
})

test('sources link to each other across their mounts', async () => {
  const cwd = folderWith({
    'docs/index.md': '[x](../lib/notes/a.md) [y](/api/a)',
    'lib/notes/a.md': '[home](../../docs/index.md)',
  })
  const site = await buildIn(cwd, {
    config: { sources: ['docs', { path: 'lib/notes', mount: '/api/', title: 'Library' }] },
  })
  expect(site.links('index.html')).toEqual(['api/a.html', 'api/a.html'])
  expect(site.links('api/a.html')).toEqual(['../index.html'])
  expect(site.texts('api/index.html', 'h1')).toEqual(['Library'])
})

test('a footnote’s name may be in any script', async () => {
  const site = await buildFiles({ 'a.md': 'Fire it[^†].\n\n[^†]: Slowly.' })
  expect(site.problems).toEqual([])
  expect(site.links('a.html')).toHaveLength(2)
})
