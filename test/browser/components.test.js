import { pathToFileURL } from 'node:url'
import { beforeAll, expect, test } from 'vitest'
import { violationsOn } from '../support/axe.js'
import { describeInBrowser, serveFolder } from '../support/browser.js'
import { fenced, gallery, installInto } from '../support/components.js'
import { buildFiles, buildIn, folderWith } from '../support/project.js'

const narrow = { width: 360, height: 700 }
const clipboard = { permissions: ['clipboard-read', 'clipboard-write'] }
const boxesOf = async (page, selector) =>
  Promise.all((await page.locator(selector).all()).map((one) => one.boundingBox()))
const pasted = (page) => page.evaluate('navigator.clipboard.readText()')

const sessions = [
  ['console', '$ press start\nPressed 1 litre.', 'press start'],
  ['sh', '# first\n(venv) ann@shed:~$ press \\\n    --slow\nok\n$ press stop', 'press \\\n    --slow\npress stop'],
  ['bash', '$ cat <<EOF\n$ pears\nEOF\nwritten', 'cat <<EOF\n$ pears\nEOF'],
  ['console', "$ echo 'a\nb'\na\nb", "echo 'a\nb'"],
  ['pycon', '>>> for pear in box:\n...     eat(pear)\nyum', 'for pear in box:\n    eat(pear)'],
  ['powershell', 'PS C:\\shed> press\nok', 'press'],
  ['sh', '$ for pear in *; do\n> eat $pear\n> done\n> yum', 'for pear in *; do\neat $pear\ndone'],
  ['sh', '$ echo $((1<<3))\n8\n$ ls', 'echo $((1<<3))\nls'],
  ['sh', 'git@example.org:a.git # the remote\nmore', 'git@example.org:a.git # the remote\nmore'],
  ['sh', 'cd shed\n$ not a prompt', 'cd shed\n$ not a prompt'],
  ['js', '$ ("a")\n  .hide()', '$ ("a")\n  .hide()'],
]

