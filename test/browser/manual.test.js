import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, expect, test } from 'vitest'
import { describeInBrowser, serveFolder } from '../support/browser.js'
import { fanfold, folderWith, repository } from '../support/project.js'

describeInBrowser('the manual', (open) => {
  const roots = {}
  beforeAll(async () => {
    const out = join(folderWith(), 'site')
    expect(fanfold(repository, ['build', '--strict', '--no-cache', '--out', out]).status).toBe(0)
    roots['under a sub-path'] = await serveFolder(out)
    roots['from file://'] = `${pathToFileURL(out)}/`
    // The build runs TypeDoc over all of Fanfold, which is slow on a busy machine.
  }, 400_000)

  test.each(['under a sub-path', 'from file://'])('is navigated and searched %s', async (where) => {
    const page = await open(`${roots[where]}index.html`)
    await page.getByRole('link', { name: 'Get started' }).click()
    await page.locator('#ff-sidebar').getByRole('link', { name: 'Fandoc', exact: true }).click()
    await page.waitForURL(`${roots[where]}formats/fandoc.html`)
    expect(await page.locator('main h1').textContent()).toBe('Fandoc')

    await page.getByRole('button', { name: 'Search' }).click()
    await page.getByRole('combobox', { name: 'Search' }).fill('exit status')
    await page
      .getByRole('option', { name: /Exit status/ })
      .first()
      .waitFor()
    await page.keyboard.press('Enter')
    await page.waitForURL(`${roots[where]}reference/commands.html#exit-status`)
    const box = await page.locator('#exit-status').boundingBox()
    expect(box.y).toBeGreaterThan(50)
    expect(box.y).toBeLessThan(880)
  })
})
