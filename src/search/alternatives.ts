// Other words that may stand for those of a query.
import { lookUp } from '../util/collections.js'
import { likeness, type Lexicon, type Reading } from './lexicon.js'
import { nameTerm, type Name } from './names.js'
import type { QueryContext, QueryWord } from './query-word.js'
import { foldedWords } from './words.js'

/** Each costs a download, which grows with the site. */
const mostRelatedWords = (pages: number): number => (pages > 3000 ? 5 : 16)

/** British spellings as American, and the other way. */
export function respelt(word: string): string | undefined {
  const changes = [
    [/our(?=s?$|ed|ing)/, 'or'],
    [/is(?=e[ds]?$|ing$|ation)/, 'iz'],
    [/iz(?=e[ds]?$|ing$|ation)/, 'is'],
    [/(?<=col|behavi|flav)or/, 'our'],
  ] as const
  const change = word.length > 4 ? changes.find(([pattern]) => pattern.test(word)) : undefined
  return change && word.replace(change[0], change[1])
}

const scaled = (readings: Reading[], factor: number): Reading[] =>
  readings.map((reading) => ({ ...reading, likeness: reading.likeness * factor, isOther: true }))

export async function addSynonyms(words: QueryWord[], { lexicon, synonyms }: QueryContext): Promise<void> {
  const typed = words.slice()
  const means = (word: QueryWord | undefined, term: string): boolean =>
    word?.text === term ||
    (word?.readings.some((reading) => reading.term === term && reading.likeness === likeness.inflected) ?? false) ||
    word?.text === `${term}s`
  for (const group of synonyms.map((phrases) => phrases.map(foldedWords))) {
    for (const phrase of group) {
      const start = typed.findIndex(
        (_, at) => phrase.length > 0 && phrase.every((term, index) => means(typed[at + index], term)),
      )
      for (const other of start < 0 ? [] : group.filter((one) => one !== phrase)) {
        for (const text of other) {
          const readings = await lexicon.readings(text, false)
          if (other.length > 1)
            words.push({ text, readings, kind: 'standIn', share: (0.8 * phrase.length) / other.length })
          else
            for (const word of typed.slice(start, start + phrase.length))
              word.readings.push(...scaled(readings, likeness.synonym))
        }
      }
    }
  }
}

export async function addRelated(words: QueryWord[], { lexicon, rules }: QueryContext): Promise<void> {
  const { stem, relatedWords = [], phraseWords = {} } = rules.find((one) => one.relatedWords) ?? {}
  const pairs = words.flatMap((word, index) => {
    const meant = lookUp(phraseWords, `${word.text} ${words[index + 1]?.text ?? ''}`)
    if (meant !== undefined) return { word, other: meant, place: 0 }
    const wanted = word.kind === 'plain' || word.kind === 'weak' ? stem?.(word.text) : undefined
    const groups = relatedWords.filter((group) =>
      group.some((one) => one[0] === word.text[0] && stem?.(one) === wanted),
    )
    const others = [...new Set(groups.flat())].filter((one) => stem?.(one) !== wanted && !lexicon.isEverywhere(one))
    return others.map((other, place) => ({ word, other, place }))
  })
  await Promise.all(
    pairs
      .sort((a, b) => a.place - b.place)
      .slice(0, mostRelatedWords(lexicon.head.pages))
      .map(async ({ word, other }) => {
        const readings = await lexicon.forms(other)
        word.readings.push(...scaled(readings, likeness.related / likeness.inflected))
      }),
  )
}

/** Two words may be one in the pages, as "check box" is. */
export async function addCompounds(words: QueryWord[], lexicon: Lexicon): Promise<void> {
  const pairs = words.slice(1).map((second, index) => [words[index] ?? second, second] as const)
  await Promise.all(
    pairs.map(async (pair) => {
      const text = pair.map((word) => word.text).join('')
      const isLikely = /^\p{L}{6,}$/u.test(text) && (pair[0].kind !== 'common' || pair[1].kind === 'common')
      const readings = isLikely ? await lexicon.forms(text) : []
      for (const word of pair) word.readings.push(...readings)
    }),
  )
}

/** A name counts as a word of its own. The flag `--max-line-length` may be the setting `maxLineLength`, and the other way. */
export async function addNames(words: QueryWord[], names: Name[], lexicon: Lexicon): Promise<void> {
  const found = await Promise.all(
    names.map(async ({ key, words: parts }) => {
      const [signed, joined] = await Promise.all([
        lexicon.exact(nameTerm(key), parts.length > 1 ? 1 : likeness.inflected),
        parts.length > 1 ? lexicon.exact(key, likeness.inflected) : [],
      ])
      return { key, parts, signed, joined }
    }),
  )
  for (const { key, parts, signed, joined } of found) {
    for (const word of words) if (parts.includes(word.text)) word.readings.push(...(parts.length > 1 ? joined : signed))
    if (parts.length > 1 && signed.length > 0) words.push({ text: key, readings: signed, kind: 'name' })
  }
}
