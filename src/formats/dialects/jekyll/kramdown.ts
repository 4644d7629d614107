import type { Nodes, Root, RootContent } from 'mdast'
import type { Macro } from '../../../model/nodes.js'
import { box, macro } from '../../../tree/builders.js'
import { asButton } from '../../../tree/components.js'
import { rewriteChildren } from '../../../tree/rewrite.js'
import { plainText } from '../../../tree/text.js'
import { firstDefined } from '../../../util/collections.js'
import { parseAttributes } from '../../markdown/attributes.js'
import type { DialectPage } from '../dialect.js'
import { lostLinesOf } from '../tokens.js'

// kramdown's attribute lists. Most classes belong to the old site's style sheet, and are dropped.

/** As in `{::comment}…{:/comment}`. */
const comment = /\{::comment\}(?<body>[^]*?)(?:\{:\/(?:comment)?\}|(?![^]))/g
/** As in `{::options a="b" /}`, `{::nomarkdown}` or its end, `{:/}`. */
const extension = /\{::\w+[^{}\n]*\}|\{:\/\w*\}/g
/** As in `{: .note #id}` or `{:toc}`. */
const attributeList = /(?<!\\)\{:(?<list>[^{}\n]*)\}/g

export function tokeniseAttributes(text: string, page: DialectPage): string {
  if (!text.includes('{:')) return text
  const { code } = page
  const shown = code.removeOutside(text, comment, page.hide)
  const plain = code.replaceOutside(shown, extension, (_, written) => lostLinesOf(written))
  return code.replaceOutside(plain, attributeList, ({ list = '' }, written) =>
    page.tokens.add({ written, name: 'attributes', parameters: { list }, isBlock: true }),
  )
}

const isList = (node: RootContent | undefined): node is Macro => node?.type === 'macro' && node.name === 'attributes'

/** The callout that a class names, if it does: with its kind, and its title if the config gives one. */
export type CalloutOf = (name: string) => Record<string, string> | undefined

function asCallout(node: RootContent, name: string, calloutOf: CalloutOf): RootContent | undefined {
  const parameters = calloutOf(name.replace(/-title$/, ''))
  if (!parameters) return undefined
  const blocks = node.type === 'blockquote' ? node.children : [node]
  const hasTitle = name.endsWith('-title') && blocks.length > 1
  const title = hasTitle ? { title: plainText(blocks.slice(0, 1)) } : undefined
  return { ...macro('callout', { ...parameters, ...title }, blocks.slice(hasTitle ? 1 : 0)), position: node.position }
}

function applied(
  node: RootContent,
  { parameters: { list = '' }, inline }: Macro,
  calloutOf: CalloutOf,
  omit: (text: string) => void,
): RootContent[] {
  const classes = Array.from(list.matchAll(/(?:^|[\s\w])\.([a-z][\w-]*)/gi), ([, name = '']) => name)
  const { id, width, height, toc } = parseAttributes(list)
  if (toc !== undefined) {
    omit(plainText([node]))
    return [macro('toc')]
  }
  if (node.type === 'image') node.data = { ...node.data, hProperties: { width, height } }
  if ((node.type === 'link' || node.type === 'linkReference') && classes.includes('btn'))
    node.data = asButton(node, classes.some((name) => name.endsWith('-primary')) ? 'primary' : 'secondary').data
  if (node.type === 'heading' && id !== undefined) node.data = { ...node.data, id }
  if (node.type === 'heading' && classes.includes('no_toc')) node.data = { ...node.data, isUnlisted: true }
  const anchor: RootContent[] = id === undefined || node.type === 'heading' ? [] : [{ type: 'anchor', id }]
  if (inline || (node.type !== 'paragraph' && node.type !== 'blockquote')) return [...anchor, node]
  const colour = classes.find((name) => name.startsWith('label-'))?.slice('label-'.length) ?? ''
  const badge = classes.includes('label') && { ...macro('badge', { colour, text: plainText([node]) }), inline: true }
  const callout = firstDefined(classes, (name) => asCallout(node, name, calloutOf))
  return [...anchor, badge ? box('p', 'labels', [badge]) : (callout ?? node)]
}

/** In kramdown, a quote that ends in a list goes on with the paragraph on the next line, though that has no `>`. */
function withQuotesContinued(children: RootContent[]): RootContent[] {
  return children.filter((node, index) => {
    const quote = children[index - 1]
    if (node.type !== 'paragraph' || quote?.type !== 'blockquote' || !isList(quote.children.at(-1))) return true
    if (node.position?.start.line !== (quote.position?.end.line ?? 0) + 1) return true
    quote.children.push(node)
    return false
  })
}

/** A list belongs to what it follows with no blank line between, or else to the block after it. */
export function applyAttributes(tree: Root, calloutOf: CalloutOf, omit: (text: string) => void): void {
  function applyAmong(children: RootContent[], parent: Nodes): RootContent[] {
    const output: RootContent[] = []
    let waiting: Macro[] = []
    let lastLine = -1
    for (const node of children) {
      const follows = isList(node) && (node.inline === true || (node.position?.start.line ?? 0) <= lastLine + 1)
      lastLine = isList(node) && !follows ? -1 : (node.position?.end.line ?? lastLine)
      if (isList(node) && !follows) {
        waiting.push(node)
        continue
      }
      if (!isList(node)) output.push(node)
      for (const list of isList(node) ? [node] : waiting) {
        const target = parent.type === 'heading' ? parent : output.pop()
        const nodes = target ? applied(target, list, calloutOf, omit) : []
        if (target !== parent) output.push(...nodes)
      }
      waiting = []
    }
    return output
  }
  rewriteChildren(tree, withQuotesContinued)
  rewriteChildren(tree, (children, parent) => (children.some(isList) ? applyAmong(children, parent) : children))
}
