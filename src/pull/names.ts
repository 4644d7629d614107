import type { Mirror } from '../formats/confluence/spaces/mirror-format.js'
import { asName } from '../formats/confluence/users.js'
import { compareText, lookUp } from '../util/collections.js'
import { forEachLimited, inChunks } from './concurrency.js'
import type { Edition, Mention } from './edition.js'
import type { Setbacks } from './setbacks.js'

export type Mentions = Map<string, Mention & { isInNewPage: boolean }>

/** Beyond this, only the names in changed pages are asked for again. */
const mostNameRequests = 25

export async function namesFor(
  mentions: Mentions,
  edition: Edition,
  last: Mirror | undefined,
  setbacks: Setbacks,
  concurrency: number,
): Promise<Mirror['users']> {
  const isMany = mentions.size > mostNameRequests * edition.namesPerRequest
  const asked = [...mentions.values()].filter(({ isInNewPage }) => isInNewPage || !isMany)
  const names = new Map([...mentions.keys()].map((id) => [id, lookUp(last?.users ?? {}, id)]))
  await forEachLimited(inChunks(asked, edition.namesPerRequest), concurrency, async (chunk) => {
    const answer = await setbacks.attempt(
      () => edition.namesOf(chunk),
      ({ message }) => `the names of some mentioned users cannot be read, so they stay as they were: ${message}`,
    )
    const found = new Map(answer)
    if (answer) for (const { id } of chunk) names.set(id, asName(found.get(id)))
  })
  return Object.fromEntries(
    [...names]
      .flatMap(([id, name]) => (name === undefined ? [] : [[id, name] as const]))
      .sort(([a], [b]) => compareText(a, b)),
  )
}
