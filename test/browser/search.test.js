import { pathToFileURL } from 'node:url'
import { beforeAll, expect, test } from 'vitest'
import { violationsOn } from '../support/axe.js'
import { describeInBrowser, serveFolder } from '../support/browser.js'
import { buildFiles } from '../support/project.js'

describeInBrowser('search', (open) => {
  const roots = {}
  beforeAll(async () => {
    const trees = Array.from({ length: 25 }, (_, index) => [`t${index}.md`, `# Tree ${index}\n\nIt bears plums.`])
    const { out } = await buildFiles(
      {
        ...Object.fromEntries(trees),
        'index.md': '# Home',
        'care/winter-pruning.md': '# Winter pruning\n\n## Saws\n\nWe sharpened `it`.',
      },
      { url: 'https://example.org/docs/v1/' },
    )
    roots.http = await serveFolder(out)
    roots.file = `${pathToFileURL(out)}/`
  })

  test('gives the true count, and more results by button or arrow key', async () => {
    const page = await open(roots.http)
    await page.keyboard.press('/')
    await page.keyboard.type('plums')
    await page.getByText('Results: 25').waitFor()
    const options = page.locator('#ff-results [role=option]')
    expect(await options.count()).toBe(10)
    expect(await violationsOn(page)).toEqual([])
    for (let step = 0; step < 10; step++) await page.keyboard.press('ArrowDown')
    await page.locator('#ff-result-10[aria-selected=true]').waitFor()
    const more = page.getByRole('button', { name: 'More results' })
    await more.click()
    await more.waitFor({ state: 'hidden' })
    expect(new Set(await options.evaluateAll((links) => links.map(({ href }) => href))).size).toBe(25)
  })

  test.each(['http', 'file'])(
    'has an address, and marks its words on the page that it opens, over %s',
    async (protocol) => {
      const page = await open(`${roots[protocol]}index.html`)
      await page.keyboard.press('/')
      await page.keyboard.type('sharpen saw')
      await page.waitForURL(/\?q=sharpen\+saw$/)
      const shared = await open(page.url())
      await shared.getByRole('option', { name: /Saws/ }).click()
      await shared.waitForURL(`${roots[protocol]}care/winter-pruning.html#saws`)
      expect(await shared.locator('main mark').allTextContents()).toEqual(['Saws', 'sharpened'])
      expect(await violationsOn(shared)).toEqual([])
      await shared.keyboard.press('Escape')
      expect(await shared.locator('main mark').count()).toBe(0)
      await page.keyboard.press('Escape')
      await page.waitForURL(/index\.html$/)
    },
  )

  test('the 404 page offers what matches the address', async () => {
    const page = await open(`${roots.http}old/place/Winter_Pruning.html`)
    await page.locator('#ff-matches a').first().click()
    await page.waitForURL(`${roots.http}care/winter-pruning.html`)
  })
})
