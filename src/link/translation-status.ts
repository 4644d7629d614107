import { isOldVersion } from '../sources/collection.js'
import type { Site } from './site.js'
import { isTranslatable } from './translations.js'

/** Reports the translations that are missing, and those whose original was committed after them. */
export function reportTranslations({ settings, pages, log, lastCommitOf }: Site): void {
  const [, ...others] = settings.languages
  if (others.length === 0)
    log.addGeneral('missing-translation', 'the site has only one language, so there are no translations to check', {
      hint: 'list them under "languages" in site.config.ts',
    })
  const originals = pages.all.filter(
    (page) => page.file !== undefined && isTranslatable(page) && !isOldVersion(page.collection),
  )
  if (others.length > 0 && !originals.some(lastCommitOf))
    log.addGeneral('outdated-translation', 'git has no history of the pages, so no translation can be dated', {
      hint: 'commit them; in CI, fetch the whole history',
    })
  for (const original of originals) {
    for (const language of others) {
      const page = pages.inLanguage(original, language)
      const [written, translated] = [lastCommitOf(original), page && lastCommitOf(page)]
      if (page?.file === undefined || page.original)
        log.add(original, 'missing-translation', `this page has no translation into ${language.code}`)
      else if (written && translated && written.time > translated.time)
        log.add(page, 'outdated-translation', 'the original has changed since this translation did', {
          hint: `${log.nameOf(original.collection, original.file ?? '')} was committed on ${written.day}, and this on ${translated.day}`,
        })
    }
  }
}
