import type { Heading, Image, Link, ListItem, PhrasingContent, RootContent } from 'mdast'
import { visit } from 'unist-util-visit'
import type { MacroHandler } from '../model/macro.js'
import type { Card, Macro } from '../model/nodes.js'
import { boldLine, text } from '../tree/builders.js'
import * as make from '../tree/components.js'
import { isPhrasing } from '../tree/phrasing.js'
import { plainText } from '../tree/text.js'
import { codeBlock } from './code.js'
import { asLine, placeholder } from './context.js'
import { parameter } from './parameters.js'

/** The words of a body, without the paragraph around them. */
export function wordsOf({ children }: Macro): PhrasingContent[] {
  return children.flatMap((node) => (node.type === 'paragraph' ? node.children : [node].filter(isPhrasing)))
}

/** An icon's name, the path of a picture, or an emoji. */
export function markOf(written: string | undefined): PhrasingContent | undefined {
  if (!written) return undefined
  if (/\.(?:svg|png|webp|jpe?g|gif|avif)$/i.test(written)) return { type: 'image', url: written, alt: '' }
  return /^[\w .:/-]+$/.test(written) ? make.icon(written) : text(`${written} `)
}

const isBlank = (node: RootContent): boolean => node.type === 'text' && node.value.trim() === ''

/** An item's first line is its title if it is only a link or bold words, or if a rule stands under it. */
function cardOfItem({ children, position }: ListItem): Card {
  const [line, second, ...rest] = children
  if (line?.type !== 'paragraph') return { type: 'card', children, position }
  const hasRule = second?.type === 'thematicBreak'
  const [name, ...more] = line.children.filter((node) => node.type !== 'icon' && !isBlank(node))
  const isTitle = hasRule || (more.length === 0 && ['link', 'linkReference', 'strong'].includes(name?.type ?? ''))
  if (!isTitle) return { type: 'card', children, position }
  const body = hasRule ? rest : children.slice(1)
  return { type: 'card', children: [{ type: 'caption', children: line.children }, ...body], position }
}

/** Cards that follow each other join one grid, and what stands between them stays there. */
export const cardGroup: MacroHandler = ({ children }) => {
  const output: RootContent[] = []
  for (const node of children.filter((child) => !isBlank(child))) {
    const last = output.at(-1)
    if (last?.type === 'grid' && node.type === 'grid') last.children.push(...node.children)
    else output.push(node)
  }
  return output
}

/** The items of its lists are cards. */
export const cards: MacroHandler = (macro, context) => {
  const children = macro.children.map((node): RootContent =>
    node.type === 'list' ? { type: 'grid', children: node.children.map(cardOfItem) } : node,
  )
  return cardGroup({ ...macro, children }, context)
}

/** A card alone is a grid of one; the grid around it, if there is one, takes it over. */
export const card: MacroHandler = (macro) => {
  const [summary, picture] = [parameter(macro, 'description', 'subtitle', 'details'), parameter(macro, 'image', 'img')]
  const head = {
    title: parameter(macro, 'title', 'header', ''),
    url: parameter(macro, 'href', 'link', 'url', 'to'),
    mark: markOf(parameter(macro, 'icon')),
  }
  const around = [parameter(macro, 'title') && parameter(macro, 'header'), summary, parameter(macro, 'footer')]
  const [header, description, footer] = around.map((words): RootContent[] =>
    words ? [{ type: 'paragraph', children: [text(words)] }] : [],
  )
  const cover: RootContent[] = picture ? [{ type: 'image', url: picture, alt: '' }] : []
  const body = [cover, header, description, macro.children, footer].flatMap((part) => part ?? [])
  return { type: 'grid', children: [make.card(head, body)] }
}

export const grid: MacroHandler = ({ children }) => ({ type: 'grid', children })

export function lookOf(name: string | undefined, usual: make.ButtonLook): make.ButtonLook {
  if (name === undefined) return usual
  if (/primary|brand/.test(name)) return 'primary'
  return /minimal|link|subtle/.test(name) ? 'minimal' : 'secondary'
}

