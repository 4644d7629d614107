import { basename, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { html } from '../../src/index.ts'
import { startPreview } from '../support/preview.js'
import { buildFiles, buildIn, fanfold, folderWith, snapshot, writeFiles } from '../support/project.js'

const withPlugin = (files, plugin, config) => buildFiles(files, { plugins: [{ name: 'seeds', ...plugin }], ...config })
const reading = (read, more) => ({ formats: [{ extensions: ['.seed'], read, ...more }] })
const messagesOf = ({ problems }) =>
  problems.map(({ file, line, code, message }) => `${file}:${line} ${code}: ${message}`)

describe('a format', () => {
  test('gives pages that are linked, highlighted, ordered and tagged like any other', async () => {
    const read = ({ text }, { readFile }) => ({
      frontMatter: { order: Number(text), tags: ['sown'] },
      content: `# Row ${text}\n\n:::tip\n[Home](../index.md)\n:::\n\n\`\`\`js\n${readFile('plan.js')}\n\`\`\``,
    })
    const files = {
      'index.md': '[a](rows/a.SEED) [b](rows/none.seed)',
      'rows/a.SEED': '2',
      'rows/b.seed': '1',
      'rows/plan.js': 'const a = 1',
    }
    const site = await withPlugin(files, reading(read))
    expect(site.links('index.html')).toEqual(['rows/a.html'])
    expect(messagesOf(site)).toEqual(['content/index.md:1 unresolved-link: there is no page rows/none.seed'])
    expect(site.texts('rows/a.html', 'h1, .callout a, pre .k')).toEqual(['Row 2', 'Home', 'const'])
    expect(site.texts('rows/index.html', 'main a')).toEqual(['Row 1', 'Row 2'])
    expect(site.texts('tags/sown.html', 'main a')).toEqual(['Row 1', 'Row 2'])
    expect(site.has('rows/a.SEED')).toBe(false)
  })

  test('may give several pages, of which only the drafts are held back', async () => {
    const shared = [{ type: 'macro', name: 'tip', parameters: {}, children: [{ type: 'text', value: 'Water it' }] }]
    const read = async ({ text }, { route }) =>
      text.split(' ').map((name) => ({
        route: `${route}/${name}`,
        frontMatter: { draft: name.startsWith('secret') },
        content: shared,
      }))
    const site = await withPlugin({ 'beds.seed': 'secret1 peas secret2 beans' }, reading(read))
    expect(site.pages.filter(({ source }) => source).map(({ output }) => output)).toEqual([
      'beds/peas.html',
      'beds/beans.html',
    ])
    expect(site.main('beds/beans.html')).toBe('Beans TipWater it')
    expect(site.everything()).not.toMatch(/secret/i)
  })

  test('may give Markdown that has front matter', async () => {
    const site = await withPlugin(
      { 'a.seed': '---\ndraft: true\n---\nSecret', 'index.seed': '---\ntitle: Beds\n---\nText' },
      reading(({ text }) => ({ content: text })),
    )
    expect(site.pages).toMatchObject([{ title: 'Beds' }])
  })

  test('takes only the files that it accepts, even from a built-in format', async () => {
    const format = {
      extensions: ['.md', '.json'],
      accepts: ({ text }) => text.startsWith('SEED'),
      read: () => ({ content: 'Taken' }),
    }
    const site = await withPlugin(
      { 'a.md': 'SEED', 'b.md': '[data](c.json)', 'c.json': '{}', 'd.json': 'SEED' },
      { formats: [format] },
    )
    expect([site.main('a.html'), site.main('d.html'), site.links('b.html'), site.read('c.json')]).toEqual([
      'A Taken',
      'D Taken',
      ['c.json'],
      '{}',
    ])
  })

  const fail = (error) => () => {
    throw error
  }
  test.each([
    [
      reading(fail(Object.assign(new Error('bad seed'), { line: 2 }))),
      ':2 plugin-failed: the plugin "seeds" failed in read(): bad seed',
    ],
    [reading(() => undefined), 'a page must have a "content"'],
    [reading(() => ({ content: '', frontmatter: { draft: true } })), 'no key "frontmatter"; did you mean frontMatter?'],
    [reading(() => ({ content: [{ type: 'paragraph', value: 'x' }] })), 'a paragraph node needs "children"'],
    [reading(() => ({ content: '', route: 'a.html' })), 'must have no extension'],
    [reading(() => ({ content: ['text'] })), 'a page must have a "content"'],
    [reading(() => ({ content: '', route: '../../escape' })), '"route" must be a path inside the site'],
    [reading(() => ({ content: '', route: '_fanfold/search/index' })), '"route" must be a path inside the site'],
    [reading(() => [], { accepts: fail(new Error('unsure')) }), 'failed in accepts(): unsure'],
    [reading((_, { warn }) => (warn('old seed', 2), { content: '' })), ':2 plugin-message: old seed'],
  ])('is reported at its file: %#', async (plugin, message) => {
    const site = await withPlugin({ 'index.md': '', 'a.seed': 'one\ntwo' }, plugin)
    expect(messagesOf(site)).toEqual([expect.stringContaining(message)])
    expect(site.problems[0].file).toBe('content/a.seed')
  })
})

describe('a link resolver', () => {
  const resolveLink = (url, { site, page }) => {
    const [scheme, name] = url.split(':')
    if (scheme === 'bug') return { url: `https://bugs.example.org/${name}?from=${page.route}`, title: `Bug <${name}>` }
    if (scheme === 'run') return { url: 'javascript:alert(1)' }
    if (scheme === 'boom') throw new Error('no')
    if (scheme !== 'name') return undefined
    const found = site.pages.find(({ title }) => title === name)
    return found ? { url: `${found.url}#care` } : { error: `nothing is named ${name}` }
  }

  test.each(['html', 'directory', 'bare'])(
    'leads to pages, from a mounted source, with urlStyle %s',
    async (urlStyle) => {
      const files = { 'top/index.md': '# Top\n## Care', 'more/index.md': '# More\n\n<name:Top> [own](/index.md)' }
      const site = await withPlugin(
        files,
        { resolveLink },
        { urlStyle, sources: ['content/top', { path: 'content/more', mount: 'more' }] },
      )
      expect(site.problems).toEqual([])
      expect(site.texts('more/index.html', 'main a')).toEqual(['Top', 'own'])
      expect(site.links('more/index.html')[0]).toBe(urlStyle === 'html' ? '../index.html#care' : '../#care')
    },
  )

  test('leads elsewhere for links and images, and leaves the rest as they were', async () => {
    const site = await withPlugin(
      {
        'a.md': '<bug:7> [it](bug:8) ![](bug:9) <https://example.org/> [![](data:image/png;base64,AA)](mailto:a@b.org)',
      },
      { resolveLink },
    )
    expect(site.texts('a.html', 'main a')).toEqual(['Bug <7>', 'it', 'https://example.org/', ''])
    expect(site.links('a.html')).toEqual([
      'https://bugs.example.org/7?from=a',
      'https://bugs.example.org/8?from=a',
      'https://example.org/',
      'mailto:a@b.org',
    ])
    expect(site.values('a.html', 'main img', 'src')).toEqual([
      'https://bugs.example.org/9?from=a',
      'data:image/png;base64,AA',
    ])
  })

  test('ships no dead or unsafe link', async () => {
    const site = await buildFiles(
      { 'a.md': '<name:Fig>\n\n<run:it>\n\n<boom:it>' },
      { plugins: [{ name: 'seeds', resolveLink }] },
      { keepGoing: true },
    )
    expect(site.problems.map(({ line, code }) => `${line} ${code}`)).toEqual([
      '1 unresolved-link',
      '3 unsafe-link',
      '5 plugin-failed',
    ])
    expect(site.links('a.html')).toEqual([])
  })
})

describe('generated pages and files', () => {
  const files = {
    'index.md': '# Home\n\n[All](all.html) [Data](data/all.json)',
    'draft.md': '---\ndraft: true\n---\n# Secret',
  }
  const titlesIn = ({ pages }) => pages.map(({ title }) => title)

  test('are made from the published pages, and can be linked and searched', async () => {
    const site = await withPlugin(files, {
      pages: async (all) => [
        { route: 'all', title: 'Everything', content: `Zucchini: ${titlesIn(all)} [back](${all.pages[0].url})` },
      ],
      files: async (all) => [
        { path: 'data/all.json', content: JSON.stringify(titlesIn(all)) },
        { path: 'robots.txt', content: new TextEncoder().encode('Mine') },
      ],
    })
    expect(site.problems).toEqual([])
    expect(site.main('all.html')).toBe('Everything Zucchini: Home back')
    expect([site.read('data/all.json'), site.read('robots.txt')]).toEqual(['["Home","Everything"]', 'Mine'])
    expect(site.texts('index.html', '#ff-sidebar a')).toEqual(['Everything'])
    expect(fanfold(site.cwd, ['search', 'zucchini']).stdout).toContain('all.html')
  })

  test.each([
    [{ pages: () => [{ route: 'index', content: '' }] }, 'duplicate-address'],
    [
      { files: () => [{ path: 'index.html', content: '' }] },
      "a plugin's file and a page would both be published as index.html",
    ],
    [{ files: () => ['a', 'A'].map((path) => ({ path, content: '' })) }, 'there are two files named A'],
    [{ files: () => [{ path: '../a', content: '' }] }, '"path" must be a path inside the site'],
    [{ files: () => [{ path: '.git/config', content: '' }] }, '"path" must be a path inside the site'],
    [{ files: () => [{ path: 'a', content: {} }] }, 'must be a string or bytes'],
    [{ pages: () => [{ content: '' }] }, '"route" must be a path inside the site'],
    [{ pages: () => ({}) }, 'failed in pages(): it must return a list'],
    [{ pages: () => Promise.reject(new Error('offline')) }, 'the plugin "seeds" failed in pages(): offline'],
  ])('fail the build with a reason: %#', async (plugin, message) => {
    const site = await withPlugin({ 'index.md': '' }, plugin)
    expect(site.ok).toBe(false)
    expect(messagesOf(site)).toEqual([expect.stringContaining(message)])
  })
})

test('a plugin brings macros and unified plugins, and the config’s own win', async () => {
  const say = (value) => () => ({ type: 'paragraph', children: [{ type: 'text', value }] })
  const append = (value) => () => (tree) => void tree.children.push(say(value)())
  const site = await withPlugin(
    { 'a.md': '::one{}\n\n::two{}' },
    { macros: { one: say('1'), Two: say('lost') }, remarkPlugins: [append('3')] },
    { macros: { two: say('2') }, remarkPlugins: [append('4')] },
  )
  expect(site.texts('a.html', 'main p')).toEqual(['1', '2', '3', '4'])
})

test.each([
  [[() => ({})], '"plugins[0]" is a function, not a plugin'],
  [[{ name: 'a', page: () => [] }], '"plugins[0].page" is not a known key'],
  [[{ name: 'a', formats: [{ extensions: ['seed'], read() {} }] }], 'must be an extension such as ".adoc"'],
  [[{ name: 'a', dependsOn: ['data'] }], 'data does not exist'],
])('a wrong plugin is refused: %#', async (plugins, message) => {
  await expect(buildFiles({ 'a.md': '' }, { plugins })).rejects.toThrow(message)
})

describe('a plugin with everything', () => {
  const config = `
    import { readFileSync } from 'node:fs'
    const word = readFileSync(new URL(['data', 'deep', 'word'].join('/'), import.meta.url), 'utf8')
    export default { plugins: [{
      name: 'all',
      dependsOn: ['data'],
      formats: [{ extensions: ['.seed'], read: ({ text }) => ({ title: text, content: '::word{}\\n\\n<count:all>' }) }],
      macros: { word: () => ({ type: 'text', value: word }) },
      resolveLink: (url, { site }) => (url === 'count:all' ? { url: '/all', title: site.pages.length + ' pages' } : undefined),
      pages: ({ pages }) => [{ route: 'all', content: pages.map(({ title, frontMatter }) => title + (frontMatter.mark ?? '')).join(' ') }],
      files: ({ pages }) => [{ path: 'count.txt', content: String(pages.length) }],
    }] }`
  const project = (more) =>
    folderWith({ 'site.config.ts': config, 'data/deep/word': 'first', 'content/a.seed': 'Pea', ...more })

  test('gives the same site on one thread and on several', () => {
    const cwd = project(
      Object.fromEntries(Array.from({ length: 310 }, (_, index) => [`content/${index}.seed`, `Seed ${index}`])),
    )
    const [one, several] = ['1', '3'].map((jobs) => {
      expect(fanfold(cwd, ['build', '--strict', '--no-cache', '--jobs', jobs, '--out', jobs]).status).toBe(0)
      return snapshot(join(cwd, jobs))
    })
    expect(one['7.md']).toContain('[312 pages](all.md)')
    expect(several).toEqual(one)
  })

  test('is cached, and a cached build equals a fresh one after each change', async () => {
    const cwd = project()
    const changes = [
      [{}, 2],
      [{}, 0],
      [{ 'content/b.md': '# Bean' }, 2],
      [{ 'content/b.md': '---\nmark: "!"\n---\n# Bean' }, 2],
      [{ 'content/b.md': '---\nmark: "!"\n---\n# Bean\n\nMore' }, 1],
      [{ 'data/deep/word': 'second' }, 1],
    ]
    for (const [files, expected] of changes) {
      let compiled = 0
      await buildIn(writeFiles(cwd, files), { onProgress: ({ stage }) => stage === 'compile' && compiled++ })
      await buildIn(cwd, { cache: false, out: 'fresh' })
      expect(compiled, JSON.stringify(files)).toBe(expected)
      expect(snapshot(join(cwd, 'site'))).toEqual(snapshot(join(cwd, 'fresh')))
    }
  })

  test('is followed by the preview', async () => {
    const cwd = project({ 'content/b.md': '# Bean' })
    const { address } = await startPreview(cwd)
    const served = (path) =>
      expect.poll(
        () =>
          fetch(address + path).then(
            (answer) => answer.text(),
            () => '',
          ),
        { timeout: 20_000 },
      )
    await served('count.txt').toBe('3')
    writeFiles(cwd, { 'content/b.md': '---\nmark: "?"\n---\n# Bean' })
    await served('all.html').toContain('Pea Bean?')
    writeFiles(cwd, { 'content/c.seed': 'Corn' })
    await served('a.html').toContain('4 pages')
    await served('count.txt').toBe('4')
    writeFiles(cwd, { 'data/deep/word': 'second' })
    await served('a.html').toContain('second')
  })
})

describe('a whole plugin', () => {
  test('brings styles, a script and a template, between the theme’s and the config’s', async () => {
    const cwd = folderWith({
      'content/index.md': 'a',
      'seeds.css': '.seed{}',
      'seeds.js': 'sow()',
      'own.css': '.own{}',
    })
    const footer = (view, _, original) => html`${original(view)}<p class="seed">${view.title}</p>`
    const plugin = { name: 'seeds', css: ['seeds.css'], scripts: ['seeds.js'], templates: { footer } }
    const site = await buildIn(cwd, { config: { plugins: [plugin], css: ['own.css'] } })
    const namesOf = (selector, attribute) =>
      site.values('index.html', selector, attribute).map((path) => basename(path).split('.')[0])
    expect(namesOf('link[rel=stylesheet]', 'href')).toEqual(['default', 'seeds', 'own'])
    expect(namesOf('script[src]', 'src')).toEqual(expect.arrayContaining(['theme', 'seeds']))
    expect(site.texts('index.html', '.seed')).toHaveLength(1)
  })

  test('sees the headings and anchors of pages', async () => {
    let kiln
    function resolveLink(url, { site }) {
      kiln = site.pages.find(({ anchors }) => anchors.some(({ id }) => url === `ref:${id}`))
      return { url: `${kiln.url}#cooling`, title: kiln.anchors.find(({ id }) => id === 'cooling').title }
    }
    const files = {
      'index.md': '<ref:cooling>',
      'kiln.md': '# Kiln\n\n## Slow cooling {#cooling}\n\n<a id="vent"></a>',
    }
    const site = await withPlugin(files, { resolveLink })
    expect([site.links('index.html'), site.texts('index.html', 'main a')]).toEqual([
      ['kiln.html#cooling'],
      ['Slow cooling'],
    ])
    expect(kiln.headings).toEqual([{ id: 'cooling', title: 'Slow cooling', depth: 2 }])
    expect(kiln.anchors.map(({ id }) => id).sort()).toEqual(['cooling', 'kiln', 'vent'])
  })

  test('reports a fault in a file that it included, and a missing file where it is named', async () => {
    function read(_, { readFile, warn }) {
      readFile('../parts/shared.inc', 3)
      warn('a stray mark', 2, '../parts/shared.inc')
      readFile('gone.inc', 5)
      readFile('lost.inc', 4, '/parts/shared.inc')
      return { content: 'a' }
    }
    const site = await withPlugin({ 'beds/a.seed': 'one\ntwo', 'parts/shared.inc': 'a\n?' }, reading(read))
    expect(messagesOf(site)).toEqual([
      'content/beds/a.seed:5 missing-file: the file gone.inc does not exist',
      'content/parts/shared.inc:2 plugin-message: a stray mark',
      'content/parts/shared.inc:4 missing-file: the file lost.inc does not exist',
    ])
  })

  test('has a fault in its HTML reported at a position that has no offset', async () => {
    const position = { start: { line: 3, column: 1 }, end: { line: 3, column: 1 } }
    const read = () => ({ content: [{ type: 'html', value: '<p><a href="none.html">a</a></p>', position }] })
    const site = await withPlugin({ 'index.seed': 'one\ntwo\nthree' }, reading(read))
    expect(site.problems).toMatchObject([{ code: 'unresolved-link', line: 3 }])
  })
})
