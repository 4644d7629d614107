import { describe, expect, test } from 'vitest'
import { buildIn, filesIn, folderWith, siteAt } from '../support/project.js'
import { contentOf, editions, newMirror, pullInto, runPull } from '../support/pull.js'
import { Wiki } from '../support/wiki.js'

const several = (count) => Array.from({ length: count }, (_, index) => ({ id: 100 + index, parent: 10 }))
const build = (out) => buildIn(folderWith(), { input: out })

describe.each(editions)('%s', (edition) => {
  test.each([403, 500])('a page or file that gets a %i keeps its last copy, and the rest is pulled', async (status) => {
    const file = { id: 'att1', name: 'tool.exe', bytes: 'Old tool' }
    const wiki = await Wiki.start(edition, [{ id: 10, attachments: [file] }, ...several(5)])
    const { out } = await pullInto(newMirror(), wiki.url)
    for (const id of [100, 101, 102]) wiki.edit(id, { body: `<p>New ${id}</p>` })
    wiki.add({ id: 110, parent: 10, title: 'Fresh' })
    wiki.add({ id: 111, parent: 110 })
    Object.assign(file, { version: 2, bytes: 'New tool' })
    wiki.get(103).restricted = true
    wiki.interfere = ({ url }, response) =>
      /download|(?=.*body).*(101|110)/.test(url) && response.writeHead(status).end()

    const { warnings } = await pullInto(out, wiki.url)
    expect(warnings.map((warning) => warning.split(':')[0])).toEqual([
      'the attachment tool.exe of "Page 10" cannot be fetched, so its last copy stays',
      'the page "Fresh" cannot be fetched, so it is left out',
      'the page "Page 101" cannot be fetched, so its last copy stays',
    ])
    const site = await build(out)
    expect(site.problems).toEqual([])
    expect(site.everything()).toMatch(/(?=[^]*Old tool)(?=[^]*New 100)(?=[^]*Text 101)(?=[^]*New 102)(?=[^]*Text 111)/y)
    expect(site.everything()).not.toContain('Text 103')

    wiki.interfere = () => false
    await pullInto(out, wiki.url)
    expect(contentOf(out)).toEqual(contentOf((await pullInto(newMirror(), wiki.url)).out))
  })

  test('a page whose restrictions cannot be read stays as it was, and a new one is not fetched', async () => {
    const wiki = await Wiki.start(edition, [{ id: 10 }, ...several(2)])
    wiki.hidesRestrictions = true
    const { out } = await pullInto(newMirror(), wiki.url)
    wiki.edit(100, { title: 'Covert title', body: '<p>Covert</p>' })
    wiki.add({ id: 110, parent: 100, title: 'Covert child' })
    wiki.edit(101, { body: '<p>Open</p>' })
    wiki.interfere = ({ url }, response) => url.includes('100/restriction') && response.writeHead(500).end()
    const { warnings } = await pullInto(out, wiki.url)
    expect(warnings).toEqual([expect.stringContaining('the restrictions of "Page 100" cannot be read')])
    expect(siteAt(out).everything()).not.toMatch(/covert|Text 110/i)
    expect(['100', '101'].map((id) => siteAt(out).read(`pages/${id}.xhtml`).trim())).toEqual([
      '<p>Text 100</p>',
      '<p>Open</p>',
    ])
  })

  test('a wiki that fails for every page is an error', async () => {
    const wiki = await Wiki.start(edition, [{ id: 10 }, ...several(2)])
    wiki.interfere = ({ url }, response) => url.includes('body') && response.writeHead(500).end()
    await expect(pullInto(newMirror(), wiki.url)).rejects.toThrow('no page could be fetched')
  })

  test('what a failed pull gathered of a page leaves the disk when the page is restricted', async () => {
    const wiki = await Wiki.start(edition, [
      { id: 10, attachments: [{ id: 'att1', name: 'a.txt', bytes: 'a' }] },
      ...several(3),
    ])
    const out = newMirror()
    wiki.interfere = ({ url }, response) => url.includes('download') && response.writeHead(401).end()
    await expect(pullInto(out, wiki.url)).rejects.toThrow('401')
    expect(siteAt(out).everything()).toContain('Text 100')
    wiki.get(100).restricted = true
    wiki.interfere = (_, response) => wiki.toldRestricted.size > 0 && response.writeHead(401).end()
    await expect(pullInto(out, wiki.url)).rejects.toThrow('401')
    expect(siteAt(out).everything()).not.toContain('Text 100')
  })

  test('when every page is restricted, an empty site is built to replace the last', async () => {
    const wiki = await Wiki.start(edition, [{ id: 10 }, ...several(2)])
    const { out } = await pullInto(newMirror(), wiki.url)
    wiki.get(10).restricted = true
    expect(await pullInto(out, wiki.url)).toMatchObject({ removed: 3, warnings: ['the mirror has no pages'] })
    const site = await build(out)
    expect([site.ok, site.codes, site.has('index.html')]).toEqual([true, ['no-pages'], true])
    const mounted = await buildIn(folderWith(), { config: { sources: [{ path: out, mount: 'wiki' }] } })
    expect([mounted.ok, mounted.has('index.html')]).toEqual([true, true])
  })
})

test.each(['lost.png', 'lost.html'])(
  'Data Center’s page about the lost file %s is not stored as the file',
  async (name) => {
    const wiki = await Wiki.start('data center', [{ id: 10, attachments: [{ id: 'att1', name, bytes: 'a' }] }])
    wiki.interfere = ({ url }, response) =>
      (url.includes('/download/') &&
        response.writeHead(302, { location: `${wiki.context}/attachmentnotfound.action` }).end()) ||
      (url.includes('notfound') && response.writeHead(200, { 'content-type': 'text/html' }).end('<html>Not found'))
    const out = newMirror()
    const { status, text } = await runPull(out, wiki.url)
    expect([status, text]).toEqual([
      0,
      expect.stringContaining(`warning: the wiki lists the attachment ${name} of "Page 10"`),
    ])
    expect(filesIn(out)).toEqual(['fanfold-mirror.json', 'pages/10.xhtml'])
  },
)

test.each([
  ['is asked for less', 40, []],
  ['is done without', 0, [expect.stringContaining('the search failed')]],
])('a search that times out %s', async (_, most, warnings) => {
  const wiki = await Wiki.start('cloud', [
    { id: 10, labels: ['jam'] },
    { id: 11, parent: 10, restricted: true },
  ])
  const whole = contentOf((await pullInto(newMirror(), wiki.url)).out)
  wiki.interfere = ({ url }, response) =>
    /search.*blogpost/.test(url) && Number(/limit=(\d+)/.exec(url)[1]) > most && response.writeHead(504).end()
  const result = await pullInto(newMirror(), wiki.url)
  expect([contentOf(result.out), result.warnings]).toEqual([whole, warnings])
})
