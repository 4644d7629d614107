import type { Element, Root as HastRoot } from 'hast'
import type { Root } from 'mdast'
import { defaultHandlers, toHast as convert } from 'mdast-util-to-hast'
import type { Source } from '../config/sources.js'
import type { Report } from '../model/diagnostic.js'
import type { Limits } from '../model/limits.js'
import type { Strings } from '../model/strings.js'
import { isHiddenElement } from '../privacy/hiding.js'
import { eachNode } from '../tree/walk.js'
import type { Deadline } from '../util/deadline.js'
import { fillIn } from '../util/placeholders.js'
import type { ElementNotes } from './element-notes.js'
import { nodeHandlers } from './handlers.js'
import { eachElement } from './hast.js'
import { readSimpleHtml } from './simple-html.js'
import { unknownNodeHandler } from './unknown-nodes.js'

export interface RenderOptions {
  notes: ElementNotes
  strings: Strings
  source: Source
  frameHosts?: string[]
  report: Report
  deadline: Deadline
  limits: Limits
}

/** Trusted HTML is published as it is, for scripts that show its hidden elements. Search and the Markdown copy pass those over. */
function markHidden(tree: HastRoot, madeByCode: ReadonlySet<Element>): void {
  eachElement(tree, (element) => {
    if (!madeByCode.has(element) && isHiddenElement(element)) element.data = { ...element.data, isHidden: true }
  })
}

/** From mdast to hast, with the page's raw HTML parsed and, unless it is trusted, sanitised. */
export async function toHast(
  tree: Root,
  { notes, strings, source, frameHosts, report, deadline, limits }: RenderOptions,
): Promise<HastRoot> {
  // The library's search for definitions takes as long as its real work, so it gets only those, and the tree in a handler.
  const definitions: Root = { type: 'root', children: [] }
  eachNode(tree, (node) => {
    if (node.type === 'definition' || node.type === 'footnoteDefinition') definitions.children.push(node)
  })
  const unknownHandler = unknownNodeHandler(report)
  const hast = convert(definitions, {
    allowDangerousHtml: true,
    handlers: {
      ...nodeHandlers(notes, strings, unknownHandler),
      root: (state, node: Root) => defaultHandlers.root(state, node === definitions ? tree : node) as Element,
    },
    unknownHandler,
    clobberPrefix: '',
    footnoteLabel: strings.footnotes,
    footnoteBackLabel: (index, again) =>
      fillIn(strings.backToReference, { number: `${index + 1}${again > 1 ? `-${again}` : ''}` }),
  }) as HastRoot
  if (readSimpleHtml(hast, source.trustHtml ?? false)) return hast

  const [{ parseRawHtml }, { sanitise }] = await Promise.all([import('./raw-html.js'), import('./sanitise.js')])
  const { parsed, madeByCode } = deadline.run(tree.position?.end.offset ?? Infinity, () => parseRawHtml(hast, limits))
  if (!source.trustHtml) sanitise(parsed, { madeByCode, source, frameHosts, report })
  else if (!source.showsHidden) markHidden(parsed, madeByCode)
  return parsed
}
