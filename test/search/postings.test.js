import { expect, test } from 'vitest'
import { PostingsBuilder } from '../../src/search/postings.ts'

test('terms with the same hash keep their own postings', () => {
  const builder = new PostingsBuilder()
  builder.add(1, '8042ff 2\n9ns9d3 4\n')
  builder.add(3, '8042ff 6\n')
  expect([...builder.sorted()]).toEqual([
    ['8042ff', '1226'],
    ['9ns9d3', '14'],
  ])
})
