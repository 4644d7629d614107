import { at, listOf, stringOf, textAt } from '../formats/confluence/json.js'
import { otherKinds } from '../formats/confluence/spaces/mirror-format.js'
import { lookUp } from '../util/collections.js'
import type { WikiAddress } from './address.js'
import { mostTries, triesOfBatch, type Client } from './client.js'
import {
  attachmentsFrom,
  collect,
  expansions,
  globalLabels,
  idOf,
  itemOfV1,
  numberAt,
  typeOf,
  type Edition,
  type Item,
  type ListEvents,
} from './edition.js'
import { isAboutOneItem, PullError, unless } from './error.js'
import { credentialHints } from './failures.js'

const limit = '250'
const collections = {
  page: 'pages',
  blogpost: 'blogposts',
  folder: 'folders',
  whiteboard: 'whiteboards',
  database: 'databases',
  embed: 'embeds',
}
const pathOf = (type: string | undefined): string => `/api/v2/${lookUp(collections, type) ?? 'pages'}`

function itemOfV2(answer: unknown, type: string | undefined): Item {
  const parent = textAt(answer, 'parentId')
  return {
    id: idOf(answer),
    type: typeOf(type),
    title: textAt(answer, 'title') ?? '',
    parent: parent === undefined ? undefined : idOf({ id: parent }),
    parentType: textAt(answer, 'parentType'),
    position: numberAt(answer, 'position'),
    version: numberAt(answer, 'version.number'),
    created: textAt(answer, 'createdAt'),
    updated: textAt(answer, 'version.createdAt'),
  }
}

async function spaceAt(client: Client, { space, id = '', type }: WikiAddress): Promise<unknown> {
  if (space === undefined) {
    const content =
      (await unless([404], client.json(`${pathOf(type)}/${id}`))) ?? (await client.json(`${pathOf('blogpost')}/${id}`))
    return client.json(`/api/v2/spaces/${idOf({ id: textAt(content, 'spaceId') })}`)
  }
  const spaces = await collect(client.list('/api/v2/spaces', { keys: space }))
  const found = spaces.find((one) =>
    ['key', 'currentActiveAlias'].some((key) => textAt(one, key)?.toLowerCase() === space.toLowerCase()),
  )
  if (found) return found
  throw new PullError(
    `the wiki has no space ${space}, or hides it`,
    `check the address; or ${credentialHints[client.identity]}`,
    404,
  )
}

/** REST v2 says what there is. It has no restrictions, and labels and attachments only page by page, so v1's search adds those. */
export async function cloud(client: Client, address: WikiAddress): Promise<Edition> {
  const space = await spaceAt(client, address)
  const key = textAt(space, 'key') ?? ''

  const search = (types: string, expand: string): AsyncGenerator =>
    client.list('/rest/api/content/search', {
      cql: `space = ${JSON.stringify(key)} and type in (${types})`,
      expand,
      limit,
    })

  /** What the search lacks is asked for one by one, since its index can lag. So the pull does without it if it fails. */
  async function detailsOf(
    types: string,
    { onItem }: ListEvents,
    onFailure?: (error: PullError) => void,
  ): Promise<Item[]> {
    const found: Item[] = []
    try {
      for await (const answer of search(types, expansions)) {
        const item = itemOfV1(answer)
        found.push(item)
        onItem(item)
      }
    } catch (error) {
      if (!isAboutOneItem(error)) throw error
      onFailure?.(error)
    }
    return found
  }

  async function* list(events: ListEvents): AsyncGenerator<Item> {
    const found = await detailsOf('page, blogpost', events, ({ message }) =>
      events.onWarning(`the search failed, so pages were asked for one by one: ${message}`),
    )
    const details = new Map(found.map((item) => [item.id, item]))
    let hasFolders = false
    for (const type of ['page', 'blogpost'] as const) {
      for await (const answer of client.list(`/api/v2/spaces/${idOf(space)}/${collections[type]}`, {
        status: 'current',
        limit,
      })) {
        const item = itemOfV2(answer, type)
        hasFolders ||= item.parentType === 'folder'
        if ((textAt(answer, 'status') ?? 'current') === 'current') yield { ...details.get(item.id), ...item }
      }
    }
    if (hasFolders) yield* (await detailsOf('folder', events)).filter(({ type }) => type === 'folder')
  }

  return {
    space: { key, name: textAt(space, 'name') ?? key, home: textAt(space, 'homepageId') },
    checkIsUp: (asker = client) => spaceAt(asker, { ...address, space: key }),
    list,
    // A site whose search does not know these types has none of them.
    otherContent: async () =>
      ((await unless([400], collect(search(otherKinds.join(', '), 'ancestors')))) ?? []).flatMap((answer) => {
        const kind = otherKinds.find((name) => name === textAt(answer, 'type'))
        return kind ? { kind, parent: itemOfV1(answer).parent } : []
      }),
    item: async (id, type) => itemOfV2(await client.json(`${pathOf(type)}/${id}`), type),
    labelsOf: async ({ id, type }) =>
      globalLabels(await collect(client.list(`${pathOf(type)}/${id}/labels`, { limit }))),
    attachmentsOf: async ({ id, type }) =>
      attachmentsFrom(await collect(client.list(`${pathOf(type)}/${id}/attachments`, { limit }))),
    bodiesPerRequest: 25,
    async bodiesOf(items) {
      const id = items.map((item) => item.id).join(',')
      const tries = items.length > 1 ? triesOfBatch : mostTries
      const answers = await collect(client.list(pathOf(items[0]?.type), { id, 'body-format': 'storage', limit }, tries))
      return new Map(
        answers.flatMap((answer) => {
          const body = stringOf(at(answer, 'body.storage.value'))
          return body === undefined ? [] : [[idOf(answer), body]]
        }),
      )
    },
    namesPerRequest: 50,
    async namesOf(mentions) {
      const accountId = mentions.flatMap(({ attribute, id }) => (attribute === 'account-id' ? id : []))
      const answer =
        accountId.length > 0
          ? await unless([400, 401, 403, 404], client.json('/rest/api/user/bulk', { accountId }))
          : undefined
      return listOf(at(answer, 'results')).map((user) => [
        textAt(user, 'accountId') ?? '',
        textAt(user, 'displayName', 'publicName'),
      ])
    },
    // An attachment's own link, under /download, takes no API token.
    downloadPathOf: (item, { id }) => `/rest/api/content/${item.id}/child/attachment/${id}/download`,
  }
}
