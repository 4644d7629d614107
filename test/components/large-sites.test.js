import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { fenced, picture } from '../support/components.js'
import { buildDialect, moveIn, withFrontMatter } from '../support/moving-in.js'
import { buildFiles, buildIn, fanfold, folderWith, under, writeFiles } from '../support/project.js'

const pages = {
  'care/prune.md': '# Prune\n\nIn winter.',
  'care/water.md': '# Water\n\nDaily.',
  'getting-started/index.md': withFrontMatter('title: Getting started\ndescription: The first week.'),
  'getting-started/dig.md': '# Dig\n\nDeep.',
  'help.md': '# Help\n\nAsk us.',
}

describe('the front page', () => {
  test('is made of the title, the description and the sections, around what its author wrote', async () => {
    const links = [{ label: 'GitHub', url: 'https://github.com/example/orchard' }]
    const config = { title: 'Orchard <1>', description: 'Fruit.', landing: true, links }
    const site = await buildFiles({ ...pages, 'index.md': '# Home\n\nWelcome.' }, config)
    expect(site.texts('index.html', '.ff-landing h1#home, .lead, main > p, .card-title, .card .description')).toEqual([
      'Orchard <1>',
      'Fruit.',
      'Welcome.',
      'Care',
      'Getting started',
      'The first week.',
      'Help',
      'Ask us.',
    ])
    expect(site.values('index.html', '.button', 'href')).toEqual(['getting-started/index.html', links[0].url])
    expect(site.texts('index.html', '.card-links a')).toEqual(['Prune', 'Water', 'Dig'])
    expect(site.texts('help.html', '.ff-breadcrumbs a')).toEqual(['Orchard <1>'])
  })

  test('shows what is in a lone folder, and follows a new page', async () => {
    const cwd = folderWith(under('content/docs', pages))
    const titles = async () => (await buildIn(cwd, { config: { landing: true } })).texts('index.html', '.card-title')
    expect(await titles()).toEqual(['Care', 'Getting started', 'Help'])
    writeFiles(cwd, { 'content/docs/shop.md': '# Shop\n\nOpen.', 'content/docs/blank.md': '# Blank' })
    expect(await titles()).toEqual(['Care', 'Getting started', 'Help', 'Shop'])
  })

  test('lists the pages under it if it is empty', async () => {
    const site = await buildFiles({ ...pages, 'index.md': '# Home' })
    expect(site.texts('index.html', 'h1, .cards a')).toEqual(['Home', 'Care', 'Getting started', 'Help'])
  })
})

test('each section is a tab with its own sidebar', async () => {
  const site = await buildDialect(undefined, { ...pages, 'index.md': '# Home\n\nHello.' }, { sectionTabs: true })
  expect(site.values('index.html', '.ff-tabs a', 'href')).toEqual([
    'care/prune.html',
    'getting-started/index.html',
    'help.html',
  ])
  expect(site.texts('care/water.html', '.ff-tabs [aria-current]')).toEqual(['Care'])
  expect(site.sidebar('care/water.html')).toBe('Prune, Water')
  expect(site.sidebar('getting-started/dig.html')).toBe('Getting started, Dig')
  expect(site.sidebar('help.html')).toBe('Care (Prune, Water), Getting started (Dig), Help')
})

test('the header has icons for the usual links, and an announcement under it', async () => {
  const links = [
    { label: 'GitHub', url: 'https://github.com/example/orchard' },
    { label: 'Changes', url: 'https://github.com/example/orchard/releases' },
    { label: 'Discord', url: 'https://example.org/chat', icon: false },
    { label: 'Help', url: 'help.md', icon: 'life-buoy' },
  ]
  const site = await buildFiles(pages, { links, announcement: { text: 'A <new> tree', url: 'care/prune.md' } })
  expect(site.texts('help.html', '.ff-header .ff-links a:has(svg)')).toEqual(['GitHub', 'Help'])
  expect(site.texts('care/water.html', '.ff-announcement a[href="prune.html"]')).toEqual(['A <new> tree'])
})

