import type { Groups } from '../../../util/replace.js'
import type { CodeFinder } from '../../markdown/code-finder.js'
import { addedLine, lostLine } from '../tokens.js'

const blockName = 'div|p|table|details|figure|section|[ou]l|dl|h\\d|center'

/** As in a line `</div>`, or `<h3>Pears</h3>` after a blank one, over one that is neither blank nor more HTML. */
const endOfBlock = new RegExp(
  String.raw`^(?:<\/(?:${blockName})>|(?<![^\n]\n)<(?<name>${blockName})\b.*<\/\k<name>>)[ \t]*$(?=\n[^\s<])`,
  'g',
)

/** As in a line `<span class="big">` that starts a paragraph. */
const loneSpan = /(?<=\n\n)(?<tag><span(?: [^<>\n]*)?>)[ \t]*\n(?=[^\s<])/g

/**
 * In kramdown and Python-Markdown a block of HTML ends with its end tag, for which CommonMark needs a blank line; and a
 * span starts no such block.
 */
export function endHtmlBlocks(text: string, code: CodeFinder): string {
  if (!text.includes('</')) return text
  const ended = code.replaceOutside(text, endOfBlock, (_, written) => `${written}\n${addedLine}`)
  return code.replaceOutside(ended, loneSpan, ({ tag = '' }) => tag + lostLine)
}

/** As in a line `</details>`, over one that starts with `:::`. */
const tagOverColons = />[ \t]*$(?=\n[ \t]*:::)/g

/** The same for the end of an element that holds code. */
const codeOverColons = /<\/(?:code|pre)>[ \t]*$(?=\n[ \t]*:::)/g

/** Where containers are found line by line, HTML in one cannot hide its end. */
export function freeColons(text: string, code: CodeFinder): string {
  if (!text.includes(':::')) return text
  const withBlankLine = (_: Groups, written: string): string => `${written}\n${addedLine}`
  const freed = code.replaceOutside(text, tagOverColons, withBlankLine)
  return code.replaceOutside(freed, codeOverColons, withBlankLine, ['fenced', 'indented'])
}
