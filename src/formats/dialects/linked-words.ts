import { Parser } from 'htmlparser2'
import { isUnsafeUrl } from '../../util/urls.js'

/** The words of a line of HTML, and the address of its first link. */
export function linkedWordsOf(markup: string): { text: string; url?: string } {
  let text = ''
  let url: string | undefined
  new Parser({
    ontext: (words) => (text += words),
    onopentag(name, { href }) {
      if (name === 'a' && href && !isUnsafeUrl(href)) url ??= href
    },
  }).end(markup)
  return { text: text.replace(/\s+/g, ' ').trim(), url }
}