test('the dated pages of a blog are listed as posts', async () => {
  const post = (title, date, more = '') => withFrontMatter(`title: ${title}\ndate: ${date}\n${more}`, `About ${title}.`)
  const site = await buildFiles({
    'index.md': '# Home\n\n::posts{limit=1}',
    'blog/a.md': post('Frost', '2024-01-05', 'author: Ann'),
    'blog/2025/b.md': post('Bloom', '2025-04-01'),
    'guide/c.md': post('Dig', '2020-01-01'),
    'blog/secret.md': post('Secret', '2026-01-01', 'unlisted: true'),
  })
  expect(site.texts('blog/index.html', '.posts > li > *')).toEqual([
    'Bloom',
    'April 1, 2025',
    'About Bloom.',
    'Frost',
    'January 5, 2024 · Ann',
    'About Frost.',
  ])
  expect(site.texts('index.html', '.posts a')).toEqual(['Bloom'])
  expect(site.read('llms-full.txt')).not.toContain('Secret')
  expect(site.texts('guide/index.html', '.cards a, .posts')).toEqual(['Dig'])
})

describe('llms-full.txt', () => {
  test('has the copies in the order of the sidebar, also after an edit', async () => {
    const cwd = folderWith(
      under('content', { 'a.md': '# A\n\nSee [B](b.md).', 'b.md': withFrontMatter('order: 1', '# B') }),
    )
    const config = { title: 'Orchard', url: 'https://example.org/' }
    await buildIn(cwd, { config })
    writeFiles(cwd, { 'content/b.md': withFrontMatter('order: 1', '# B\n\nNew.') })
    expect((await buildIn(cwd, { config })).read('llms-full.txt')).toBe(
      '# Orchard\n\n---\n\nSource: https://example.org/b.md\n\n# B\n\nNew.\n\n---\n\nSource: https://example.org/a.md\n\n# A\n\nSee [B](b.md).\n',
    )
  })

  test('says so where it stops', async () => {
    const long = `# Long\n\n${`${'pears '.repeat(200)}\n\n`.repeat(1000)}`
    const site = await buildFiles({ 'a.md': long, 'b.md': long })
    expect(site.read('llms-full.txt')).toMatch(
      /^# .*\n\nThis file holds the first 1 pages\. The other 1 are listed in llms\.txt\./,
    )
    expect(site.read('llms-full.txt')).not.toContain('Source: b.md')
  })
})

