import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { codeToTokensBase, createShikiPrimitiveAsync, type ShikiPrimitive } from 'shiki/core'
import { createOnigurumaEngine } from 'shiki/engine/oniguruma'
import { getOrCreate, lazy } from '../util/collections.js'
import { escapeText } from '../util/html.js'
import type { CodeLanguage } from './languages.js'
import { sharingPatterns } from './shared-patterns.js'
import { classOfColour, classTheme } from './token-classes.js'

// Read from its file, the engine starts 50 ms sooner than from shiki's usual module, which holds it as text.
const oniguruma = lazy(async () => {
  const code = new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve('shiki/onig.wasm')))
  return sharingPatterns(
    await createOnigurumaEngine({
      instantiator: (imports) => Promise.resolve(new WebAssembly.Instance(code, imports)),
    }),
  )
})

// JavaScript's own patterns are twice as quick, but nothing bounds their backtracking, so only our own grammar uses them.
const native = lazy(async () => (await import('shiki/engine/javascript')).createJavaScriptRegexEngine())
// Grammars in one registry inject into each other, which would make a page's colours depend on the pages before it.
const registries = new Map<string, Promise<ShikiPrimitive>>()

/** Loads the language's grammar, and gives a function from code to HTML. */
export async function tokenizerFor({ id, load, isOurs }: CodeLanguage): Promise<(code: string) => string> {
  const shiki = await getOrCreate(registries, id, () =>
    createShikiPrimitiveAsync({
      engine: isOurs ? native() : oniguruma(),
      langs: [load],
      themes: [classTheme],
      warnings: false,
    }),
  )
  // A time limit would make the output depend on the machine; long lines are left plain instead.
  const options = { lang: id, theme: 'classes', tokenizeTimeLimit: 0, tokenizeMaxLineLength: 2000 }
  return (code) =>
    codeToTokensBase(shiki, code, options)
      .map((tokens) => {
        let [line, open] = ['', '']
        for (const { content, color } of tokens) {
          const name = content.trim() === '' ? open : (classOfColour.get(color ?? '') ?? '')
          if (name !== open) line += (open && '</span>') + (name && `<span class="${name}">`)
          line += escapeText(content)
          open = name
        }
        return line + (open && '</span>')
      })
      .join('\n')
}

/** A grammar that was stopped in mid-run may be half compiled. */
export function resetTokenizers(): void {
  registries.clear()
}
