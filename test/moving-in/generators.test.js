import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { moveIn, withFrontMatter as page } from '../support/moving-in.js'
import { podFiles } from '../support/pods.js'
import { fanfold, folderWith, snapshot, under } from '../support/project.js'

test('MkDocs: nav, exclusions, redirects and folder files', async () => {
  const site = await moveIn({
    'base.yml': 'site_url: https://example.org/pots/',
    'mkdocs.yml': `INHERIT: base.yml
site_name: Pottery
extra_css: [a.css]
markdown_extensions: [{ emoji: { index: !!python/name:a.b '' } }]
plugins: [{ redirects: { redirect_maps: { oven.md: work/kiln.md } } }]
exclude_docs: |
  secret.md
draft_docs: /later/
nav:
  - index.md
  - Work: [work/index.md, { The KILN: work/kiln.md }, { Forum: 'https://forum.example.org/' }]
  - clay.md`,
    ...under('docs', {
      'index.md': '# Home\n\n[Kiln](/pots/work/kiln/) [Oven](oven/)',
      'clay.md': '# Clay',
      'work/index.md': '# Working',
      'work/kiln.md': 'Hot.',
      'work/secret.md': 'quince',
      'later/a.md': 'quince',
      'more/.pages': 'title: Appendix\nnav: [z.md, ..., a.md]',
      'more/a.md': '# A',
      'more/m.md': '# M',
      'more/z.md': '# Z',
    }),
  })
  expect(site.problems).toEqual([])
  expect(site.sidebar()).toBe('Home, Work (The KILN, Forum), Clay, Appendix (Z, M, A)')
  expect(site.texts('work/kiln/index.html', 'title')).toEqual(['The KILN · Pottery'])
  expect(site.links('index.html')).toEqual(['work/kiln/', 'work/kiln/'])
  expect(site.values('index.html', '[rel=next]', 'href')).toEqual(['work/'])
  expect(site.redirectOf('oven/index.html')).toBe('../work/kiln/')
  expect(site.everything()).not.toContain('quince')
  expect(site.said).toMatch(/Carried over from MkDocs[^]*Not carried over:[^]*extra_css/)
})

test('MkDocs: a blog, translations, and the files of other generators', async () => {
  const site = await moveIn({
    'mkdocs.yml': `site_name: Pottery
use_directory_urls: false
nav: [{ Clay: [clay.md] }]
plugins:
  - blog
  - i18n: { languages: [{ locale: de, nav_translations: { Clay: Ton } }, { locale: en, default: true }] }`,
    ...under('docs', {
      'clay.md': '# Wedging',
      'clay.de.md': '# Kneten',
      'b/_category_.json': '{}',
      'b/child.md': page('parent: Clay'),
      'blog/posts/one.md': page('date: 2024-03-09', '# First Firing!'),
    }),
  })
  expect(site.sidebar('de/index.html')).toBe('Ton (Kneten)')
  expect(site.outputs).toContain('blog/2024/03/09/first-firing.html')
  expect(site.said).toMatch(/_category_\.json .* not read[^]*parent: .* not read/)
})

const docusaurusConfig = `import type { Config } from '@docusaurus/types'
import words from './words.json'
const base = '/pots/'
export default {
  title: words.title, url: 'https://example.org', baseUrl: \`\${base}\`,
  i18n: { defaultLocale: 'en', locales: ['en', 'de', 'fr'] },
  presets: [['classic', { docs: { path: '../docs', sidebarPath: require.resolve('./sidebars.js'), include: ['*.md'] } }]],
  plugins: [['@docusaurus/plugin-client-redirects', { redirects: [{ from: '/oven', to: '/docs/kiln' }] }]],
} satisfies Config`

