import { pathToFileURL } from 'node:url'
import { beforeAll, expect, test } from 'vitest'
import { violationsOn } from '../support/axe.js'
import { describeInBrowser } from '../support/browser.js'
import { podFiles } from '../support/pods.js'
import { buildIn, folderWith, under } from '../support/project.js'
import { buildProject } from '../support/python.js'

describeInBrowser('API pages', (open) => {
  let root
  beforeAll(async () => {
    const cwd = folderWith({
      ...under('new', podFiles('jam', 'class Jar { Void open() {}\n Void label() {} }')),
      ...under('old', podFiles('jam', 'class Jar { Void open() {} }')),
    })
    const versions = [
      { name: '2', path: 'new' },
      { name: '1', path: 'old' },
    ]
    root = pathToFileURL((await buildIn(cwd, { config: { sources: [{ versions }] } })).out)
  })

  test('the filter narrows the slots', async () => {
    const page = await open(`${root}/jam/Jar.html`)
    await page.getByRole('searchbox', { name: 'Filter slots' }).fill('LAB')
    expect(await page.locator('.slot:visible h3').evaluateAll((headings) => headings.map(({ id }) => id))).toEqual([
      'label',
    ])
    expect(await page.locator('.slot-summary tr:visible').count()).toBe(1)
  })

  test('on a long page of Python, the filter shows a member inside its class', async () => {
    const classes = ['Pear', 'Plum'].map(
      (name) =>
        `class ${name}:\n${[...'abcdef', `pick_${name}`].map((method) => `    def ${method}(self, x: int = 1):\n        """Does.\n\n        Args:\n            x: How.\n        """\n`).join('')}`,
    )
    const site = await buildProject({ 'docs/index.md': '# API\n\n::: farm.trees', 'farm/trees.py': classes.join('') })
    const page = await open(`${pathToFileURL(site.out)}/index.html`)
    expect(await violationsOn(page)).toEqual([])
    await page.getByRole('searchbox', { name: 'Filter members' }).fill('pick_plum')
    const ids = await page.locator('.slot:visible > :first-child').evaluateAll((all) => all.map(({ id }) => id))
    expect(ids).toEqual(['farm.trees.Plum', 'farm.trees.Plum.pick_Plum'])
    expect(await page.locator('#ff-outline li:not([hidden])').allTextContents()).toEqual(['Plum', 'pick_Plum'])
  })

  test('after switching version, search stays in it', async () => {
    const page = await open(`${root}/jam/Jar.html`)
    await page.locator('.ff-versions summary').click()
    await page.locator('.ff-versions').getByRole('link', { name: '1' }).click()
    await page.waitForURL(`${root}/1/jam/Jar.html`)
    await page.keyboard.press('/')
    await page.keyboard.type('Jar.open')
    await page.keyboard.press('Enter')
    await page.waitForURL(`${root}/1/jam/Jar.html#open`)
    await page.keyboard.press('/')
    await page.keyboard.type('label')
    await page.getByText('Nothing found for label').waitFor()
  })
})
