import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { entities, macro, object, page, pageLink } from '../support/confluence.js'
import { buildFiles, buildIn, fanfold, folderWith, siteAt, under, writeFiles } from '../support/project.js'

const withSource = (more) => ({ sources: [{ path: 'content', ...more }] })
const attached = (name, owner = '') =>
  `<ac:link><ri:attachment ri:filename="${name}">${owner}</ri:attachment></ac:link>`

function run(files, ...args) {
  const cwd = folderWith(under('in', files))
  const { stdout, stderr } = fanfold(cwd, [args[0], 'in', '--all', ...args.slice(1)])
  return { said: stdout + stderr, cwd }
}

describe('hidden elements', () => {
  test.each([
    '<div style="display:none" class="table-notes">Medlar</div>',
    '<div hidden="" id="cardinal">Medlar</div>',
    '<div class="card">Pear</div><div class="card" style="display:none">Medlar</div>',
    '<div class="tab-pane hidden">Medlar</div>',
    '<a href="#more">More</a><div id="more" hidden="">Medlar</div>',
    '<div hidden=""><a aria-controls="more">More</a></div><div id="more" hidden="">Medlar</div>',
    '<div><div class="expand-control">More</div></div><div class="expand-content hidden">Medlar</div>',
  ])('nothing opens %s', async (markup) => {
    const site = await buildFiles({ 'a.storage': `<p>Pear</p>${markup}` })
    expect(site.everything()).not.toMatch(/medlar/i)
    expect(site.leftOut.hidden).toBeGreaterThan(0)
  })

  test.each([
    '<button aria-controls="more">More</button><div id="more" hidden="">Medlar</div>',
    '<a data-toggle="collapse" href="#more">More</a><div id="more" class="d-none">Medlar</div>',
    `<a href="javascript:toggle('more')">More</a><div id="more" style="display:none">Medlar</div>`,
    '<ul class="tabs-menu"><li>Two</li></ul><div class="tabs-pane" style="display:none">Medlar</div>',
    '<div class="tabBar">Two</div><div class="cards"><div class="card" style="display:none">Medlar</div></div>',
    '<p><span class="cloakToggle"></span>More</p><div class="cloak" style="display:none">Medlar</div>',
    '<div class="expand-container"><div class="expand-control">More</div><div class="expand-content" hidden="">Medlar</div></div>',
    '<div class="code"><div class="codeHeader"><span class="expand-control" style="display:none">Expand</span></div><div class="codeContent" style="display:none"><pre>Medlar</pre></div></div>',
    '<div class="d-none d-md-block">Medlar</div>',
    '<div hidden="until-found">Medlar</div>',
  ])('a reader can open or see %s', async (markup) => {
    const site = await buildFiles({ 'a.storage': `<p>Pear</p>${markup}` })
    expect(site.main('a.html')).toContain('Medlar')
    expect(site.leftOut).toEqual({})
  })

  test('one that holds only a picture stays out with its file, and an empty one is still a target', async () => {
    const files = { 'a.md': '<img hidden src="a.png"> <a id="old" hidden></a>[Pear](#old)', 'a.png': 'Medlar' }
    const site = await buildFiles(files)
    expect(site.everything()).not.toMatch(/medlar|a\.png/i)
    expect(site.links('a.html')).toEqual(['#old'])
  })

  test('one may open in an included file and close in another', async () => {
    const site = await buildFiles({
      'a.md': '<!--@include: ./open.txt-->\n\nMedlar\n\n<!--@include: ./close.txt-->\n\nPear',
      'open.txt': '<div hidden>',
      'close.txt': '</div>',
    })
    expect(site.main('a.html')).toBe('A Pear')
    expect(site.leftOut).toEqual({ hidden: 1 })
  })

  test('trusted HTML keeps its own, which search and the Markdown copy pass over', async () => {
    const site = await buildFiles({ 'a.md': 'Pear\n\n<div hidden>Medlar</div>' }, withSource({ trustHtml: true }))
    expect(site.texts('a.html', 'main [hidden]')).toEqual(['Medlar'])
    expect(site.everything().match(/medlar/gi)).toHaveLength(1)
  })

  test('the gate leaves what a browser shows, however the tags are nested', async () => {
    const tags = ['div', 'span', 'p', 'b', 'li', 'td'].flatMap((name) => [
      `<${name}>`,
      `<${name} hidden>`,
      `</${name}>`,
    ])
    const piece = fc.constantFrom(
      ...tags,
      '@',
      '@',
      '@',
      '@',
      '@',
      '*@*',
      '`@`',
      '\n',
      '\n\n',
      '\n\n',
      '\n\n> ',
      '\n\n## ',
    )
    const texts = fc.sample(fc.array(piece, { minLength: 8, maxLength: 16 }), { seed: 2, numRuns: 300 })
    let number = 0
    const files = Object.fromEntries(
      texts.map((pieces, index) => [
        `${index}.md`,
        `# Title\n\n${pieces.join(' ').replaceAll('@', () => `w${number++}w`)}`,
      ]),
    )
    const [cut, whole] = [await buildFiles(files), await buildFiles(files, withSource({ trustHtml: true }))]
    const wordsOn = ($) => $('main').text().match(/w\d+w/g) ?? []
    for (const index of texts.keys()) {
      const shown = whole.page(`${index}.html`)
      shown('[hidden]').remove()
      expect(wordsOn(cut.page(`${index}.html`)), files[`${index}.md`]).toEqual(wordsOn(shown))
    }
    expect(cut.leftOut.hidden).toBeGreaterThan(150)
  })
})

