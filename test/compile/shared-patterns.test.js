import fc from 'fast-check'
import { codeToTokensBase, createShikiPrimitiveAsync } from 'shiki/core'
import { createOnigurumaEngine } from 'shiki/engine/oniguruma'
import { bundledLanguages } from 'shiki/langs'
import { expect, test } from 'vitest'
import { sharingPatterns } from '../../src/highlight/shared-patterns.ts'
import { classTheme } from '../../src/highlight/token-classes.ts'

const engine = await createOnigurumaEngine(import('shiki/wasm'))
const pieces =
  String.raw`if IF SELECT ſelect class function def return echo import from a Straße 0x1F 1.5e3 " ' ${'`'} \n
  ( ) [ ] { } < > </ <!-- --> /* */ // # $ @ : ; , . = => - <<EOF EOF <div style color é 𝒳`.split(/\s+/)
const code = fc.array(fc.constantFrom(...pieces, ' ', ' ', ' ', ' ', '\n', '\n  '), { minLength: 30, maxLength: 90 })

test.each(['java', 'python', 'shellscript', 'sql', 'yaml', 'xml'])(
  'sharing patterns changes no token of %s',
  async (lang) => {
    const [plain, shared] = await Promise.all(
      [engine, sharingPatterns(engine)].map((one) =>
        createShikiPrimitiveAsync({ engine: one, langs: [bundledLanguages[lang]], themes: [classTheme] }),
      ),
    )
    const tokensOf = (shiki, parts) =>
      codeToTokensBase(shiki, parts.join(''), { lang, theme: 'classes', tokenizeTimeLimit: 0 })
    fc.assert(
      fc.property(code, (parts) => {
        expect(tokensOf(shared, parts)).toEqual(tokensOf(plain, parts))
      }),
      { seed: 7, numRuns: 100 },
    )
  },
)
