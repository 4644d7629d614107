import fc from 'fast-check'
import { expect, test } from 'vitest'
import { splitFrontMatter } from '../../src/formats/markdown/front-matter.ts'

// Where a library is spared some work, the result must be what it would have given.

const textOf = (pieces, maxLength) => fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''))

test('plain front matter is read as YAML reads it', () => {
  const value = textOf(['a', 'É', '1.10', ' ', ' ', ',', ':', '#', "'", '-', '(', '?', 'null'], 5)
  const yaml = fc.array(fc.tuple(fc.constantFrom('title', 'order', 'a_b'), value), { minLength: 1, maxLength: 2 })
  const attempt = (read) => {
    try {
      return read()
    } catch {
      return 'refused'
    }
  }
  fc.assert(
    fc.property(yaml, (lines) => {
      const text = lines.map(([key, words]) => `${key}: ${words}\n`).join('')
      // A comment is enough to call in the parser.
      expect(attempt(() => splitFrontMatter(`---\n${text}---\n`).values)).toEqual(
        attempt(() => splitFrontMatter(`---\n${text}# end\n---\n`).values),
      )
    }),
    { seed: 5, numRuns: 1000 },
  )
})
