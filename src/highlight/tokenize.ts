import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { createShikiPrimitiveAsync } from 'shiki/core'
import { createOnigurumaEngine } from 'shiki/engine/oniguruma'
import { getOrCreate, lazy } from '../util/collections.js'
import { KnownLines } from './known-lines.js'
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
const tokenizers = new Map<string, Promise<KnownLines>>()

/** Loads the language's grammar. */
export function tokenizerFor({ id, load, isOurs }: CodeLanguage): Promise<KnownLines> {
  return getOrCreate(tokenizers, id, async () => {
    const engine = isOurs ? native() : oniguruma()
    const shiki = await createShikiPrimitiveAsync({ engine, langs: [load], themes: [classTheme], warnings: false })
    const classes = Array.from(shiki.setTheme('classes').colorMap, (colour) => classOfColour.get(colour))
    return new KnownLines(shiki.getLanguage(id), classes)
  })
}

/** A grammar that was stopped in mid-run may be half compiled. */
export function resetTokenizers(): void {
  tokenizers.clear()
}
