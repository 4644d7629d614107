import type { Definition, Image, Link, Parent, Root, RootContent } from 'mdast'
import { visit } from 'unist-util-visit'
import { macro } from '../../tree/builders.js'
import { rewriteChildren } from '../../tree/rewrite.js'
import { plainText } from '../../tree/text.js'

// Changes to a tree that several dialects make.

export function eachAddress(tree: Root, change: (node: Link | Image | Definition) => void): void {
  visit(tree, (node) => {
    if (node.type === 'link' || node.type === 'image' || node.type === 'definition') change(node)
  })
}

/** Tabs that follow each other are a group, though nothing says so. */
export function groupTabs(tree: Root): void {
  const isTab = (node: RootContent): boolean => node.type === 'macro' && node.name === 'tab'
  rewriteChildren(tree, (children, parent) => {
    if (parent.type === 'macro' && parent.name.startsWith('tab') && parent.name !== 'tab') return children
    let group: RootContent[] | undefined
    return children.flatMap((node) => {
      if (!isTab(node)) {
        group = undefined
        return node
      }
      const isFirst = group === undefined
      ;(group ??= []).push(node)
      return isFirst ? macro('tabs', {}, group) : []
    })
  })
}

/** What an id is made from: the words of a heading or a term, without its badges and other tags. */
export const ownWords = ({ children }: Parent): string =>
  plainText(children.filter(({ type }) => type !== 'macro')).trim()

/** Gives headings the ids that they had, so that links from elsewhere still find them. `idOf` may pass on one. */
export function keepHeadingIds(tree: Root, idOf: (words: string) => string | undefined, separator: string): void {
  const counts = new Map<string, number>()
  visit(tree, 'heading', (node) => {
    const id = node.data?.id === undefined && idOf(ownWords(node))
    if (!id) return
    const count = counts.get(id) ?? 0
    counts.set(id, count + 1)
    node.data = { ...node.data, id: count === 0 ? id : `${id}${separator}${count}` }
  })
}

/** Ends the page with a card for each page under it, as the old site's layout did. */
export function listChildren(tree: Root): void {
  const isList = (node: RootContent): boolean =>
    node.type === 'query' || (node.type === 'macro' && /^(children|section|cards)$/.test(node.name))
  if (!tree.children.some(isList))
    tree.children.push({ type: 'query', query: { kind: 'children', depth: 1, summaries: true } })
}
