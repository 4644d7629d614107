import type { Paragraph, Root, RootContent } from 'mdast'
import { macro, text } from '../../../tree/builders.js'
import { replaceEach, rewriteChildren } from '../../../tree/rewrite.js'
import { plainText } from '../../../tree/text.js'
import { lookUp } from '../../../util/collections.js'
import type { DialectPage } from '../dialect.js'
import { extensionIn } from './config.js'

/** As in `NOTE: `, or in a quote `? NOTE: ` for one that is folded. */
const calloutMark = /^(?:(?<sign>[?!]) *)?(?<kind>[A-Z]{2,}):(?:\s+|$)/

const foldOfSign = { '?': 'closed', '!': 'open' }

/** Bold words right after the mark are the title. */
function calloutOf({ children: [first, ...others] }: Paragraph, blocks: RootContent[]): RootContent | undefined {
  const mark = first?.type === 'text' ? calloutMark.exec(first.value) : null
  if (!mark) return undefined
  const { kind = '', sign } = mark.groups ?? {}
  const words = mark.input.slice(mark[0].length)
  const [bold] = others
  const hasTitle = words === '' && bold?.type === 'strong' && !bold.children.some(({ type }) => type.startsWith('link'))
  const title = hasTitle ? plainText([bold]).replace(/\.$/, '') : ''
  const rest = hasTitle ? others.slice(1) : [text(words), ...others]
  const body: RootContent[] = rest.length > 0 ? [{ type: 'paragraph', children: rest }, ...blocks] : blocks
  return macro('callout', { kind, title, fold: lookUp(foldOfSign, sign) ?? '' }, body)
}

/** The extension markdown-callouts makes a callout of a paragraph or a quote that starts with a word in capitals and a colon. */
export function readCallouts(tree: Root, { config }: DialectPage): void {
  if (extensionIn(config.values, 'callouts') === undefined) return
  rewriteChildren(tree, (children, parent) =>
    replaceEach(children, (node, index) => {
      const all: RootContent[] = node.type === 'blockquote' ? node.children : [node]
      const [first, ...blocks] = all
      // The first paragraph of a quote speaks for all of it.
      const isOfQuote = node.type === 'paragraph' && parent.type === 'blockquote' && index === 0
      const callout = first?.type === 'paragraph' && !isOfQuote ? calloutOf(first, blocks) : undefined
      return callout ? { ...callout, position: node.position } : node
    }),
  )
}
