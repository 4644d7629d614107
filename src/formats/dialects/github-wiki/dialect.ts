import type { Link, Root, RootContent } from 'mdast'
import { visit } from 'unist-util-visit'
import { box } from '../../../tree/builders.js'
import { nameOf, withoutExtension } from '../../../util/paths.js'
import type { Dialect } from '../dialect.js'
import { isPicture, linkTo, pictureOf, readWikiLinks, type WikiLink } from '../syntax/wiki-links.js'

const pageName = (file: string): string => withoutExtension(nameOf(file))
const isSidebar = (file: string): boolean => /^_sidebar$/i.test(pageName(file))
const isFooter = (file: string): boolean => /^_footer$/i.test(pageName(file))

/** Here the text comes first: `[[Setting up|Set-Up]]`. A picture's options follow it: `[[a.png|alt=A pear]]`. */
function nodeOf({ first, second }: WikiLink): RootContent {
  if (isPicture(first)) return pictureOf(first, /(?:^|\|)alt=([^|]*)/.exec(second ?? '')?.[1] ?? '')
  return linkTo((second ?? first).trim(), first)
}

/** A sidebar is free in form. This makes a table of contents of it: each link in a paragraph is an item, and words alone head a group. */
function asContents(tree: Root): void {
  visit(tree, 'link', (link) => {
    const [, page] = /^(?:https:\/\/github\.com)?\/[^/]+\/[^/]+\/wiki(?:\/|$)(.*)/.exec(link.url) ?? []
    if (page !== undefined)
      link.data = {
        reference: { kind: 'name', url: page || 'Home', otherwise: new URL(link.url, 'https://github.com').href },
      }
  })
  tree.children = tree.children.map((node): RootContent => {
    if (node.type !== 'paragraph') return node
    const links: Link[] = []
    visit(node, 'link', (link) => void links.push(link))
    if (links.length === 0) return { type: 'heading', depth: 2, children: node.children }
    return {
      type: 'list',
      children: links.map((link) => ({ type: 'listItem', children: [{ type: 'paragraph', children: [link] }] })),
    }
  })
  // The first heading would be taken for the table's own title.
  tree.children.unshift({ type: 'thematicBreak' })
}

export const githubWiki: Dialect = {
  isIndex: (file) => /^home$/i.test(withoutExtension(file)),
  nameInAddress: (name) => name.replaceAll(' ', '-'),
  // A wiki's addresses have no folders.
  address: ({ place }) => nameOf(place),
  describe: ({ file, place }) => ({
    name: pageName(file).replaceAll('-', ' '),
    findsByName: { under: [] },
    aliases: place === 'index' ? [pageName(file)] : [],
    searchable: isFooter(file) ? false : undefined,
    position: { hidden: isFooter(file) },
  }),
  rewrite: (text, page) => readWikiLinks(text, page, nodeOf),
  finish(tree, { file, findFile }) {
    if (isSidebar(file)) asContents(tree)
    const footer = isSidebar(file) || isFooter(file) ? undefined : findFile(['/_Footer.md', '/_footer.md'])
    if (footer) {
      const query = { kind: 'include', of: { kind: 'url', url: footer.path } } as const
      tree.children.push({ type: 'thematicBreak' }, box('div', 'wiki-footer', [{ type: 'query', query }]))
    }
  },
  isContents: isSidebar,
}