test('Docusaurus: sidebars, versions, translations, the blog and static files', async () => {
  const translated = 'i18n/de/docusaurus-plugin-content-docs'
  const site = await moveIn({
    'docs/TheKiln.md': page('id: kiln', '# Next kiln\n\n![](/img/pot.png) [Kiln](/docs/kiln)'),
    'docs/01-clay.md': '# Clay',
    'docs/private/a.md': 'quince',
    ...under('website', {
      'docusaurus.config.ts': docusaurusConfig,
      'words.json': '{ "title": "Pottery" }',
      'sidebars.js':
        "module.exports = { main: [{ type: 'category', label: 'Work', link: { type: 'generated-index' }, items: ['kiln', 'clay'] }] }",
      'versions.json': '["1.0"]',
      'versioned_docs/version-1.0/TheKiln.md': page('id: kiln', '# Kiln'),
      'versioned_sidebars/version-1.0-sidebars.json': '{ "main": { "Firing": ["kiln"] } }',
      [`${translated}/version-1.0/TheKiln.md`]: page('id: kiln', '# Ofen'),
      [`${translated}/version-1.0.json`]: '{ "sidebar.main.category.Firing": { "message": "Brennen" } }',
      'blog/2024-03-09-opening.md': page('title: Opening\nauthors: ada'),
      'blog/authors.yml': 'ada: { name: The potter }',
      'src/pages/index.js': '',
      'static/img/pot.png': 'picture',
    }),
  })
  expect(site.problems).toEqual([])
  expect(site.sidebar('docs/kiln/index.html')).toBe('Docs (Firing (Kiln)), Blog (Opening)')
  expect(site.sidebar('docs/next/kiln/index.html')).toBe('Work (Next kiln, Clay)')
  expect(site.sidebar('de/docs/kiln/index.html')).toContain('Brennen (Ofen)')
  expect(site.values('docs/next/kiln/index.html', 'main img', 'src')).toEqual(['../../../img/pot.png'])
  expect(site.links('docs/next/kiln/index.html')).toEqual(['../../kiln/'])
  expect(site.main('blog/2024/03/09/opening/index.html')).toContain('The potter')
  expect(site.redirectOf('oven/index.html')).toBe('../docs/kiln/')
  expect(site.redirectOf('docs/next/category/work/index.html')).toBe('../../kiln/')
  expect(site.everything()).not.toContain('quince')
  expect(site.said).toMatch(/no files in website\/i18n: fr[^]*React: index\.js/)
})

test('Docusaurus with an empty config has its docs at /docs, and its static folder', async () => {
  const site = await moveIn({
    'docusaurus.config.js': 'export default {}',
    'docs/index.md': '![](/img/pot.png) [Kiln](/docs/kiln)',
    'docs/kiln.md': '# Kiln',
    'static/img/pot.png': 'picture',
  })
  expect(site.problems).toEqual([])
  expect(site.config).toMatch(/public: 'static'[^]*mount: 'docs'/)
})

test('VitePress: sidebars from functions, rewrites and locales', async () => {
  const site = await moveIn(
    under('docs', {
      '.vitepress/config.mts': `import { defineConfig } from 'vitepress'
import { german } from './de'
function work(prefix = '') { return [{ text: 'Firing', link: prefix + 'kiln' }, { text: 'Heat', link: prefix + 'kiln#heat-max' }] }
export default defineConfig({
  title: 'Pottery', rewrites: { 'en/:rest*': ':rest*' }, srcExclude: ['**/notes.md'],
  locales: { root: { label: 'English', lang: 'en-GB' }, de: german },
  themeConfig: { nav: [{ text: 'Handbook', link: '/work/kiln' }], sidebar: { '/work/': work('/work/'), '/x/': { base: '/work/', items: [{ text: 'Again', link: 'kiln' }] } } },
})`,
      '.vitepress/de.ts':
        "export const german = { label: 'Deutsch', themeConfig: { sidebar: [{ text: 'Brennen', link: '/de/work/kiln' }] } }",
      'en/index.md': '# Home\n\nText.',
      'en/work/kiln.md': '# Kiln\n\n## heat.max\n\n<<< @/snippets/a.js',
      'en/unlisted.md': '# Unlisted',
      'en/notes.md': 'quince',
      'de/work/kiln.md': '# Ofen',
      'snippets/a.js': 'fire()',
    }),
  )
  expect(site.problems).toEqual([])
  expect(site.sidebar()).toBe('Handbook (Firing, Heat), Again')
  expect(site.sidebar('de/work/kiln.html')).toBe('Brennen')
  expect(site.values('work/kiln.html', 'html', 'lang')).toEqual(['en-GB'])
  expect(site.values('work/kiln.html', 'h2', 'id')).toEqual(['heat-max'])
  expect(site.main('work/kiln.html')).toContain('fire()')
  expect(site.has('unlisted.html')).toBe(true)
  expect(site.everything()).not.toContain('quince')
})

