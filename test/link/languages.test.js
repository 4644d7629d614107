import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { builtInStrings } from '../../src/config/strings/index.ts'
import { defaultStrings } from '../../src/model/strings.ts'
import { pageLink } from '../support/confluence.js'
import { commit } from '../support/git.js'
import { podFiles } from '../support/pods.js'
import { buildFiles, buildIn, fanfold, folderWith, siteAt, under, writeFiles } from '../support/project.js'

const english = {
  'index.md': '# Pottery\n\n[Kiln](work/kiln.md#heat)',
  'work/kiln.md': '---\norder: 2\ntags: fire\n---\n# Kiln\n\n## Heat\n\n[Clay](clay.md) ![](kiln.png)',
  'work/clay.md': '---\norder: 1\n---\n# Clay\n\nWedge it. [Kiln](kiln.md#heat) ![](kiln.png)',
  'work/kiln.png': 'picture',
}
const german = {
  index: '# Töpferei\n\n[Ofen](/work/kiln#hitze) [Ton](work/clay.md)',
  kiln: '---\ntags: fire\n---\n# Ofen\n\n## Hitze\n\n:::tip\nLangsam brennen.\n:::\n\n[Ton](clay.md) ![](kiln.png)',
}
const inFolders = { ...english, 'de/index.md': german.index, 'de/work/kiln.md': german.kiln }
const languages = ['en', { code: 'de', title: 'Töpferei', strings: { next: 'Vorwärts' } }, 'fa']
const url = 'https://example.org/docs/'
const sidebar = (site, path) => site.texts(path, '#ff-sidebar li > :is(a, span)')

describe.each(
  Object.entries({
    'folders of their own': inFolders,
    'names such as page.de.md': { ...english, 'index.de.md': german.index, 'work/kiln.de.md': german.kiln },
    'folders beside one for the default language': {
      ...under('en', english),
      'de/index.md': german.index,
      'de/work/kiln.md': german.kiln,
    },
  }),
)('translations in %s', (_, files) => {
  test('have their own sidebar, language and words, and links that stay in the language', async () => {
    const site = await buildFiles(files, { languages })
    expect(site.problems).toEqual([])
    expect(sidebar(site, 'index.html')).toEqual(['Work', 'Clay', 'Kiln', 'Tags'])
    expect(sidebar(site, 'de/index.html')).toEqual(['Work', 'Clay', 'Ofen', 'Schlagwörter'])
    expect(site.values('de/work/kiln.html', 'html', 'lang')).toEqual(['de'])
    expect(site.texts('de/work/kiln.html', 'title')).toEqual(['Ofen · Töpferei'])
    expect(site.main('de/work/kiln.html')).toContain('Tipp')
    expect(site.texts('de/work/clay.html', '[rel=next] small')).toEqual(['Vorwärts'])
    expect(site.links('de/index.html')).toEqual(['work/kiln.html#hitze', 'work/clay.html'])
    expect(site.links('de/work/kiln.html')).toEqual(['../tags/fire.html', 'clay.html'])
    expect(site.values('de/work/kiln.html', 'main img', 'src')).toEqual(['../../work/kiln.png'])
    expect(site.texts('de/tags/fire.html', 'main a')).toEqual(['Ofen'])
  })

  test('fall back to the default language, with a notice', async () => {
    const site = await buildFiles(files, { languages })
    expect(site.texts('de/work/clay.html', '.ff-banner')).toEqual(['Diese Seite wurde noch nicht übersetzt.'])
    expect(site.texts('de/work/kiln.html', '.ff-banner')).toEqual([])
    expect(site.links('de/work/clay.html')).toEqual(['kiln.html'])
    expect(site.links('fa/work/clay.html')).toEqual(['kiln.html#heat'])
    expect(site.values('de/work/clay.html', 'main img', 'src')).toEqual(['../../work/kiln.png'])
    expect(site.page('fa/work/clay.html')('html').attr()).toMatchObject({ lang: 'fa', dir: 'rtl' })
    expect(site.page('fa/work/clay.html')('main').attr()).toMatchObject({ lang: 'en', dir: 'ltr' })
    expect(site.values('fa/work/clay.html', '[rel=canonical]', 'href')).toEqual(['../../work/clay.html'])
  })

  test('are named by their own files in warnings, the report and edit links', async () => {
    const file = Object.keys(files).find((path) => files[path] === german.kiln)
    const sources = [{ path: 'content', editUrl: 'https://example.org/edit/' }]
    const site = await buildFiles({ ...files, [file]: '## Hitze\n\n[x](gone.md)' }, { languages, sources })
    expect(site.problems).toMatchObject([{ code: 'unresolved-link', file: `content/${file}` }])
    expect(site.pages.find(({ output }) => output === 'de/work/kiln.html').source).toBe(`content/${file}`)
    expect(site.values('de/work/kiln.html', '.ff-edit', 'href')).toEqual([`https://example.org/edit/${file}`])
  })
})

