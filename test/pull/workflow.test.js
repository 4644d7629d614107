import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Ci, workflowFiles } from '../support/ci.js'
import { pageLink } from '../support/confluence.js'
import { fanfold, folderWith, repository } from '../support/project.js'
import { Wiki } from '../support/wiki.js'

const several = (count) => Array.from({ length: count }, (_, index) => ({ id: 100 + index, parent: 10 }))
const refuse = (status, headers) => (response) => response.writeHead(status, headers).end()
const outOfAllowance = refuse(429, { 'retry-after': '3000' })

/** With a baseline, any new warning fails a run. */
function ciFor(service, wiki) {
  const project = folderWith({ 'package-lock.json': '{}', 'fanfold-baseline.json': '{ "format": 1, "warnings": [] }' })
  const { stdout } = fanfold(project, ['init', '--ci', service, '--pull', wiki.url])
  return Object.assign(new Ci(service, project), { initSaid: stdout })
}

describe.each(['github', 'gitlab'])('%s', (service) => {
  const edition = service === 'github' ? 'cloud' : 'data center'

  test('a linked page that becomes restricted goes offline and fails nothing; a new warning fails the run after it has published', async () => {
    const wiki = await Wiki.start(edition, [{ id: 10, body: pageLink('Page 100') }, ...several(2)])
    const ci = ciFor(service, wiki)
    expect(ci.initSaid).toMatch(service === 'github' ? /open a pull request[^]*60 days/ : /protected branch/)
    expect([await ci.run(), ci.site.has('page-100.html')]).toEqual([true, true])
    wiki.get(100).restricted = true
    expect([await ci.run(), ci.site.has('page-100.html')]).toEqual([true, false])
    wiki.get(101).restricted = true
    wiki.edit(10, { body: pageLink('No such page') })
    expect([await ci.run(), ci.site.has('page-101.html')]).toEqual([false, false])
    expect(ci.log).toContain('The site was published all the same.')
  })

  test('pages that vanish stay online, as the error says, until a run by hand allows the removals', async () => {
    const wiki = await Wiki.start(edition, [{ id: 10 }, ...several(4)])
    const ci = ciFor(service, wiki)
    await ci.run()
    for (const id of ['100', '101']) wiki.content.delete(id)
    expect([await ci.run(), ci.site.has('page-100.html')]).toEqual([false, true])
    expect(ci.log).toMatch(/still online[^]*run the workflow by hand/)
    expect([await ci.run({ allowRemovals: true }), ci.site.has('page-100.html')]).toEqual([true, false])
  })

  test('a first pull that outruns the wiki’s allowance ends on the second run', async () => {
    const wiki = await Wiki.start('data center', [{ id: 10 }, ...several(15)])
    let left
    wiki.interfere = ({ url }, response) => url.includes('body') && left-- <= 0 && outOfAllowance(response)
    const ci = ciFor(service, wiki)
    left = 12
    expect([await ci.run(), existsSync(ci.online)]).toEqual([false, false])
    left = 12
    expect([await ci.run(), ci.site.has('page-114.html')]).toEqual([true, true])
  })

  test('an older cache does not bring a page back while the wiki is down', async () => {
    const wiki = await Wiki.start(edition, [{ id: 10 }, ...several(2)])
    const ci = ciFor(service, wiki)
    await ci.run()
    wiki.get(100).restricted = true
    await ci.run()
    ci.caches.pop()
    wiki.interfere = (_, response) => outOfAllowance(response)
    expect([await ci.run(), ci.site.has('page-100.html')]).toEqual([false, false])
  })

  test(
    'whatever fails, a page that was seen to be restricted is offline after that run',
    { timeout: 180_000 },
    async () => {
      const faults = [refuse(401), refuse(403), refuse(404), outOfAllowance, (response) => response.end('<html>Log in')]
      const round = fc.record({
        restricts: fc.integer({ min: 100, max: 105 }),
        also: fc.constantFrom('nothing', 'a broken link', 'vanishing pages'),
        fault: fc.constantFrom(...faults),
        /** The fault strikes from so many requests after the wiki has told of the restriction. */
        after: fc.nat(5),
        lasts: fc.constantFrom(1, Infinity),
      })
      const outcomes = []
      const property = fc.asyncProperty(fc.array(round, { minLength: 3, maxLength: 3 }), async (rounds) => {
        const pages = several(6).map(({ id }) => ({ id, parent: 10, body: `<p>Secret${id}</p>` }))
        const children = pages.map(({ id }) => ({
          id: id + 100,
          parent: id,
          body: `<p>Secret${id}</p>`,
          attachments: [{ id: `att${id}`, name: 'a.txt', bytes: `Secret${id}` }],
        }))
        const others = [300, 301, 302, 303, 304].map((id) => ({ id, parent: 10 }))
        const wiki = await Wiki.start(edition, [{ id: 10 }, ...pages, ...children, ...others])
        const ci = ciFor(service, wiki)
        expect(await ci.run()).toBe(true)
        for (const { restricts, also, fault, after, lasts } of rounds) {
          wiki.get(restricts).restricted = true
          wiki.edit(10, { body: pageLink(also === 'a broken link' ? 'No such page' : `Page ${restricts}`) })
          if (also === 'vanishing pages') for (const { id } of others) wiki.content.delete(String(id))
          let since = 0
          wiki.interfere = (_, response) =>
            wiki.toldRestricted.has(String(restricts)) && ++since > after && since <= after + lasts && fault(response)
          outcomes.push(await ci.run())
          expect(wiki.toldRestricted).toContain(String(restricts))
          for (const id of wiki.toldRestricted) expect(ci.site.everything(), ci.log).not.toContain(`Secret${id}`)
          wiki.toldRestricted.clear()
        }
      })
      await fc.assert(property, { numRuns: 4, endOnFailure: true })
      expect(outcomes).toContain(false)
    },
  )

  test('the mirror and the workflow of an earlier release still work', async () => {
    const wiki = await Wiki.start('cloud', [
      { id: 10, title: 'Welcome', body: pageLink('Plums') },
      { id: 11, title: 'Plums', parent: 10, attachments: [{ id: 'att1', name: 'Jars.txt', bytes: 'Six jars' }] },
      { id: 12, title: 'Quinces', parent: 10 },
    ])
    const project = folderWith()
    cpSync(join(repository, 'test/compatibility/pull'), project, { recursive: true })
    for (const file of [workflowFiles[service], 'wiki/fanfold-mirror.json'].map((path) => join(project, path)))
      writeFileSync(file, readFileSync(file, 'utf8').replaceAll('https://wiki.example', wiki.origin))
    expect(fanfold(project, ['check', '--strict']).stdout).toContain('Checked 3 pages: 0 errors, 0 warnings')

    const ci = new Ci(service, project)
    wiki.get(12).restricted = true
    expect([await ci.run(), ci.log]).toEqual([
      true,
      expect.stringContaining('0 pages and 0 attachments fetched, 1 removed'),
    ])
    expect([ci.site.links('index.html'), ci.site.has('quinces.html')]).toEqual([['plums.html'], false])
    expect(ci.site.everything()).toContain('Six jars')
  })
})