test('VitePress: a page that a rule rewrote keeps that address as a redirect', async () => {
  const site = await moveIn({
    '.vitepress/config.js':
      "export default { rewrites: { 'parts/:name/doc.md': ':name.md' }, themeConfig: { sidebar: [{ text: 'K', link: '/kiln' }] } }",
    'parts/kiln/doc.md': '# Kiln',
  })
  expect(site.problems).toEqual([])
  expect(site.redirectOf('kiln.html')).toBe('parts/kiln/doc.html')
})

test('Starlight: the docs folder, the sidebar and its translations', async () => {
  const site = await moveIn(
    under('docs', {
      'README.md': '# How to run this',
      'astro.config.mjs': `import { defineConfig } from 'astro/config'
import starlight from '@astrojs/starlight'
export default defineConfig({ integrations: [starlight({
  title: 'Pottery', defaultLocale: 'en', locales: { en: { label: 'English' }, 'pt-br': { label: 'Português', lang: 'pt-BR' } },
  sidebar: [{ label: 'Work', translations: { 'pt-BR': 'Trabalho' }, autogenerate: { directory: 'Work' } }],
})] })`,
      ...under('src/content/docs', {
        'en/index.md': page('title: Home', '[Kiln](/en/work/the-kiln/)'),
        'en/Work/The Kiln.md': page('title: Kiln\nsidebar: { order: 1 }'),
        'en/Work/clay.md': page('title: Clay'),
        'en/Work/_part.md': 'quince',
        'pt-br/Work/clay.md': page('title: Barro'),
      }),
    }),
  )
  expect(site.problems).toEqual([])
  expect(site.sidebar()).toBe('Work (Kiln, Clay)')
  expect(site.sidebar('pt-br/index.html')).toBe('Trabalho (Kiln, Barro)')
  expect(site.links('index.html')).toEqual(['work/the-kiln/'])
  expect(site.redirectOf('en/work/clay/index.html')).toBe('../../../work/clay/')
  expect(site.everything()).not.toMatch(/quince|How to run/)
})

test('mdBook: the book’s folder and title, and only the chapters that it lists', async () => {
  const site = await moveIn(
    under('guide', {
      'book.toml': '[book]\ntitle = "Pottery"\n[output.html.redirect]\n"/old/oven.html" = "../kiln.html"',
      'src/SUMMARY.md': '# Summary\n\n- [Welcome](README.md)\n- [Kiln](kiln.md)\n<!-- - [Later](later.md) -->',
      'src/README.md': '# Intro\n\n[Later](later.md)',
      'src/kiln.md': '# Kiln\n\n```rust\n# fn main() {\nfire();\n## not hidden\n# }\n```',
      'src/later.md': 'quince',
    }),
  )
  expect(site.sidebar()).toBe('1. Welcome, 2. Kiln')
  expect(site.texts('kiln.html', 'title, pre')).toEqual(['Kiln · Pottery', 'fire();\n# not hidden'])
  expect(site.redirectOf('old/oven.html')).toBe('../kiln.html')
  expect(site.diagnostics).toMatchObject([
    { code: 'unresolved-link' },
    { code: 'left-out', file: 'guide/src/later.md' },
  ])
  expect(site.everything()).not.toContain('quince')
})

test('Hugo: the content folder, languages and static files, but not its templates or its output', async () => {
  const site = await moveIn({
    'config/_default/hugo.toml': 'title = "Pottery"\nignoreFiles = ["todo\\\\.md$"]',
    'config/_default/languages.toml': '[en]\ncontentDir = "content/en"\n[de]\ncontentDir = "content/de"',
    'archetypes/default.md': 'quince',
    'public/old.html': 'quince',
    'static/pot.png': 'picture',
    'content/en/_index.md': page('title: Home', '[Work](/work/) ![](/pot.png)'),
    'content/en/todo.md': 'quince',
    'content/en/work/_index.md': page('title: Work\nweight: 1'),
    'content/en/about/_index.md': page('title: About\nweight: 2'),
    'content/de/work/_index.md': page('title: Arbeit'),
  })
  expect(site.problems).toEqual([])
  expect([site.sidebar(), site.sidebar('de/index.html')]).toEqual(['Work, About', 'Arbeit, About'])
  expect(site.everything()).not.toContain('quince')
})

