import { replaceAll, type Groups } from '../../../util/replace.js'
import { withApiTags } from '../../markdown/api-tags.js'
import type { DialectPage } from '../dialect.js'
import { endHtmlBlocks, freeColons } from '../syntax/html-blocks.js'
import { lostLinesOf } from '../tokens.js'

// The extensions of Python-Markdown that plain Markdown cannot be read with, because they would mean something else there.

const blockName = / *(?<name>[a-z][\w-]*)(?: *\|(?<title>.*))?/
const blockOptions = String.raw`(?<options>(?:\n\k<margin> {4}[\w-]+:.*)*)`
/** As in `/// note | Title`, with any indented options under it, or a closing `///`. */
const blockLine = new RegExp(
  String.raw`^(?<margin>[ \t]*)(?<slashes>\/{3,})(?:${blockName.source}${blockOptions})?[ \t]*$`,
  'g',
)
/** As in `[](){#frost}`, which is how autorefs marks a place. */
const emptyLink = /\[\]\(\)\{:? *#(?<id>[^\s{}]+) *\}/g
/** As in `{! ../a.py !}`, which works in code too. */
const includeLine = /^(?<margin>[ \t]*)\{!>?\s*(?<path>[^!\s]+)[^!\n]*!\}[ \t]*$/gm
/** As in `*[HTML]: Hypertext Markup Language`. */
const abbreviation = /^\*\[(?<short>[^\]\n]+)\] ?:[ \t]*(?<long>.*)$/g

/** As in `{ data-search-exclude }` at the end of a line: an attribute with no value. */
const bareAttribute = / ?\{:? *data-[\w-]+ *\}[ \t]*$/g

/** As in `| a | b |`, `| - | - |` and the rows under those. */
const table = /^.*\|.*\n[ \t]*(?=.*\|)[-:| ]*-[-:| ]*(?:\n.*\|.*)+/g
const codeSpan = /(`+)[^`\n]+\1/g

/** There, a bar in code does not end a cell. */
const withBarsEscaped = (rows: string): string => rows.replace(codeSpan, (span) => span.replace(/(?<!\\)\|/g, '\\|'))

function asDirective({ margin = '', slashes = '', name, title = '', options = '' }: Groups, written: string): string {
  const colons = margin + ':'.repeat(slashes.length)
  if (name === undefined) return colons
  const option = (key: string): string | undefined => new RegExp(`\\n\\s*${key}: *(\\w+)`).exec(options)?.[1]
  const kind =
    name === 'admonition'
      ? (option('type') ?? 'note')
      : name.replace(/^.+-caption$/, 'caption').replace(/^html$|^define$/, 'div')
  return `${colons}${kind}[${title.trim()}]{open=${option('open') ?? 'false'}}${lostLinesOf(written)}`
}

export function readPythonMarkdown(text: string, { tokens, code, omit, isDocstring }: DialectPage): string {
  let rest = replaceAll(
    endHtmlBlocks(text, code),
    includeLine,
    ({ margin = '', path = '' }) => `${margin}--8<-- "${path}"`,
  )
  if (!isDocstring) rest = withApiTags(rest, code, { takesBareNames: true, omit })
  rest = code.replaceOutside(rest, emptyLink, ({ id = '' }, written) =>
    tokens.nodes(written, () => [{ type: 'anchor', id }]),
  )
  if (/^[ \t]*\/{3,}[ \t]*$/m.test(rest)) {
    rest = freeColons(code.replaceOutside(rest, blockLine, asDirective), code)
  }
  if (/`[^`\n]*\|/.test(rest))
    rest = code.replaceOutside(rest, table, (_, rows) => withBarsEscaped(rows), ['fenced', 'element'])
  rest = code.replaceOutside(rest, bareAttribute, () => '')
  // An abbreviation is only a tooltip there; here it is spelt out where it is defined.
  return code.replaceOutside(rest, abbreviation, ({ short = '', long = '' }) => `- **${short}**: ${long}`)
}
