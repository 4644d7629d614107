import { rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { OutputRecord } from '../../src/write/record.ts'
import { folderWith } from '../support/project.js'

test('a thread finds the files of a large site that were changed or removed', async () => {
  const folder = folderWith({ 'kept.html': 'a', 'changed.html': 'b', 'removed.html': 'c' })
  const noteOf = (path) => [path, 'key', 1, statSync(join(folder, path)).mtimeMs]
  const gone = Array.from({ length: 8000 }, (_, index) => [`${index}.html`, 'key', 1, 0])
  const record = new OutputRecord(
    folder,
    { files: [...gone, ...['changed.html', 'removed.html', 'kept.html'].map(noteOf)], indexed: {} },
    true,
  )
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
