import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseAddress } from '../../src/pull/address.ts'
import { inLines } from '../../src/pull/bodies.ts'
import { entities, macro, object, page, pageLink } from '../support/confluence.js'
import {
  buildFiles,
  buildIn,
  fanfold,
  filesIn,
  folderWith,
  siteAt,
  startFanfold,
  writeFiles,
} from '../support/project.js'
import { contentOf, editions, newMirror, pullInto } from '../support/pull.js'
import { Wiki } from '../support/wiki.js'

const file = (id, name, bytes = `bytes of ${name}`) => ({ id: `att${id}`, name, bytes })
const build = (out, confluence) => buildIn(join(out, '..'), { config: { sources: [{ path: 'mirror', confluence }] } })
const bodyRequests = ({ requests }) => requests.filter(({ url }) => /body|download/.test(url)).map(({ url }) => url)
const several = (count) => Array.from({ length: count }, (_, index) => ({ id: 100 + index, parent: 10 }))

test.each([
  [
    'https://a.example/wiki/spaces/JAM/overview?homepageId=1',
    { base: 'https://a.example/wiki', space: 'JAM', id: undefined },
  ],
  ['https://a.example/wiki/spaces/~ann/pages/123/Plums+2#Top', { space: '~ann', id: '123' }],
  ['https://a.example/wiki/spaces/JAM/pages/edit-v2/123', { id: '123' }],
  ['https://a.example/wiki/spaces/JAM/blog/2024/03/04/123/News', { id: '123', type: 'blogpost' }],
  ['https://a.example/wiki/spaces/JAM/folder/123', { id: '123', type: 'folder' }],
  ['https://a.example/wiki/x/AQE', { id: '257' }],
  ['http://a.example:8090/display/JAM/', { base: 'http://a.example:8090', space: 'JAM', title: undefined }],
  ['https://a.example/t/c/display/JAM/C%2B%2B+jam', { base: 'https://a.example/t/c', title: 'C++ jam' }],
  ['https://a.example/c/pages/viewpage.action?pageId=123', { base: 'https://a.example/c', id: '123' }],
  ['https://a.example/spaces/viewspace.action?key=JAM', { space: 'JAM' }],
])('%s is understood', (url, expected) => {
  expect(parseAddress(url)).toMatchObject(expected)
})

test('a body gets a line for each block, and no break within code', () => {
  const code = '<pre><p>a</p><p>b</p></pre><![CDATA[</p><p>]]>'
  expect(inLines(`<h1>A</h1><p>B</p>${code}`)).toBe(`<h1>A</h1>\n<p>B</p>\n${code}\n`)
})

