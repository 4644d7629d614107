import { isPage, type MirrorEntry } from '../formats/confluence/spaces/mirror-format.js'
import type { WikiAddress } from './address.js'
import type { Client } from './client.js'
import { forEachLimited } from './concurrency.js'
import { isRestricted, type Edition, type Item } from './edition.js'
import { PullError, unless } from './error.js'
import type { Setbacks } from './setbacks.js'

export interface Selection {
  /** Pages and blog posts, and the folders that they are in. */
  wanted: Item[]
  /** By a restriction of their own or of an ancestor. */
  restricted: Set<Item>
  /** Pages under one that the account cannot see, which are taken for restricted. */
  unplaced: Set<Item>
  /** Pages whose restrictions, or an ancestor's, could not be read. Nothing of them is fetched, and the mirror keeps what it has. */
  doubtful: Set<Item>
  /** Whether the item with this id is in the part of the space that is pulled. */
  isInScope: (id: string | undefined) => boolean
  /** The page or folder that the address names. */
  root?: Item
}

export interface SelectionOptions {
  includeRestricted?: boolean
  concurrency: number
  onProgress: (progress: { stage: 'list' | 'pages' | 'files'; done: number; total?: number }) => void
}

export interface Survey {
  client: Client
  edition: Edition
  setbacks: Setbacks
  /** The pages that the mirror had. */
  mirrored: MirrorEntry[]
  /** Is told of each item as soon as the wiki has described it, and again when its restrictions are known. */
  onItem: (item: Item) => void
}

const mostRechecks = 200

/** The space's items by id, and the ids of the parents that the account cannot see. */
async function listSpace(
  { edition, setbacks, mirrored, onItem }: Survey,
  { concurrency, onProgress }: SelectionOptions,
): Promise<{ items: Map<string, Item>; hidden: Set<string> }> {
  const items = new Map<string, Item>()
  function add(item: Item): void {
    items.set(item.id, item)
    onItem(item)
  }
  for await (const item of edition.list({ onItem, onWarning: (message) => setbacks.warnings.push(message) })) {
    add(item)
    onProgress({ stage: 'list', done: items.size })
  }
  const unlisted = mirrored.filter(({ id }) => !items.has(id)).slice(0, mostRechecks)
  await forEachLimited(unlisted, concurrency, async ({ id }) => {
    const item = await setbacks.attempt(
      async () => edition.recheck?.(id),
      ({ message }) => `the page ${id} is not listed and cannot be asked for, so it is taken for removed: ${message}`,
    )
    if (item) add(item)
  })
  const hidden = new Set<string>()
  for (const { parent, parentType } of items.values()) {
    if (parent === undefined || items.has(parent) || hidden.has(parent)) continue
    const answer = await setbacks.attempt(
      async () => ({ item: await unless([403, 404], edition.item(parent, parentType)) }),
      ({ message }) => `the parent ${parent} cannot be read, so the pages under it stay as they were: ${message}`,
    )
    const item = answer ? answer.item : { id: parent, type: 'folder' as const, title: '', isDoubtful: true }
    // A page that is not listed, such as a draft, holds its children and shows nothing of itself.
    if (item) add({ ...item, type: 'folder', title: item.type === 'folder' ? item.title : '' })
    else hidden.add(parent)
  }
  return { items, hidden }
}

/** Asks for the restrictions that the list did not give. If none at all can be read, the fault is not one page's. */
async function readRestrictions(
  involved: Item[],
  { client, setbacks, mirrored, onItem }: Survey,
  concurrency: number,
): Promise<void> {
  const titles = new Map(mirrored.map(({ id, title }) => [id, `"${title}"`]))
  let first: string | undefined
  await forEachLimited(
    involved.filter((item) => item.isRestricted === undefined),
    concurrency,
    async (item) => {
      item.isRestricted = await setbacks.attempt(
        () => isRestricted(client, item),
        ({ message }) => {
          first ??= `the restrictions of ${item.id} cannot be read, so nothing is pulled: ${message}`
          // A title that is not in the mirror may be private.
          return `the restrictions of ${titles.get(item.id) ?? item.id} cannot be read, so it and the pages under it stay as they were: ${message}`
        },
      )
      if (item.isRestricted === undefined) item.isDoubtful = true
      onItem(item)
    },
  )
  if (first !== undefined && involved.every(({ isRestricted: known }) => known === undefined))
    throw new PullError(first, 'pull as an account that may read them')
}

/** The page or folder that the address names. `null` if the mirror had it, and the wiki no longer shows it. */
function rootAmong(
  items: Item[],
  mirrored: MirrorEntry[],
  { id, title, type, space }: WikiAddress,
): Item | null | undefined {
  if ((id ?? title) === undefined) return undefined
  const isNamed = (one: Pick<Item, 'id' | 'type' | 'title'>): boolean =>
    id === undefined ? one.type === type && one.title.toLowerCase() === title?.toLowerCase() : one.id === id
  const found = items.find(isNamed)
  if (found ?? mirrored.some((entry) => isNamed(entry) || (id !== undefined && entry.parent === id)))
    return found ?? null
  throw new PullError(
    `the space ${space ?? ''} has no page ${id ?? title ?? ''}, or hides it`,
    'check the address, and that the account may view the page',
  )
}

/** Lists the space, and decides what of it may reach the disk. Restrictions are inherited, and the API gives only a page's own. */
export async function select(survey: Survey, address: WikiAddress, options: SelectionOptions): Promise<Selection> {
  const { edition, mirrored } = survey
  const { items, hidden } = await listSpace(survey, options)

  /** The item first, and then its ancestors. */
  function lineageOf(item: Item): Item[] {
    const lineage = new Set([item])
    for (const { parent = '' } of lineage) lineage.add(items.get(parent) ?? item)
    return [...lineage]
  }
  const root = rootAmong([...items.values()], mirrored, { ...address, space: edition.space.key })
  const isInScope = (item: Item | undefined): boolean =>
    root === undefined || (item !== undefined && lineageOf(item).some((one) => one === root))
  const pages = [...items.values()].filter((item) => isPage(item) && isInScope(item))
  const involved = [...new Set(pages.flatMap(lineageOf))]
  await readRestrictions(involved, survey, options.concurrency)

  const isUnplaced = (item: Item): boolean => hidden.has(lineageOf(item).at(-1)?.parent ?? '')
  const restricted = new Set(
    involved.filter((item) => isUnplaced(item) || lineageOf(item).some((one) => one.isRestricted)),
  )
  const kept = pages.filter((item) => options.includeRestricted || !restricted.has(item))
  return {
    wanted: [...new Set(kept.flatMap(lineageOf))].filter(isInScope),
    restricted: new Set([...restricted].filter(isInScope)),
    unplaced: new Set(pages.filter(isUnplaced)),
    doubtful: new Set(involved.filter((item) => lineageOf(item).some((one) => one.isDoubtful))),
    isInScope: (id) => isInScope(items.get(id ?? '')),
    root: root ?? undefined,
  }
}
