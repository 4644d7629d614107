import { renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { describeInBrowser } from '../support/browser.js'
import { podFiles } from '../support/pods.js'
import { startPreview } from '../support/preview.js'
import { folderWith, under, writeFiles } from '../support/project.js'

const long = (end) => `# Long\n\n${'Text.\n\n'.repeat(100)}${end}`
const soon = (read) => expect.poll(() => read().catch(() => undefined), { timeout: 20_000 })

describeInBrowser('under serve', (open) => {
  async function preview(files, path) {
    const cwd = folderWith({ 'site.config.ts': 'export default {}', 'content/index.md': '# Home', ...files })
    const server = await startPreview(cwd)
    const page = await open(server.address + path)
    return {
      ...server,
      cwd,
      page,
      save: (changed) => writeFiles(cwd, changed),
      see: (text, where = 'main') => page.locator(where).getByText(text).first().waitFor(),
      sidebar: () => page.locator('#ff-sidebar a').allTextContents(),
    }
  }

  test('an edit appears with the scroll kept, however the file is saved', async () => {
    const { cwd, page, save, see } = await preview({ 'content/a.md': long('first') }, 'a.html')
    await page.evaluate(() => scrollTo({ top: 1500, behavior: 'instant' }))
    save({ 'content/a.md': long('second') })
    await see('second')
    for (const word of ['third', 'fourth']) {
      save({ 'content/a.md.tmp': long(word) })
      renameSync(join(cwd, 'content/a.md.tmp'), join(cwd, 'content/a.md'))
      await see(word)
    }
    save({ 'content/a.md': 'Cut short' })
    await see('Cut short')
    save({ 'content/a.md': long('fifth') })
    await see('fifth')
    await soon(() => page.evaluate('scrollY')).toBe(1500)
  })

  test('a new title and a new page show in the sidebar, in the place that a build gives them', async () => {
    const { save, sidebar } = await preview({ 'content/a.md': '# Apple', 'content/c.md': '# Cherry' }, 'c.html')
    save({ 'content/a.md': '# Apricot' })
    await soon(sidebar).toEqual(['Apricot', 'Cherry'])
    save({ 'content/b.md': '# Banana' })
    await soon(sidebar).toEqual(['Apricot', 'Banana', 'Cherry'])
    save({ 'content/d.md': '---\norder: 1\n---\n# Date' })
    await soon(sidebar).toEqual(['Date', 'Apricot', 'Banana', 'Cherry'])
  })

  test('pages are added, renamed and deleted, and navigation and search keep up', async () => {
    const { cwd, page, address, save, see, sidebar } = await preview({ 'content/a.md': '# Apple' }, '')
    const found = (query) =>
      soon(async () => {
        await page.reload()
        await page.keyboard.press('/')
        await page.keyboard.type(query)
        await page
          .getByRole('status')
          .filter({ hasText: /Results|Nothing/ })
          .waitFor({ timeout: 2000 })
        return page.locator('#ff-results strong').allTextContents()
      })
    await found('quince').toEqual([])
    save({ 'content/new/deep/b.md': '---\ndraft: true\n---\n# Quince' })
    await soon(sidebar).toEqual(['Apple', 'New', 'Deep'])
    await found('quince').toEqual(['Quince'])
    renameSync(join(cwd, 'content/new/deep/b.md'), join(cwd, 'content/0.md'))
    await soon(sidebar).toEqual(['Quince', 'Apple'])
    save({ 'content/a.md': '# Apple\n\nLike a medlar.' })
    await found('medlar').toEqual(['Apple'])
    await page.goto(`${address}0.html`)
    await see('Draft')
    rmSync(join(cwd, 'content/0.md'))
    await see('Page not found')
    await found('quince').toEqual([])
  })

  test('a mistake is an overlay with file, line and hint, which clears when it is fixed', async () => {
    const { page, save, see, output } = await preview({ 'content/usage.md': long('first') }, 'usage.html')
    await page.evaluate(() => scrollTo({ top: 900, behavior: 'instant' }))
    save({ 'content/usage.md': `---\ntitle: a: b\n---\n${long('first')}` })
    await soon(() => page.getByRole('alert').innerText()).toMatch(
      /content\/usage\.md:2 error[^]*not valid YAML[^]*hint: write each line/,
    )
    save({ 'content/usage.md': long('[second](usge.md)') })
    await see('did you mean usage.md?', '#ff-overlay')
    await soon(async () => output.text).toContain('warning unresolved-link')
    save({ 'content/usage.md': long('third') })
    await see('third')
    await soon(() => page.getByRole('alert').count()).toBe(0)
    await soon(() => page.evaluate('scrollY')).toBe(900)
  })

  test('included files, pod sources and the theme are followed', async () => {
    const files = {
      'site.config.ts': "export default { css: ['look/extra.css'] }",
      'look/extra.css': '',
      'content/a.md': '<<< ../examples/later.txt',
      ...under('content', podFiles('jam', 'class Jar {}')),
    }
    const { page, address, save, see } = await preview(files, 'a.html')
    for (const text of ['created', 'changed']) {
      save({ 'examples/later.txt': text })
      await see(text)
    }
    await page.goto(`${address}jam/Jar.html`)
    save({ 'content/jam/fan/Main.fan': 'class Jar { Void unscrew() {} }' })
    await see('unscrew')
    save({ 'look/extra.css': 'main { opacity: 0.5 }' })
    await soon(() => page.locator('main').evaluate((main) => getComputedStyle(main).opacity)).toBe('0.5')
  })

  test('the Python code that a page shows is followed, also once it is first written', async () => {
    const { save, see } = await preview({ 'content/a.md': '::: orchard.trees' }, 'a.html')
    for (const words of ['Pears.', 'Plums.']) {
      save({ 'src/orchard/__init__.py': '', 'src/orchard/trees.py': `"""${words}"""` })
      await see(words)
    }
  })

  test('the config and its imports are followed, and a broken one does not end the server', async () => {
    const config = "import { title } from './title.mjs'\nexport default { title }"
    const { page, save, see } = await preview(
      { 'site.config.ts': config, 'title.mjs': "export const title = 'First'" },
      '',
    )
    save({ 'title.mjs': "export const title = 'Second'" })
    await see('Second', 'header')
    save({ 'site.config.ts': "export default { titel: 'Third' }" })
    await see('did you mean title?', '#ff-overlay')
    save({ 'site.config.ts': "export default { title: 'Third' }" })
    await see('Third', 'header')
    expect(await page.getByRole('alert').count()).toBe(0)
  })

  test('only what changed is compiled again', async () => {
    const config = 'export default { remarkPlugins: [() => (tree, file) => console.log(`read ${file.basename}`)] }'
    const { save, see, output } = await preview({ 'site.config.ts': config, 'content/a.md': 'first' }, 'a.html')
    save({ 'content/b.md': 'new', 'content/a.md': 'second' })
    await see('second')
    await soon(async () => output.text).toContain('3 pages')
    expect(output.text.match(/read index\.md/g)).toHaveLength(1)
  })
})
