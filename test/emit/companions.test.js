import { pathToFileURL } from 'node:url'
import { load } from 'cheerio'
import { beforeAll, describe, expect, test } from 'vitest'
import { commit, git } from '../support/git.js'
import { buildFiles, buildIn, folderWith } from '../support/project.js'

describe('a site with an address', () => {
  let site
  const xml = (path) => load(site.read(path), { xml: true })
  const textsOf = (path, selector) =>
    xml(path)(selector)
      .toArray()
      .map((element) => xml(path)(element).text())

  beforeAll(async () => {
    site = await buildFiles(
      {
        'index.md': '# Orchard\n\nAll about [pruning](<guide/to prune.md#cuts>).',
        'guide/to prune.md': '---\naliases: [/old.html]\ntags: [Winter]\n---\n# Pruning\n\nIn winter.\n\n## Cuts',
        'news/frost.md': '---\ntitle: Frost & <hail>\ndate: 2024-04-02\nauthor: The gardeners\n---\nCold.',
        'news/bloom.md': '---\ntitle: Bloom\ndate: 2024-05-01\n---\nWarm.',
      },
      { url: 'https://example.org/docs', image: 'card.png', redirects: { 'a/b': 'news/frost' } },
    )
  })

  test('has a sitemap, which robots.txt names', () => {
    expect(textsOf('sitemap.xml', 'loc')).toContain('https://example.org/docs/guide/to%20prune.html')
    expect(site.read('robots.txt')).toContain('Sitemap: https://example.org/docs/sitemap.xml')
  })

  test('has canonical and Open Graph tags', () => {
    const url = 'https://example.org/docs/news/frost.html'
    expect(site.values('news/frost.html', 'link[rel=canonical]', 'href')).toEqual([url])
    expect(site.values('news/frost.html', 'meta[property]', 'content')).toEqual([
      'Frost & <hail>',
      'Cold.',
      url,
      'Orchard',
      'article',
      'https://example.org/docs/card.png',
    ])
  })

  test('has a feed of the dated pages, the newest first', () => {
    expect(textsOf('feed.xml', 'entry > title')).toEqual(['Bloom', 'Frost & <hail>'])
    expect(textsOf('feed.xml', 'feed > updated')).toEqual(['2024-05-01T00:00:00Z'])
    expect(site.texts('news/frost.html', '.ff-byline > *')).toEqual(['April 2, 2024', 'The gardeners'])
  })

  test('lists a Markdown copy of each page in llms.txt', () => {
    expect(site.read('llms.txt')).toContain('- [Pruning](https://example.org/docs/guide/to%20prune.md)')
    expect(site.read('index.md')).toBe('# Orchard\n\nAll about [pruning](guide/to%20prune.md#cuts).\n')
  })

  test('has a page for each tag', () => {
    expect(site.links('guide/to prune.html')).toEqual(['../tags/winter.html'])
    expect(site.links('tags/winter.html')).toEqual(['../guide/to%20prune.html'])
  })

  test('has a 404 page that works at any depth', () => {
    const addresses = [
      ...site.values('404.html', 'link[href], a:not(.ff-skip)', 'href'),
      ...site.values('404.html', 'script', 'src'),
    ]
    expect(addresses.length).toBeGreaterThan(4)
    expect(addresses.filter((address) => !address.startsWith('/docs/'))).toEqual([])
  })

  test('redirects by page and by rule', () => {
    expect(site.values('old.html', 'meta[http-equiv]', 'content')).toEqual(['0; url=guide/to%20prune.html'])
    expect(site.read('_redirects')).toBe(
      '/docs/a/b /docs/news/frost.html 301\n/docs/old.html /docs/guide/to%20prune.html 301\n',
    )
    expect(site.read('_headers')).toContain(
      '/docs/_fanfold/assets/*\n  Cache-Control: public, max-age=31536000, immutable',
    )
  })
})

test('a page is dated by its last commit, except in a shallow clone', async () => {
  const cwd = commit(folderWith(), { 'content/a.md': 'a', 'content/é b.md': 'b' }, '2023-03-04T12:00:00Z')
  commit(cwd, { 'content/a.md': 'again' }, '2024-05-06T12:00:00Z')
  const datesIn = async (folder) => {
    const site = await buildIn(folder, { config: {} })
    return ['a.html', 'é b.html'].flatMap((page) => site.values(page, '.ff-footer time', 'datetime'))
  }
  expect(await datesIn(cwd)).toEqual(['2024-05-06', '2023-03-04'])
  const clone = folderWith()
  git(clone, ['clone', '--quiet', '--depth=1', pathToFileURL(cwd).href, '.'])
  expect(await datesIn(clone)).toEqual([])
})

test('llms.txt lists a page once, however often the navigation names it', async () => {
  const site = await buildFiles(
    { 'index.md': '# Home', 'a.md': '# A' },
    { navigation: [{ label: 'Start', page: 'index.md' }, 'a.md'] },
  )
  expect(site.read('llms.txt').match(/^- .*/gm)).toEqual(['- [Home](index.md)', '- [A](a.md)'])
})
