import { beforeAll, expect, test } from 'vitest'
import { violationsOn } from '../support/axe.js'
import { describeInBrowser, serveFolder } from '../support/browser.js'
import { png } from '../support/images.js'
import { buildFiles } from '../support/project.js'

const phone = { viewport: { width: 390, height: 844 } }
const paragraphs = 'Text.\n\n'.repeat(60)
const tableOf = (cells) =>
  [cells.map((_, index) => `Head${index}`), cells.map(() => '-'), ...Array(60).fill(cells)]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n')
const setting = '`shed.watering.schedule.morning.durationInSeconds`'
const deepPath = 'Handbook/Gardeners/Equipment/Reference/Implements/Handheld/Sharpened/Secateurs'
const boxOf = (page, selector) => page.locator(selector).first().boundingBox()
const widthOf = (page) => page.evaluate(() => document.documentElement.scrollWidth)

describeInBrowser('reading', (open) => {
  let site
  beforeAll(async () => {
    const shelf = (name) => Array.from({ length: 30 }, (_, index) => [`${name}/${index}.md`, `# ${name} ${index}`])
    const { out } = await buildFiles({
      'index.md': '# Home',
      'wide.md': `# Wide\n\n${tableOf([...Array(8).fill(setting), 'For how long the sprinklers run in the morning.'])}`,
      'fitting.md': tableOf([setting, setting, setting]),
      'tall.md': `# Tall\n\n${tableOf(['a', 'b'])}`,
      'cells.md': '## Before\n\n<table><tr><th><h3>Name</h3></th></tr><tr><td>a</td></tr></table>\n\n## After',
      'long.md': `# Long read\n\n${['One', 'Two', 'Three'].map((title) => `## ${title}\n\n${paragraphs}`).join('')}`,
      'snippet.xhtml': `<ac:structured-macro ac:name="snippet"><ac:parameter ac:name="url">${'shed/'.repeat(30)}A.java</ac:parameter></ac:structured-macro>`,
      'picture.md': '![Plan](plan.png)\n\n![Dot](dot.png)',
      'plan.png': png(1600, 400),
      'dot.png': png(80, 80),
      [`${deepPath}/optiontransferselect.md`]: '# optiontransferselect',
      ...Object.fromEntries([...shelf('apples'), ...shelf('pears')]),
    })
    site = await serveFolder(out)
  })

  test('a wide table takes the free width, shows that there is more, and keeps its header', async () => {
    const page = await open(`${site}wide.html`)
    const table = page.locator('main table')
    await page.locator('table.ff-more-right[data-width=scrolls]').waitFor()
    expect((await table.boundingBox()).width).toBeGreaterThan((await boxOf(page, 'main')).width + 200)
    expect(await widthOf(page)).toBe(1400)
    await table.evaluate((element) => element.scrollTo(5000, 0))
    await page.evaluate(() => scrollTo(0, 1000))
    await page.locator('table.ff-more-left:not(.ff-more-right)').waitFor()
    await expect.poll(async () => (await boxOf(page, 'th')).y).toBeCloseTo(56, -1)
    expect((await boxOf(page, 'td:last-child')).width).toBeGreaterThan(200)
    expect(await violationsOn(page)).toEqual([])
  })

  test('every column of a wide table is within the printed page', async () => {
    const page = await open(`${site}wide.html`, { viewport: { width: 700, height: 900 } })
    await page.locator('table[data-width]').waitFor()
    await page.emulateMedia({ media: 'print' })
    const { x, width } = await boxOf(page, 'td:last-child')
    expect(x + width).toBeLessThanOrEqual(700)
  })

  test('the header of a tall table stays under the site’s', async () => {
    const page = await open(`${site}tall.html`)
    await page.locator('table[data-width=fits]').waitFor()
    await page.evaluate(() => scrollTo(0, 1000))
    expect((await boxOf(page, 'th')).y).toBeCloseTo(56, -1)
  })

  test('a table that no longer fits scrolls', async () => {
    const page = await open(`${site}fitting.html`)
    await page.locator('table[data-width=fits]').waitFor()
    await page.setViewportSize(phone.viewport)
    await page.locator('table[data-width=scrolls]').waitFor()
    expect(await widthOf(page)).toBe(390)
  })

  test('a heading in a cell is not in the outline, and has the cell’s size', async () => {
    const page = await open(`${site}cells.html`)
    expect(await page.locator('#ff-outline a').allTextContents()).toEqual(['Before', 'After'])
    const sizeOf = (selector) => page.locator(selector).evaluate((element) => getComputedStyle(element).fontSize)
    expect(await sizeOf('th h3')).toBe(await sizeOf('td'))
  })

  test.each(['wide.html', 'snippet.html', 'picture.html'])('%s fits a phone', async (path) => {
    expect(await widthOf(await open(site + path, phone))).toBe(390)
  })

  test.each([true, false])('a phone has "On this page", with JavaScript %s', async (javaScriptEnabled) => {
    const page = await open(`${site}long.html`, { ...phone, javaScriptEnabled })
    await page.getByRole('button', { name: 'On this page' }).click()
    await page.locator('#ff-outline').getByRole('link', { name: 'Two' }).click()
    await page.waitForURL(/#two$/)
    expect(await page.locator('#ff-sections').isVisible()).toBe(!javaScriptEnabled)
  })

  test('a deep link shows its page and its section, below the bars', async () => {
    const page = await open(`${site}long.html#two`, phone)
    await page.locator('header').getByText('Long read').waitFor()
    await page.locator('#ff-outline button').getByText('Two').waitFor()
    const bar = await boxOf(page, '#ff-outline')
    expect((await boxOf(page, '#two')).y).toBeGreaterThan(bar.y + bar.height)
    expect(await violationsOn(page)).toEqual([])
  })

  test('the sidebar keeps its branches and its position', async () => {
    const page = await open(`${site}apples/3.html`)
    await page.getByRole('button', { name: 'Pages under Pears' }).click()
    const link = page.locator('#ff-sidebar').getByRole('link', { name: 'pears 20' })
    await link.scrollIntoViewIfNeeded()
    const { y } = await link.boundingBox()
    await link.click()
    await page.waitForURL(/pears\/20/)
    await page.locator('#ff-sidebar').getByRole('link', { name: 'apples 3', exact: true }).waitFor()
    await expect.poll(async () => (await link.boundingBox()).y).toBeCloseTo(y, -1)
  })

  test('a label nine levels down is on one line', async () => {
    const page = await open(`${site}${deepPath}/optiontransferselect.html`)
    expect((await boxOf(page, '#ff-sidebar [aria-current]')).height).toBeLessThan(40)
  })

  test('a shrunk picture opens by keyboard, and a small one is only a picture', async () => {
    const page = await open(`${site}picture.html`)
    await page.getByRole('button', { name: 'Plan' }).press('Enter')
    await expect.poll(async () => (await boxOf(page, 'dialog img')).width).toBeGreaterThan(1300)
    expect(await violationsOn(page)).toEqual([])
    await page.keyboard.press('Escape')
    await page.getByRole('dialog').waitFor({ state: 'detached' })
    expect(await page.getByRole('img', { name: 'Dot' }).count()).toBe(1)
  })
})
