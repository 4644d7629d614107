import { escapeHtml } from '../util/html.js'

/** The tags of headings, and of the elements that can hold one, as in `<h2` or `</div`. */
const blockTags = /<(?<slash>\/?)(?<name>h\d|aside|blockquote|dd|details|div|figure|li|section|t[dh])\b/g

/** From the heading with this id to the next of its level, or to the end of the element that holds it. Undefined if it is no heading's. */
export function sectionOf(markup: string, id: string): string | undefined {
  const at = markup.indexOf(` id="${escapeHtml(id)}"`)
  const rest = markup.slice(markup.lastIndexOf('<', at))
  const level = at < 0 ? undefined : /^<(h\d)\b/.exec(rest)?.[1]
  if (level === undefined) return undefined
  let depth = 0
  for (const { index, groups: { slash, name = '' } = {} } of rest.matchAll(blockTags)) {
    const isHeading = /^h\d/.test(name)
    if (!isHeading) depth += slash ? -1 : 1
    if (depth < 0 || (isHeading && index > 0 && !slash && depth === 0 && name <= level)) return rest.slice(0, index)
  }
  return rest
}
