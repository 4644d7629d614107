import { rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { OutputRecord } from '../../src/write/record.ts'
import { folderWith } from '../support/project.js'

test('a thread finds the files of a large site that were changed or removed', async () => {
  const folder = folderWith({ 'kept.html': 'a', 'changed.html': 'b', 'removed.html': 'c' })
  const first = new OutputRecord(folder)
  for (let index = 0; index < 8000; index++) first.note(`${index}.html`, 'key', { size: 1, mtimeMs: 0 })
  for (const path of ['changed.html', 'removed.html', 'kept.html'])
    first.note(path, 'key', statSync(join(folder, path)))
  const record = new OutputRecord(folder, first.next, true)
  writeFileSync(join(folder, 'changed.html'), 'longer')
  rmSync(join(folder, 'removed.html'))
  record.startChecking()
  await vi.waitUntil(() => record.stats.states.every(Boolean), { timeout: 30_000 })
  record.stopChecking()
  expect(['kept.html', 'changed.html', 'removed.html'].map((path) => record.keyOf(path))).toEqual([
    'key',
    undefined,
    undefined,
  ])
})
