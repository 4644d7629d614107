import { Parser } from 'htmlparser2'
import { isHiddenBy } from '../../privacy/hiding.js'
import { isUnsafeUrl } from '../../util/urls.js'

/** The words that show of a line of HTML, and the address of its first link. */
export function linkedWordsOf(markup: string): { text: string; url?: string } {
  let text = ''
  let url: string | undefined
  let hiddenDepth = 0
  new Parser({
    ontext(words) {
      if (hiddenDepth === 0) text += words
    },
    onopentag(name, attributes) {
      const { href } = attributes
      if (hiddenDepth > 0 || ['script', 'style', 'template'].includes(name) || isHiddenBy(attributes)) hiddenDepth++
      else if (name === 'a' && href && !isUnsafeUrl(href)) url ??= href
    },
    onclosetag() {
      if (hiddenDepth > 0) hiddenDepth--
    },
  }).end(markup)
  return { text: text.replace(/\s+/g, ' ').trim(), url }
}
