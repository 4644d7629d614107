import { ancestorsOf, firstPageOf, hrefOfNode, type Navigation, type NavNode } from '../../link/navigation.js'
import { hrefTo, type Address } from '../../link/page.js'
import { supportFolder, type Output } from '../../model/output.js'
import type { BranchItem, NavItem, NavList, PageView } from '../../model/theme.js'
import { getOrCreate } from '../../util/collections.js'
import { toDataScript } from '../../util/data-script.js'
import { digest, digestOf } from '../../util/hash.js'
import { encodePath } from '../../util/paths.js'

// A page carries a bounded part of the tree, or a site's size would grow with the square of its pages.
const windowSize = 40
const mostOpenItems = 70

const branchNames = new WeakMap<NavNode, string>()

function branchOf(node: NavNode): string {
  if (!branchNames.has(node)) branchNames.set(node, digest(node.id).slice(0, 10))
  return branchNames.get(node) ?? ''
}

const isGroup = ({ page, url }: NavNode): boolean => !page && url === undefined

/** Groups, and the top folders of a small site, are shown open if there is room for them all. */
function opensUnasked(isTop: boolean, shown: NavNode[]): (node: NavNode) => boolean {
  const isCandidate = (node: NavNode): boolean => isGroup(node) || isTop
  const size = (test: (node: NavNode) => boolean): number =>
    shown.reduce((sum, node) => sum + 1 + (test(node) ? node.children.length : 0), 0)
  if (shown.length === 1 || size(isCandidate) <= windowSize) return isCandidate
  return size(isGroup) <= mostOpenItems ? isGroup : () => false
}

const isWindowed = ({ children }: NavNode): boolean => children.length > windowSize * 1.25

function windowStart(node: NavNode, active: NavNode | undefined): number {
  const last = node.children.length - windowSize
  return isWindowed(node) ? Math.max(0, Math.min((active?.index ?? 0) - windowSize / 2, last)) : 0
}

const lastItems = new WeakMap<NavNode, { place: string; item: NavItem }>()

/** Pages of one folder, which `place` stands for, share the very same item; a template can then write it once. */
function closedItem(node: NavNode, base: Address, place: string): NavItem {
  const last = lastItems.get(node)
  if (last?.place === place && last.item.label === node.label) return last.item
  // Without JavaScript a closed group cannot be opened, so it leads to its first page.
  const target = node.page ?? (node.url === undefined ? firstPageOf(node) : undefined)
  const branch = node.children.length > 0 ? branchOf(node) : undefined
  const item = Object.freeze({
    label: node.label,
    badge: node.badge,
    href: target ? hrefTo(base, target.url) : hrefOfNode(node, base),
    branch,
  })
  lastItems.set(node, { place, item })
  return item
}

const siblingKeys = new WeakMap<NavNode, Map<number, string>>()

/** With the page's own address, this settles its sidebar. Siblings in one window share it, so it is rarely worked out. */
export function sidebarKeyOf(current: NavNode, hasTabs: boolean): string {
  const { parent, children } = current
  const key = (): string => digestOf(sidebarOf(current, { url: '', output: '' }, hasTabs))
  if (!parent || children.length > 0) return key()
  if (!siblingKeys.has(parent)) siblingKeys.set(parent, new Map())
  return getOrCreate(siblingKeys.get(parent) ?? new Map<number, string>(), windowStart(parent, current), key)
}

/** The top level of the navigation. */
export function sectionTabsOf(current: NavNode, base: Address): NonNullable<PageView['sections']> {
  const [root, section] = [...ancestorsOf(current), current]
  return root.children.flatMap((node) => {
    // A folder's own listing says no more than the sidebar beside it.
    const target = firstPageOf(node.page?.file === undefined && node.children[0] ? node.children[0] : node)
    const href = target ? hrefTo(base, target.url) : node.url
    return href === undefined ? [] : { label: node.label, href, current: node === section || target === current.page }
  })
}

/** With tabs, it has only the section that the page is in. A page that is in none has the whole site's. */
export function sidebarOf(current: NavNode, base: Address, hasTabs: boolean): NavList {
  const place = `${base.top ?? ''}\n${base.url.slice(0, base.url.lastIndexOf('/') + 1)}`
  const whole = [...ancestorsOf(current), current]
  const isInSection = hasTabs && whole[1] !== undefined && whole[1].index >= 0 && whole[1].children.length > 0
  const trail = isInSection ? whole.slice(1) : whole

  /** `depth` is the node's index in the trail; it is undefined off the trail, where nothing more opens. */
  function listOf(node: NavNode, depth: number | undefined): NavList {
    const active = depth === undefined ? undefined : trail[depth + 1]
    const total = node.children.length
    const start = windowStart(node, active)
    const shown = isWindowed(node) ? node.children.slice(start, start + windowSize) : node.children
    const isOpen = depth === undefined ? () => false : opensUnasked(depth === 0, shown)
    const items = shown.map((child): NavItem => {
      const isLinkToParent = child.url === '' && child.within === node.page
      const isCurrent = (isLinkToParent ? child.within : child.page)?.output === base.output
      const opens = child.children.length > 0 && (child === active || isOpen(child))
      if (!opens)
        return isCurrent ? { ...closedItem(child, base, place), current: true } : closedItem(child, base, place)
      const href = hrefOfNode(child, base)
      const children = listOf(child, child === active ? (depth ?? 0) + 1 : undefined)
      return { label: child.label, href, current: isCurrent || undefined, children }
    })
    if (shown.length === total) return { items }
    const beyond = firstPageOf(node.children[start + windowSize] ?? node.children[0])
    return { items, rest: { branch: branchOf(node), total, href: beyond && hrefTo(base, beyond.url) } }
  }

  const [top = current] = trail
  const list = listOf(top, 0)
  if (!isInSection || top.page?.file === undefined) return list
  const own = { label: top.label, href: hrefOfNode(top, base), current: top.page.output === base.output || undefined }
  return { ...list, items: [own, ...list.items] }
}

/** One shared file for each node with children, from which the sidebar loads what a page does not carry. */
export function* branchFiles({ nodes }: Navigation): Generator<Output> {
  const pending = [...nodes.values()].filter(({ children }) => children.length > 0)
  for (const node of pending) {
    for (const child of node.children) if (!child.page && child.children.length > 0) pending.push(child)
    const items = (): BranchItem[] =>
      node.children.map((child) => ({
        label: child.label,
        badge: child.badge,
        path: child.within
          ? encodePath(child.within.url) + (child.url ?? '')
          : child.page && encodePath(child.page.url),
        url: child.within ? undefined : child.url,
        branch: child.children.length > 0 ? branchOf(child) : undefined,
      }))
    yield { path: `${supportFolder}/nav/${branchOf(node)}.js`, content: () => toDataScript(items()) }
  }
}
