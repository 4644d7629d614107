import type { Image, Link, LinkReference, ListItem, PhrasingContent, RootContent } from 'mdast'
import type { Card, Figure, Icon, Steps } from '../model/nodes.js'
import { text } from './builders.js'
import { isPhrasing } from './phrasing.js'

export const icon = (name: string, says = ''): Icon => ({ type: 'icon', name, value: says })

export type ButtonLook = 'primary' | 'secondary' | 'minimal'

export function asButton<Node extends Link | LinkReference>(link: Node, look: ButtonLook): Node {
  const hProperties = { ...link.data?.hProperties, className: ['button', `button-${look}`] }
  return { ...link, data: { ...link.data, hProperties } }
}

export const isButton = ({ data }: Link): boolean => String(data?.hProperties?.className).startsWith('button,')

/** Shows the picture in one colour scheme only. */
export function onlyIn(scheme: 'light' | 'dark', image: Image): Image {
  return { ...image, url: `${image.url}#only-${scheme}` }
}

/** Joins loose words into paragraphs. */
export function asBlocks(children: RootContent[]): RootContent[] {
  const blocks: RootContent[] = []
  let open: PhrasingContent[] | undefined
  for (const node of children) {
    if (!isPhrasing(node)) {
      blocks.push(node)
      open = undefined
    } else if (open) open.push(node)
    else blocks.push({ type: 'paragraph', children: (open = [node]) })
  }
  return blocks
}

export interface CardHead {
  title?: string
  url?: string
  /** An icon, an emoji or a picture. */
  mark?: PhrasingContent
}

export function card({ title, url, mark }: CardHead, body: RootContent[]): Card {
  const words = title ?? url
  const name: PhrasingContent[] = words === undefined ? [] : [text(words)]
  const link: Link | undefined =
    url === undefined ? undefined : { type: 'link', url, children: name, data: { untitled: title === undefined } }
  const line = [...(mark ? [mark] : []), ...(link ? [link] : name)]
  const caption: RootContent[] = line.length > 0 ? [{ type: 'caption', children: line }] : []
  return { type: 'card', children: [...caption, ...asBlocks(body)] }
}

export function steps(bodies: RootContent[][]): Steps {
  const items = bodies.map((body): ListItem => ({
    type: 'listItem',
    spread: true,
    children: asBlocks(body) as ListItem['children'],
  }))
  return { type: 'steps', children: [{ type: 'list', ordered: true, spread: true, children: items }] }
}

export function figure(content: RootContent[], caption: RootContent[]): Figure {
  const [first, ...rest] = caption
  const words = first?.type === 'paragraph' ? [...first.children, ...rest] : caption
  return { type: 'figure', children: words.length > 0 ? [...content, { type: 'caption', children: words }] : content }
}
