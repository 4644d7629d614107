import type { Position } from '../model/page.js'
import { isOldVersion } from '../sources/collection.js'
import { compareText, getOrCreate, naturalKey } from '../util/collections.js'
import { folderOf, nameOf } from '../util/paths.js'
import type { PageTable } from './page-table.js'
import { hrefTo, placeOf, routeInLanguage, type Address, type SitePage } from './page.js'

/** A page, a link to another site, or (with neither) a group. */
export interface NavNode {
  /** The same in every build. */
  id: string
  label: string
  badge?: Position['badge']
  page?: SitePage
  url?: string
  /** Set for a link to a heading, whose `url` is only its fragment. */
  within?: SitePage
  description?: string
  parent?: NavNode
  /** Set on what a book's table of contents lists before or after its chapters. */
  isUnnumbered?: boolean
  /** Without the hidden ones. */
  children: NavNode[]
  /** Its place among its parent's children; -1 if it is hidden. */
  index: number
  previous?: NavNode
  next?: NavNode
}

/** An entry of a table of contents that leads to a heading or to another site. */
export interface NavLink
  extends Pick<NavNode, 'label' | 'url' | 'within'>, Pick<Position, 'order' | 'group' | 'isUnnumbered'> {}

/** A page's position with its parent looked up. */
export interface NavPosition extends Omit<Position, 'parents'> {
  parent?: SitePage
  description?: string
  /** Listed among its children. */
  links?: NavLink[]
}

export interface Navigation {
  nodes: Map<SitePage, NavNode>
  /** The home page first. */
  roots: NavNode[]
}

function folderParent(page: SitePage, pages: PageTable): SitePage | undefined {
  const place = placeOf(page)
  const isIndex = nameOf(place) === 'index' && pages.indexOf(folderOf(place)) === page
  // Each language, and each old version, has a tree of its own.
  if (routeInLanguage(page) === 'index' || (page.summary.route === 'index' && isOldVersion(page.collection)))
    return undefined
  const folder = isIndex ? folderOf(folderOf(place)) : folderOf(place)
  const index = pages.indexOf(folder)
  const parent = (index?.file === undefined ? pages.atRoute(folder) : undefined) ?? index
  // A page may have the address of the folder that it is in.
  return parent === page ? pages.indexOf(folderOf(folder)) : parent
}

/** Where a page or a link leads from `base`. A group leads nowhere. */
export function hrefOfNode({ page, url, within }: NavNode, base: Pick<Address, 'url' | 'top'>): string | undefined {
  if (page) return hrefTo(base, page.url)
  return within ? hrefTo(base, within.url) + (url ?? '') : url
}

export function firstPageOf(node: NavNode | undefined): SitePage | undefined {
  return node && (node.page ?? node.within ?? firstPageOf(node.children[0]))
}

export function isAbove(node: NavNode, other: NavNode | undefined): boolean {
  for (; other; other = other.parent) if (other === node) return true
  return false
}

const nameOfNode = ({ id }: NavNode): string => nameOf(id.replace(/\/index$/, ''))

function sorted(nodes: NavNode[], positionOf: (node: NavNode) => NavPosition): NavNode[] {
  const keyed = nodes.map((node) => {
    const { order = Infinity, sortKey } = positionOf(node)
    return { node, order, key: naturalKey(sortKey ?? nameOfNode(node)) }
  })
  keyed.sort((a, b) =>
    a.order === b.order ? compareText(a.key, b.key) || compareText(a.node.id, b.node.id) : a.order - b.order,
  )
  return keyed.map(({ node }) => node)
}

/** Puts the children that name a group under a node for it, which stands where its first member did. */
function gathered(parent: NavNode, positionOf: (node: NavNode) => NavPosition): NavNode[] {
  const groups = new Map<string, NavNode>()
  return parent.children.flatMap((child) => {
    const { group: label } = positionOf(child)
    if (label === undefined) return child
    const group = getOrCreate(groups, label, () => ({
      id: `${parent.id}#${label}`,
      label,
      parent,
      children: [],
      index: -1,
    }))
    child.parent = group
    return group.children.push(child) === 1 ? group : []
  })
}