describe('init carries the look over', () => {
  const configOf = async ({ cwd }) => {
    const text = readFileSync(join(cwd, 'site.config.ts'), 'utf8').replace(
      /^import.*/,
      'const defineConfig = (config) => config',
    )
    return (await import(`data:text/javascript,${encodeURIComponent(text)}`)).default
  }

  test('from Material', async () => {
    const site = await moveIn({
      'mkdocs.yml':
        'site_name: Orchard\ntheme:\n  name: material\n  custom_dir: own\n  logo: white.svg\n  palette: [{ primary: deep orange }]\n  features: [navigation.tabs]',
      'own/main.html':
        '{% block announce %}See <a href="https://example.org/">the <b>news</b></a><i hidden>Secret</i><script>run()</script>{% endblock %}',
      'docs/white.svg': picture('white'),
      'docs/index.md': withFrontMatter('template: home.html', ''),
      ...under('docs', pages),
    })
    expect(await configOf(site)).toMatchObject({
      logo: { src: 'docs/white.svg', background: '#ff6e42' },
      colors: { accent: { light: expect.stringMatching(/^#a/), dark: '#ff6e42' } },
      announcement: { text: 'See the news', url: 'https://example.org/' },
      landing: true,
      sectionTabs: true,
    })
    expect(site.said).toContain('front page: the old one was a program')
    expect([site.texts('index.html', '.hero h1'), site.problems]).toEqual([['Orchard'], []])
  })

  test('from Docusaurus', async () => {
    const site = await moveIn({
      'docusaurus.config.js': `export default { title: 'Orchard', url: 'https://example.org', themeConfig: { image: '/card.png',
        announcementBar: { content: 'Pears &amp; plums' }, navbar: { logo: { src: 'l.svg', srcDark: 'd.svg' } } } }`,
      'src/css/custom.css': ':root { --leaf: hsl(120 60% 20%); --ifm-color-primary: var(--leaf); }',
      'src/pages/index.tsx': '',
      'static/l.svg': picture(),
      'static/d.svg': picture('red'),
      ...under('docs', pages),
    })
    expect(await configOf(site)).toMatchObject({
      logo: { src: 'static/l.svg', dark: 'static/d.svg', replacesTitle: true },
      colors: { accent: { light: '#145214' } },
      announcement: 'Pears & plums',
      landing: true,
    })
    expect(site.values('index.html', '[property="og:image"]', 'content')).toEqual(['https://example.org/card.png'])
    expect(site.values('index.html', '.ff-brand img', 'class')).toEqual(['only-light', 'only-dark'])
  })

  test('from mdBook, whose prefaces and parts have no numbers', async () => {
    const site = await moveIn({
      'book.toml': '[book]\ntitle = "Orchard"',
      'src/SUMMARY.md':
        '# Summary\n\n[Preface](p.md)\n\n# Trees\n\n- [Pear](a.md)\n  - [Comice](b.md)\n\n# Tools\n\n- [Saw](c.md)\n\n---\n\n[Thanks](t.md)',
      ...under(
        'src',
        Object.fromEntries(['p', 'a', 'b', 'c', 't'].map((name) => [`${name}.md`, `# ${name}\n\nText.`])),
      ),
    })
    expect(site.sidebar('b.html')).toBe('Preface, Trees (1. Pear (1.1. Comice)), Tools (2. Saw), Thanks')
  })
})

describe('init and a site’s own tags', () => {
  const files = {
    'hugo.toml': 'title = "Orchard"',
    'content/_index.md': `Hello {{< stage "beta" since="v2" >}} and {{< stage "alpha" >}}\n\n${fenced('mermaid', 'graph TD; A')}`,
    'content/a.md': '{{% own/box %}}\nIn a *box*.\n{{% /own/box %}}',
  }

  test('are listed by use, with what to install for diagrams', async () => {
    const { said } = await moveIn(files)
    expect(said).toContain('  - {{< stage >}}: 2 times\n  - {{< own/box >}}: once\n')
    expect(said).toContain('  - Mermaid: npm install mermaid\n')
  })

  test('each gets a starter file, which shows what the tag is given', async () => {
    const site = await moveIn(files, '--starters')
    expect(site.codes).toEqual(['undrawn-diagram'])
    expect(site.texts('index.html', 'main > p')[0].replace(/\s+/g, ' ')).toBe('Hello beta since: v2 and alpha')
    expect(site.texts('a/index.html', 'main em')).toEqual(['box'])
  })

  test('the starter of a tag within a line keeps the sentence whole', async () => {
    const site = await moveIn(
      { 'hugo.toml': '', 'content/_index.md': 'Brew at {{% heat c="80" %}}most{{% /heat %}} now.' },
      '--starters',
    )
    expect(site.texts('index.html', 'main > p')).toEqual(['Brew at c: 80 most now.'])
  })

  test('with a config already there, nothing is overwritten and the lines to add are printed', async () => {
    const { cwd, config } = await moveIn({ ...files, 'macros/stage.liquid': 'Mine' })
    const { stdout } = fanfold(cwd, ['init', '--starters'])
    expect(stdout).toContain("macroFiles: { stage: 'macros/stage.liquid', 'own/box': 'macros/own/box.liquid' },")
    const read = (file) => readFileSync(join(cwd, file), 'utf8')
    expect([read('macros/stage.liquid'), read('site.config.ts')]).toEqual(['Mine', config])
    expect(read('macros/own/box.liquid')).toContain('{{ body }}')
  })
})
