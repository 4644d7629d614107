import type { CodeFinder } from '../../../markdown/code-finder.js'
import type { WrittenLine } from './writers.js'

// A tag on a line of its own leaves a blank line. In kramdown a block of HTML goes on to its end tag all the same, but in
// CommonMark it ends there, and the indented lines after it are code.

/** As in `<table>` or `  <div class="a">`. */
const startOfBlock =
  /^[ \t]*<(?<name>div|table|[oud]l|p|section|figure|details|nav|aside|blockquote|form|svg)(?=[\s>]|$)/i

const countOf = (pattern: string, text: string): number => text.match(new RegExp(pattern, 'gi'))?.length ?? 0

/** How many more elements of this name the text starts than it ends. */
const opened = (name: string, text: string): number =>
  countOf(`<${name}(?=[\\s>]|$)`, text) - countOf(`</${name}>`, text)

const isBlank = ({ text }: WrittenLine): boolean => text.trim() === ''

/** `partsOpened` tells how many more parts of Markdown a line starts than it ends. */
function withHtmlJoined(lines: WrittenLine[], code: CodeFinder, partsOpened: (text: string) => number): WrittenLine[] {
  const fenced = code.fencedLines(lines.map(({ text }) => text).join('\n'))
  let block: { name: string; depth: number; margin: string; holdsMarkdown: boolean; hasTags: boolean } | undefined
  let depthInKept = 0
  return lines.flatMap((line, index) => {
    const { text, isMade } = line
    const isKept = depthInKept > 0 || fenced.has(index)
    depthInKept += partsOpened(text) + (block && !fenced.has(index) ? opened('pre', text) : 0)
    const name = block || isKept ? undefined : startOfBlock.exec(text)?.groups?.name
    if (name) block = { name, depth: 0, margin: text.slice(0, text.indexOf('<')), holdsMarkdown: false, hasTags: false }
    if (!block || fenced.has(index)) return line
    // A blank line of the author's own lets Markdown be read, as on a page with no Liquid.
    block.holdsMarkdown ||= /\smarkdown=/.test(text) || (!isKept && !isMade && isBlank(line))
    block.hasTags ||= isMade
    const { margin, holdsMarkdown, hasTags } = block
    block.depth += opened(block.name, text)
    if (block.depth <= 0) block = undefined
    if (isKept) return line
    if (!holdsMarkdown) return isBlank(line) ? [] : line
    return hasTags ? { ...line, text: text.replace(/^[ \t]+(?=<)/, margin) } : line
  })
}

/** kramdown needs no header for the rows after such a line, and GitHub's tables do. */
function withRowsJoined(lines: WrittenLine[]): WrittenLine[] {
  const isRow = (line: WrittenLine | undefined): boolean => line?.text.trimStart().startsWith('|') ?? false
  const isRule = (line: WrittenLine | undefined): boolean => /^[ \t]*\|[-:| ]*-[-:| ]*$/.test(line?.text ?? '')
  const solid = lines.filter((line) => !line.isMade || !isBlank(line))
  let next = 0
  return lines.filter((line) => {
    if (line === solid[next]) return ++next > 0
    return !isRow(solid[next - 1]) || !isRow(solid[next]) || isRule(solid[next + 1])
  })
}

/** The lines without those that tags left blank within a block of HTML or a table. */
export function withBlocksJoined(
  lines: WrittenLine[],
  code: CodeFinder,
  partsOpened: (text: string) => number,
): WrittenLine[] {
  return withRowsJoined(withHtmlJoined(lines, code, partsOpened))
}
