import { onLines } from '../../../../privacy/gate.js'
import type { DialectPage } from '../../dialect.js'
import { quieted } from '../../tokens.js'
import { withBlocksJoined } from './blank-lines.js'
import { Run } from './run.js'
import { perform } from './steps.js'
import { causeOf } from './unknown.js'

/** As in `{% endif %}`: a tag that its block reads, and that is no step of its own. */
const partOfBlock = /^\{%-?\s*(?:end|els|when)/

/** Tells the gate of the text that was not shown, such as a false branch, so that no message quotes it or misses it. */
function noteUnshown({ file, shown, page }: Run): void {
  for (const token of file.tokens) {
    const words = token.getText()
    if (shown.has(token) || words.trim() === '' || partOfBlock.test(words)) continue
    const [start, end] = [token.end - words.trimStart().length, token.begin + words.trimEnd().length]
    page.gate.note({ position: onLines(file.lineAt(start), file.lineAt(end - 1)), words })
  }
}

/** As in `{% a` or `{{ a`, but not a shortcode's `{{%`. Whatever the output holds of these is only text. */
const liquidBraces = /(?<!\{)\{(?=%|\{-?\s*[\w$'"])/g

/** The text that Jekyll would make of a page before it reads the Markdown. */
export function runLiquid(text: string, page: DialectPage): string {
  if (!/\{[{%]/.test(text) || page.isDocstring) return text
  if (page.frontMatter.render_with_liquid === false) return text.replace(liquidBraces, quieted)
  const run = new Run(text, page, perform)
  const { writer, standIns, address } = run
  try {
    run.render(run.file.templates, writer)
  } catch (error) {
    throw causeOf(error)
  }
  noteUnshown(run)
  const lines = withBlocksJoined(writer.lines, page.code, standIns.partsOpened)
  page.renumber(lines)
  const output = address.settled(lines.map((line) => line.text).join('\n'))
  return standIns.settled(output.replace(liquidBraces, quieted))
}
