import { addCompounds, addNames, addRelated, addSynonyms, respelt } from './alternatives.js'
import { likeness, type Reading } from './lexicon.js'
import { namesIn, type Name } from './names.js'
import type { QueryContext, QueryWord } from './query-word.js'
import { routesFitting } from './routes.js'
import { symbolsIn } from './symbols.js'
import { weights } from './weights.js'
import { eachWord, exactTerm, fold, foldedWords, isUnspaced, termsOf } from './words.js'

export interface SearchQuery {
  text: string
  words: QueryWord[]
  /** Readings of the whole query as a title or symbol. */
  named: Reading[]
  phrases: string[][]
  names: Name[]
}

const mostWords = 16
/** So many words make a sentence. Its common words only frame it, where those of "for loop" are its subject. */
const shortestSentence = 4

/** Quotes amid a sentence are taken for part of a pasted message, and ask for no phrase. */
function phrasesIn(query: string): string[][] {
  const quotes = /["“”]([^"“”]+)["“”]/g
  if (foldedWords(query.replace(quotes, ' ')).length >= shortestSentence) return []
  return Array.from(query.matchAll(quotes), ([, phrase = '']) => foldedWords(phrase)).filter(({ length }) => length > 0)
}

/** With `isCorrecting`, even a word that is in the index may be a typo for another. */
export async function readQuery(query: string, context: QueryContext, isCorrecting: boolean): Promise<SearchQuery> {
  const { lexicon, rules } = context
  const phrases = phrasesIn(query)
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
  const whole = lexicon.exact(exactTerm(query))

  /** A common word is a large download, which a sentence or a whole title can do without. */
  async function lookUpCommon(text: string): Promise<QueryWord> {
    const isSubject = text.length > 1 && typed.length < shortestSentence && (await whole).length === 0
    if (!isSubject) return { text, readings: [], kind: 'common' }
    return { text, readings: await lexicon.exact(text), kind: 'common', share: weights.commonSubject }
  }

  async function lookUp(written: string, index: number): Promise<QueryWord[]> {
    const [text = '', ...parts] = termsOf(written)
    const isLast = isTyping && index === typed.length - 1
    if (hasOthers && isCommon(written)) return [await lookUpCommon(text)]
    if (quoted.has(text)) return [{ text, readings: await lexicon.exact(text), kind: 'plain' }]
    const other = respelt(text)
    const readings = await lexicon.readings(text, isLast || isUnspaced(text), written.toLowerCase())
    // The start of a name, as `auto` is of `autoFill`, is not short for it.
    if (parts.length > 0 && readings[0]?.term === text)
      return [{ text, readings: readings.filter(({ isOther }) => !isOther), kind: 'plain' }]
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

  const [named, ...found] = await Promise.all([whole, ...typed.map(lookUp)])
  const words = found.flat()
  await addCompounds(words, lexicon)
  await addSynonyms(words, context)
  if (named.length === 0 || words.length === 1) await addRelated(words, context)
  const names = namesIn(query).slice(0, mostWords)
  await addNames(words, names, lexicon)
  for (const text of symbols) words.push({ text, readings: await lexicon.exact(text), kind: 'symbol' })
  const isMisspelt = isCorrecting || /\w(\.|::)\w/.test(query) || words.some(({ isDoubtful }) => isDoubtful)
  if (named.length === 0 && isMisspelt && phrases.length === 0 && typed.length > 0)
    named.push(...(await lexicon.corrections(exactTerm(query))))
  const routes = await routesFitting(query, lexicon)
  if (routes.length > 0) return { text: query, words, named: routes, phrases, names }
  // The title "C" is not what C++ asks for.
  const hasSymbol = symbols.length > 0 && Boolean(words.at(-1)?.readings.length)
  return { text: query, words, named: hasSymbol ? [] : named, phrases, names }
}
