import { evalToken, Tokenizer, toValue, toValueSync } from 'liquidjs'
import { textOfValue } from '../../../metadata.js'
import { parseParameters } from '../../syntax/parameters.js'
import type { Run } from './run.js'
import { Unknown } from './unknown.js'

/** What an unquoted parameter such as `page.title` stands for. It may be an `Unknown`. */
function valueOfWord(word: string, run: Run): unknown {
  try {
    const tokeniser = new Tokenizer(word)
    const token = tokeniser.readValue()
    return tokeniser.end() ? toValue(toValueSync(evalToken(token, run.scope))) : undefined
  } catch (error) {
    const cause = run.faultIn(error)
    return cause instanceof Unknown ? cause : undefined
  }
}

/** A tag's arguments with the values of the outputs in them, as in `{% link {{ page.next }} %}`. */
export const filledIn = (written: string, run: Run): string =>
  written.includes('{{') ? run.textOf(run.templatesOf(written)) : written

/** For a macro, which takes only text. A word that is no variable stands for itself. */
export function textParameters(written: string, run: Run): Record<string, string> {
  const parameters = parseParameters(filledIn(written, run), (word) => textOfValue(valueOfWord(word, run)) ?? word)
  return Object.fromEntries(Object.entries(parameters).map(([key, value]) => [key, run.address.settled(value)]))
}

/** For a template, which takes lists and tables too. */
export function valueParameters(written: string, run: Run): Record<string, unknown> {
  const words: string[] = []
  const mark = '\uFDD5'
  const parameters = parseParameters(written, (word) => mark + String(words.push(word) - 1))
  const valueOf = (value: string): unknown =>
    value.startsWith(mark) ? valueOfWord(words[Number(value.slice(1))] ?? '', run) : filledIn(value, run)
  return Object.fromEntries(Object.entries(parameters).map(([key, value]) => [key, valueOf(value)]))
}