describe('credentials', () => {
  const converted = (parameters) => {
    const { cwd, said } = run(
      { 'a.storage': `<p>Pear</p>${macro('json-table', parameters)}` },
      'convert',
      '--out',
      'md',
    )
    return { said, parameters: JSON.parse(/<!--(.*)-->/.exec(siteAt(cwd).read('md/a.md'))[1]).parameters }
  }

  test('they are dropped with a warning, and other parameters stay', () => {
    const kept = { user: 'robot', key: 'JAM-1', showPassword: 'true', tokenizer: 'words', author: 'Ann' }
    const { said, parameters } = converted({
      ...kept,
      ...{ password: 'Medlar', api_key: 'Medlar', accessToken: 'Medlar', requestHeaders: 'Authorization: Medlar' },
      url: 'https://ann:Medlar@example.org/a?token=Medlar&amp;page=2&amp;os_password=Medlar',
    })
    expect(parameters).toEqual({ ...kept, url: 'https://example.org/a?page=2' })
    expect(said).toContain('warning dropped-credential: the parameter "password" of the macro "json-table"')
    expect(said).not.toContain('Medlar')
  })

  test('a link for sharing keeps its token, and a handler of your own gets every parameter', async () => {
    const address = 'https://example.org/a?token=shared'
    const macros = { colour: ({ parameters }) => ({ type: 'text', value: parameters.token }) }
    const site = await buildFiles({ 'a.md': `::widget{url="${address}"}\n\n::colour{token=accent}` }, { macros })
    expect(site.links('a.html')).toEqual([address])
    expect(site.main('a.html')).toContain('accent')
    expect(site.problems).toEqual([])
  })
})

describe('excerpts', () => {
  test('one of a wiki page has a mark for what is hidden', () => {
    const body = `<p>Nine. ${macro('show-to', {}, { rich: '<p>Medlar</p>' })}${pageLink('Gone')}</p>`
    const { said } = run({ 'entities.xml': entities(page(10, 'Home', body)) }, 'check')
    expect(said).toContain(`| <p>Nine. …${pageLink('Gone')}</p>`)
    expect(said).not.toContain('Medlar')
  })

  test('of Markdown, only the lines that hold nothing private are quoted', () => {
    const { said } = run(
      { 'a.md': '[a](one.md) <i hidden>Medlar</i>\n\n<p>\n<i hidden>Medlar</i>\n<a href="two.md">b</a></p>' },
      'check',
    )
    expect(said.match(/^ +\d \| .*/gm)).toEqual(['  5 | <a href="two.md">b</a></p>'])
  })

  test('broken front matter is quoted, unless it may be a draft’s', () => {
    const { said } = run(
      { 'a.md': '---\ntitle: a: Pear\n---', 'b.md': '---\ntitle: a: Medlar\ndraft: true\n---' },
      'check',
    )
    expect(said.match(/error invalid-front-matter/g)).toHaveLength(2)
    expect(said.match(/^ +\d \| .*/gm)).toEqual(['  2 | title: a: Pear'])
  })

  test('a loss beside a hidden passage is still found', async () => {
    const remarkPlugins = [() => (tree) => void tree.children.pop()]
    const body = `<p>Pear</p>${macro('hide', {}, { rich: 'Medlar' })}<p>The last words of the page</p>`
    const { problems } = await buildFiles({ 'a.storage': body }, { remarkPlugins })
    expect(problems.map(({ message }) => message)).toEqual([
      'this text is not on the page: "The last words of the page"',
    ])
  })
})

