import { UsageError } from '../model/diagnostic.js'
import { defaultStrings, type Strings } from '../model/strings.js'
import { directionOf, ownNameOf, tagOf, type Direction } from '../util/language-tags.js'
import type { Config } from './config.js'
import type { LanguageConfig } from './language-config.js'
import { builtInStrings } from './strings/index.js'

/** One of a site's languages, with its defaults filled in. */
export interface Language extends Omit<LanguageConfig, 'strings'> {
  lang: string
  label: string
  dir: Direction
  strings: Strings
  /** Its folder in the site; '' for the default language. */
  folder: string
}

export type Languages = [Language, ...Language[]]

/** A site that names no languages has one. */
export async function languagesOf({ languages, lang, strings }: Config): Promise<Languages> {
  const entries = (languages ?? [{ code: lang ?? 'en', lang: lang ?? 'en' }]).map((entry): LanguageConfig =>
    typeof entry === 'string' ? { code: entry } : entry,
  )
  const all = entries.map(async (entry, index): Promise<Language> => {
    const tag = entry.lang ?? tagOf(entry.code) ?? entry.code
    if (index === 0 && lang !== undefined && lang.toLowerCase() !== tag.toLowerCase())
      throw new UsageError(`"lang" is ${lang}, but the first of "languages" is ${tag}`, 'take "lang" out')
    return {
      ...entry,
      lang: tag,
      label: entry.label ?? (languages && ownNameOf(tag)) ?? entry.code,
      dir: entry.dir ?? directionOf(tag),
      strings: { ...defaultStrings, ...(await builtInStrings(tag)), ...(index === 0 && strings), ...entry.strings },
      folder: index === 0 ? '' : entry.code,
    }
  })
  return (await Promise.all(all)) as Languages
}

/** The language of a source's pages. */
export function languageOf({ translation }: { translation?: string }, languages: Languages): Language {
  return languages.find(({ code }) => code === translation) ?? languages[0]
}
