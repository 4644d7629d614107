import type { LanguageRules, Lexicon, Reading } from './lexicon.js'

/** One word of a query, with the terms of the index that can stand for it. */
export interface QueryWord {
  text: string
  readings: Reading[]
  /** A stand-in is a word of a phrase that means the same as one that was typed. */
  kind: 'plain' | 'symbol' | 'name' | 'weak' | 'standIn' | 'common'
  /** How much it is worth beside others of its kind. */
  share?: number
  /** Set where it is not in the index as it was typed. */
  isDoubtful?: boolean
}

export interface QueryContext {
  lexicon: Lexicon
  rules: LanguageRules[]
  synonyms: string[][]
}
