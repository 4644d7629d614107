import type { Paragraph, PhrasingContent, RootContent } from 'mdast'
import { wordSet } from '../util/collections.js'

const inlineTags =
  wordSet(`a abbr audio b bdi bdo br button canvas cite code data del dfn em i img input ins kbd label mark
  math meter output picture progress q ruby s samp select small span strong sub sup svg time u var video wbr`)

const blockTypes =
  wordSet(`blockquote code definition footnoteDefinition heading html list listItem paragraph table tableCell
  tableRow thematicBreak yaml callout contents details panel query tab tabs caption card grid steps fileTree figure hero`)

/** A custom element, which has a hyphen in its name, is inline unless it is styled otherwise. */
const isInlineTag = (name: string): boolean => inlineTags.has(name) || name.includes('-')

/** Whether the node can stand in a line of text. One of a plugin's own types is taken to belong where it is. */
export function isPhrasing(node: RootContent): node is PhrasingContent {
  if (node.type === 'element') return isInlineTag(node.tagName)
  if (node.type === 'macro') return node.inline === true
  if (node.type === 'fragment') return node.children.every(isPhrasing)
  return !blockTypes.has(node.type) || isInlineTag(node.data?.hName ?? 'div')
}

/** A macro inside a line can turn out to be a block, which HTML allows in no paragraph. */
export function splitParagraph(paragraph: Paragraph): RootContent[] {
  const parts: RootContent[] = []
  let open: Paragraph | undefined
  for (const child of paragraph.children as RootContent[]) {
    if (child.type !== 'html' && !isPhrasing(child)) {
      parts.push(child)
      open = undefined
    } else if (open) open.children.push(child)
    else if (child.type !== 'text' || child.value.trim() !== '')
      parts.push((open = { type: 'paragraph', children: [child] }))
  }
  return parts
}
