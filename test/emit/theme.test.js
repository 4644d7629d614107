import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { buildFiles, buildIn, folderWith } from '../support/project.js'

const pages = { 'index.md': '# Home\n\n## One\n\n## Two', 'a b.md': '# A' }
const stylesOf = (site) => site.values('index.html', 'link[rel=stylesheet]', 'href').map(site.read).join('')

test('the theme stays within its budget', async () => {
  const site = await buildFiles(pages)
  const scripts = site.values('index.html', 'script', 'src').map(site.read).join('')
  expect(scripts).toContain('ff-search')
  expect(gzipSync(scripts).length).toBeLessThan(15_000)
  expect(gzipSync(stylesOf(site)).length).toBeLessThan(12_000)
})

test('the config changes the look and the words', async () => {
  const cwd = folderWith({
    'docs/index.md': '# Start',
    'docs/a b.md': '# A',
    'logo.svg': '<svg/>',
    'more.css': '.mine{}',
  })
  const site = await buildIn(cwd, {
    config: {
      sources: [{ path: 'docs', editUrl: 'https://example.org/edit/{path}?plain=1' }],
      lang: 'de',
      logo: 'logo.svg',
      colors: { accent: { light: '#a00', dark: '#faa' } },
      css: ['more.css'],
      links: [
        { label: 'Forum', url: 'https://example.org/forum' },
        { label: 'A', url: 'a b' },
      ],
      footer: '© <us>',
      strings: { search: 'Suche' },
    },
  })
  expect(site.values('index.html', 'html', 'lang')).toEqual(['de'])
  expect(site.values('index.html', '.ff-brand img', 'src').map(site.read)).toEqual(['<svg/>'])
  expect(stylesOf(site)).toMatch(/--accent:light-dark\(#a00,#faa\)\}\s*\.mine\{\}$/)
  expect(site.values('index.html', 'header .ff-links a', 'href')).toEqual(['https://example.org/forum', 'a%20b.html'])
  expect(site.texts('index.html', '#ff-search, .ff-footer p')).toEqual(['Suche', '© <us>'])
  expect(site.values('a b.html', '.ff-edit', 'href')).toEqual(['https://example.org/edit/a%20b.md?plain=1'])
})

test('the plain theme overrides a few parts and keeps the rest', async () => {
  const [usual, plain] = [await buildFiles(pages), await buildFiles(pages, { theme: 'plain' })]
  const partsOf = (site) =>
    ['#ff-outline', '.plain-pager', '#ff-sidebar'].map((part) => site.texts('index.html', part).length)
  expect([partsOf(usual), partsOf(plain)]).toEqual([
    [1, 0, 1],
    [0, 1, 1],
  ])
  expect(stylesOf(plain)).toContain('Charter')
})

test.each([
  [{ background: 'ivory' }, ['colors.background']],
  [{ text: 'navy', background: { light: 'white', dark: 'black' } }, ['colors.text']],
  [{ background: 'ivory', text: 'navy' }, []],
  [{ border: 'grey' }, []],
])('a text or background colour that alone ignores the scheme is pointed out: %j', async (colors, named) => {
  const { diagnostics } = await buildFiles({ 'a.md': 'a' }, { colors })
  expect(diagnostics.map(({ code, message }) => `${code} ${message.split(' ')[0]}`)).toEqual(
    named.map((key) => `one-colour ${key}`),
  )
})
