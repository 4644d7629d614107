import { addCompounds, addRelated, addSynonyms, respelt } from './alternatives.js'
import { likeness, type Reading } from './lexicon.js'
import type { QueryContext, QueryWord } from './query-word.js'
import { routesFitting } from './routes.js'
import { symbolsIn } from './symbols.js'
import { eachWord, exactTerm, fold, foldedWords, isUnspaced, termsOf } from './words.js'

export interface SearchQuery {
  words: QueryWord[]
  /** Readings of the whole query as a title or symbol. */
  named: Reading[]
  phrases: string[][]
}

const mostWords = 16
/** With `isCorrecting`, even a word that is in the index may be a typo for another. */
export async function readQuery(query: string, context: QueryContext, isCorrecting: boolean): Promise<SearchQuery> {
  const { lexicon, rules } = context
  const phrases = Array.from(query.matchAll(/["“”]([^"“”]+)["“”]/g), ([, phrase = '']) => foldedWords(phrase)).filter(
    ({ length }) => length > 0,
  )
  const quoted = new Set(phrases.flat())
  const typed: string[] = []
  eachWord(query, (word) => typed.length < mostWords && termsOf(word).length > 0 && typed.push(word))
  const symbols = symbolsIn(query).slice(0, mostWords)
  const common = new Set(rules.flatMap(({ commonWords }) => commonWords).map(fold))
  // The libraries' lists leave out words of one letter.
  const isCommon = (word: string): boolean => common.has(fold(word)) || /^[a-z]$/i.test(word)
  const weak = new Set(rules.flatMap(({ weakWords = [] }) => weakWords))
  const hasOthers = symbols.length > 0 || !typed.every(isCommon)
  const isTyping = !/[\s"“”?]$/.test(query)

  async function lookUp(written: string, index: number): Promise<QueryWord[]> {
    const [text = '', ...parts] = termsOf(written)
    // A common word is in nearly every page, so only a page of that very name is looked up, and not for a sentence.
    const isLast = isTyping && index === typed.length - 1
    if (hasOthers && isCommon(written))
      return [
        {
          text,
          readings: text.length > 1 && typed.length < 4 ? await lexicon.exact(exactTerm(text)) : [],
          kind: 'common',
        },
      ]
    if (quoted.has(text)) return [{ text, readings: await lexicon.exact(text), kind: 'plain' }]
    const other = respelt(text)
    const readings = await lexicon.readings(text, isLast || isUnspaced(text), written.toLowerCase())
    if (other !== undefined) readings.push(...(await lexicon.readings(other, false)))
    const isDoubtful = !readings.some((reading) => reading.likeness >= likeness.completed)
    if (isDoubtful || isCorrecting) readings.push(...(await lexicon.corrections(text)))
    if (readings.length > 0 || parts.length === 0)
      return [{ text, readings, kind: weak.has(text) ? 'weak' : 'plain', isDoubtful }]
    return Promise.all(
      parts.map(async (part): Promise<QueryWord> => ({
        text: part,
        readings: await lexicon.readings(part, false),
        kind: 'plain',
        isDoubtful,
      })),
    )
  }

  const [named, ...found] = await Promise.all([lexicon.exact(exactTerm(query)), ...typed.map(lookUp)])
  const words = found.flat()
  await addCompounds(words, lexicon)
  await addSynonyms(words, context)
  if (named.length === 0 || words.length === 1) await addRelated(words, context)
  for (const text of symbols) words.push({ text, readings: await lexicon.exact(text), kind: 'symbol' })
  const isMisspelt = isCorrecting || /\w(\.|::)\w/.test(query) || words.some(({ isDoubtful }) => isDoubtful)
  if (named.length === 0 && isMisspelt && phrases.length === 0 && typed.length > 0)
    named.push(...(await lexicon.corrections(exactTerm(query))))
  const routes = await routesFitting(query, lexicon)
  if (routes.length > 0) return { words, named: routes, phrases }
  // The title "C" is not what C++ asks for.
  return { words, named: symbols.length > 0 && words.at(-1)?.readings.length ? [] : named, phrases }
}