describe.each(editions)('%s', (edition) => {
  test('a pulled space gives the same site as its XML export', async () => {
    const mention = `<ac:link><ri:user ri:${edition === 'cloud' ? 'account-id' : 'userkey'}="u1"/></ac:link>`
    const items = [
      {
        id: 10,
        title: 'Welcome',
        body: `<p>Ask ${mention}.</p><p>${pageLink('Plums')}</p>${macro('children')}${macro('include', { '': pageLink('Wages') })}`,
      },
      {
        id: 11,
        title: 'Plums',
        parent: 10,
        position: 2,
        labels: ['a', 'b', 'c', 'd'],
        attachments: [1, 2, 3, 4].map((id) => file(id, `Jar ${id}.png`)),
        body: `<h2>Jars</h2><ul><li><p>One</p></li><li>Two</li></ul><table><tr><td><p>a</p><p>b</p></td></tr></table><ac:image><ri:attachment ri:filename="Jar 4.png"/></ac:image>${macro('code', {}, { plain: '<p>a</p><p>b</p>' })}`,
      },
      { id: 12, title: 'Quinces', parent: 10, position: 1, body: '' },
      { id: 13, title: 'Harvest', type: 'blogpost', body: '<p>Done.</p>' },
      { id: 14, title: 'Wages', parent: 10, restricted: true, body: '<p>Low.</p>' },
      { id: 15, title: 'Idea', parent: 10, status: 'draft', body: '<p>Hm.</p>' },
      ...(edition === 'cloud'
        ? [
            { id: 20, title: 'Cellar', type: 'folder', parent: 10, position: 0 },
            { id: 16, title: 'Shelf', parent: 20, position: 5, body: '<p>Dry.</p>' },
          ]
        : []),
    ]
    const wiki = await Wiki.start(edition, items)
    wiki.users.u1 = 'Head Cook'
    const pulled = await build((await pullInto(newMirror(), wiki.url)).out)

    const dates = { creationDate: '2024-03-04 10:00:00.000', lastModificationDate: '2024-03-04 10:00:00.000' }
    const objects = items.flatMap(
      ({ id, type, title, body, parent, position, status = 'current', labels = [], attachments = [], restricted }) => [
        type === 'folder'
          ? object('Folder', id, { title, parent, position })
          : page(id, title, body, {
              kind: type ? 'BlogPost' : 'Page',
              parent,
              position,
              contentStatus: status,
              ...dates,
            }),
        ...labels.flatMap((name) => [
          object('Label', name, { name }),
          object('Labelling', `${name}1`, { label: name, content: id }),
        ]),
        ...attachments.map((one) =>
          object('Attachment', one.id, { title: one.name, containerContent: id, version: 1 }),
        ),
        restricted ? object('ContentPermissionSet', 99, { type: 'View', owningContent: id }) : '',
      ],
    )
    const exported = await buildFiles({
      'entities.xml': entities(...objects, object('ConfluenceUserImpl', 'u1', { name: 'Head Cook' })),
      ...Object.fromEntries(items[1].attachments.map(({ id, bytes }) => [`attachments/11/${id}/1`, bytes])),
    })
    expect(contentOf(pulled.out)).toEqual(contentOf(exported.out))
    // A live page can become restricted at any hour, so what refers to it fails no build.
    expect([pulled.codes, exported.codes]).toEqual([[], ['unresolved-link']])
    expect(pulled.main('index.html')).toContain('Ask Head Cook.')
    expect(pulled.texts('index.html', '#ff-sidebar li > :is(a, span)').slice(0, 4).join()).toContain(
      edition === 'cloud' ? 'Cellar,Shelf,Quinces,Plums' : 'Quinces,Plums',
    )
    expect(wiki.requests.filter(({ method = 'GET' }) => method !== 'GET')).toEqual([])
  })

  test('a page’s address gives it and what is under it, and convert takes the mirror', async () => {
    const wiki = await Wiki.start(edition, [
      { id: 10 },
      { id: 11, parent: 10, title: 'Plum jam' },
      { id: 12, parent: 11 },
      { id: 13, parent: 10 },
    ])
    const url = wiki.base + (edition === 'cloud' ? '/pages/viewpage.action?pageId=11' : '/display/JAM/Plum+jam')
    const { out } = await pullInto(newMirror(), url)
    expect(fanfold(join(out, '..'), ['convert', 'mirror', '--out', 'md']).status).toBe(0)
    expect(filesIn(join(out, '../md')).filter((name) => name.endsWith('.md'))).toEqual(['index.md', 'page-12.md'])
  })

  test('restricted pages, what is under them and their files are never fetched, and leave when they become so', async () => {
    const wiki = await Wiki.start(edition, [
      { id: 10 },
      { id: 11, parent: 10, title: 'Covert one', restricted: 'user' },
      { id: 12, parent: 11, title: 'Covert two', attachments: [file(1, 'covert.txt')] },
      { id: 13, parent: 10, title: 'Later', body: '<p>Later</p>' },
      { id: 14, parent: 13, attachments: [file(2, 'later.txt')] },
      { id: 15, parent: 99, title: 'Covert, under a page that is not shown' },
    ])
    const { out, warnings } = await pullInto(newMirror(), wiki.url)
    expect(siteAt(out).everything()).not.toMatch(/covert/i)
    expect(bodyRequests(wiki).join()).not.toMatch(/[=,/](11|12|15|att1)\b/)
    expect(warnings).toEqual([expect.stringContaining('cannot view')])
    wiki.get(13).restricted = true
    await pullInto(out, wiki.url)
    expect(filesIn(out)).toEqual(['fanfold-mirror.json', 'pages/10.xhtml'])
    expect(siteAt(out).everything()).not.toMatch(/later/i)

    await pullInto(out, wiki.url, { includeRestricted: true })
    expect((await build(out)).everything()).not.toMatch(/covert/i)
    expect((await build(out, { include: ['restricted'] })).has('covert-two.html')).toBe(true)
  })

  test('restrictions that a list lacks are asked for, and the pull stops if they cannot be read', async () => {
    const wiki = await Wiki.start(edition, [{ id: 10 }, { id: 11, parent: 10, restricted: true }])
    wiki.hidesRestrictions = true
    expect(filesIn((await pullInto(newMirror(), wiki.url)).out)).toEqual(['fanfold-mirror.json', 'pages/10.xhtml'])
    wiki.interfere = ({ url }, response) => url.includes('byOperation') && response.writeHead(403).end()
    const out = newMirror()
    await expect(pullInto(out, wiki.url)).rejects.toThrow(/restrictions of 1\d cannot be read/)
    expect(existsSync(out)).toBe(false)
  })

  test('a second pull fetches only what changed, or is damaged, or links to what was renamed', async () => {
    const wiki = await Wiki.start(edition, [
      { id: 10, attachments: [file(1, 'a.txt'), file(2, 'b.txt')] },
      ...several(6),
    ])
    wiki.get(102).body = pageLink('Page 101')
    const { out } = await pullInto(newMirror(), wiki.url)
    wiki.requests.length = 0
    await pullInto(out, wiki.url)
    expect(bodyRequests(wiki)).toEqual([])
    wiki.edit(101, { title: 'Renamed' })
    wiki.get(102).body = pageLink('Renamed')
    wiki.get(103).parent = '104'
    Object.assign(wiki.get(10).attachments[0], { version: 2, bytes: 'new' })
    wiki.content.delete('105')
    writeFileSync(join(out, 'pages/100.xhtml'), 'scribble')
    expect(await pullInto(out, wiki.url)).toMatchObject({ fetched: { pages: 3, attachments: 1 }, removed: 1 })
    expect(contentOf(out)).toEqual(contentOf((await pullInto(newMirror(), wiki.url)).out))
  })

  test('it refuses to lose more than a fifth of the pages, unless allowed', async () => {
    const wiki = await Wiki.start(edition, [{ id: 10 }, ...several(4)])
    const { out } = await pullInto(newMirror(), wiki.url)
    const before = contentOf(out)
    for (const id of ['100', '101']) wiki.content.delete(id)
    await expect(pullInto(out, wiki.url)).rejects.toThrow('2 of the mirror’s 5 pages would vanish')
    expect(contentOf(out)).toEqual(before)
    wiki.get(102).restricted = true
    await expect(pullInto(out, wiki.url)).rejects.toThrow('but for the pages that became restricted')
    expect(siteAt(out).everything()).not.toContain('Text 102')
    expect((await pullInto(out, wiki.url, { allowRemovals: true })).removed).toBe(2)
  })

  test('a killed pull leaves the mirror as it was, and the next goes on from there', async () => {
    const wiki = await Wiki.start(edition, [{ id: 10 }])
    const { out } = await pullInto(newMirror(), wiki.url)
    wiki.edit(10, { body: '<p>New</p>', attachments: [file(1, 'a.txt')] })
    const { child, exited } = startFanfold(out, ['pull', wiki.url, '--out', out])
    wiki.interfere = ({ url }) => url.includes('download') && child.kill('SIGKILL')
    await exited
    expect((await build(out)).main('index.html')).toContain('Text 10')
    Object.assign(wiki, { interfere: () => false, requests: [] })
    await pullInto(out, wiki.url)
    expect(bodyRequests(wiki)).toEqual([expect.stringContaining('download')])
    expect((await build(out)).main('index.html')).toContain('New')
  })

  test('after any edits and kills, the mirror is what a fresh pull gives', { timeout: 120_000 }, async () => {
    const edits = {
      add: (wiki, item, number) => wiki.add({ id: 200 + number, parent: item.id }),
      write: (wiki, item, number) =>
        wiki.edit(item.id, { body: `<p>${number}</p><ri:user ri:account-id="u${number % 2}"/>` }),
      rename: (wiki, item, number) => wiki.edit(item.id, { title: `Title ${number}` }),
      move: (wiki, item, number) => item.parent && Object.assign(item, { parent: '10', position: number }),
      label: (wiki, item, number) => item.labels.push(`l${number}`),
      restrict: (wiki, item) => (item.restricted = !item.restricted),
      attach: (wiki, item, number) => item.attachments.push(file(number, `${number}.txt`)),
      replace: (wiki, { attachments: [first] }, number) =>
        first && Object.assign(first, { version: number + 2, bytes: `${number}` }),
      detach: (wiki, item) => item.attachments.shift(),
      remove(wiki, item) {
        for (const other of wiki.content.values())
          if (item.parent && other.parent === item.id) other.parent = item.parent
        if (item.parent) wiki.content.delete(item.id)
      },
    }
    const edit = fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat())
    const round = fc.record({
      changes: fc.array(edit, { minLength: 2, maxLength: 6 }),
      killAt: fc.option(fc.integer({ min: 5, max: 16 }), { freq: 2 }),
    })
    const property = fc.asyncProperty(fc.array(round, { minLength: 2, maxLength: 4 }), async (rounds) => {
      const wiki = await Wiki.start(edition, [
        { id: 10, attachments: [file(900, 'a.txt')] },
        ...several(3),
        { id: 11, parent: 100 },
      ])
      Object.assign(wiki, { users: { u0: 'Head Cook' }, pageSize: 3 })
      const out = newMirror()
      let number = 0
      for (const { changes, killAt } of rounds) {
        for (const [name, pick] of changes)
          edits[name](wiki, [...wiki.content.values()][pick % wiki.content.size], number++)
        if (killAt === null) await pullInto(out, wiki.url, { allowRemovals: true })
        else {
          const { child, exited } = startFanfold(folderWith(), ['pull', wiki.url, '--out', out, '--allow-removals'])
          let count = 0
          wiki.interfere = () => ++count === killAt && child.kill('SIGKILL')
          await exited
          wiki.interfere = () => false
        }
      }
      await pullInto(out, wiki.url, { allowRemovals: true })
      expect(contentOf(out)).toEqual(contentOf((await pullInto(newMirror(), wiki.url)).out))
    })
    await fc.assert(property, { numRuns: 12 })
  })
})