test('the switcher stays on the page; hreflang and the sitemap list the same real translations', async () => {
  const site = await buildFiles(inFolders, { languages, url })
  expect(site.texts('de/work/kiln.html', '.ff-languages a')).toEqual(['English', 'Deutsch', 'فارسی'])
  expect(site.values('de/work/kiln.html', '.ff-languages a', 'href')).toEqual([
    '../../work/kiln.html',
    'kiln.html',
    '../../fa/work/kiln.html',
  ])
  const pairs = (text) =>
    [...text.matchAll(/hreflang="(.*?)" href="(.*?)"/g)].map(([, ...pair]) => pair.join(' ')).sort()
  const wanted = [`de ${url}de/work/kiln.html`, `en ${url}work/kiln.html`, `x-default ${url}work/kiln.html`]
  const entries = site.read('sitemap.xml').split('\n')
  for (const path of ['work/kiln.html', 'de/work/kiln.html']) {
    expect(pairs(site.read(path))).toEqual(wanted)
    expect(pairs(entries.find((entry) => entry.includes(`<loc>${url}${path}`)))).toEqual(wanted)
  }
  expect(pairs(site.read('de/work/clay.html'))).toEqual([])
  expect(site.read('sitemap.xml')).not.toContain('de/work/clay')
})

test('a page that is only in a translation switches to the nearest folder', async () => {
  const site = await buildFiles({ ...inFolders, 'de/work/ton.md': '# Ton' }, { languages })
  expect(site.values('de/work/ton.html', '.ff-languages a', 'href')[0]).toBe('../../work/index.html')
})

