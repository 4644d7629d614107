import { firstSentence } from '../../../api/nodes.js'
import { anyOf } from '../../../util/patterns.js'
import { markdownOf, type Prose } from '../bundle/bundle.js'

/** As in `# Title`, `<div>`, `<p hidden>` or `{% if a %}`: what is no paragraph, or may not all be shown. */
const beyondProse = anyOf({
  block: /^(?:[#>|:!]|```)/,
  element: /<(?!\/?(?:p|a|code|em|strong|b|i)\b)/,
  hiding: /<[^<>]*(?:hidden|style)/,
  template: /\{[%{]/,
})

/** As in `<b>`, `](a.md)` or `*`. */
const marks = /<[^<>]*>|\]\([^()]*\)|[[*`]/g

/** The first sentence of a description, as plain text. Lists show hundreds of them, so it is not worth a parser. */
export function summaryOf(prose: Prose | undefined): string | undefined {
  const [paragraph = ''] = markdownOf(prose ?? '')
    .trimStart()
    .slice(0, 1000)
    .split(/\n\s*\n|<!--/, 1)
  return beyondProse.test(paragraph) ? undefined : firstSentence(paragraph.replace(marks, ''))
}
