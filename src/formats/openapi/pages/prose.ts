import type { RootContent } from 'mdast'
import { passageBreak, type ReadContext } from '../../../compile/reader.js'
import type { Report } from '../../../model/diagnostic.js'
import { gateAt, onLines } from '../../../privacy/gate.js'
import { text } from '../../../tree/builders.js'
import { levelHeadings } from '../../../tree/headings.js'
import { eachNode } from '../../../tree/walk.js'
import { readMarkdownContent } from '../../markdown/content.js'
import { visibleMarkdown } from '../../markdown/visible-text.js'
import type { Prose } from '../bundle/bundle.js'

/** Reads the descriptions of one page. */
export class ProseReader {
  private count = 0

  constructor(private readonly context: ReadContext<unknown>) {}

  /** Its headings start at `depth`. Below the second level they are in no outline. */
  read(prose: Prose | Prose[] | undefined, depth = 4): RootContent[] {
    if (Array.isArray(prose)) return prose.flatMap((one) => this.read(one, depth))
    if (prose === undefined) return []
    if (typeof prose === 'string') return [{ type: 'paragraph', children: [text(prose)] }]
    const { context } = this
    const { markdown, file = context.file, line: start } = prose
    const lineOf = (line = 1): number => context.shown.lineIn(file, start < 0 ? line - 1 - start : start)
    const report: Report = (code, message, detail) =>
      context.report(code, message, { ...detail, at: { line: lineOf(detail?.at?.line) } })
    const gate = gateAt(context.gate, onLines(lineOf(), lineOf()))
    const tree = context.deadline.run(markdown.length, () =>
      readMarkdownContent(markdown, { ...context, report, gate }, { isDocstring: true }),
    )
    const visible = visibleMarkdown(markdown)
    context.shown.expect(start < 0 ? visible : visible.replaceAll('\n', passageBreak), lineOf())
    const own = `${++this.count}-`
    const seen = { headings: false }
    eachNode(tree, (node) => {
      const { start: from, end } = node.position ?? {}
      if (from && end)
        node.position = { start: { ...from, line: lineOf(from.line) }, end: { ...end, line: lineOf(end.line) } }
      // Two descriptions may each define `[1]`.
      if ('identifier' in node) node.identifier = own + node.identifier
      seen.headings ||= node.type === 'heading'
      if (node.type === 'heading' && depth > 2) node.data = { ...node.data, isUnlisted: true }
    })
    if (seen.headings) levelHeadings(tree, depth)
    return tree.children
  }
}
