import { nameToEmoji } from 'gemoji'
import type { Nodes, RootContent, Text } from 'mdast'
import type { Icon } from '../../model/nodes.js'
import { element, text } from '../../tree/builders.js'
import { asButton, icon, type ButtonLook } from '../../tree/components.js'
import { replaceEach } from '../../tree/rewrite.js'
import { lookUp } from '../../util/collections.js'
import { parseAttributes } from './attributes.js'

// Small marks inside text: attribute lists, emoji and icon names, and keys.

const item = String.raw`(?:[#.][\w-]+|[\w-]+=(?:"[^"{}]*"|'[^'{}]*'|[^\s"'{}]+))`
const attributeList = String.raw`\{:?\s*(${item}(?:\s+(?:${item}|[\w-]+))*)\s*\}`
const [leadingList, trailingList] = [new RegExp(`^${attributeList}`), new RegExp(`${attributeList}$`)]
const shortcode = new RegExp(String.raw`(?<![\w:]):([\w+-]+):(?![\w:])(?:${attributeList})?`, 'g')

const meaningfulIcons: [RegExp, string][] = [
  [/check(?!box-blank|list|er)/, '✓'],
  [/close(?!d)|-x-\d+$/, '✕'],
  [/arrow-right/, '→'],
  [/arrow-left/, '←'],
]

const iconName = /^(?:lucide|material|octicons|fontawesome|simple)-(?<own>.+)/

/** An icon is decoration, unless it is a sign or stands alone. */
function iconOf(name: string, isAlone: boolean): Icon | undefined {
  const own = iconName.exec(name)?.groups?.own
  if (own === undefined) return undefined
  return icon(name, meaningfulIcons.find(([pattern]) => pattern.test(name))?.[1] ?? (isAlone ? own : ''))
}

function withEmojiAndIcons(node: Text, isOnlyChild: boolean): (Text | Icon)[] {
  const { value, position } = node
  const parts: (Text | Icon)[] = []
  let [words, cursor] = ['', 0]
  for (const { 0: whole, 1: name = '', index } of value.matchAll(shortcode)) {
    const found = iconOf(name, isOnlyChild && whole === value.trim())
    words += value.slice(cursor, index) + (found ? '' : (lookUp(nameToEmoji, name) ?? whole))
    cursor = index + whole.length
    if (!found) continue
    if (words !== '') parts.push({ type: 'text', value: words, position })
    parts.push({ ...found, position })
    words = ''
  }
  node.value = words + value.slice(cursor)
  return [...parts, node]
}

/** The look of the button that the classes of an attribute list ask for: ours, or Material's. */
function buttonLookIn(list: string): ButtonLook | undefined {
  const classes = list.split(/\s+/)
  if (!classes.includes('.button') && !classes.includes('.md-button')) return undefined
  if (classes.includes('.primary') || classes.includes('.md-button--primary')) return 'primary'
  return classes.includes('.minimal') ? 'minimal' : 'secondary'
}

function applyAttributes(node: RootContent, list: string): void {
  if (node.type === 'image' || node.type === 'imageReference') {
    const { width, height, align, class: name } = parseAttributes(list)
    const isForScheme = name !== undefined && /light|dark/.test(name)
    node.data = { hProperties: { width, height, align, className: isForScheme ? [name] : undefined } }
  }
  const look = buttonLookIn(list)
  if (look && (node.type === 'link' || node.type === 'linkReference')) node.data = asButton(node, look).data
}

function withKeys(value: string): RootContent[] {
  return value.split(/(?<![\w+])\+\+([a-z][\w-]*(?:\+[\w-]+)*)\+\+(?![\w+])/).flatMap((part, index): RootContent[] => {
    if (index % 2 === 0) return [text(part)]
    return part
      .split('+')
      .flatMap((key, at) => [
        text(at > 0 ? '+' : ''),
        element('kbd', {}, [text(key.charAt(0).toUpperCase() + key.slice(1))]),
      ])
  })
}

export function readDecorations(children: RootContent[], parent: Nodes): RootContent[] {
  return replaceEach(children, (node, index) => {
    // A heading that is only a comment was for a hook of another generator to fill in, most likely with its last word.
    const isHook = node.type === 'html' && parent.type === 'heading' && children.length === 1
    const word = isHook ? /^<!--.*\s(\S+)\s*-->$/.exec(node.value)?.[1] : undefined
    if (word !== undefined) return { type: 'inlineCode', value: word }
    if (node.type !== 'text' || !/[{:]|\+\+/.test(node.value)) return node
    const before = children[index - 1]
    const [leading, own = ''] = (before && /^(link|image)/.test(before.type) && leadingList.exec(node.value)) || []
    if (leading !== undefined) node.value = node.value.slice(leading.length)
    if (leading !== undefined && before) applyAttributes(before, own)
    const parts = withEmojiAndIcons(node, children.length === 1)
    const trailing = index === children.length - 1 ? trailingList.exec(node.value) : null
    if (trailing && (parent.type === 'heading' || node.value[trailing.index - 1] === '\n')) {
      const { id, class: name } = parseAttributes(trailing[1] ?? '')
      node.value = node.value.slice(0, trailing.index).trimEnd()
      if (id !== undefined) parent.data = parent.type === 'heading' ? { id } : { hProperties: { id } }
      // Material's way to make a card of a paragraph in a grid.
      if (name === 'card' && parent.type === 'paragraph') parent.data = { hProperties: { id, className: [name] } }
    }
    if (parts.length === 1 && !node.value.includes('++')) return node
    return parts.flatMap((part) => (part.type === 'text' && part.value.includes('++') ? withKeys(part.value) : part))
  })
}
