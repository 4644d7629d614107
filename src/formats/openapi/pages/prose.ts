import type { Nodes, Root, RootContent } from 'mdast'
import { passageBreak, type ReadContext } from '../../../compile/reader.js'
import type { Report } from '../../../model/diagnostic.js'
import { gateAt, onLines } from '../../../privacy/gate.js'
import { text } from '../../../tree/builders.js'
import { levelHeadings } from '../../../tree/headings.js'
import { eachNode } from '../../../tree/walk.js'
import { getOrCreate } from '../../../util/collections.js'
import { readMarkdownContent } from '../../markdown/content.js'
import { visibleMarkdown } from '../../markdown/visible-text.js'
import type { Prose } from '../bundle/bundle.js'

interface Parsed {
  tree: Root
  visible: string
}

/** As in `<b>`, `{% if %}` or a fence: what can be reported, hide text or include a file. */
const mayHaveEffects = /[<{]|::|!!!|\?\?\?|===|```|~~~/
const mostRemembered = 5000
/** By the user's plugins, which can change the parser. */
const parsed = new WeakMap<object, Map<string, Parsed>>()

function copyOf<One extends Nodes>(node: One): One {
  const copy = { ...node, data: node.data && structuredClone(node.data) }
  return 'children' in node ? { ...copy, children: node.children.map(copyOf) } : copy
}

/** A shared parameter or schema has its description on hundreds of pages. */
function remembered(markdown: string, plugins: object, parse: () => Parsed): Parsed {
  const known = parsed.get(plugins) ?? new Map<string, Parsed>()
  parsed.set(plugins, known)
  if (known.size > mostRemembered) known.clear()
  const { tree, visible } = getOrCreate(known, markdown, parse)
  return { tree: copyOf(tree), visible }
}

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
    const parse = (): Parsed => ({
      tree: context.deadline.run(markdown.length, () =>
        readMarkdownContent(markdown, { ...context, report, gate }, { isDocstring: true }),
      ),
      visible: visibleMarkdown(markdown),
    })
    const { tree, visible } = mayHaveEffects.test(markdown) ? parse() : remembered(markdown, context.pluginData, parse)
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
