import { withVariablesShown } from '../../../macros/variables.js'
import { lookUp } from '../../../util/collections.js'
import { replaceAll, type Change, type Groups } from '../../../util/replace.js'
import { textOfValue } from '../../metadata.js'
import type { DialectPage } from '../dialect.js'
import { inPlaceOf, lostLinesOf, quieted, type Tag } from '../tokens.js'
import { valueAt } from '../values.js'
import { markedCode } from './find-code.js'
import { parseParameters } from './parameters.js'

// Tags in Liquid's style that no engine runs: Jinja's, GitBook's, and those of Jekyll's plugins. Nothing is evaluated: a tag is a macro, and a variable is looked up.

/** As in `{% hint style="info" %}` or `{%- endif -%}`. */
export const liquidTag = /(?<!\{)\{%-?\s*(?<name>[\w@][\w@/.-]*?)(?<rest>\s(?:(?!%\}|\{%)[^])*?)?-?%\}/g
/** As in `{{ site.title }}` or `{{ '/a' | relative_url }}`; not GitHub's `${{ a }}`. */
const output = /(?<![$\\{])\{\{-?\s*(?<expression>[\w$'"](?:(?!\{\{|\}\}).)*?)\s*-?\}\}/g
/** As in `{% raw %}…{% endraw %}` or `{% comment %}…{% endcomment %}`. */
const rawOrComment = /\{%-?\s*(?<kind>raw|comment)\s*-?%\}(?<body>[^]*?)(?:\{%-?\s*end\k<kind>\s*-?%\}|(?![^]))/g
/** As in `{% # a comment %}`. */
const shortComment = /\{%-?\s*#(?<body>(?:(?!%\})[^])*)%\}/g

type Replace = (text: string, pattern: RegExp, change: Change) => string

const outsideCodeOf =
  ({ code }: DialectPage): Replace =>
  (text, pattern, change) =>
    code.replaceOutside(text, pattern, change, markedCode)

/** Takes out comments, and keeps what is raw from the later steps. Jinja does so in code too. */
export function settleRawAndComments(
  text: string,
  page: DialectPage,
  { isInCodeToo }: { isInCodeToo: boolean },
): string {
  if (!text.includes('{%')) return text
  const replace = isInCodeToo ? replaceAll : outsideCodeOf(page)
  const settled = replace(text, rawOrComment, ({ kind, body = '' }, written, before) =>
    kind === 'raw'
      ? quieted(withVariablesShown(body, page.variables)) + lostLinesOf(written).slice(lostLinesOf(body).length)
      : page.hide({ body }, written, before),
  )
  return replace(settled, shortComment, page.hide)
}

/** What a match of `liquidTag` says. */
export function tagOf(
  { name: whole = '', rest = '' }: Groups,
  written: string,
  valueOfBare?: (word: string) => string,
): Tag {
  const name = whole.replace(/^end(?=.)/, '').toLowerCase()
  if (name.length < whole.length) return { written, name, role: 'end' }
  return { written, name, label: `{% ${name} %}`, role: 'start', parameters: parseParameters(rest, valueOfBare) }
}

/** Makes a token of each tag outside code. `special` may say more of one. */
export function tokeniseTags(
  text: string,
  page: DialectPage,
  special?: (tag: Tag & { parameters: Record<string, string> }) => Partial<Tag> | undefined,
): string {
  if (!text.includes('{%')) return text
  return outsideCodeOf(page)(text, liquidTag, (groups, written) => {
    const tag = tagOf(groups, written)
    const { parameters } = tag
    return page.tokens.add({ ...tag, ...(parameters && special?.({ ...tag, parameters })) })
  })
}

/** Puts in the variables that `valueOf` knows. Any other, outside code, becomes the macro `variable`. */
export function fillVariables(
  text: string,
  page: DialectPage,
  valueOf: (expression: string) => string | undefined,
): string {
  if (!text.includes('{{')) return text
  const filled = replaceAll(text, output, ({ expression = '' }, written) => {
    const value = valueOf(expression)
    return value === undefined ? written : inPlaceOf(written, value)
  })
  return outsideCodeOf(page)(filled, output, ({ expression = '' }, written) =>
    page.tokens.add({ written, name: 'variable', parameters: { '': expression }, isBlock: false }),
  )
}

/** The text of a quoted string, or of the variable that a dotted name leads to. */
export function literalOr(expression: string, variables: Record<string, unknown>): string | undefined {
  const [first = '', ...keys] = expression.split('.')
  const quoted = /^(["'])([^"']*)\1$/.exec(expression)?.[2]
  const value = lookUp(variables, first)
  return quoted ?? textOfValue(keys.length > 0 ? valueAt(value, keys.join('.')) : value)
}
