import { at, stringOf, textAt } from '../formats/confluence/json.js'
import type { WikiAddress } from './address.js'
import type { Client } from './client.js'
import {
  attachmentsFrom,
  collect,
  expansions,
  globalLabels,
  itemOfV1,
  type Edition,
  type Item,
  type ListEvents,
} from './edition.js'
import { isOverload, PullError, unless } from './error.js'

const limit = '200'
const content = '/rest/api/content'

export async function dataCenter(client: Client, address: WikiAddress): Promise<Edition> {
  const asked =
    address.space ?? textAt(await client.json(`${content}/${address.id ?? ''}`, { expand: 'space' }), 'space.key') ?? ''
  const spaceFor = (asker: Client): Promise<unknown> =>
    asker.json(`/rest/api/space/${encodeURIComponent(asked)}`, { expand: 'homepage' })
  const space = await spaceFor(client)
  const key = textAt(space, 'key') ?? asked

  async function* ofType(type: string, expand: string): AsyncGenerator {
    try {
      yield* client.list(content, { spaceKey: key, type, status: 'current', expand, limit })
    } catch (error) {
      // Some wikis have this list turned off, because it is slow on large spaces.
      if (!(error instanceof PullError) || error.status !== 403) throw error
      yield* client.list(`${content}/search`, {
        cql: `space = ${JSON.stringify(key)} and type in (${type})`,
        expand,
        limit,
      })
    }
  }

  /** One bad page can spoil every answer that tells all about it. The rest is then asked for page by page. */
  async function* answersOf(type: string, { onWarning }: ListEvents): AsyncGenerator {
    const given = new Set<string | undefined>()
    try {
      for await (const answer of ofType(type, expansions)) {
        given.add(textAt(answer, 'id'))
        yield answer
      }
    } catch (error) {
      if (!isOverload(error)) throw error
      for await (const answer of ofType(type, 'version,history,ancestors'))
        if (!given.has(textAt(answer, 'id'))) yield answer
      onWarning(`the full list failed, so pages were asked for one by one: ${error.message}`)
    }
  }

  async function* list(events: ListEvents): AsyncGenerator<Item> {
    for (const type of ['page', 'blogpost']) {
      for await (const answer of answersOf(type, events)) {
        if (type === 'page' && at(answer, 'ancestors') === undefined)
          throw new PullError(
            'the wiki does not say what a page’s ancestors are, so their restrictions cannot be read',
            'check that nothing in front of it drops the parameter "expand"',
          )
        if ((textAt(answer, 'status') ?? 'current') === 'current') yield itemOfV1(answer)
      }
    }
  }

  return {
    space: { key, name: textAt(space, 'name') ?? key, home: textAt(space, 'homepage.id') },
    checkIsUp: (asker = client) => spaceFor(asker),
    list,
    item: async (id) => itemOfV1(await client.json(`${content}/${id}`, { expand: expansions })),
    // The list goes by offsets, so a page that is deleted while it is read makes it skip another.
    async recheck(id) {
      const answer = await unless([403, 404], client.json(`${content}/${id}`, { expand: `space,${expansions}` }))
      return textAt(answer, 'status') === 'current' && textAt(answer, 'space.key') === key
        ? itemOfV1(answer)
        : undefined
    },
    labelsOf: async ({ id }) => globalLabels(await collect(client.list(`${content}/${id}/label`, { limit }))),
    attachmentsOf: async ({ id }) =>
      attachmentsFrom(await collect(client.list(`${content}/${id}/child/attachment`, { expand: 'version', limit }))),
    bodiesPerRequest: 1,
    async bodiesOf([{ id } = { id: '' }]: Pick<Item, 'id'>[]) {
      const body = stringOf(
        at(await unless([404], client.json(`${content}/${id}`, { expand: 'body.storage' })), 'body.storage.value'),
      )
      return new Map(body === undefined ? [] : [[id, body]])
    },
    namesPerRequest: 1,
    async namesOf([{ attribute, id } = { attribute: '', id: '' }]) {
      const user = await unless(
        [400, 401, 403, 404],
        client.json('/rest/api/user', { [attribute === 'username' ? 'username' : 'key']: id }),
      )
      return [[id, textAt(user, 'displayName')]]
    },
    downloadPathOf: (item, { download, name }) =>
      download ?? `/download/attachments/${item.id}/${encodeURIComponent(name)}`,
  }
}