describe('files', () => {
  const withFile = (home, ...others) => ({
    'entities.xml': entities(
      page(10, 'Home', `<p>Pear</p>${home}`),
      object('Attachment', 50, { title: 'pay & wages.csv', version: 1, containerContent: 10 }),
      ...others,
    ),
    'attachments/10/50/1': 'Medlar',
  })
  const [link, fromAfar] = ['', '<ri:page ri:content-title="Home"/>'].map((owner) =>
    attached('pay &amp; wages.csv', owner),
  )
  const hiding = (rich) => macro('show-to', {}, { rich })

  test.each([
    ['a hidden passage', withFile(hiding(link))],
    ['a hidden address', withFile(hiding('<a href="/download/attachments/10/pay%20%26%20wages.csv">a</a>'))],
    ['a hidden macro', withFile(hiding(macro('view-file', { name: 'pay &amp; wages.csv' })) + macro('attachments'))],
    ['a hidden passage of another page', withFile('', page(11, 'Other', hiding(fromAfar)))],
    ['an old revision', withFile('', page(11, 'Home', link, { originalVersion: 10 }))],
  ])('one that only %s uses stays out, with its name', async (_, files) => {
    const site = await buildFiles(files)
    expect(site.everything()).not.toMatch(/medlar|wages/i)
    expect(site.diagnostics.map(({ message }) => message).join()).toContain('attachments that only hidden text')
    expect(site.sources).toContainEqual(
      expect.objectContaining({ source: 'content/attachments/10/50/1', fate: 'left-out' }),
    )
  })

  test.each([
    ['nothing names', withFile(hiding('wages'))],
    ['the page uses too', withFile(hiding(link) + link)],
    ['another page uses', withFile(hiding(link), page(11, 'Other', fromAfar))],
    ['shares only its name with one that is hidden', withFile('', page(11, 'Other', hiding(link)))],
    [
      'an old revision named, and the page lists',
      withFile(macro('attachments'), page(11, 'Home', link, { originalVersion: 10 })),
    ],
  ])('one that %s is published', async (_, files) => {
    expect((await buildFiles(files)).read('attachments/10/pay & wages.csv')).toBe('Medlar')
  })

  test('a cached site follows another page’s use of one', async () => {
    const { cwd } = await buildFiles(withFile('', page(11, 'Other', fromAfar)))
    for (const [body, isPublished] of [
      [hiding(fromAfar), false],
      [hiding(fromAfar), false],
      ['', true],
    ]) {
      writeFiles(cwd, under('content', withFile('', page(11, 'Other', body))))
      expect((await buildIn(cwd, { config: {} })).everything().includes('Medlar')).toBe(isPublished)
    }
  })

  const versions = (body) => ({
    'Keys_1.html': `<html><head><title>Farm : Keys</title></head><body><h1 id="title-heading">Farm : Keys</h1><div id="main-content" class="wiki-content">${body}</div><div class="pageSection"><div class="pageSectionHeader"><h2 id="attachments">Attachments:</h2></div><a href="attachments/1/6.txt">keys.txt</a><a href="attachments/1/5.txt">keys.txt</a></div></body></html>`,
    'attachments/1/5.txt': 'Current',
    'attachments/1/6.txt': 'Medlar',
  })

  test('of the versions in an HTML export, the one that the page uses is published', async () => {
    const site = await buildFiles(versions('<a href="attachments/1/5.txt?api=v2">Keys</a>'))
    expect(site.read('attachments/1/keys.txt')).toBe('Current')
    expect(site.everything()).not.toContain('Medlar')
    expect([site.leftOut, site.problems]).toEqual([{ revisions: 1 }, []])
  })

  test('where the page uses none, that is a warning', async () => {
    const site = await buildFiles(versions('<p>Pear</p>'))
    expect(site.everything()).not.toMatch(/Medlar|Current/)
    expect(site.codes).toEqual(['unknown-version'])
    expect((await buildFiles(versions(''), withSource({ include: ['revisions'] }))).everything()).toContain('Medlar')
  })
})

test('a revision that carries its page’s status needs both kinds', async () => {
  const gone = { contentStatus: 'deleted' }
  const pages = [
    page(11, 'Barn', '<p>Shut</p>', gone),
    page(12, 'Barn', '<p>Medlar</p>', { ...gone, originalVersion: 11 }),
  ]
  const including = (...include) =>
    buildFiles({ 'entities.xml': entities(page(10, 'Home', ''), ...pages) }, withSource({ include }))
  const site = await including('deleted')
  expect([site.main('barn.html'), site.leftOut]).toEqual(['Barn Shut', { revisions: 1 }])
  expect((await including('deleted', 'revisions')).everything()).toContain('Medlar')
})

test('convert leaves out of Markdown what a build does, and counts the same', () => {
  const files = {
    'index.md': '# Pear\n\n- a\n\n<!-- Medlar -->\n\n- b\n\n<div hidden>\n\n![](a.png)\n\n</div>',
    'plans.md': '---\ndraft: true\n---\nMedlar',
    'a.png': 'Medlar',
  }
  const { cwd, said } = run(files, 'convert', '--out', 'md')
  expect(said).toContain('Left out as private: 1 draft, 1 hidden passage.\nWrote 1 page and 0 other files')
  expect(readFileSync(join(cwd, 'md/index.md'), 'utf8')).toBe('# Pear\n\n- a\n\n* b\n')
})

test('a page appears and expires on its dates, though nothing is edited', async () => {
  const start = Date.now()
  const after = (hours) => new Date(start + hours * 3_600_000)
  const dates = `publishDate: ${after(1).toISOString()}\nexpiryDate: ${after(3).toISOString()}`
  const cwd = folderWith(under('content', { '_index.md': 'Pear', 'a.md': `---\n${dates}\n---\nMedlar` }))
  const now = vi.spyOn(Date, 'now')
  onTestFinished(() => now.mockRestore())
  const isPublishedAfter = async (hours) => {
    now.mockReturnValue(after(hours).getTime())
    return (await buildIn(cwd, { config: withSource({ dialect: 'hugo' }) })).has('a.html')
  }
  expect([await isPublishedAfter(0), await isPublishedAfter(2), await isPublishedAfter(4)]).toEqual([
    false,
    true,
    false,
  ])
})
