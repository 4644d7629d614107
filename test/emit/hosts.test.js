import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { searchEngineFor } from '../../src/search/folder.ts'
import { entities, object, page } from '../support/confluence.js'
import {
  buildFiles,
  buildIn,
  fanfold,
  filesIn,
  folderWith,
  numberedPages,
  repository,
  siteAt,
  writeFiles,
} from '../support/project.js'

const oddDisk = { NODE_OPTIONS: `--require ${JSON.stringify(join(repository, 'test/support/odd-disk.cjs'))}` }

test('on a disk that ignores case, files and folders can be renamed by case alone', () => {
  const cwd = folderWith({
    'content/index.md': '![](Jar.png)',
    'content/Jar.png': 'jar',
    'content/Pots.md': 'a',
    'content/Shelf/a.md': 'a',
  })
  expect(fanfold(cwd, ['build', 'content'], oddDisk).status).toBe(0)
  for (const name of ['Jar.png', 'Pots.md', 'Shelf'])
    renameSync(join(cwd, 'content', name), join(cwd, 'content', name.toLowerCase()))
  writeFiles(cwd, { 'content/index.md': '![](jar.png)', 'content/pots.md': 'b' })
  expect(fanfold(cwd, ['build', 'content'], oddDisk).status).toBe(0)
  const files = filesIn(join(cwd, 'site'))
  expect(files).toEqual(expect.arrayContaining(['jar.png', 'pots.html', 'shelf/a.html']))
  expect(files.filter((file) => /^[A-Z]/.test(file))).toEqual([])
})

test('a full cache disk is named, and the build goes on without it', () => {
  const cwd = folderWith({ 'content/index.md': '# Home' })
  const { status, stderr } = fanfold(cwd, ['build', 'content', '--strict', '--cache-dir', 'full'], oddDisk)
  expect([status, stderr]).toEqual([0, expect.stringContaining(`no room left on the disk of ${join(cwd, 'full')}`)])
  expect(siteAt(join(cwd, 'site')).has('index.html')).toBe(true)
})

test('a full output disk is named, with what to do', () => {
  const cwd = folderWith({ 'content/index.md': '# Home' })
  expect(fanfold(cwd, ['build', 'content', '--out', 'full'], oddDisk)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`no room left on the disk of ${join(cwd, 'full')}\n  hint: make room there`),
  })
})

test('no name in the site is one of Windows’ devices, or differs from another only in case', async () => {
  const names = ['nul.txt', 'Jar.png', 'jar.png']
  const site = await buildFiles({
    'entities.xml': entities(
      page(10, 'Home', '<p>a</p>'),
      page(11, 'AUX', '<p>b</p>', { parent: 10 }),
      object('Label', 5, { name: 'con' }),
      object('Labelling', 6, { label: 5, content: 11 }),
      ...names.map((title, index) => object('Attachment', 20 + index, { title, containerContent: 10, version: 1 })),
    ),
    ...Object.fromEntries(names.map((name, index) => [`attachments/10/${20 + index}/1`, name])),
  })
  const files = filesIn(site.out).map((file) => file.toLowerCase())
  expect(files.filter((file) => /(^|\/)(aux|nul|con)[./]/.test(file))).toEqual([])
  expect(new Set(files).size).toBe(files.length)
  expect(
    site
      .links('index.html')
      .filter((link) => link.startsWith('attachments'))
      .map(site.read)
      .sort(),
  ).toEqual(names.sort())
  expect(site.read('_redirects')).toContain('/aux.html /aux_.html 301')
})

test('no rule is for the address at which a host serves a page without its extension', async () => {
  const site = await buildFiles({ 'pots.md': '---\naliases: [/pots/, /jars/]\n---\n# Pots' })
  expect(site.read('_redirects')).toBe('/pots/ /pots.html 301\n/jars /pots.html 301\n')
})

test('without Markdown copies a site has few files, and search follows an edit', async () => {
  const cwd = folderWith(numberedPages(300, (index) => `# Page ${index}\n\nword${index}x`))
  const config = { markdownCopies: false }
  await buildIn(cwd, { config })
  writeFiles(cwd, { 'content/part-0/5.md': '# Quince' })
  const { out, pages } = await buildIn(cwd, { config })
  expect(filesIn(out).length).toBeLessThan(pages.length * 1.3)
  expect(filesIn(out).filter((file) => /\.md$|llms/.test(file))).toEqual([])
  const first = async (query) => (await searchEngineFor(out).search(query))[0].url
  expect([await first('quince'), await first('word77x')]).toEqual(['part-0/5.html', 'part-2/77.html'])
})

test('a site with more rules than a host takes says so', async () => {
  const redirects = Object.fromEntries(Array.from({ length: 2001 }, (_, index) => [`old-${index}.html`, 'index.md']))
  const { diagnostics, ok } = await buildFiles({ 'index.md': '# Home' }, { redirects }, { strict: true })
  expect([ok, diagnostics.map(({ message }) => message)]).toEqual([
    true,
    ['_redirects has 2001 rules, and Cloudflare Pages takes 2000'],
  ])
})
