import { passageBreak } from '../../../compile/reader.js'
import { anyOf } from '../../../util/patterns.js'
import { visibleMarkdown } from '../../markdown/visible-text.js'
import { without } from '../../visible-text.js'

/** What only says how to read the rest, as in `Args:`, `:param tree:` or `.. note::`. */
const instructions = anyOf(
  {
    comment: /^(?<margin> *)\.\.(?! +[\w:-]+::| +\[)(?: .*)?$(?:\n+\k<margin> +.*)*/,
    setUp: /^(?<outer> *)\.\. +(?:test(?:setup|cleanup)|index)::.*(?:\n+\k<outer> +.*)*/,
    directive: /^ *\.\. +[\w:-]+::.*/,
    titleWithColon: /^\w[\w -]{0,40}:(?=$| .*\n +\S)/,
    underlinedTitle: /^\w[\w ]*:?\n[-=]{3,}$/,
    fieldOrOption: /^ *:[\w-]+(?: [^:\n]*)?:(?!`)(?:(?<=^ +:[\w-]+:).*)?/,
    roleAndPath: /(?::[\w+-]+)+:`(?:~[\w.]*\.)?/,
    target: /<[^<>\n]+>`/,
    doctestFlag: /# doctest:.*|<BLANKLINE>/,
  },
  'gm',
)

/** What a reader of the docstring would see, for the audit. A page puts words of its own between an entry's parts. */
export function visibleDocstring(text: string): string {
  return visibleMarkdown(without(text, instructions)).replace(/[:()`]| {2,}/g, passageBreak)
}
