import type { Html, RootContent } from 'mdast'
import { isTagLine, knownComponents } from './container-marks.js'
import type { Markers } from './syntax/lines.js'

// In CommonMark a line that starts with a block's tag makes HTML of all up to the next blank line. Not so in these dialects.

/** As in `<div class="grid" markdown="1">`. */
const markdownTag = /<(?<name>\w+)[^<>]*\smarkdown(?=[\s=>])[^<>]*>/g

/** The lines that open and close an element with Python-Markdown's attribute `markdown`, and a `<summary>` in one. */
export function markdownHtmlLines(text: string): Markers {
  const ends = new Set(Array.from(text.matchAll(markdownTag), ({ groups }) => `</${groups?.name ?? ''}>`))
  const opening = new RegExp(`^${markdownTag.source}$`)
  return {
    firstCharacters: '<',
    matches: (line) =>
      opening.test(line) || ends.has(line) || (ends.has('</details>') && /^<summary[\s>].*<\/summary>$/.test(line)),
  }
}

/** As in `<Aside type="tip">`. */
const componentStart = /^\s*(?<tag><(?<name>[A-Z][a-z]\w*)(?:\s(?:"[^"]*"|'[^']*'|[^<>"'])*)?>)/

/** Takes apart a component that the parser took for HTML, because it is named like an element: `<Aside>Text</Aside>`. */
export function splitComponent(
  { value, position }: Html,
  isMdx: boolean,
  read: (markdown: string) => RootContent[],
): RootContent[] | undefined {
  const { 0: start = '', groups: { tag, name = '' } = {} } = componentStart.exec(value) ?? { groups: undefined }
  if (tag === undefined || isTagLine(value.trim()) || !(isMdx || knownComponents.includes(name))) return undefined
  const end = `</${name}>`
  const rest = value.slice(start.length)
  const index = rest.indexOf(end)
  const marker = (line: string): RootContent => ({ type: 'html', value: line, position })
  return index < 0
    ? [marker(tag), ...read(rest)]
    : [marker(tag), ...read(rest.slice(0, index)), marker(end), ...read(rest.slice(index + end.length))]
}
