import { inOrder } from '../../util/patterns.js'
import { withApiTags, type ApiTagRules } from './api-tags.js'
import { CodeFinder } from './code-finder.js'
import type { Syntax } from './markers.js'
import { withoutScript, type OnComment } from './mdx.js'
import { lengthenOuterFences } from './remark-directive.js'
import { verbatimIn } from './verbatim.js'

/** A line of `$$`, the lines of a formula, and another line of `$$`; each behind any marks of quotes. */
const displayMath = inOrder(
  {
    firstLine: /^(?<first>[ \t>]*)\$\$[ \t]*\n/,
    formula: /(?<formula>(?:(?![ \t>]*\$\$)[^\n]*\n)+)/,
    lastLine: /(?<last>[ \t>]*)\$\$[ \t]*$/,
  },
  'gm',
)

/** A formula must not be read as Markdown, so it becomes a fenced block. */
function withFencedMath(text: string, code: CodeFinder): string {
  if (!/^[ \t>]*\$\$[ \t]*$/m.test(text)) return text
  return code.replaceOutside(
    text,
    displayMath,
    ({ first = '', formula = '', last = '' }) => `${first}\`\`\`math\n${formula}${last}\`\`\``,
    ['fenced', 'indented'],
  )
}

interface Preparation {
  syntax: Syntax
  hasDirectives: boolean
  tagRules?: ApiTagRules
}

/** Changes to the text that let the parser read it. Every line keeps its number. */
export function prepareText(
  source: string,
  { syntax, hasDirectives, tagRules }: Preparation,
  onComment: OnComment,
): string {
  const code = new CodeFinder((current) => verbatimIn(current, syntax))
  let text = withFencedMath(source, code)
  if (tagRules) text = withApiTags(text, code, tagRules)
  if (syntax.isMdx) text = withoutScript(text, syntax, onComment)
  if (hasDirectives && text.includes(':::')) text = lengthenOuterFences(text, code)
  return text
}
