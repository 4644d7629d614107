import { readdirSync, readFileSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { CheckedWriter, readChecked } from '../../src/cache/checked-file.ts'
import { writeFolder } from '../../src/write/folder.ts'
import { folderWith } from '../support/project.js'

test('a build that fails leaves nothing behind', async () => {
  const folder = folderWith({})
  const outputs = [
    { path: 'a/first.html', content: () => 'Pears' },
    { path: 'last.html', content: () => JSON.parse('') },
  ]
  await expect(writeFolder(folder, [outputs])).rejects.toThrow(SyntaxError)
  expect(readdirSync(folder)).toEqual([])
})

test("a cache's index is read whole in any script, or not at all", () => {
  const file = join(folderWith({}), 'a.index')
  const values = [{ title: '梅'.repeat(100_000) }, 'a\nb', ...Array.from({ length: 9000 }, (_, index) => `🍐${index}`)]
  const writer = new CheckedWriter(file)
  for (const value of values) writer.add(JSON.stringify(value))
  writer.finish()
  expect(readChecked(file)).toEqual(values)
  for (const length of [readFileSync(file).length - 1, 300_013, 5, 0]) {
    truncateSync(file, length)
    expect(readChecked(file)).toBeUndefined()
  }
})
