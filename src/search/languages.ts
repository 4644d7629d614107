import { lookUp } from '../util/collections.js'
import { packageFile } from '../util/package.js'

/** By language, the name under which the libraries have its stemmer, its common words, or both. */
const names = {
  ar: 'arabic',
  bg: 'bulgarian',
  da: 'danish',
  de: 'german',
  el: 'greek',
  en: 'english',
  es: 'spanish',
  fi: 'finnish',
  fr: 'french',
  ga: 'irish',
  hi: 'indian',
  hu: 'hungarian',
  hy: 'armenian',
  id: 'indonesian',
  it: 'italian',
  ja: 'japanese',
  lt: 'lithuanian',
  nb: 'norwegian',
  ne: 'nepali',
  nl: 'dutch',
  no: 'norwegian',
  pt: 'portuguese',
  ro: 'romanian',
  ru: 'russian',
  sl: 'slovenian',
  sr: 'serbian',
  sv: 'swedish',
  ta: 'tamil',
  tr: 'turkish',
  uk: 'ukrainian',
  zh: 'mandarin',
}

export const rulesFor = (tag: string): string | undefined => lookUp(names, tag.toLowerCase().split('-')[0])

/** The script that gives a language's `LanguageRules`. */
export function rulesFile(name: string): string {
  if (!Object.values(names).includes(name)) throw new RangeError(`search has no rules for ${name}`)
  return packageFile(`dist/browser/languages/${name}.js`)
}