test('Jekyll: the root is the source, and a data file may hold the sidebar', async () => {
  const site = await moveIn({
    '_config.yml': 'title: Pottery\nexclude: [notes/]',
    '_data/navigation.yml': 'docs:\n  - title: Work\n    children: [{ title: Firing, url: /docs/kiln.html }]',
    'README.md': 'quince',
    'notes/a.md': 'quince',
    'index.md': page('title: Home', 'The real home.'),
    'docs/kiln.md': '# Kiln\n\n![](../assets/pot.png) ![](../../assets/pot.png)',
    'assets/pot.png': 'picture',
  })
  expect(site.problems).toEqual([])
  expect(site.main('index.html')).toContain('The real home.')
  expect(site.sidebar()).toBe('Work (Firing)')
  expect(site.values('docs/kiln.html', 'main img', 'src')).toEqual(['../assets/pot.png', '../assets/pot.png'])
  expect(site.everything()).not.toContain('quince')
})

test('Jekyll: the edit link is carried over, and the footer and icon are named with their keys', async () => {
  const site = await moveIn({
    '_config.yml':
      'gh_edit_repository: https://example.org/pots\ngh_edit_branch: main\nfooter_content: Ours\nsearch_enabled: true',
    'index.md': page('title: Home'),
    'favicon.ico': 'picture',
  })
  expect(site.values('index.html', 'a', 'href')).toContain('https://example.org/pots/edit/main/index.md')
  expect(site.said).toMatch(/footer_content; write it as "footer"[^]*favicon.ico; name it as the "logo"/)
  expect(site.said).not.toContain('search_enabled')
})

test('GitBook: its assets, its redirects, and the addresses that its table of contents gave', async () => {
  const site = await moveIn({
    '.gitbook.yaml': 'root: ./book/\nredirects:\n  oven: ./a/kiln.md\n  gone: ./gone.md',
    ...under('book', {
      '.gitbook/assets/a pot.png': 'picture',
      'README.md': '# Home\n\n![](<.gitbook/assets/a pot.png>)',
      'SUMMARY.md':
        '# Contents\n\n* [Home](README.md)\n\n## Hot work\n\n* [The kiln](a/kiln.md "Kiln")\n  * [Cones](cones.md)',
      'a/kiln.md': '# The kiln',
      'cones.md': '# Cones',
    }),
  })
  expect(site.problems).toEqual([])
  expect(site.sidebar('cones/index.html')).toBe('Home, Hot work (Kiln (Cones))')
  expect(site.values('index.html', 'main img', 'src')).toEqual(['gitbook-assets/a%20pot.png'])
  expect(site.redirectOf('hot-work/kiln/cones/index.html')).toBe('../../../cones/')
  expect(site.redirectOf('oven/index.html')).toBe('../a/kiln/')
  expect(site.said).toContain('lead to no page: gone')
})

test('a GitHub wiki: its home page, sidebar and footer', async () => {
  const site = await moveIn(
    under('docs', {
      'Home.md': 'Welcome. [Start](Getting-Started) [[the cones|Cone chart]]',
      'Getting-Started.md': 'Wedge.',
      'deep/Cone-chart.md': 'Cones.',
      '_Sidebar.md': '**Basics**\n\n* [Start](Getting-Started)\n* [[Cone chart]]',
      '_Footer.md': 'Made by [[hand|Home]].',
    }),
  )
  expect(site.problems).toEqual([])
  expect(site.sidebar()).toBe('Basics (Start, Cone chart)')
  expect(site.links('index.html')).toEqual(['Getting-Started/', 'Cone-chart/', './'])
  expect(site.main('Cone-chart/index.html')).toBe('Cone chart Cones. Made by hand.')
  expect(site.redirectOf('Home/index.html')).toBe('../')
})

test('an Obsidian vault: its addresses, without its templates', async () => {
  const site = await moveIn({
    '.obsidian/templates.json': '{ "folder": "Forms" }',
    'Forms/Daily.md': 'quince',
    'Home.md': '[[The kiln]] [[Clay]]',
    'Hot work/The kiln.md': 'Hot.',
    'Clay.md': page('permalink: mud'),
  })
  expect(site.problems).toEqual([])
  expect(site.outputs).toEqual(['Hot+work/The+kiln/index.html', 'index.html', 'mud/index.html'])
  expect(site.sidebar()).toBe('Clay, Hot work (The kiln)')
  expect(site.redirectOf('Clay/index.html')).toBe('../mud/')
})

