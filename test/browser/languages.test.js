import axe from 'axe-core'
import { beforeAll, expect, test } from 'vitest'
import { describeInBrowser, serveFolder } from '../support/browser.js'
import { buildFiles } from '../support/project.js'

describeInBrowser('a site in several languages', (open) => {
  let site

  beforeAll(async () => {
    const files = {
      'index.md': '# Home',
      'kiln.md': '# Kiln\n\nFire it.',
      'clay.md': '# Clay',
      'fa/kiln.md': '# کوره\n\nآتش',
    }
    site = await serveFolder((await buildFiles(files, { languages: ['en', 'fa'] })).out)
  })

  test('the switcher stays on the page, which is then mirrored and searched in its language', async () => {
    const page = await open(`${site}kiln.html`)
    await page.click('.ff-languages summary')
    await page.click('.ff-languages [lang=fa]')
    await page.waitForURL(`${site}fa/kiln.html`)
    const [sidebar, main] = await Promise.all(['#ff-sidebar', 'main'].map((part) => page.locator(part).boundingBox()))
    expect(sidebar.x).toBeGreaterThan(main.x + main.width)
    await page.click('#ff-search')
    await page.keyboard.type('آتش')
    await page.waitForSelector('#ff-results a[href*="fa/kiln.html"]')
    expect(await page.textContent('dialog')).toContain('نتایج')
  })

  test('on a phone the menu opens from the right, and an untranslated page passes axe', async () => {
    const page = await open(`${site}fa/clay.html`, { viewport: { width: 360, height: 700 }, bypassCSP: true })
    await page.addScriptTag({ content: axe.source })
    expect((await page.evaluate(() => window.axe.run())).violations.map(({ id }) => id)).toEqual([])
    await page.click('.ff-menu')
    const { x, width } = await page.locator('#ff-sidebar').boundingBox()
    expect(Math.round(x + width)).toBe(360)
  })
})