test('each language has its own 404 page and search index', async () => {
  const site = await buildFiles(inFolders, { languages, url, urlStyle: 'directory' })
  expect(site.texts('de/404.html', 'h1')).toEqual(['Seite nicht gefunden'])
  expect(site.links('de/404.html')).toEqual(['/docs/de/'])
  expect(site.read('_redirects')).toContain('/docs/de/* /docs/de/404.html 404')
  const search = (...args) => fanfold(site.cwd, ['search', ...args, '--json'])
  const found = (...args) => JSON.parse(search(...args).stdout).map((result) => result.url.replace(/#.*/, ''))
  expect(found('brennen')).toEqual([])
  expect(found('brennen', '--lang', 'de')).toEqual(['de/work/kiln/'])
  expect(found('wedge', '--lang', 'de')).toEqual(['de/work/clay/'])
  expect(found('wedge', '--lang', 'en')).toEqual(['work/clay/'])
  expect(search('wedge', '--lang', 'fr')).toMatchObject({ status: 2, stderr: expect.stringContaining('en, de, fa') })
})

test('navigation and a table of contents apply to every language', async () => {
  const navigation = [{ label: 'Firing', labels: { de: 'Brennen' }, items: [{ page: 'work/kiln', label: 'The kiln' }] }]
  const configured = await buildFiles(inFolders, { languages, navigation })
  expect(sidebar(configured, 'de/index.html').slice(0, 2)).toEqual(['Brennen', 'Ofen'])
  expect(sidebar(configured, 'fa/index.html').slice(0, 2)).toEqual(['Firing', 'The kiln'])
  const own = await buildFiles(inFolders, { languages: ['en', { code: 'de', navigation: ['work/kiln'] }], navigation })
  expect(sidebar(own, 'de/index.html')[0]).toBe('Ofen')
  const summary = '- [The kiln](work/kiln.md)\n  - [The clay](work/clay.md)'
  const listed = await buildFiles({ ...inFolders, 'SUMMARY.md': summary }, { languages })
  expect(sidebar(listed, 'de/index.html').slice(0, 2)).toEqual(['Ofen', 'The clay'])
})

test('versions and languages combine, also where a source of its own translates only some versions', async () => {
  const cwd = folderWith({ 'new/a.md': '# New', 'old/a.md': '# Old', 'alt/a.md': '# Alt' })
  const versions = [
    { name: '2', path: 'new' },
    { name: '1', path: 'old' },
  ]
  const sources = [
    { mount: 'docs', versions },
    { mount: 'docs', lang: 'de', versions: [{ name: '1', path: 'alt' }] },
  ]
  const site = await buildIn(cwd, { config: { sources, languages: ['en', 'de'] } })
  expect(site.problems).toEqual([])
  expect(['de/docs/a.html', 'de/docs/1/a.html'].flatMap((path) => site.texts(path, 'h1'))).toEqual(['New', 'Alt'])
  expect(site.values('de/docs/1/a.html', '.ff-versions a', 'href')).toEqual([
    '../a.html',
    'a.html',
    '../../../docs/1/a.html',
    'a.html',
  ])
  expect(site.values('de/docs/1/a.html', '#ff-search', 'data-index')).toEqual(['../../../de/docs/1/_fanfold/search/'])
})

test('pages of any format are translated, or fall back', async () => {
  const site = await buildFiles(
    {
      ...podFiles('kiln', '** Fires a `Pot`.\nclass Kiln { Pot? fire() { null } }\n** A pot.\nclass Pot {}'),
      'Glaze.storage': `<p>Dip it. ${pageLink('Slip')}</p>`,
      'Slip.storage': '<p>Stir it.</p>',
      'de/Glaze.storage': `<p>Tauchen. ${pageLink('Slip')}</p>`,
      'notes.fandoc': 'Notes on `kiln::Kiln`.',
      'notes.de.fandoc': 'Notizen zu `kiln::Kiln`.',
    },
    { languages: ['en', 'de'] },
  )
  expect(site.problems).toEqual([])
  expect(site.links('de/Glaze.html')).toEqual(['Slip.html'])
  expect(site.links('Glaze.html')).toEqual(['Slip.html'])
  expect(site.links('de/notes.html')).toEqual(['kiln/Kiln.html'])
  expect(site.links('de/kiln/Kiln.html')).toContain('Pot.html')
  expect(site.links('de/kiln/index.html')).toEqual(['Kiln.html', 'Pot.html'])
  expect(sidebar(site, 'de/kiln/Kiln.html')).toContain('Klassen')
})

test('a page’s own lang and dir are honoured', async () => {
  const site = await buildFiles({ 'a.md': '---\nlang: ar\n---\nنص', 'b.md': '---\nlang: ku\ndir: rtl\n---\nx' })
  expect(site.page('a.html')('html').attr()).toMatchObject({ lang: 'ar', dir: 'rtl' })
  expect(site.page('a.html')('#ff-sidebar').attr()).toMatchObject({ lang: 'en', dir: 'ltr' })
  expect(site.page('b.html')('html').attr()).toMatchObject({ lang: 'ku', dir: 'rtl' })
})

test('with no config, a folder is a translation only if its pages say so', async () => {
  const files = { ...inFolders, 'de/wheel.md': '---\nlang: de\n---\n# Scheibe', 'it/index.md': '# Computers' }
  const site = await buildIn(folderWith(under('in', files)), { input: 'in' })
  expect(site.diagnostics).toMatchObject([{ code: 'guessed-languages', message: expect.stringMatching(/: de$/) }])
  expect(sidebar(site, 'index.html')).toEqual(['Computers', 'Work', 'Clay', 'Kiln', 'Tags'])
  expect(site.values('de/index.html', 'html', 'lang')).toEqual(['de'])
})

test('check lists the translations that are missing or older than their original', () => {
  const config = "export default { languages: ['en', 'de'], lastUpdated: false }"
  const cwd = commit(folderWith(), { ...under('content', inFolders), 'site.config.ts': config })
  commit(cwd, { 'content/work/kiln.md': '# Kiln\n\n## Heat' }, '2024-01-02T13:00:00Z')
  expect(fanfold(cwd, ['check', '--strict']).status).toBe(0)
  const { status, stderr } = fanfold(cwd, ['check', '--translations', '--strict'])
  expect(status).toBe(1)
  expect(stderr.match(/^\S+ warning \S+/gm)).toEqual([
    'content/de/work/kiln.md:1 warning outdated-translation:',
    'content/work/clay.md:1 warning missing-translation:',
  ])
})

test('a cached build follows a translation that is added', () => {
  const config = "export default { languages: ['en', 'de'] }"
  const cwd = folderWith({ ...under('content', inFolders), 'site.config.ts': config })
  fanfold(cwd, ['build'])
  fanfold(writeFiles(cwd, { 'content/work/clay.de.md': '# Ton' }), ['build'])
  const site = siteAt(join(cwd, 'site'))
  expect(site.texts('de/work/clay.html', 'h1, .ff-banner')).toEqual(['Ton'])
  expect(site.values('work/clay.html', '[hreflang=de]', 'href')).toEqual(['../de/work/clay.html'])
})

test.each([
  [{ languages: ['en', 'german'] }, 'a language tag'],
  [{ languages: ['en', 'de', { code: 'DE' }] }, 'two languages'],
  [{ languages: ['en', 'de'], lang: 'de' }, 'the first of "languages"'],
  [{ sources: [{ path: 'content', lang: 'de' }] }, "none of the site's languages"],
])('%j is refused', async (config, message) => {
  await expect(buildFiles(english, config)).rejects.toThrow(message)
})

test('the built-in words keep every placeholder, and are used only for their own script', async () => {
  const placeholders = (strings) => Object.values(strings).map((text) => text.match(/\{\w+\}/g)?.sort())
  for (const tag of 'ar de es fa fr ja ko pt-BR ru zh-CN'.split(' '))
    expect(placeholders(await builtInStrings(tag)), tag).toEqual(placeholders(defaultStrings))
  expect(await builtInStrings('zh-TW')).toBeUndefined()
})
