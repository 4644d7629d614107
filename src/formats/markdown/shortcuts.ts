import type { Link, Root, RootContent } from 'mdast'
import { text as textNode } from '../../tree/builders.js'
import { rewriteChildren } from '../../tree/rewrite.js'

/** `[sys::Str.split]` is a link, though it has no definition. */
const qualified = /(?<![\w\\\]])\[(?<name>\w[\w.]*::[\w.#-]+)\](?![([])/g
/** Inside a pod, so are `[Str.split]`, `[split]` and `[https://example.org]`. */
const anyName = /(?<![\w\\\]])\[(?<name>(?:\w[\w.]*::)?[A-Za-z_#][\w.#-]*|https?:\/\/[^\s\]]+)\](?![([])/g

/** Marks our definitions, which the author's own come before and so override. */
const ownTitle = 'fantom name'

/** Definitions to append, so that the parser decides where brackets are a link and where they are code. */
export function shortcutDefinitions(text: string, isInPod: boolean): string {
  if (!isInPod && !text.includes('::')) return ''
  const names = new Set([...text.matchAll(isInPod ? anyName : qualified)].map(({ groups }) => groups?.name ?? ''))
  names.delete('x')
  return [...names].map((name) => `\n\n[${name}]: <> "${ownTitle}"`).join('')
}

/** Turns references to the appended definitions into links, and removes those definitions. */
export function resolveShortcuts(tree: Root, text: string): void {
  const ours = new Set<string>()
  const theirs = new Set<string>()
  rewriteChildren(tree, (children) =>
    children.filter((node) => {
      if (node.type === 'definition') (node.title === ownTitle ? ours : theirs).add(node.identifier)
      return node.type !== 'definition' || node.title !== ownTitle
    }),
  )
  const convert = (node: RootContent): RootContent[] => {
    if (node.type !== 'linkReference' || !ours.has(node.identifier) || theirs.has(node.identifier)) return [node]
    // As in list[i], brackets after a word are an index.
    if (/\w/.test(text[(node.position?.start.offset ?? 0) - 1] ?? ''))
      return [textNode('['), ...node.children, textNode(']')]
    const url = node.label ?? node.identifier
    const link: Link = { type: 'link', url, children: node.children, position: node.position }
    if (node.referenceType === 'full') return [link]
    const reference = { kind: 'url', url, isGuess: true } as const
    return [{ ...link, children: [textNode(url)], data: { untitled: true, reference } }]
  }
  rewriteChildren(tree, (children) => children.flatMap(convert))
}
