import { isPage } from '../formats/confluence/spaces/mirror-format.js'
import type { WikiAddress } from './address.js'
import type { Client } from './client.js'
import { forEachLimited } from './concurrency.js'
import { isRestricted, type Edition, type Item } from './edition.js'
import { PullError, unless } from './error.js'

export interface Selection {
  /** Pages and blog posts, and the folders that they are in. */
  wanted: Item[]
  /** By a restriction of their own or of an ancestor. */
  restricted: Set<Item>
  /** Pages under one that the account cannot see, which are taken for restricted. */
  unplaced: Set<Item>
  /** The page or folder that the address names. */
  root?: Item
}

export interface SelectionOptions {
  includeRestricted?: boolean
  concurrency: number
  onProgress: (progress: { stage: 'list' | 'pages' | 'files'; done: number; total?: number }) => void
}

const mostRechecks = 200

function rootAmong(items: Item[], { id, title, type, space }: WikiAddress): Item | undefined {
  if ((id ?? title) === undefined) return undefined
  const found = items.find((item) =>
    id === undefined ? item.type === type && item.title.toLowerCase() === title?.toLowerCase() : item.id === id,
  )
  if (found) return found
  throw new PullError(
    `the space ${space ?? ''} has no page ${id ?? title ?? ''}, or hides it`,
    'check the address, and that the account may view the page',
  )
}

/** Lists the space, and decides what of it may reach the disk. Restrictions are inherited, and the API gives only a page's own. */
export async function select(
  client: Client,
  edition: Edition,
  address: WikiAddress,
  mirrored: string[],
  options: SelectionOptions,
): Promise<Selection> {
  const items = new Map<string, Item>()
  for await (const item of edition.list()) {
    items.set(item.id, item)
    options.onProgress({ stage: 'list', done: items.size })
  }
  await forEachLimited(
    mirrored.filter((id) => !items.has(id)).slice(0, mostRechecks),
    options.concurrency,
    async (id) => {
      const item = await edition.recheck?.(id)
      if (item) items.set(id, item)
    },
  )
  const hidden = new Set<string>()
  for (const { parent, parentType } of items.values()) {
    if (parent === undefined || items.has(parent) || hidden.has(parent)) continue
    const item = await unless([403, 404], edition.item(parent, parentType))
    // A page that is not listed, such as a draft, holds its children and shows nothing of itself.
    if (item) items.set(parent, { ...item, type: 'folder', title: item.type === 'folder' ? item.title : '' })
    else hidden.add(parent)
  }

  /** The item first, and then its ancestors. */
  function lineageOf(item: Item): Item[] {
    const lineage = new Set([item])
    for (const { parent = '' } of lineage) lineage.add(items.get(parent) ?? item)
    return [...lineage]
  }
  const root = rootAmong([...items.values()], { ...address, space: edition.space.key })
  const isInScope = (item: Item): boolean => !root || lineageOf(item).includes(root)
  const pages = [...items.values()].filter((item) => isPage(item) && isInScope(item))
  const involved = [...new Set(pages.flatMap(lineageOf))]
  await forEachLimited(
    involved.filter((item) => item.isRestricted === undefined),
    options.concurrency,
    async (item) => {
      item.isRestricted = await isRestricted(client, item)
    },
  )

  const isUnplaced = (item: Item): boolean => hidden.has(lineageOf(item).at(-1)?.parent ?? '')
  const restricted = new Set(
    involved.filter((item) => isUnplaced(item) || lineageOf(item).some((one) => one.isRestricted)),
  )
  const kept = pages.filter((item) => options.includeRestricted || !restricted.has(item))
  return {
    wanted: [...new Set(kept.flatMap(lineageOf))].filter(isInScope),
    restricted: new Set([...restricted].filter(isInScope)),
    unplaced: new Set(pages.filter(isUnplaced)),
    root,
  }
}