test('on Cloud, a restricted folder hides its pages, also where the search has not caught up', async () => {
  const wiki = await Wiki.start('cloud', [
    { id: 10, unindexed: true, labels: ['new'], attachments: [file(1, 'a.txt')] },
    { id: 20, type: 'folder', parent: 10, restricted: true, unindexed: true },
    { id: 21, type: 'whiteboard', parent: 20 },
    { id: 11, parent: 21 },
  ])
  const { mirror } = await pullInto(newMirror(), wiki.url)
  expect(mirror.content).toMatchObject([{ id: '10', labels: ['new'], attachments: [{ name: 'a.txt' }] }])
})

test('a pull that was killed while it moved its files in is not built, and the next finishes it', async () => {
  const wiki = await Wiki.start('cloud', [{ id: 10 }, { id: 11, parent: 10 }])
  const { out } = await pullInto(newMirror(), wiki.url)
  wiki.edit(10, { body: '<p>New</p>' })
  wiki.edit(11, { body: '<p>Newer</p>' })
  // A folder in a file's place stops the moves halfway, as a kill would.
  wiki.interfere = ({ url }) => {
    if (!url.includes('body-format')) return
    rmSync(join(out, 'pages/11.xhtml'))
    mkdirSync(join(out, 'pages/11.xhtml'))
  }
  await expect(pullInto(out, wiki.url)).rejects.toThrow('EISDIR')
  expect((await build(out)).problems[0].message).toContain('has not finished')
  rmSync(join(out, 'pages/11.xhtml'), { recursive: true })
  Object.assign(wiki, { interfere: () => false, requests: [] })
  await pullInto(out, wiki.url)
  expect(bodyRequests(wiki)).toEqual([])
  expect((await build(out)).main('page-11.html')).toContain('Newer')
})

