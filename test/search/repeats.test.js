import { expect, test } from 'vitest'
import { searchEngineFor } from '../../src/search/folder.ts'
import { buildFiles } from '../support/project.js'
import { searchIn } from './search-in.js'

const notes = (count, sectionOf) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, minor) => [
      `notes-${minor}.md`,
      `# Release notes 2.${minor}\n\nIt runs cooler.\n\n## Ordering spares\n\n${sectionOf(minor)}`,
    ]),
  )
const workshop = { 'workshop.md': '# Workshop\n\nWe mend presses, and keep the spares that you may wish to order.' }
const same = () => 'Order spares from the workshop.'

test.each([
  ['the same section', 6, same],
  ['more of them than a page of results holds', 25, same],
  ['sections that differ only in their version', 6, (minor) => `Order spares for 2.${minor} from the workshop.`],
])('release notes with %s are one result', async (_, count, sectionOf) => {
  const { out } = await buildFiles({ ...notes(count, sectionOf), ...workshop })
  const { results, total } = await searchEngineFor(out).answer('how to order spares')
  expect(results.map(({ url }) => url.replace(/\d+/, 'N')).sort()).toEqual([
    'notes-N.html#ordering-spares',
    'workshop.html',
  ])
  expect(total).toBe(2)
})

test('a repeat is still found by its title, and by a quoted phrase', async () => {
  const search = await searchIn(notes(6, same))
  expect((await search('order spares 2.4'))[0]).toBe('notes-4.html#ordering-spares')
  expect(await search('"order spares"')).toHaveLength(6)
})

test('guides whose sections differ in a number are both results', async () => {
  const search = await searchIn({
    'a.md': '# Small\n\n## Load\n\nIt bears 5 crates.',
    'b.md': '# Large\n\n## Load\n\nIt bears 9 crates.',
  })
  expect(await search('crates')).toHaveLength(2)
})
