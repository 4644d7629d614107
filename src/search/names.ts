// Names such as `kettle.path`, `--dry-run` or `autoFill`, which mean more than their words do.
import { foldedWords, termsOf } from './words.js'

/** A name in a query. */
export interface Name {
  /** Its words as one, so that `dry-run`, `dryRun` and `DRY_RUN` are the same name. */
  key: string
  words: string[]
  /** Finds it in a text. */
  pattern: RegExp
  /** False if only hyphens join its words, as they do in prose too. */
  isCode: boolean
  /** In capitals, as the code of an error is. */
  isConstant: boolean
}

const joinedWords = /(?:-{1,2}|@)?\w+(?:[-./:]{1,2}\w+)*/g
const hyphenated = /^[A-Z]?[a-z\d]+(?:-[a-z\d]+)+$/
const dottedOrHyphenated = /^\.?[a-z]\w*(?:[-.]\w+)+$/i
const longestName = 60

/** The `~` keeps it apart from words. */
export const nameTerm = (key: string): string => `~${key}`

export const isNameTerm = (term: string): boolean => term.startsWith('~')

/** The term of a piece of code that is one name and nothing else. `autoFill` needs none, since it is one word. */
export function nameTermOf(code: string): string | undefined {
  if (code.length > longestName || !dottedOrHyphenated.test(code)) return undefined
  return nameTerm(code.replace(/[-._]/g, '').toLowerCase())
}

function nameOf(written: string): Name | [] {
  const words = foldedWords(written)
  const key = words.join('')
  const hasParts = words.length > 1 || termsOf(written.replace(/^\W+/, '')).length > 1
  if (written.length > longestName || !/[a-z]{2}/.test(key) || !(hasParts || /^\W/.test(written))) return []
  // Any signs may join the parts, but a space does not. `--force` is a name only with its dashes.
  const spelling = hasParts ? Array.from(key).join('[-./:_]{0,2}') : written
  const pattern = new RegExp(`(?<![a-z\\d])${spelling}(?![a-z\\d])`, 'gi')
  return { key, words, pattern, isCode: !hyphenated.test(written), isConstant: /^[A-Z\d]+_[A-Z\d_]+$/.test(written) }
}

export function namesIn(query: string): Name[] {
  return (query.match(joinedWords) ?? []).flatMap(nameOf)
}