test('a config is read and never run, and what it computes is named', async () => {
  const site = await moveIn({
    '.vitepress/config.js': `require('node:fs').writeFileSync('ran', '')
const loop = () => loop()
export default { title: process.env.TITLE ?? "Bob's \\"pots\\" \${a}", description: loop(),
  themeConfig: { sidebar: ['a'].map((link) => ({ link })) } }`,
    'a.md': '# A',
  })
  expect(existsSync(join(site.cwd, 'ran'))).toBe(false)
  expect(site.texts('a.html', '.ff-brand')).toEqual(['Bob\'s "pots" ${a}'])
  expect(site.said).toContain('running the code would give for sidebar (.vitepress/config.js:4)')
})

test('of several sites, a leftover comes last, and --from chooses', async () => {
  const files = { '_config.yml': 'title: Old', 'site2/mkdocs.yml': 'site_name: New', 'site2/docs/index.md': '# A' }
  expect((await moveIn(files)).said).toMatch(/from MkDocs[^]*--from _config\.yml/)
  expect((await moveIn(files, '--from', '_config.yml')).said).toContain('from Jekyll')
})

test('pods beside a site are moved in with it', async () => {
  const site = await moveIn({
    'mkdocs.yml': 'nav: [a.md]',
    'docs/a.md': '# A',
    ...under('src', podFiles('kiln', 'class Kiln {}')),
  })
  expect(site.sidebar()).toBe('A, Src (kiln)')
})

test.each([
  [{ 'mkdocs.yml': 'nav: [a', 'docs/a.md': 'a' }, 'mkdocs.yml cannot be read'],
  [{ 'docusaurus.config.js': 'export default {', 'docs/a.md': 'a' }, 'docusaurus.config.js cannot be read'],
  [{ 'mkdocs.yml': 'docs_dir: pages' }, 'its pages are not in pages'],
])('init refuses %j, and writes nothing', (files, message) => {
  const cwd = folderWith(files)
  const before = snapshot(cwd)
  expect(fanfold(cwd, ['init'])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) })
  expect(snapshot(cwd)).toEqual(before)
})

test('until a site is moved in, it keeps its addresses, and a build points to init once', () => {
  const cwd = folderWith({ 'mkdocs.yml': 'site_name: A', 'docs/01-a.md': page('slug: b') })
  expect(fanfold(cwd, ['build', 'docs']).stderr.match(/mkdocs\.yml .* run fanfold init/g)).toHaveLength(1)
  expect(existsSync(join(cwd, 'site/01-a.html'))).toBe(true)
  fanfold(cwd, ['init'])
  expect(fanfold(cwd, ['build']).stderr).not.toContain('fanfold init')
})

test('MkDocs: init names the Markdown extensions that are programs of their own', () => {
  const config = 'markdown_extensions: [toc, pymdownx.tabbed, mkautodoc, { mdx_include: { base_path: docs } }]'
  const { stdout } = fanfold(folderWith({ 'mkdocs.yml': config, 'docs/index.md': 'a' }), ['init'])
  expect(stdout).toContain('- what these Markdown extensions add: mdx_include\n')
})

test("init carries MkDocs' copyright over, and names the pages that plugins made or filled", async () => {
  const site = await moveIn({
    'mkdocs.yml':
      'site_name: A\ncopyright: Copyright &copy; Orchard\nplugins: [markdown-exec]\nnav: [index.md, { More: [coverage.md] }]',
    'docs/index.md': '```python exec="yes"\nprint(1)\n```',
  })
  expect(site.config).toContain("footer: 'Copyright © Orchard'")
  expect(site.said).toMatch(/their code is shown, in index\.md\n.*no files: coverage\.md;/)
})

test("MkDocs' extension for callouts is read", async () => {
  const page = 'NOTE: Ripe.\n\n>? TIP: **Pick early.** They keep.\n>\n> For months.\n\nEXAMPLE: One.\n\nNote: plain.'
  const site = await moveIn({ 'mkdocs.yml': 'site_name: A\nmarkdown_extensions: [callouts]', 'docs/index.md': page })
  expect(site.texts('index.html', '.callout-title')).toEqual(['Note', 'Pick early', 'Example'])
  expect(site.texts('index.html', 'details.callout-tip > p').map((text) => text.trim())).toEqual([
    'They keep.',
    'For months.',
  ])
  expect(site.problems).toEqual([])
})
