export type Direction = 'ltr' | 'rtl'

/** As in `de`, `pt-BR`, `zh-Hans` or `es-419`. */
export function isLanguageTag(text: string): boolean {
  return /^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?$/i.test(text)
}

/** `zh_cn` becomes `zh-CN`. Undefined if the text is no tag. */
export function tagOf(text: string): string | undefined {
  const tag = text.replaceAll('_', '-')
  return isLanguageTag(tag) ? new Intl.Locale(tag).toString() : undefined
}

/** The script that a language is most likely written in, as in `Latn` or `Hans`. */
export function scriptOf(tag: string): string | undefined {
  return new Intl.Locale(tag).maximize().script
}

const rightToLeftScripts = ['Adlm', 'Arab', 'Hebr', 'Nkoo', 'Rohg', 'Syrc', 'Thaa']

export function directionOf(tag: string): Direction {
  // Loading the table of scripts would slow every build of an English site.
  return tag !== 'en' && rightToLeftScripts.includes(scriptOf(tag) ?? '') ? 'rtl' : 'ltr'
}

/** The language's name for itself. Undefined if Node knows no such language. */
export function ownNameOf(tag: string): string | undefined {
  const name = new Intl.DisplayNames([tag, 'en'], { type: 'language', fallback: 'none' }).of(tag)
  return name && name.charAt(0).toLocaleUpperCase(tag) + name.slice(1)
}

/** Whether a name such as `de` or `pt-BR` is the code of a known language. */
export const isLanguageCode = (code: string): boolean =>
  /^[a-z]{2}([-_][a-z]{2,4})?$/i.test(code) && ownNameOf(tagOf(code) ?? 'zz') !== undefined
