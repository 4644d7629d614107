// What a pull says of the space, and what it leaves there.
import { describe, expect, test } from 'vitest'
import { join } from 'node:path'
import { buildIn, fanfold, filesIn, folderWith } from '../support/project.js'
import { editions, newMirror, pullInto, runPull } from '../support/pull.js'
import { Wiki } from '../support/wiki.js'

const build = (out) => buildIn(folderWith(), { input: out })

describe.each(editions)('%s', (edition) => {
  test.each([
    [false, ['private-space']],
    [true, []],
  ])('if anonymous readers can view the space is %s, the build warns of %j', async (isPublic, codes) => {
    const wiki = Object.assign(await Wiki.start(edition, [{ id: 10 }]), { authorization: 'Bearer cook', isPublic })
    const out = newMirror()
    const { text } = await runPull(out, wiki.url, { CONFLUENCE_TOKEN: 'cook' })
    expect([text.includes('warning: private-space'), (await build(out)).codes]).toEqual([!isPublic, codes])
  })

  test('only links to the mirror’s own host become links within the site', async () => {
    const wiki = await Wiki.start(edition, [{ id: 10 }, { id: 11, parent: 10, title: 'Plums' }])
    const foreign = ['/display/JAM/Plums', '/display/JAM', '/wiki/spaces/OPS/pages/11/Outages'].map(
      (path) => `https://vendor.example${path}`,
    )
    wiki.get(10).body = [...foreign, `${wiki.base}/display/JAM/Plums`].map((url) => `<a href="${url}">a</a>`).join(' ')
    const site = await build((await pullInto(newMirror(), wiki.url)).out)
    expect([site.links('index.html'), site.codes]).toEqual([[...foreign, 'plums.html'], []])
  })

  test('editors’ temporary attachments are not fetched', async () => {
    const names = ['Plan.drawio', '~Plan.drawio.tmp', '~drawio~ann~Plan.tmp', '~$plan.docx']
    const attachments = names.map((name, index) => ({ id: `att${index}`, name, bytes: 'a' }))
    const wiki = await Wiki.start(edition, [{ id: 10, attachments }])
    const { out } = await pullInto(newMirror(), wiki.url)
    expect(filesIn(out).filter((file) => file.startsWith('attachments'))).toEqual(['attachments/10/att0-plan.drawio'])
  })
})

test('whiteboards, databases and smart links are counted by the pull and by the build', async () => {
  const others = ['whiteboard', 'whiteboard', 'database', 'embed'].map((type, index) => ({
    id: 20 + index,
    type,
    parent: 10,
  }))
  const wiki = await Wiki.start('cloud', [{ id: 10 }, ...others])
  const out = newMirror()
  const counts = '2 whiteboards, 1 database, 1 smart link'
  expect((await runPull(out, wiki.url)).text).toContain(`Left on the wiki: ${counts}.`)
  expect((await build(out)).diagnostics).toMatchObject([{ code: 'left-out', message: expect.stringContaining(counts) }])
})

describe('a token with scopes', () => {
  const credentials = { CONFLUENCE_TOKEN: 'scoped', CONFLUENCE_USER: 'robot@example.org' }

  test('is sent to the gateway’s address for the same space', async () => {
    const wiki = await Wiki.start('cloud', [{ id: 10 }])
    wiki.interfere = ({ url }, response) => url === '/_edge/tenant_info' && response.end('{"cloudId":"12-ab"}')
    expect((await runPull(newMirror(), wiki.url, credentials)).text).toContain(
      'pull from https://api.atlassian.com/ex/confluence/12-ab/wiki/spaces/JAM/overview;',
    )
  })

  test('works there, and a missing scope is named in the wiki’s words', async () => {
    const wiki = await Wiki.start('cloud', [{ id: 10 }])
    const context = '/ex/confluence/12-ab/wiki'
    Object.assign(wiki, { context, authorization: `Basic ${btoa('robot@example.org:scoped')}` })
    const url = `${wiki.origin}${context}/spaces/JAM/overview`
    expect((await runPull(newMirror(), url, credentials)).text).toContain('Pulled 1 page of Jam works')
    wiki.interfere = (_, response) => response.writeHead(401).end('{"message":"Unauthorized; scope does not match"}')
    expect((await runPull(newMirror(), url, credentials)).text).toMatch(/scope does not match[^]*read:page:confluence/)
  })
})

test('a baseline that is older than the warning of a private space fails nothing, until it is written again', async () => {
  const wiki = Object.assign(await Wiki.start('cloud', [{ id: 10 }]), { authorization: 'Bearer cook' })
  const cwd = folderWith({ 'fanfold-baseline.json': '{ "format": 1, "warnings": [] }', 'content/index.md': 'a' })
  await pullInto(join(cwd, 'wiki'), wiki.url, { token: 'cook' })
  expect(fanfold(cwd, ['check', 'wiki', '--strict'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/info private-space[^]*older than this check/),
  })
  fanfold(cwd, ['check', 'content', '--update-baseline'])
  expect(fanfold(cwd, ['check', 'wiki', '--strict']).status).toBe(1)
})
