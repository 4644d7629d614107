import axe from 'axe-core'
import { expect } from 'vitest'

export async function violationsOn(page) {
  await page.evaluate(axe.source)
  const { violations, passes } = await page.evaluate('axe.run({ preload: false })')
  expect(passes.length).toBeGreaterThan(10)
  return violations.map(({ id, nodes }) => `${page.url()} ${id} ${nodes[0].html}`)
}
