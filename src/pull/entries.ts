import type { Mirror, MirrorEntry } from '../formats/confluence/spaces/mirror-format.js'
import { isPage } from '../formats/confluence/spaces/mirror-format.js'
import { compareText } from '../util/collections.js'
import { byId, type Item } from './edition.js'
import type { Mentions } from './names.js'
import type { Selection } from './selection.js'
import type { Transfer } from './transfer.js'

/** What the mirror's list says of the pages that a pull has chosen and fetched, and whom those mention. */
export function entriesOf(
  { wanted, restricted }: Selection,
  transfer: Transfer,
): Pick<Mirror, 'content' | 'restricted'> & { mentions: Mentions } {
  const ids = new Set(wanted.map(({ id }) => id))
  const entryOf = (item: Item): MirrorEntry => ({
    ...(isPage(item) ? item : { id: item.id, type: item.type, title: item.title, position: item.position }),
    parent: ids.has(item.parent ?? '') ? item.parent : undefined,
    restricted: restricted.has(item) || undefined,
    labels: item.labels?.length ? item.labels.toSorted(compareText) : undefined,
    attachments: undefined,
  })
  const content = wanted.filter((item) => !isPage(item)).map(entryOf)
  const mentions: Mentions = new Map()
  const referredTo = new Set<string>()
  for (const { item, isNew, named, files } of transfer.results()) {
    content.push({ ...entryOf(item), ...files })
    for (const mention of named.mentions)
      if (isNew || !mentions.has(mention.id)) mentions.set(mention.id, { ...mention, isInNewPage: isNew })
    for (const name of [...named.titles, ...named.ids]) referredTo.add(name)
  }
  // A page that could not be fetched still holds its children, and shows nothing of itself.
  const listed = new Set(content.map(({ id }) => id))
  for (const item of wanted.filter(({ id }) => !listed.has(id)))
    content.push(entryOf({ ...item, type: 'folder', title: '', labels: [] }))

  const leftOut = [...restricted].filter((item) => isPage(item) && !ids.has(item.id))
  const known = (names: string[]): string[] => names.filter((name) => referredTo.has(name)).sort(compareText)
  return {
    content: content.sort(byId),
    restricted: {
      count: leftOut.length,
      titles: known(leftOut.map(({ title }) => title)),
      ids: known(leftOut.map(({ id }) => id)),
    },
    mentions,
  }
}
