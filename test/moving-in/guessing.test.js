import { expect, test } from 'vitest'
import { moveIn, withFrontMatter as page } from '../support/moving-in.js'
import { buildFiles, fanfold, under } from '../support/project.js'

// With no generator's config, init goes by what the pages show.
const moveInDocs = (files) => moveIn(under('docs', files))

test('plain Markdown gets no dialect, whatever its code shows', async () => {
  const site = await moveInDocs({ '01-a.md': '`{% hint %}`\n\n```\n[[A]] {{< b >}}\n```', 'it/index.md': '# IT' })
  expect(site.config).toContain("sources: ['docs'],\n})")
})

test('authors’ comments are left out', async () => {
  const site = await moveInDocs({
    'a.md': '{% comment %}quince{% endcomment %}\n\n%%quince%%\n\n<!-- quince -->\n\nText.',
  })
  expect(site.everything()).not.toContain('quince')
  expect(site.leftOut).toEqual({ hidden: 2 })
})

test('pages are where id, slug, permalink and number prefixes put them', async () => {
  const site = await moveInDocs({
    'index.md': '[a](fire) [b](/glaze/) [c](/trim/) [d](start/clay)',
    'Firing.md': page('id: fire'),
    'b.md': page('slug: /glaze/'),
    'c.md': page('permalink: /trim/'),
    '01-start/02-clay.md': '# Clay',
  })
  expect(site.problems).toEqual([])
  expect(site.links('index.html')).toEqual(['fire.html', 'glaze/index.html', 'trim/index.html', 'start/clay.html'])
  expect(site.said).toMatch(/Guessed[^]*'docusaurus'[^]*'jekyll'/)
})

test('the tags of several generators are read in one source', async () => {
  const site = await moveInDocs({
    'index.md': 'Home.',
    'a.md':
      '{% hint style="warning" %}\nHot.\n{% endhint %}\n\n{% tabs %}\n{% tab title="Wet" %}\nWait.\n{% endtab %}\n{% endtabs %}',
    'b.md': '{{% note %}}\nDry it.\n{{% /note %}}\n\n[Home]({{< relref "index.md" >}})\n\n{{< figure src="pot.png" >}}',
    'c.md': '# C\n{: .no_toc }\n\n1. Contents\n{:toc}\n\n## D\n\n[Home]({% link index.md %})',
    'd.md': '::: pottery.Kiln\n    options:\n      all: true',
    'pot.png': 'picture',
  })
  expect(site.messages).toEqual(['the Python package pottery is not in the project, so its reference is missing'])
  expect(site.texts('a.html', '.callout-warning p, .tab p')).toEqual(['Warning', 'Hot.', 'Wet', 'Wait.'])
  expect(site.page('b.html')('.callout-note, a[href="index.html"], figure img').filter('main *')).toHaveLength(3)
  expect(site.links('c.html')).toEqual(['#d', 'index.html'])
  expect(site.main('d.html')).toBe('D The reference of pottery.Kiln is not part of this site.')
})

test('an imported partial is included, and is no page', async () => {
  const site = await moveInDocs({
    'index.mdx': "import Hot from './_hot.mdx'\n\n# Home\n\n<Hot />",
    '_hot.mdx': ':::danger\nIt burns.\n:::',
    'film.md': "# Film\n\nimport Player from 'a-player';\n\n<Player />",
  })
  expect(site.outputs).toEqual(['film.html', 'index.html'])
  expect(site.texts('index.html', '.callout-danger p')).toEqual(['Danger', 'It burns.'])
  expect(site.main('film.html')).not.toContain('import')
})

test('links by name alone are found, and an alias that is the name is no fault', async () => {
  const site = await moveInDocs({
    'index.md': '[Kiln](Kiln) ![](pot.png)',
    'work/Kiln.md': page('aliases: Kiln'),
    'work/Kiln/care.md': 'a',
    'art/pot.png': 'picture',
  })
  expect(site.problems).toEqual([])
  expect(site.links('index.html')).toEqual(['work/Kiln.html'])
})

test('wiki links are resolved, or warned of', async () => {
  const site = await moveInDocs({
    'index.md': '[[The kiln#Heat|it]] [[Gone]] ![[pot.png]]',
    'The kiln.md': '## Heat',
    'pot.png': 'a',
  })
  expect(site.links('index.html')).toEqual(['The%2Bkiln.html#heat'])
  expect(site.messages).toEqual(['there is no page Gone'])
})

test('translations are found by folder and by name', async () => {
  const site = await moveInDocs({
    'index.md': 'a',
    'kiln.md': '# Kiln',
    'kiln.de.md': '# Ofen',
    'ar/index.md': page('lang: ar'),
  })
  expect(site.config).toContain("languages: ['en', 'ar', 'de']")
  expect(site.page('ar/index.html')('html').attr()).toMatchObject({ lang: 'ar', dir: 'rtl' })
  expect([site.sidebar(), site.sidebar('de/index.html')]).toEqual(['Kiln', 'Ofen'])
})

test('what other generators would not publish or list stays out', async () => {
  const site = await moveInDocs({
    'index.md': 'a',
    '_drafts/a.md': 'quince',
    'b.md': page('published: false', 'quince'),
    'c.md': page('publish: false', 'quince'),
    'd.md': page('build: { render: never }', 'quince'),
    'e.md': '+++\ndraft = true\n+++\nquince',
    'f.md': page('unlisted: true', 'quince'),
    'g.md': page('nav_exclude: true\nsearch_exclude: true', 'quince'),
  })
  expect(site.outputs).toEqual(['f.html', 'g.html', 'index.html'])
  expect(site.sidebar()).toBe('')
  expect(fanfold(site.cwd, ['search', 'quince']).stdout).toBe('Nothing found.\n')
})

test('with directory addresses, a picture’s path may start from the built page', async () => {
  const files = { 'work/kiln.md': '<img src="../../art/pot.png" alt="">', 'art/pot.png': 'picture' }
  const site = await buildFiles(files, { urlStyle: 'directory' })
  expect(site.problems).toEqual([])
  expect(site.values('work/kiln/index.html', 'main img', 'src')).toEqual(['../../art/pot.png'])
})
