import { anyOf } from '../util/patterns.js'

/** As in `#region setup`, `START SNIPPET: setup`, `ANCHOR: setup` or `--8<-- [start:setup]`. */
const opening = anyOf({
  plain: /(?:#\s*region|START SNIPPET:|ANCHOR:)\s*(?<plain>[\w*.-]*\w)/,
  bracketed: /--8<--\s*\[start:(?<bracketed>[\w-]+)\]/,
})

const closing = /#\s*endregion\b|END SNIPPET:|ANCHOR_END:|--8<--\s*\[end:/

/** The lines of a named region, as editors, Confluence, mdBook and MkDocs mark them, without the marks. */
export function regionOf(text: string, name: string): string | undefined {
  const lines: string[] = []
  let depth = 0
  for (const line of text.split('\n')) {
    const { plain, bracketed } = opening.exec(line)?.groups ?? {}
    const opened = plain ?? bracketed
    if (depth === 0) depth = opened === name ? 1 : 0
    else if (opened !== undefined) depth++
    else if (!closing.test(line)) lines.push(line)
    // Regions that name their ends may overlap.
    else if (--depth === 0 || line.split(/[^\w.-]+/).includes(name)) return lines.join('\n')
  }
  return depth > 0 ? lines.join('\n') : undefined
}
