import type { PageView } from '../../../src/model/theme.js'
import { html, type Html } from '../../../src/util/html.js'

type Written = Pick<PageView, 'lang' | 'dir'>

/** An untranslated page belongs to the reader's language, with only its text in another. */
export const documentLanguage = (view: PageView): Written => (view.isUntranslated ? view.site : view)

/** The attributes for a part of the page, if its language is not that of the whole. */
export function languageAttributes({ lang, dir }: Written, view: PageView): Html | false {
  const whole = documentLanguage(view)
  return (lang !== whole.lang || dir !== whole.dir) && html` lang="${lang}" dir="${dir}"`
}
