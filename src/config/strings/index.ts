import type { Strings } from '../../model/strings.js'
import { lookUp } from '../../util/collections.js'
import { scriptOf } from '../../util/language-tags.js'

const translations = {
  ar: () => import('./ar.js'),
  de: () => import('./de.js'),
  es: () => import('./es.js'),
  fa: () => import('./fa.js'),
  fr: () => import('./fr.js'),
  ja: () => import('./ja.js'),
  ko: () => import('./ko.js'),
  pt: () => import('./pt.js'),
  ru: () => import('./ru.js'),
  zh: () => import('./zh.js'),
}

/** The theme's words in a language, if Fanfold has them, and in that script: not for `zh-TW`, say. */
export async function builtInStrings(tag: string): Promise<Strings | undefined> {
  const [language = ''] = tag.toLowerCase().split('-')
  const load = lookUp(translations, language)
  return load && scriptOf(tag) === scriptOf(language) ? (await load()).default : undefined
}