export const button: MacroHandler = (macro) => {
  const url = parameter(macro, 'href', 'link', 'url', 'to', 'relref')
  const body = wordsOf(macro)
  const label =
    plainText(body).trim() === '' ? [text(parameter(macro, 'title', 'text', 'label', '') ?? url ?? '')] : body
  if (url === undefined) return asLine(macro, { type: 'strong', children: label })
  const mark = markOf(parameter(macro, 'icon'))
  const marks = mark ? [mark] : []
  const isMarkFirst = parameter(macro, 'iconPlacement', 'iconposition') === 'start'
  const link: Link = { type: 'link', url, children: isMarkFirst ? [...marks, ...label] : [...label, ...marks] }
  return asLine(macro, make.asButton(link, lookOf(parameter(macro, 'variant', 'type', 'theme', 'style'), 'primary')))
}

export const icon: MacroHandler = (macro) => {
  const name = parameter(macro, 'name', 'icon', '')
  return name === undefined ? placeholder(macro) : asLine(macro, make.icon(name, parameter(macro, 'label')))
}

/** A step alone is a list of one; the list around it, if there is one, takes it over. */
export const step: MacroHandler = (macro) => {
  const title = parameter(macro, 'title', '')
  const line: RootContent[] = title ? [boldLine(title)] : []
  return make.steps([[...line, ...macro.children]])
}

const isHeading = (node: RootContent): node is Heading => node.type === 'heading'

/** Its body is a numbered list, or single steps, or headings that each start a step. */
export const steps: MacroHandler = ({ children }) => {
  const hasSingleSteps = children.some(({ type }) => type === 'steps')
  const depths = children.filter(isHeading).map(({ depth }) => depth)
  if (!hasSingleSteps && (depths.length === 0 || children[0]?.type === 'list')) return { type: 'steps', children }
  const top = depths.reduce<number>((least, depth) => Math.min(least, depth), 6)
  const before: RootContent[] = []
  const bodies: RootContent[][] = []
  for (const node of children) {
    const [list] = node.type === 'steps' ? node.children : []
    if (list?.type === 'list') bodies.push(...list.children.map((item) => item.children))
    else if (!hasSingleSteps && isHeading(node) && node.depth === top) bodies.push([node])
    else (bodies.at(-1) ?? before).push(node)
  }
  return [...before, make.steps(bodies)]
}

export const fileTree: MacroHandler = ({ children }) => ({ type: 'fileTree', children })

/** A width is in pixels, or in per cent of the text's. */
export function withWidth(image: Image, width: string | undefined): void {
  const size = width?.replace(/px$/, '')
  if (size !== undefined && /^[\d.]+%?$/.test(size))
    image.data = { ...image.data, hProperties: { ...image.data?.hProperties, width: size } }
}

/** Words with markup can be its caption as the last paragraph of its body. */
function splitCaption(children: RootContent[]): [content: RootContent[], caption: RootContent[]] {
  const last = children.at(-1)
  const isCaption = children.length > 1 && last?.type === 'paragraph' && plainText([last]).trim() !== ''
  return isCaption ? [children.slice(0, -1), [last]] : [children, []]
}

export const figure: MacroHandler = (macro) => {
  const [url, caption] = [parameter(macro, 'src'), parameter(macro, 'caption', 'title', '')]
  const own: RootContent[] = url === undefined ? [] : [{ type: 'image', url, alt: parameter(macro, 'alt') ?? '' }]
  const body = [...own, ...macro.children]
  const node = caption === undefined ? make.figure(...splitCaption(body)) : make.figure(body, [text(caption)])
  visit(node, 'image', (image) => withWidth(image, parameter(macro, 'width')))
  return node
}

/** For a component that has no place for a title, or for a body of plain text. Those stand above it, or in its place. */
export const keepingWords =
  (handler: MacroHandler): MacroHandler =>
  (macro, context) => {
    const title = parameter(macro, '', 'title')
    const above: RootContent[] = title ? [boldLine(title)] : []
    if (macro.children.length > 0) return [...above, ...[handler(macro, context)].flat()]
    return macro.text?.trim() ? [...above, codeBlock({ ...macro, parameters: {} }, undefined)] : above
  }
