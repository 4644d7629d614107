import { getOrCreate } from './collections.js'
import { html, type Html } from './html.js'

const formats = new Map<string, Intl.DateTimeFormat>()

/** A YYYY-MM-DD date, written out in the site's language. */
export function time(date: string, lang: string): Html {
  // English stands in for a language that Node does not know; the machine's own would vary from build to build.
  const format = getOrCreate(
    formats,
    lang,
    () => new Intl.DateTimeFormat([lang, 'en'], { dateStyle: 'long', timeZone: 'UTC' }),
  )
  return html`<time datetime="${date}">${format.format(new Date(date))}</time>`
}
