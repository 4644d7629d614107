import { readdirSync, readFileSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { CheckedWriter, readChecked } from '../../src/cache/checked-file.ts'
import { writeFolder } from '../../src/write/folder.ts'
import { writeFiles } from '../../src/write/writer.ts'
import { folderWith } from '../support/project.js'

const textOf = (index) => `${index} `.repeat(20_000)
const outputs = Array.from({ length: 30 }, (_, index) => ({ path: `${index}.html`, content: () => textOf(index) }))

test('files that the other thread fails to write are written all the same', async () => {
  const folder = folderWith({})
  let tasks = 0
  const failingOnce = async (task) => (++tasks === 2 ? Promise.reject(new Error('it ended')) : writeFiles(task))
  const { written } = await writeFolder(folder, [outputs], { background: failingOnce })
  expect([tasks > 2, written.length]).toEqual([true, 30])
  for (const index of outputs.keys()) expect(readFileSync(join(folder, `${index}.html`), 'utf8')).toBe(textOf(index))
})

test('a build that fails leaves nothing behind, even if the other thread is still writing', async () => {
  const folder = folderWith({})
  const failures = []
  const answers = []
  const slow = (task) => {
    const answer = new Promise((resolve) => setImmediate(resolve)).then(() => writeFiles(task))
    answers.push(answer.catch((error) => failures.push(error)))
    return answer
  }
  const broken = { path: 'last.html', content: () => JSON.parse('') }
  await expect(writeFolder(folder, [[...outputs, broken]], { background: slow })).rejects.toThrow(SyntaxError)
  await Promise.all(answers)
  expect([answers.length > 0, failures, readdirSync(folder)]).toEqual([true, [], []])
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
