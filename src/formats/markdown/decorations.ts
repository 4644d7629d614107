import { nameToEmoji } from 'gemoji'
import type { Nodes, RootContent } from 'mdast'
import { element, text } from '../../tree/builders.js'
import { replaceEach } from '../../tree/rewrite.js'
import { lookUp } from '../../util/collections.js'
import { parseAttributes } from './attributes.js'

// Small marks inside text: attribute lists, emoji and icon names, and keys.

const item = String.raw`(?:[#.][\w-]+|[\w-]+=(?:"[^"{}]*"|'[^'{}]*'|[^\s"'{}]+))`
const attributeList = String.raw`\{:?\s*(${item}(?:\s+(?:${item}|[\w-]+))*)\s*\}`
const [leadingList, trailingList] = [new RegExp(`^${attributeList}`), new RegExp(`${attributeList}$`)]
const shortcode = new RegExp(String.raw`(?<![\w:]):([\w+-]+):(?![\w:])(?:${attributeList})?`, 'g')

const meaningfulIcons: [RegExp, string][] = [
  [/check/, '✓'],
  [/close|-x-\d+$/, '✕'],
  [/arrow-right/, '→'],
  [/arrow-left/, '←'],
]

/** An icon from MkDocs' sets is decoration, unless it is a sign or stands alone. */
function withEmoji(value: string, isAlone: boolean): string {
  return value.replace(shortcode, (whole, name: string) => {
    const icon = /^(?:material|octicons|fontawesome|simple)-(.+)/.exec(name)?.[1]
    if (icon === undefined) return lookUp(nameToEmoji, name) ?? whole
    return (
      meaningfulIcons.find(([pattern]) => pattern.test(name))?.[1] ?? (isAlone && whole === value.trim() ? icon : '')
    )
  })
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
    if (leading !== undefined && (before?.type === 'image' || before?.type === 'imageReference')) {
      const { width, height } = parseAttributes(own)
      before.data = { hProperties: { width, height } }
    }
    node.value = withEmoji(node.value, children.length === 1)
    const trailing = index === children.length - 1 ? trailingList.exec(node.value) : null
    if (trailing && (parent.type === 'heading' || node.value[trailing.index - 1] === '\n')) {
      const { id } = parseAttributes(trailing[1] ?? '')
      node.value = node.value.slice(0, trailing.index).trimEnd()
      if (id !== undefined) parent.data = parent.type === 'heading' ? { id } : { hProperties: { id } }
    }
    return node.value.includes('++') ? withKeys(node.value) : node
  })
}
