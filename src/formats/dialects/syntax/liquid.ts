import { withVariablesShown } from '../../../macros/variables.js'
import { lookUp } from '../../../util/collections.js'
import { replaceAll, type Change } from '../../../util/replace.js'
import { textOfValue } from '../../metadata.js'
import type { DialectPage } from '../dialect.js'
import { inPlaceOf, lostLinesOf, quieted, type Tag } from '../tokens.js'
import { valueAt } from '../values.js'
import { markedCode } from './find-code.js'
import { parseParameters } from './parameters.js'

// The tags that Liquid, Jinja and GitBook have in common. Nothing is evaluated: a tag is a macro, and a variable is looked up.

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

/** Takes out comments, and keeps what is raw from the later steps. Liquid does so in code too. */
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

/** Makes a token of each tag outside code. `special` may say more of one. */
export function tokeniseTags(
  text: string,
  page: DialectPage,
  special?: (tag: Tag & { parameters: Record<string, string> }) => Partial<Tag> | undefined,
  valueOfBare?: (word: string) => string,
): string {
  if (!text.includes('{%')) return text
  const { tokens } = page
  return outsideCodeOf(page)(text, liquidTag, ({ name: whole = '', rest = '' }, written) => {
    const name = whole.replace(/^end(?=.)/, '').toLowerCase()
    if (name.length < whole.length) return tokens.add({ written, name, role: 'end' })
    const tag = {
      written,
      name,
      label: `{% ${name} %}`,
      role: 'start' as const,
      parameters: parseParameters(rest, valueOfBare),
    }
    return tokens.add({ ...tag, ...special?.(tag) })
  })
}

/** Puts in the variables that `valueOf` knows. Any other, outside code, becomes the macro `variable`. */
export function fillVariables(
  text: string,
  page: DialectPage,
  valueOf: (expression: string) => string | undefined,
  { isInCodeToo }: { isInCodeToo: boolean },
): string {
  if (!text.includes('{{')) return text
  const outsideCode = outsideCodeOf(page)
  const filled = (isInCodeToo ? replaceAll : outsideCode)(text, output, ({ expression = '' }, written) => {
    const value = valueOf(expression)
    return value === undefined ? written : inPlaceOf(written, value)
  })
  return outsideCode(filled, output, ({ expression = '' }, written) =>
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
