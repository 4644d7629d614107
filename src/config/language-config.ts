import { defaultStrings } from '../model/strings.js'
import { isLanguageTag } from '../util/language-tags.js'
import { list, object, oneOf, someOf, suchThat, text, textOr, textThat, type Check, type ObjectOf } from './checks.js'
import { navigationConfig } from './navigation-config.js'

export const languageTag = textThat(isLanguageTag, 'a language tag such as "en" or "pt-BR"')

export const languageCode = textThat((value) => /^[a-z][\w-]*$/i.test(value), 'a name for a folder, such as "de"')

const languageKeys = {
  /** The name of its folder, in the sources and in the site. */
  code: languageCode,
  /** Its tag, where the code is none, or not the right one. */
  lang: languageTag,
  /** For the switcher. Default: the language's own name for itself. */
  label: text,
  /** Default: that of its script. */
  dir: oneOf(['ltr', 'rtl'] as const),
  /** The site's, in this language. */
  title: text,
  description: text,
  strings: someOf(defaultStrings, text),
  /** Used instead of the config's. Its paths start from the language's folder. */
  navigation: navigationConfig,
}

export interface LanguageConfig extends ObjectOf<typeof languageKeys, 'code'> {}

const language: Check<string | LanguageConfig> = textOr(
  languageTag,
  suchThat(
    object(languageKeys, 'code'),
    ({ code, lang }) => lang !== undefined || isLanguageTag(code.replaceAll('_', '-')),
    'needs a "lang", because its code is no language tag',
  ),
)

const codeOf = (entry: string | LanguageConfig): string =>
  (typeof entry === 'string' ? entry : entry.code).toLowerCase()

export const languagesConfig: Check<(string | LanguageConfig)[]> = suchThat(
  suchThat(list(language), (all) => all.length > 0, 'must name at least one language'),
  (all) => new Set(all.map(codeOf)).size === all.length,
  'has two languages of the same code',
)
