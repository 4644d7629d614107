import { join } from 'node:path'

import { beforeAll, expect, test } from 'vitest'
import { violationsOn } from '../support/axe.js'
import { describeInBrowser, serveFolder } from '../support/browser.js'
import { buildFiles, buildIn, fanfold, folderWith, repository } from '../support/project.js'

const phone = { viewport: { width: 360, height: 700 } }
const tabs = (a, b) => `=== "npm"\n\n    ${a}\n\n=== "yarn"\n\n    ${b}\n\nBetween.\n\n`
const long = 'wide'.repeat(60)
const backgroundOf = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor)

describeInBrowser('the theme', (open) => {
  let manual, site

  beforeAll(async () => {
    const out = join(folderWith(), 'site')
    expect(fanfold(repository, ['build', '--no-cache', '--out', out]).status).toBe(0)
    manual = await serveFolder(out)
    const built = await buildFiles({
      'index.md': '# Home',
      'tabs.md': tabs('first npm', 'first yarn') + tabs('second npm', 'second yarn'),
      'wide.md': `\`\`\`js {1}\nconst ${long} = 1\n\`\`\`\n\n| a | b |\n| - | - |\n| ${long} | c |`,
      'long.md': ['One', 'Two', 'Three'].map((title) => `## ${title}\n\n${'Text.\n\n'.repeat(60)}`).join(''),
      'odd.md': '---\ntitle: <img src=x onerror=alert(1)> quince\n---\n`<script>quince</script>`',
      ...Object.fromEntries(Array.from({ length: 90 }, (_, index) => [`trees/${index}.md`, `# Tree ${index}`])),
    })
    site = await serveFolder(built.out)
  })

  const kinds = [
    'index.html',
    'examples/markdown.html',
    'formats/markdown.html',
    'examples/api/press/Press.html',
    'examples/confluence/index.html',
  ]
  test.each(['light', 'dark'])('axe finds no violation in %s', async (colorScheme) => {
    const page = await open(manual, { colorScheme })
    for (const path of kinds) {
      expect((await page.goto(manual + path)).status()).toBe(200)
      expect(await violationsOn(page)).toEqual([])
    }
    await page.keyboard.press('/')
    await page.keyboard.type('press')
    await page.locator('#ff-results [role=option]').first().waitFor()
    expect(await violationsOn(page)).toEqual([])
  })

  test('search is worked by keyboard alone, and shows titles as text', async () => {
    const page = await open(site)
    await page.keyboard.press('Control+k')
    await page.keyboard.type('quince')
    const options = page.locator('#ff-results [role=option]')
    expect(await options.locator('strong').textContent()).toBe('<img src=x onerror=alert(1)> quince')
    expect(await page.locator('#ff-results :is(img, script)').count()).toBe(0)
    await page.keyboard.press('Escape')
    await page.keyboard.press('/')
    await page.keyboard.type('tree')
    await options.nth(5).waitFor()
    await page.keyboard.press('ArrowDown')
    const second = await options.nth(1).evaluate((link) => link.href)
    await page.keyboard.press('Enter')
    await page.waitForURL(second)
  })

  test('without JavaScript every tab is shown and the sidebar leads on, on a phone too', async () => {
    const page = await open(`${site}tabs.html`, { javaScriptEnabled: false, ...phone })
    expect(await page.locator('main').innerText()).toMatch(/first npm[^]*first yarn/)
    await page.getByRole('button', { name: 'Menu' }).click()
    await page.locator('#ff-sidebar').getByRole('link', { name: 'Trees' }).click()
    await page.locator('main').getByRole('link', { name: 'Tree 77' }).click()
    expect(await page.locator('h1').textContent()).toBe('Tree 77')
  })

  test('tabs with the same labels switch together, and the choice is kept', async () => {
    const page = await open(`${site}tabs.html`)
    await page.getByRole('tab', { name: 'npm' }).first().press('ArrowRight')
    await page.reload()
    const shown = await page.getByRole('tabpanel').allInnerTexts()
    expect(shown.map((text) => text.trim())).toEqual(['first yarn', 'second yarn'])
  })

  test('the chosen colour scheme is set before the body is parsed', async () => {
    const page = await open(site, { colorScheme: 'light' })
    const light = await backgroundOf(page)
    await page.getByRole('combobox', { name: 'Colour scheme' }).selectOption('dark')
    await page.addInitScript(() =>
      new MutationObserver(() => {
        if (document.body) window.schemeAtBody ??= document.documentElement.dataset.scheme ?? 'none'
      }).observe(document, { childList: true, subtree: true }),
    )
    await page.reload()
    expect(await page.evaluate('schemeAtBody')).toBe('dark')
    expect(await backgroundOf(page)).not.toBe(light)
  })

  test('wide code and tables scroll inside themselves, and code is copied exactly', async () => {
    const page = await open(`${site}wide.html`, { ...phone, permissions: ['clipboard-read', 'clipboard-write'] })
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
    await page.getByRole('button', { name: 'Copy', exact: true }).click()
    await page.getByRole('button', { name: 'Copied' }).waitFor()
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(`const ${long} = 1`)
  })

  test('the outline follows the scroll, and print leaves only the content', async () => {
    const page = await open(`${site}long.html`)
    await page.getByRole('link', { name: 'Link to Two' }).click()
    await page.locator('#ff-outline [aria-current]', { hasText: 'Two' }).waitFor()
    await page.emulateMedia({ media: 'print' })
    const parts = ['main', '#ff-sidebar', '#ff-outline'].map((part) => page.locator(part).isVisible())
    expect(await Promise.all(parts)).toEqual([true, false, false])
  })

  test('the sidebar loads what the page does not carry', async () => {
    const page = await open(`${site}trees/3.html`)
    const last = page.locator('#ff-sidebar').getByRole('link', { name: 'Tree 89' })
    expect(await last.count()).toBe(0)
    await page.getByRole('link', { name: 'Show all 90' }).click()
    await last.click()
    await page.waitForURL(`${site}trees/89.html`)
  })

  test('a diagram is drawn by the project’s own Mermaid, and is its source without one', async () => {
    const diagram = { 'content/index.md': '```mermaid\ngraph TD; A-->B\n```' }
    const standIn =
      'window.mermaid = { initialize() {}, render: async (id, text) => ({ svg: `<svg><title>${text.length}</title></svg>` }) }'
    const [bare, drawn] = [
      await buildIn(folderWith(diagram), { config: {} }),
      await buildIn(
        folderWith({
          ...diagram,
          'node_modules/mermaid/package.json': '{}',
          'node_modules/mermaid/dist/mermaid.min.js': standIn,
        }),
        { config: {} },
      ),
    ]
    const page = await open(await serveFolder(bare.out))
    expect(await page.locator('pre').textContent()).toBe('graph TD; A-->B')
    await page.goto(await serveFolder(drawn.out))
    expect(await page.locator('.diagram svg title').textContent()).toBe('15')
  })
})
