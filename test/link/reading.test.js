import { expect, test } from 'vitest'
import { png } from '../support/images.js'
import { buildFiles, buildIn, folderWith, writeFiles } from '../support/project.js'

const exported = (title, trail, body) =>
  `<html><head><title>${title}</title></head><body><div>${trail.map((name) => `<a href="${name}.html">${name}</a>`).join(' &gt; ')}</div><div id="ConfluenceContent">${body}</div></body></html>`

test.each([
  ['![](a.png)', 'width="40" height="20"'],
  ['<img src="a.png" width="10">', 'height="5"'],
  ['<img src="a.png" height="10">', 'width="20"'],
  ['![](sized.svg)', 'width="30" height="60"'],
  ['![](stretched.svg)', 'width="768" height="384"'],
])('%s gets %s, and loads lazily', async (markup, dimensions) => {
  const svg = (attributes) => `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}></svg>`
  const site = await buildFiles({
    'index.md': markup,
    'a.png': png(40, 20),
    'sized.svg': svg('width="30" height="60"'),
    'stretched.svg': svg('viewBox="0 0 4 2"'),
  })
  expect(site.read('index.html')).toContain(`loading="lazy" ${dimensions}>`)
})

test('a share of the width, and a file that is no picture, get no dimensions', async () => {
  const site = await buildFiles({
    'index.md': '<img src="a.png" width="50%">\n\n![](b.png)',
    'a.png': png(4, 2),
    'b.png': 'text',
  })
  expect(
    site
      .read('index.html')
      .match(/<img[^>]*>/g)
      .filter((tag) => !tag.includes('height')),
  ).toHaveLength(2)
})

test('a page follows the size of its picture', async () => {
  const folder = folderWith({ 'docs/index.md': '![](a.png)', 'docs/a.png': png(4, 2) })
  await buildIn(folder, { input: 'docs' })
  writeFiles(folder, { 'docs/a.png': png(8, 6) })
  expect((await buildIn(folder, { input: 'docs' })).read('index.html')).toContain('width="8" height="6"')
})

test('a line break in a tagline keeps its words apart', async () => {
  const site = await buildFiles({ 'index.md': '---\nhero:\n  tagline: Plums.<br>Figs.\n---' })
  expect(site.read('index.html')).toContain('>Plums. Figs.</p>')
  expect(site.read('index.html')).toContain('name="description" content="Plums. Figs."')
})

test('the page at which a wiki’s trails start is the front page, and keeps its address', async () => {
  const site = await buildFiles({
    'start.html': exported('Start', ['start'], '<h2>Gate</h2><p>Come in, to <a href="plums.html">plums</a>.</p>'),
    'plums.html': exported('Plums', ['start', 'plums'], '<p>Ripe.</p>'),
    'aside.html': exported('Aside', ['aside'], '<p>Alone.</p>'),
  })
  for (const file of ['index.html', 'start.html'])
    expect(site.read(file)).toContain('<p>Come in, to <a href="plums.html">')
  expect(site.read('index.html')).toContain('<link rel="canonical" href="start.html">')
  expect(site.read('index.html')).toContain('href="plums.html" rel="next"')
  expect(site.read('index.html')).toContain('href="aside.html"')
})

test('a space export’s index shows its home page', async () => {
  const site = await buildFiles({
    'index.html':
      '<html><head><title>ORC</title></head><body><h1 id="title-heading">Space Details:</h1><div id="main-content"></div><div><h2>Available Pages:</h2><ul><li><a href="Start_101.html">Start</a></li></ul></div></body></html>',
    'Start_101.html':
      '<html><head><title>Orchard : Start</title></head><body><h1 id="title-heading">Orchard : Start</h1><div id="main-content" class="wiki-content"><p>Come in.</p></div></body></html>',
  })
  expect(site.read('index.html')).toContain('<p>Come in.</p>')
})

test('floating text has a box, and a floating picture has none', async () => {
  const floats =
    '<div style="float:right"><p>See also.</p></div><div style="float:left"><img src="https://example.org/a.png" alt="A"></div>'
  const site = await buildFiles({ 'a.html': exported('A', ['a'], floats) })
  expect(site.read('a.html').match(/class="float[^"]*"/g)).toEqual([
    'class="float float-right float-box"',
    'class="float float-left"',
  ])
})
