import type { Nodes as HastNodes, Root as HastRoot } from 'hast'
import type { Root } from 'mdast'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import type { Source } from '../config/sources.js'
import type { Report } from '../model/diagnostic.js'
import type { Limits } from '../model/limits.js'
import type { Strings } from '../model/strings.js'
import type { Deadline } from '../util/deadline.js'
import { fillIn } from '../util/placeholders.js'
import type { ElementNotes } from './element-notes.js'
import { nodeHandlers } from './handlers.js'
import { Omissions } from './omissions.js'
import { unknownNodeHandler } from './unknown-nodes.js'

export interface RenderOptions {
  notes: ElementNotes
  strings: Strings
  source: Source
  report: Report
  deadline: Deadline
  limits: Limits
  omit: Omissions['add']
}

const hasRawHtml = (node: HastNodes): boolean =>
  node.type === 'raw' || ('children' in node && node.children.some(hasRawHtml))

/** From mdast to hast, with the page's raw HTML parsed and, unless it is trusted, sanitised. */
export async function toHast(
  tree: Root,
  { notes, strings, source, report, deadline, limits, omit }: RenderOptions,
): Promise<HastRoot> {
  const hast = unified()
    .use(remarkRehype, {
      allowDangerousHtml: true,
      handlers: nodeHandlers(notes, strings),
      unknownHandler: unknownNodeHandler(report),
      clobberPrefix: '',
      footnoteLabel: strings.footnotes,
      footnoteBackLabel: (index, again) =>
        fillIn(strings.backToReference, { number: `${index + 1}${again > 1 ? `-${again}` : ''}` }),
    })
    .runSync(tree)
  if (!hasRawHtml(hast)) return hast

  const [{ parseRawHtml }, { sanitise }] = await Promise.all([import('./raw-html.js'), import('./sanitise.js')])
  const { parsed, madeByCode } = deadline.run(tree.position?.end.offset ?? Infinity, () => parseRawHtml(hast, limits))
  if (!source.trustHtml) sanitise(parsed, { madeByCode, source, report, omit })
  return parsed
}