test('on Data Center, a page that is deleted while the list is read takes no other with it', async () => {
  const wiki = await Wiki.start('data center', [{ id: 10 }, ...several(7)])
  const { out } = await pullInto(newMirror(), wiki.url)
  wiki.interfere = ({ url }) => url.includes('start=2') && void wiki.content.delete('100')
  expect((await pullInto(out, wiki.url)).mirror.content.map(({ id }) => id)).toContain('101')
})

test('a lost attachment is a warning, and no name leads out of the mirror', async () => {
  const wiki = await Wiki.start('cloud', [
    { id: 10, attachments: [{ id: 'att1', name: 'lost.png' }, file(2, '../../Up?.TXT')] },
  ])
  const { out, warnings } = await pullInto(newMirror(), wiki.url)
  expect(warnings).toEqual([expect.stringContaining('lost.png')])
  expect(filesIn(out)).toContain('attachments/10/att2-up.txt')
})

test('a folder that holds other files, another space or a newer format is refused', async () => {
  const [wiki, other] = [await Wiki.start('cloud', [{ id: 10 }]), await Wiki.start('cloud', [{ id: 10 }])]
  await expect(pullInto(folderWith({ 'notes.txt': '' }), wiki.url)).rejects.toThrow('is no mirror')
  const { out } = await pullInto(newMirror(), wiki.url)
  await expect(pullInto(out, other.url)).rejects.toThrow('mirrors the space JAM of')
  writeFiles(out, {
    'fanfold-mirror.json': readFileSync(join(out, 'fanfold-mirror.json'), 'utf8').replace('"format": 1', '"format": 2'),
  })
  await expect(pullInto(out, wiki.url)).rejects.toThrow('newer Fanfold')
  expect((await build(out)).problems[0].message).toContain('newer Fanfold')
})

describe('a mirror whose files were saved again', () => {
  async function builtAfter(path, change) {
    const wiki = await Wiki.start('cloud', [{ id: 10, title: 'Crème', body: '<p>brûlée</p>' }])
    const { out } = await pullInto(newMirror(), wiki.url)
    writeFileSync(join(out, path), change(readFileSync(join(out, path), 'utf8')))
    return buildIn(folderWith(), { input: out })
  }

  test.each(['fanfold-mirror.json', 'pages/10.xhtml'])('reads %s as UTF-16 with Windows’ line ends', async (path) => {
    const site = await builtAfter(path, (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'))
    expect(site.main('index.html')).toBe('Crème brûlée')
  })

  test.each([
    ['fanfold-mirror.json', (text) => Buffer.from(text, 'latin1'), 'another encoding'],
    ['pages/10.xhtml', (text) => Buffer.from(text, 'latin1'), 'another encoding'],
    ['pages/10.xhtml', () => '', 'emptied'],
  ])('does not garble or lose %s silently: %#', async (path, change, cause) => {
    const { problems } = await builtAfter(path, change)
    expect(problems).toContainEqual(
      expect.objectContaining({ severity: 'error', message: expect.stringContaining(cause) }),
    )
  })
})