/** The tree of pages: by folder, unless a page's position names another parent. */
export function buildNavigation(pages: PageTable, positions: Map<SitePage, NavPosition>): Navigation {
  const nodes = new Map<SitePage, NavNode>()
  for (const page of pages.withFallbacks) {
    const {
      label = page.summary.title,
      description = page.summary.description,
      badge,
      isUnnumbered,
    } = positions.get(page) ?? {}
    nodes.set(page, { id: page.route, label, badge, page, description, isUnnumbered, children: [], index: -1 })
  }
  const nodeOf = (page: SitePage | undefined): NavNode | undefined => page && nodes.get(page)
  const links = new Map<NavNode, NavLink>()
  const positionOf = (node: NavNode): NavPosition => (node.page ? positions.get(node.page) : links.get(node)) ?? {}
  for (const [page, node] of nodes) node.parent = nodeOf(folderParent(page, pages))
  for (const node of nodes.values()) {
    const parent = nodeOf(positionOf(node).parent)
    // A page that named one of its own descendants would take them all out of the tree.
    if (parent && node.parent && !isAbove(node, parent)) node.parent = parent
  }
  for (const node of nodes.values()) if (!positionOf(node).hidden) node.parent?.children.push(node)
  for (const node of nodes.values()) {
    for (const [index, link] of (positionOf(node).links ?? []).entries()) {
      const { label, url, within, isUnnumbered } = link
      const child = {
        id: `${node.id}#link${index}`,
        label,
        url,
        within,
        isUnnumbered,
        parent: node,
        children: [],
        index: -1,
      }
      links.set(child, link)
      node.children.push(child)
    }
    if (node.children.length === 0) continue
    node.children = sorted(node.children, positionOf)
    node.children = gathered(node, positionOf)
  }
  const roots = [...nodes.values()].filter(({ parent }) => !parent)
  return { nodes, roots: roots.sort((a, b) => a.id.length - b.id.length) }
}

/** Numbers the nodes and threads the pages in reading order. Call it once the tree is final. */
export function threadNavigation({ roots, nodes }: Navigation): void {
  for (const root of roots) {
    let previous: NavNode | undefined
    for (const pending = [root]; pending.length > 0;) {
      const node = pending.pop() ?? root
      // The home page may be listed again, as a link.
      if (node.page && nodes.get(node.page) === node) {
        node.previous = previous
        if (previous) previous.next = node
        previous = node
      }
      for (const [index, child] of node.children.entries()) child.index = index
      for (const child of node.children.toReversed()) pending.push(child)
    }
  }
}

/** Puts a book's numbers before the labels. A part has none, and the count goes on through it. */
export function numberChapters(parent: NavNode, prefix = '', count = { last: 0 }): void {
  for (const node of parent.children) {
    const isPart = !node.page && node.url === undefined
    if (isPart && prefix === '') numberChapters(node, prefix, count)
    else if (!node.isUnnumbered && (isPart || (node.page ?? node.within))) {
      const number = `${prefix}${++count.last}.`
      node.label = `${number} ${node.label}`
      numberChapters(node, number)
    }
  }
}

/** Adds a page to a finished tree, after the last of the children whose name comes before its own. */
export function insertByName(navigation: Navigation, page: SitePage, parent: NavNode): void {
  const { title: label, description } = page.summary
  const node: NavNode = { id: page.route, label, page, description, parent, children: [], index: -1 }
  const key = naturalKey(nameOfNode(node))
  parent.children.splice(parent.children.findLastIndex((other) => naturalKey(nameOfNode(other)) < key) + 1, 0, node)
  navigation.nodes.set(page, node)
  threadNavigation(navigation)
}

/** From the root down to the node's parent. */
export function ancestorsOf(node: NavNode): NavNode[] {
  const ancestors: NavNode[] = []
  for (let above = node.parent; above; above = above.parent) ancestors.push(above)
  return ancestors.reverse()
}
