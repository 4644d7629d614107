import type { LinkReference, Nodes, Root, RootContent } from 'mdast'
import type { SymbolReference } from '../../api/model.js'
import { text as textNode } from '../../tree/builders.js'
import { plainText } from '../../tree/text.js'
import { eachNode } from '../../tree/walk.js'
import { anyOf } from '../../util/patterns.js'

// `[text][name]` and `[name][]` lead to a symbol or a heading, if the page does not define the name itself.

/** The second brackets of `[text][name]`, or the first of `[name][]`. Not those of `table[row][column]`. */
const reference = anyOf(
  {
    full: /\]\[(?<![\w\])\\]\[[^[\]\n`]{0,40}\]\[)(?<label>[A-Za-z_$.`][^[\]\n]{0,200})\]/,
    collapsed: /\[(?<![\w\])\\]\[)(?<own>[A-Za-z_$.`][^[\]\n]{0,200})\]\[\]/,
  },
  'g',
)
const definitionStart = /^[ \t>]*\[([^[\]\n]+)\]:/gm
/** As in `orchard.Tree`, `` `prune()` `` or `safe-limits`. */
const nameLike = /^`?[\w$][\w$.()*-]*`?$/

/** Marks our definitions, which the author's own come before and so override. */
const ownTitle = 'cross-reference'

/** Definitions to append, so that the parser decides where brackets are a link and where they are code. */
export function crossReferenceDefinitions(text: string, areMeant: boolean): string {
  if (!text.includes('][')) return ''
  const labels = new Set(Array.from(text.matchAll(reference), ({ groups }) => groups?.label ?? groups?.own ?? ''))
  const defined = new Set(Array.from(text.matchAll(definitionStart), ([, label = '']) => label.toLowerCase()))
  return [...labels]
    .filter((label) => (areMeant || nameLike.test(label)) && !label.endsWith('\\') && !defined.has(label.toLowerCase()))
    .map((label) => `\n\n[${label}]: <> "${ownTitle}"`)
    .join('')
}

function asWritten({ children, referenceType, label = '' }: LinkReference): RootContent[] {
  const second = { shortcut: '', collapsed: '[]', full: `[${label ?? ''}]` }[referenceType]
  return [textNode('['), ...children, textNode(`]${second}`)]
}

function withTextsJoined(nodes: RootContent[]): RootContent[] {
  return nodes.filter((node, index) => {
    const next = nodes[index + 1]
    if (node.type !== 'text' || next?.type !== 'text') return true
    next.value = node.value + next.value
    return false
  })
}

/** Turns references to the appended definitions into links, and removes those definitions. */
export function resolveCrossReferences(tree: Root, text: string, areMeant: boolean): void {
  const isOurs = (node: RootContent): boolean => node.type === 'definition' && node.title === ownTitle
  const ours = new Set(tree.children.filter(isOurs).map((node) => ('identifier' in node ? node.identifier : '')))
  tree.children = tree.children.filter((node) => !isOurs(node))
  eachNode(tree, (node) => node.type === 'definition' && ours.delete(node.identifier))

  function convert(node: RootContent, isInHeading: boolean): RootContent[] {
    if (node.type === 'imageReference' && ours.has(node.identifier))
      return [textNode(text.slice(node.position?.start.offset, node.position?.end.offset))]
    if (node.type !== 'linkReference' || !ours.has(node.identifier)) return [node]
    const isIndex =
      node.children[0]?.type !== 'inlineCode' && /[\w\])]/.test(text[(node.position?.start.offset ?? 0) - 1] ?? '')
    // A heading's id is made from all its text, so a guess there could change an address.
    if (node.referenceType === 'shortcut' || isIndex || (isInHeading && !areMeant)) return asWritten(node)
    const label = node.label ?? node.identifier
    const isCollapsed = node.referenceType === 'collapsed'
    const isPlainName = isCollapsed && !label.startsWith('`') && nameLike.test(label)
    const target: SymbolReference = {
      kind: 'symbol',
      name: (isCollapsed && !isPlainName ? plainText(node.children) : label).replaceAll('`', '').replace(/\(\)$/, ''),
      use: areMeant ? 'link' : 'guess',
      showsName: isPlainName || undefined,
      label: areMeant || isCollapsed ? undefined : label,
    }
    // The underscores of `[Tree.__init__][]` are no emphasis.
    const children = isPlainName ? [textNode(label)] : node.children
    return [{ type: 'link', url: '', children, data: { reference: target }, position: node.position }]
  }

  function visit(parent: Nodes, isInHeading: boolean): void {
    if (!('children' in parent)) return
    const holder = parent as Root
    for (const child of holder.children) visit(child, isInHeading || child.type === 'heading')
    if (holder.children.some(({ type }) => type.endsWith('Reference')))
      holder.children = withTextsJoined(holder.children.flatMap((node) => convert(node, isInHeading)))
  }
  visit(tree, false)
}
