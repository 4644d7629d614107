import type { Language } from '../../config/languages.js'
import { hrefTo, isNotFoundPage, routeInLanguage, type SitePage } from '../../link/page.js'
import type { Site } from '../../link/site.js'
import type { TranslationView } from '../../model/theme.js'
import { isOldVersion } from '../../sources/collection.js'
import { encodePath, folderOf, joinPath } from '../../util/paths.js'

/** The page in each language that it is written in, if there are several. Both `hreflang` and the sitemap list these. */
export function translationsOf(page: SitePage, { settings, pages }: Site): SitePage[] {
  if (settings.languages.length < 2 || page.original || isOldVersion(page.collection) || isNotFoundPage(page)) return []
  const all = settings.languages.flatMap((language) => pages.inLanguage(page, language) ?? [])
  const written = all.filter(({ original }) => !original)
  return written.length > 1 ? written : []
}

function nearestIn(language: Language, page: SitePage, { pages }: Site): SitePage | undefined {
  let found = isNotFoundPage(page) ? undefined : pages.inLanguage(page, language)
  for (let folder = routeInLanguage(page); !found && folder !== '';) {
    folder = folderOf(folder)
    found = pages.atRoute(joinPath(language.folder, folder, 'index'))
  }
  return found
}

export function translationsView(page: SitePage, site: Site): TranslationView[] | undefined {
  const { languages, url } = site.settings
  if (languages.length < 2) return undefined
  const written = translationsOf(page, site)
  return languages.flatMap((language) => {
    const target = nearestIn(language, page, site)
    if (!target) return []
    const { label, lang } = language
    const href = hrefTo(page, target.url)
    const address = url === undefined ? href : url + encodePath(target.url)
    return {
      label,
      lang,
      href,
      current: language === page.language,
      address: written.includes(target) ? address : undefined,
    }
  })
}
