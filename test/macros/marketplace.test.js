import { deflateRawSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { entities, macro, object, page, pageLink } from '../support/confluence.js'
import { buildFiles } from '../support/project.js'

async function inSpace(body, ...others) {
  const site = await buildFiles({
    'entities.xml': entities(page(10, 'Home', body), ...others),
    'attachments/10/40/1': 'png',
  })
  // No package that draws diagrams is installed.
  expect(site.problems.filter(({ code }) => code !== 'undrawn-diagram')).toEqual([])
  return site
}

test('formulas are drawn, however their app stores them', async () => {
  const site = await inSpace(
    `<p>So ${macro('mathinline', { body: '--uriencoded--a%5e2' })} in ${macro('mathblock-ref', { anchor: 'sum' })}</p>` +
      macro('mathblock', { anchor: 'sum' }, { plain: 'b + c' }) +
      macro('latex', {}, { plain: '\\[ d \\]' }),
  )
  expect(site.texts('index.html', 'math annotation')).toEqual(['a^2', 'b + c', 'd'])
  expect(site.links('index.html')).toEqual(['#sum'])
})

test('the markdown macro is read as Markdown, below the page’s title', async () => {
  const site = await inSpace(
    macro('markdown', {}, { plain: '# Beds\n\n* [one](https://example.org/a/long/address/for/one)' }),
  )
  expect(site.texts('index.html', 'main :is(h1, h2, li)')).toEqual(['Home', 'Beds', 'one'])
})

test('PlantUML for Cloud shows its picture if that is attached, and its source in any case', async () => {
  const data = deflateRawSync(encodeURIComponent('Sun -> Leaf')).toString('base64')
  const diagram = (filename) => macro('plantumlcloud', { filename, data, compressed: true })
  const site = await inSpace(
    diagram('a.png') + diagram('b.png'),
    object('Attachment', 40, { title: 'a.png', version: 1, containerContent: 10 }),
  )
  expect(site.values('index.html', 'main img', 'src')).toEqual(['attachments/10/a.png'])
  expect(site.texts('index.html', 'main pre')).toEqual(['Sun -> Leaf', 'Sun -> Leaf'])
  expect(site.texts('index.html', '.language-plantuml')).toHaveLength(1)
})

test('a profile is a name, and never an address', async () => {
  const site = await inSpace(
    macro('profile', { user: '<ri:user ri:userkey="k1"/>' }) + macro('profile', { user: 'picker@example.org' }),
    object('ConfluenceUserImpl', 'k1', { name: 'picker' }),
  )
  expect(site.texts('index.html', 'main p')).toEqual(['picker', 'someone'])
})

test('a content tree lists pages, and a multi-excerpt is included by its name', async () => {
  const excerpts = ['one', 'two'].map((name) => macro('multiexcerpt-macro', { name }, { rich: `<p>Part ${name}</p>` }))
  const site = await inSpace(
    macro('content-tree', { root: '@self' }) +
      macro('multiexcerpt-include-macro', { name: 'two', page: pageLink('Plum') }),
    page(11, 'Plum', excerpts.join(''), { parent: 10 }),
  )
  expect(site.texts('index.html', 'main :is(li, p)')).toEqual(['Plum', 'Part two'])
})
