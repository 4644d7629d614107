import { addedLine } from '../tokens.js'
import { replaceOutsideCode } from './outside-code.js'

/** As in a line `</div>`, over one that is neither blank nor more HTML. */
const endOfBlock = /^<\/(?:div|p|table|details|figure|section|[ou]l|dl|h\d|center)>[ \t]*$(?=\n[^\s<])/g

/** In kramdown and Python-Markdown a block of HTML ends with its end tag. CommonMark needs a blank line for that. */
export function endHtmlBlocks(text: string): string {
  return text.includes('\n</') ? replaceOutsideCode(text, endOfBlock, (_, written) => `${written}\n${addedLine}`) : text
}

/** As in a line `</details>`, over one that starts with `:::`. */
const tagOverColons = />[ \t]*$(?=\n[ \t]*:::)/g

/** Where containers are found line by line, HTML in one cannot hide its end. */
export function freeColons(text: string): string {
  return text.includes(':::')
    ? replaceOutsideCode(text, tagOverColons, (_, written) => `${written}\n${addedLine}`)
    : text
}
