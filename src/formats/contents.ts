import type { Link, List, RootContent } from 'mdast'
import { visit } from 'unist-util-visit'
import type { Placement } from '../model/page.js'
import type { Reference } from '../model/reference.js'
import { plainText } from '../tree/text.js'
import { isExternal } from '../util/urls.js'

function firstLink(nodes: RootContent[], mayBeExternal = false): Link | undefined {
  const links: Link[] = []
  for (const node of nodes) if (node.type !== 'list') visit(node, 'link', (link) => void links.push(link))
  return links.find(({ url, data }) => data?.reference ?? (url !== '' && (mayBeExternal || !isExternal(url))))
}

/** Reads a table of contents: nested lists of links, in parts under headings. An item without a link is a group. */
export function placementsOf(nodes: RootContent[], { hasLabels = false } = {}): Placement[] {
  const placements: Placement[] = []
  function place(link: Link, parent: Reference | undefined, group: string | undefined, isUnnumbered?: true): Reference {
    const page: Reference = link.data?.reference ?? { kind: 'url', url: link.url }
    const label = hasLabels && !link.data?.untitled ? plainText(link.children) : undefined
    placements.push({
      page,
      parents: parent ? [parent] : [],
      group,
      label,
      isUnnumbered,
      order: placements.length,
      at: link.position?.start,
    })
    return page
  }
  function read(list: List, parent: Reference | undefined, group: string | undefined): void {
    for (const { children } of list.children) {
      const link = firstLink(children) ?? (hasLabels && children.length === 1 ? firstLink(children, true) : undefined)
      const page = link && place(link, parent, group)
      const label = plainText(children.filter(({ type }) => type !== 'list')).trim() || group
      for (const child of children) if (child.type === 'list') read(child, page ?? parent, page ? undefined : label)
    }
  }
  let part: { page?: Reference; label?: string } = {}
  for (const [index, node] of nodes.entries()) {
    if (node.type === 'heading') {
      const link = firstLink([node])
      // A first heading that is no link is the table's own title.
      part = link
        ? { page: place(link, undefined, undefined) }
        : { label: index > 0 ? plainText(node.children) : undefined }
    } else if (node.type === 'thematicBreak') part = {}
    else if (node.type === 'list') read(node, part.page, part.label)
    else if (node.type === 'paragraph')
      for (const child of node.children)
        if (child.type === 'link' && firstLink([child])) place(child, undefined, undefined, true)
  }
  return placements
}