describeInBrowser('components', (open) => {
  const roots = {}
  beforeAll(async () => {
    const files = {
      ...gallery,
      'long.md': '## One\n\n## Two',
      'shell.md': sessions.map(([language, code]) => fenced(language, code)).join('\n\n'),
    }
    const look = {
      sectionTabs: true,
      announcement: { text: 'News', url: 'care.md' },
      links: [{ label: 'GitHub', url: 'https://github.com/example/orchard' }],
      logo: { src: 'content/day.svg', dark: 'content/night.svg' },
    }
    const [site, rtl] = [await buildFiles(files, look), await buildFiles(gallery, { ...look, lang: 'ar' })]
    const made = await buildFiles({ ...gallery, 'index.md': 'Hello.' }, { ...look, landing: true })
    Object.assign(roots, {
      served: await serveFolder(site.out, "default-src 'self'; frame-src https://www.youtube-nocookie.com"),
      'from disk': `${pathToFileURL(site.out)}/`,
      'right to left': await serveFolder(rtl.out),
      made: await serveFolder(made.out),
    })
  })

  test.each([
    ['served', 'light', undefined],
    ['from disk', 'dark', narrow],
    ['right to left', 'light', narrow],
    ['made', 'dark', undefined],
  ])('pass axe and fit the screen: %s, %s', async (root, colorScheme, viewport) => {
    const page = await open(`${roots[root]}index.html`, { colorScheme, ...(viewport && { viewport }) })
    for (const path of ['index.html', 'parts.html']) {
      await page.goto(roots[root] + path)
      expect(await violationsOn(page)).toEqual([])
      expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBeLessThanOrEqual(0)
    }
  })

  test('a hero has the full width, with its picture beside it or, on a phone, above', async () => {
    const page = await open(`${roots.served}index.html`)
    const [main, title, picture] = await boxesOf(page, 'main, h1, .hero img')
    expect(main.width).toBeGreaterThan(1000)
    expect(picture.x).toBeGreaterThan(title.x + title.width)
    await page.setViewportSize(narrow)
    const [below, above] = await boxesOf(page, 'h1, .hero img')
    expect(above.y + above.height).toBeLessThanOrEqual(below.y)
  })

  test('on a phone, the bar of headings covers neither the announcement nor the tabs', async () => {
    const page = await open(`${roots.served}long.html`, { viewport: narrow })
    const [announcement, tabs, bar] = await boxesOf(page, '.ff-announcement, .ff-tabs, #ff-outline')
    expect(announcement.y).toBeGreaterThanOrEqual(bar.y + bar.height)
    expect(tabs.y).toBeGreaterThan(announcement.y)
  })

  test('cards stand side by side, the first on the right in Arabic, and are links as a whole', async () => {
    const page = await open(`${roots['right to left']}parts.html`)
    const [first, second] = await boxesOf(page, '.card')
    expect([first.y === second.y, first.x > second.x + second.width]).toEqual([true, true])
    await page.getByRole('link', { name: 'moist' }).click()
    await page.waitForURL(/#more$/)
    await page
      .locator('.card')
      .first()
      .click({ position: { x: 5, y: 5 } })
    await page.waitForURL(/care\.html$/)
  })

  test('only the pictures for the reader’s scheme are shown, and in print the light ones', async () => {
    const page = await open(`${roots.served}parts.html`, { colorScheme: 'dark' })
    const shown = () => page.locator('img:visible').evaluateAll((all) => all.map(({ src }) => /day|night/.exec(src)[0]))
    expect(await shown()).toEqual(['night', 'night'])
    await page.getByRole('combobox', { name: 'Colour scheme' }).selectOption('light')
    expect(await shown()).toEqual(['day', 'day'])
    await page.getByRole('combobox', { name: 'Colour scheme' }).selectOption('dark')
    await page.emulateMedia({ media: 'print' })
    expect(await shown()).toEqual(['day'])
    for (const words of ['Seedlings', 'Dig deep.', 'spade.txt', 'pnpm add orchard', 'How to graft'])
      expect(await page.getByText(words).isVisible(), words).toBe(true)
  })

  test('a video’s host is asked for nothing before a click', async () => {
    const page = await open(`${roots.served}care.html`)
    const asked = []
    await page.route(
      ({ hostname }) => hostname !== '127.0.0.1',
      (route) => {
        asked.push(route.request().url())
        return route.fulfill({ contentType: 'text/html', body: 'Playing' })
      },
    )
    await page.goto(`${roots.served}parts.html`, { waitUntil: 'networkidle' })
    expect(asked).toEqual([])
    await page.getByRole('link', { name: /How to graft.*Load from youtu\.be/ }).click()
    await page.frameLocator('iframe[title="How to graft"]').getByText('Playing').waitFor()
    expect(asked).toEqual(['https://www.youtube-nocookie.com/embed/abc_123?autoplay=1&start=90'])
  })

  test('Copy takes a session’s commands, without prompts or output', async () => {
    const page = await open(`${roots.served}shell.html`, clipboard)
    for (const [index, [, , commands]] of sessions.entries()) {
      const button = page.locator('.ff-copy').nth(index)
      await button.click()
      await button.getByText('Copied').waitFor()
      expect(await pasted(page)).toBe(commands)
    }
  })

  test('a page can be copied as Markdown, and the next is fetched ahead', async () => {
    const page = await open(`${roots.served}care.html`, clipboard)
    await page.getByRole('button', { name: 'Copy as Markdown' }).click()
    await page.getByRole('button', { name: 'Copied' }).waitFor()
    expect(await pasted(page)).toBe('# Care\n\nWater it.\n')
    expect(await page.locator('link[rel=prefetch]').getAttribute('href')).toBe(`${roots.served}long.html`)
  })

  test('Mermaid and PlantUML draw from disk and under a strict policy, and a faulty diagram keeps its source', async () => {
    const blocks = [
      ['mermaid', 'graph LR; Sow --> Reap'],
      ['mermaid', 'no diagram'],
      ['plantuml', 'class Pear\nPear --> Stone\nclass Stone [[javascript:alert(1)]]'],
    ]
    const cwd = folderWith({ 'content/index.md': blocks.map((block) => fenced(...block)).join('\n\n') })
    const site = await buildIn(installInto(cwd, 'mermaid', '@plantuml/core'), { config: {} })
    expect(site.problems).toEqual([])
    const fromDisk = await open(`${pathToFileURL(site.out)}/index.html`)
    // The libraries try styles that the policy refuses, for which `open` would fail the test.
    const served = await fromDisk.context().newPage()
    await served.goto(await serveFolder(site.out))
    for (const page of [fromDisk, served]) {
      for (const word of ['Reap', 'Stone'])
        await page.locator('.diagram svg').getByText(word, { exact: true }).first().waitFor({ timeout: 100_000 })
      expect(await page.locator('main pre').allTextContents()).toEqual(['no diagram'])
      expect(await page.locator('.diagram [*|href^=javascript]').count()).toBe(0)
      expect(
        await page
          .locator('.node rect')
          .first()
          .evaluate((box) => getComputedStyle(box).fill),
      ).not.toBe('rgb(0, 0, 0)')
      expect(await violationsOn(page)).toEqual([])
    }
  }, 250_000)
})
