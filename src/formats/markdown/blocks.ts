import type { RootContent } from 'mdast'
import type { HtmlElement, Macro } from '../../model/nodes.js'
import type { Gate } from '../../privacy/gate.js'
import { element, macro, text } from '../../tree/builders.js'
import { lookUp } from '../../util/collections.js'
import { readAlert } from './alerts.js'
import { admonitionLine, tabLine, type IndentedBlock } from './syntax/lines.js'

/** Markdown as plain text, for titles. */
type Plain = (markdown: string) => string

const foldOfMark = { '???': 'closed', '???+': 'open' }

function admonition({ value, children, position }: IndentedBlock, plain: Plain): Macro {
  const { mark, kind = '', words = '', title: quoted } = admonitionLine.exec(value)?.groups ?? {}
  // "inline" and "end" say where MkDocs floats the box.
  const title = plain(quoted ?? words.replace(/\b(inline|end)\b/g, '').trim())
  return { ...macro('callout', { kind, title, fold: lookUp(foldOfMark, mark) ?? '' }, children), position }
}

const isDefinitionList = (node: RootContent | undefined): node is HtmlElement =>
  node?.type === 'element' && node.tagName === 'dl'

/** A line that starts with a colon, but follows no term, is text. */
function withColon(blocks: RootContent[]): RootContent[] {
  const [first, ...rest] = blocks
  if (first?.type === 'paragraph') return [{ type: 'paragraph', children: [text(': '), ...first.children] }, ...rest]
  return [{ type: 'paragraph', children: [text(': ')] }, ...blocks]
}

/** The paragraph before a definition is its term. Both join the list before them, if there is one. */
function addDefinition(output: RootContent[], { children }: IndentedBlock): void {
  const term = output.at(-1)
  const entries = [element('dd', {}, children)]
  if (term?.type === 'paragraph') {
    output.pop()
    entries.unshift(element('dt', {}, term.children))
  }
  const last = output.at(-1)
  if (isDefinitionList(last)) last.children.push(...entries)
  else if (term?.type === 'paragraph') output.push(element('dl', {}, entries))
  else output.push(...withColon(children))
}

/** Turns alerts, admonitions and runs of tabs into macros, and definitions into lists. */
export function readBlockSyntax(children: RootContent[], { plain, gate }: { plain: Plain; gate: Gate }): RootContent[] {
  if (!children.some(({ type }) => type === 'blockquote' || type === 'indentedBlock')) return children
  const output: RootContent[] = []
  let tabs: Macro | undefined

  function addTab({ value, children: body }: IndentedBlock): void {
    const { flags = '', label = '' } = tabLine.exec(value)?.groups ?? {}
    if (!tabs || tabs !== output.at(-1) || flags.includes('!')) {
      tabs = macro('tabs')
      output.push(tabs)
    }
    tabs.children.push(macro('tab', { label: plain(label) }, body))
  }

  for (const node of children) {
    if (node.type === 'blockquote') output.push(readAlert(node, gate))
    else if (node.type !== 'indentedBlock') output.push(node)
    else if (node.value === ':') addDefinition(output, node)
    else if (node.value.startsWith('===')) addTab(node)
    else output.push(admonition(node, plain))
  }
  return output
}
