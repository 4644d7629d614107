import type { List, PhrasingContent, RootContent } from 'mdast'
import type { Card, Figure, FileTree, Frame, Grid, Hero, HtmlElement, Icon, Steps } from '../model/nodes.js'
import { box, element, text } from './builders.js'
import { plainText } from './text.js'

// The HTML of each component. A page and `convert` both write these, so a converted page is drawn as its original was.

export type Component = Card | Figure | FileTree | Frame | Grid | Hero | Icon | Steps

function withCaption({ children }: Card | Figure, make: (words: RootContent[]) => HtmlElement): RootContent[] {
  return children.map((child) => (child.type === 'caption' ? make(child.children) : child))
}

const cardContent = (node: Card): RootContent[] => withCaption(node, (words) => box('p', 'card-title', words))

function gridOf({ children }: Grid): HtmlElement {
  const cards = children.filter((child) => child.type === 'card')
  if (cards.length < children.length)
    return box(
      'div',
      'grid',
      children.map((child) => (child.type === 'card' ? elementOfComponent(child) : child)),
    )
  return box(
    'ul',
    'cards',
    cards.map((card) => box('li', 'card', cardContent(card))),
  )
}

/** The name reaches to the first space that is not in code or bold. The rest is a remark on it. */
function splitEntry(line: PhrasingContent[]): [name: PhrasingContent[], remark: PhrasingContent[]] {
  const index = line.findIndex((node) => node.type === 'text' && /\s/.test(node.value))
  const words = line[index]
  if (words?.type !== 'text') return [line, []]
  const space = words.value.search(/\s/)
  return [
    [...line.slice(0, index), ...(space > 0 ? [text(words.value.slice(0, space))] : [])],
    [text(words.value.slice(space)), ...line.slice(index + 1)],
  ]
}

function withEntries(list: List): List {
  const children = list.children.map((item) => {
    const [line, ...below] = item.children
    if (line?.type !== 'paragraph') return item
    const [name, remark] = splitEntry(line.children)
    const written = plainText(name)
    const isFolder = written.endsWith('/') || below.some(({ type }) => type === 'list')
    const kind = isFolder ? 'tree-folder' : 'tree-file'
    const words = [
      box('span', ['...', '…'].includes(written) ? 'tree-more' : kind, name),
      ...(remark.length > 0 ? [box('span', 'tree-remark', remark)] : []),
    ]
    const inner = below.map((node) => (node.type === 'list' ? withEntries(node) : node))
    return { ...item, spread: false, children: [{ ...line, children: words }, ...inner] }
  })
  return { ...list, spread: false, children }
}

function heroOf({ children }: Hero): HtmlElement {
  const pictures = children.filter(({ type }) => type === 'image')
  const rest = children.filter(({ type }) => type !== 'image')
  return box('div', 'hero', [
    box('div', 'hero-text', rest),
    ...(pictures.length > 0 ? [box('div', 'hero-picture', pictures)] : []),
  ])
}

const elements: { [Node in Component as Node['type']]: (node: Node) => HtmlElement } = {
  card: (node) => box('div', 'card', cardContent(node)),
  figure: (node) =>
    box(
      'figure',
      'image',
      withCaption(node, (words) => element('figcaption', {}, words)),
    ),
  fileTree: ({ children }) =>
    box(
      'div',
      'file-tree',
      children.map((node) => (node.type === 'list' ? withEntries(node) : node)),
    ),
  frame: ({ url, children }) => element('a', { className: ['frame'], href: url }, children),
  grid: gridOf,
  hero: heroOf,
  icon: ({ name, value }) => element('span', { className: ['icon'], 'data-icon': name }, value ? [text(value)] : []),
  steps: ({ children }) => box('div', 'steps', children),
}

export const componentTypes = Object.keys(elements) as Component['type'][]

export const isComponent = (node: RootContent): node is Component => Object.hasOwn(elements, node.type)

export function elementOfComponent(node: Component): HtmlElement {
  const make = elements[node.type] as (node: Component) => HtmlElement
  return { ...make(node), position: node.position }
}
