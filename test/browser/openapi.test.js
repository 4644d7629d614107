import { pathToFileURL } from 'node:url'
import { beforeAll, expect, test } from 'vitest'
import { violationsOn } from '../support/axe.js'
import { describeInBrowser, serveFolder } from '../support/browser.js'
import { json, object, ok, ref, specOf, string } from '../support/openapi.js'
import { buildIn, folderWith } from '../support/project.js'

const path = '/orchards/{orchard_id}/rows/{row_number}/trees/with-a-very-long-name-that-cannot-break'
const plant = {
  operationId: 'plant',
  summary: 'Plant a tree',
  description: 'It needs <b>water</b>.',
  tags: ['Trees'],
  parameters: ['orchard_id', 'row_number'].map((name) => ({ name, in: 'path', required: true, schema: string })),
  requestBody: json(ref('Tree')),
  ...ok(ref('Tree')),
}
const spec = specOf(
  { [path]: { post: plant }, '/crates': { delete: { tags: ['Crates'] } } },
  { Tree: object({ name: string, plot: object({ row: string }), years: { example: Array(60).fill(1) } }) },
)

describeInBrowser('an OpenAPI reference', (open) => {
  let site
  let root
  beforeAll(async () => {
    const guide = '# Guide\n\n[Plant](operation:plant) and [more](https://example.com).\n\n::openapi[plant]'
    const cwd = folderWith({ 'docs/index.md': guide, 'api.json': JSON.stringify(spec) })
    site = await buildIn(cwd, { config: { sources: ['docs', { path: 'api.json', mount: 'api' }] } })
    root = await serveFolder(site.out)
  })

  test.each([
    [1400, 'light'],
    [360, 'dark'],
  ])('passes axe and fits %i pixels in %s', async (width, colorScheme) => {
    for (const address of ['', 'api/', 'api/operations/plant.html', 'api/schemas/Tree.html', 'api/tags/trees.html']) {
      const page = await open(root + address, { viewport: { width, height: 800 }, colorScheme })
      expect(await violationsOn(page)).toEqual([])
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width)
    }
  })

  test('has the samples beside the fields, and all of it without JavaScript', async () => {
    const page = await open(`${root}api/operations/plant.html`, { javaScriptEnabled: false })
    const [fields, samples] = await Promise.all(
      ['#body-name', '.samples'].map((one) => page.locator(one).boundingBox()),
    )
    expect(samples.x).toBeGreaterThan(fields.x + fields.width)
    expect(await page.locator('.samples pre:visible').count()).toBe(4)
    await page.locator('#body-plot + dd summary').click()
    expect(await page.locator('#body-plot + dd dt').isVisible()).toBe(true)
  })

  test('marks the methods in a branch of the sidebar that is loaded later', async () => {
    const page = await open(`${root}api/operations/plant.html`)
    await page.getByRole('button', { name: 'Pages under Crates' }).click()
    expect(await page.getByRole('link', { name: '/crates' }).textContent()).toBe('DEL /crates')
  })

  test('a link shows its symbol on hover and on focus, also from disk', async () => {
    const page = await open(`${pathToFileURL(site.out)}/index.html`)
    const [link, tip] = [page.getByRole('link', { name: 'Plant', exact: true }), page.getByRole('tooltip')]
    await link.hover()
    expect(await tip.innerText()).toBe(`POST ${path}\n\nPlant a tree. It needs water.`)
    expect(await violationsOn(page)).toEqual([])
    await page.keyboard.press('Escape')
    expect(await tip.count()).toBe(0)
    await link.focus()
    expect(await link.getAttribute('aria-describedby')).toBe('ff-preview')
    await page.keyboard.press('Tab')
    expect(await tip.count()).toBe(0)
  })
})
