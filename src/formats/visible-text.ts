import { passageBreak } from '../compile/reader.js'

// What formats use to find a source's visible text for the audit. It is crude on purpose: it has no parser to go wrong.

/** What stands in for removed text, so that every line keeps its number. */
export function blank(removed: string): string {
  let blanked = passageBreak
  for (let at = removed.indexOf('\n'); at >= 0; at = removed.indexOf('\n', at + 1)) blanked += '\n'
  return blanked
}

/** Removes everything that the patterns match. Each must be global. */
export function without(text: string, ...patterns: RegExp[]): string {
  return patterns.reduce((rest, pattern) => rest.replace(pattern, blank), text)
}

/** Elements by their names, with all that they hold. One that is never closed runs to the end, which keeps the search linear. */
export function elementsNamed(names: string): RegExp {
  return new RegExp(String.raw`<(${names})(?=[\s>])(?:[^<>]*[^<>/])?>[^]*?(?:</\1\s*>|$)`, 'gi')
}

export const htmlComments = /<!--[^]*?(?:-->|$)/g

/** As in `<td class="a">`, `</td>` or `<?xml version="1.0"?>`. A value may hold a `>`. Each character can match in one way only. */
export const tags = /<\/?[a-z?!][\w:.-]*(?![\w:.-])(?:[^<>=]|=\s*"[^"]{0,20000}"|=(?!\s*"))*>/gi
