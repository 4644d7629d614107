import fc from 'fast-check'
import { codeToTokensBase, createShikiPrimitiveAsync } from 'shiki/core'
import { createOnigurumaEngine } from 'shiki/engine/oniguruma'
import { bundledLanguages } from 'shiki/langs'
import { expect, test } from 'vitest'
import { loadLanguages } from '../../src/highlight/languages.ts'
import { hasNeeded, neededByPattern } from '../../src/highlight/needed-text.ts'
import { sharingPatterns } from '../../src/highlight/shared-patterns.ts'
import { classOfColour, classTheme } from '../../src/highlight/token-classes.ts'
import { tokenizerFor } from '../../src/highlight/tokenize.ts'

const engine = await createOnigurumaEngine(import('shiki/wasm'))
const pieces =
  String.raw`if IF SELECT ſelect class function def return echo import from a Straße 0x1F 1.5e3 " ' ${'`'} \n
  ( ) [ ] { } < > </ <!-- --> /* */ // # $ @ : ; , . = => - <<EOF EOF <div style color é 𝒳`.split(/\s+/)
const code = fc.array(fc.constantFrom(...pieces, ' ', ' ', ' ', ' ', '\n', '\n  '), { minLength: 30, maxLength: 90 })

test.each(['java', 'javascript', 'python', 'shellscript', 'sql', 'yaml', 'xml'])(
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

test.each(['python', 'shellscript', 'yaml', 'markdown'])(
  'lines that were met before get the classes that Shiki gives them in %s',
  async (lang) => {
    const shiki = await createShikiPrimitiveAsync({ engine, langs: [bundledLanguages[lang]], themes: [classTheme] })
    const tokenizer = await tokenizerFor((await loadLanguages()).get(lang))
    const line = fc.constantFrom(
      'a: 1',
      'b: |',
      '  c "d',
      '  e"',
      '"""',
      'cat <<EOF',
      'cat <<END',
      'EOF',
      'if f(',
      ')',
      '# g',
      '',
      '- h',
      '```',
      '~~~',
    )
    const classed = (name, text) => [...text.replace(/\s/g, '')].map((letter) => `${name}:${letter}`)
    const property = fc.property(fc.array(line, { maxLength: 8 }), (lines) => {
      const tokens = codeToTokensBase(shiki, lines.join('\n'), { lang, theme: 'classes', tokenizeTimeLimit: 0 }).flat()
      const runs = tokenizer.markupOf(lines.join('\n')).matchAll(/<span class="(\w)">([^<]*)<\/span>|[^<]+/g)
      expect(
        [...runs].flatMap(([whole, name = '', text = whole]) => classed(name, text.replaceAll('&lt;', '<'))),
      ).toEqual(tokens.flatMap(({ color, content }) => classed(classOfColour.get(color) ?? '', content)))
    })
    fc.assert(property, { seed: 3, numRuns: 300 })
  },
)

test('a line that a pattern matches has the text that the pattern is said to need', () => {
  const atoms =
    String.raw`a B ab \. \b . [ab] [^a] []a] [a-c] [[:alpha:]] \x61 (?i) | ( ) (?: (?! (?= (?<=a) (?x) # ? * + +? {2} {2}? {0,1} {`.split(
      ' ',
    )
  const textOf = (pieces) =>
    fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 }).map((parts) => parts.join(''))
  let spared = 0
  const property = fc.property(
    textOf(atoms),
    fc.array(textOf(['a', 'b', 'B', 'c', '.', ']', '{', '#']), { minLength: 8 }),
    (pattern, lines) => {
      const needed = neededByPattern(pattern)
      // The engine takes a pattern that is not valid for one that matches anything.
      if (engine.createScanner([`z(?:${pattern}\n)`]).findNextMatchSync('', 0, 0)) return
      const scanner = engine.createScanner([pattern])
      for (const line of lines.filter((one) => !hasNeeded(one.toLowerCase(), needed))) {
        expect(scanner.findNextMatchSync(line, 0, 0)).toBeNull()
        spared++
      }
      scanner.dispose()
    },
  )
  fc.assert(property, { seed: 3, numRuns: 4000 })
  expect(spared).toBeGreaterThan(2000)
})
