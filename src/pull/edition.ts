// What a pull needs of a wiki, and the shapes of REST v1, which both editions share.
import { at, listOf, textAt } from '../formats/confluence/json.js'
import type { Mirror, MirrorEntry, OtherKind } from '../formats/confluence/spaces/mirror-format.js'
import { isTemporary } from '../formats/confluence/temporary-files.js'
import { asName } from '../formats/confluence/users.js'
import { compareText } from '../util/collections.js'
import type { Client } from './client.js'
import { PullError } from './error.js'

export interface RemoteAttachment {
  id: string
  name: string
  version: number
  mediaType?: string
  download?: string
}

/** A page, a blog post or a folder. What a list did not tell, or cut short, is undefined. */
export interface Item extends Omit<MirrorEntry, 'restricted' | 'attachments' | 'digest'> {
  parentType?: string
  /** By a restriction of its own. */
  isRestricted?: boolean
  /** Set if the wiki failed to say whether it is restricted, or where it stands. */
  isDoubtful?: boolean
  attachments?: RemoteAttachment[]
}

export interface Mention {
  attribute: string
  id: string
}

export interface ListEvents {
  /** Is told of an item at once, where the list gives it only later. */
  onItem: (item: Item) => void
  onWarning: (message: string) => void
}

export interface Edition {
  space: Mirror['space']
  /** Asks for the space once more, as this client or another, and throws if it is not given. */
  checkIsUp: (client?: Client) => Promise<unknown>
  /** The space's pages and blog posts, and any of its folders. */
  list: (events: ListEvents) => AsyncIterable<Item>
  /** What the space holds that has no text to pull, such as whiteboards. */
  otherContent?: () => Promise<{ kind: OtherKind; parent?: string }[]>
  /** A parent that the list lacks. */
  item: (id: string, type: string | undefined) => Promise<Item>
  /** Where a list can skip a page: the page, if it is live and in the space after all. */
  recheck?: (id: string) => Promise<Item | undefined>
  labelsOf: (item: Item) => Promise<string[]>
  attachmentsOf: (item: Item) => Promise<RemoteAttachment[]>
  /** In storage format, by id. It is given at most `bodiesPerRequest` items, of one type. */
  bodiesOf: (items: Item[]) => Promise<Map<string, string>>
  bodiesPerRequest: number
  /** Display names by id. */
  namesOf: (mentions: Mention[]) => Promise<[string, string | undefined][]>
  namesPerRequest: number
  downloadPathOf: (item: Item, attachment: RemoteAttachment) => string
}

export const expansions =
  'version,history,ancestors,metadata.labels,children.attachment.version,restrictions.read.restrictions.user,restrictions.read.restrictions.group'

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = []
  for await (const item of items) all.push(item)
  return all
}

/** Ids become file names. */
export function idOf(answer: unknown): string {
  const id = textAt(answer, 'id') ?? ''
  if (/^\w{1,40}$/.test(id)) return id
  throw new PullError('the wiki listed something without a usable id', 'check that the address is that of a Confluence')
}

export function numberAt(answer: unknown, path: string): number | undefined {
  const value = Number(textAt(answer, path))
  return Number.isFinite(value) ? value : undefined
}

/** The results of a list within an answer, unless there may be more. */
function wholeListAt(answer: unknown, path: string): unknown[] | undefined {
  const results = at(answer, `${path}.results`)
  if (!Array.isArray(results) || textAt(answer, `${path}._links.next`) !== undefined) return undefined
  return results.length < (numberAt(answer, `${path}.limit`) ?? Infinity) ? listOf(results) : undefined
}

/** Other labels are someone's own, or the system's. */
export const globalLabels = (labels: unknown[]): string[] =>
  labels.flatMap((label) => ((textAt(label, 'prefix') ?? 'global') === 'global' ? (textAt(label, 'name') ?? []) : []))

export function attachmentsFrom(answers: unknown[]): RemoteAttachment[] {
  return answers
    .filter((answer) => (textAt(answer, 'status') ?? 'current') === 'current')
    .filter((answer) => !isTemporary(textAt(answer, 'title') ?? ''))
    .map((answer) => {
      const download = textAt(answer, '_links.download', 'downloadLink')
      return {
        id: idOf(answer),
        name: textAt(answer, 'title') ?? idOf(answer),
        version: numberAt(answer, 'version.number') ?? Number(/[?&]version=(\d+)/.exec(download ?? '')?.[1] ?? 1),
        mediaType: textAt(answer, 'extensions.mediaType', 'metadata.mediaType', 'mediaType'),
        download,
      }
    })
}

/** Undefined unless both lists are there: one that was not expanded is not an empty one. */
function isRestrictedBy(restrictions: unknown): boolean | undefined {
  const lists = ['user', 'group'].map((kind) => at(restrictions, `${kind}.results`))
  if (lists.some((list) => listOf(list).length > 0)) return true
  return lists.every(Array.isArray) ? false : undefined
}

export function typeOf(type: string | undefined): Item['type'] {
  return type === 'page' || type === 'blogpost' ? type : 'folder'
}

export function itemOfV1(answer: unknown): Item {
  const parent = listOf(at(answer, 'ancestors')).at(-1)
  const [labels, attachments] = ['metadata.labels', 'children.attachment'].map((path) => wholeListAt(answer, path))
  return {
    id: idOf(answer),
    type: typeOf(textAt(answer, 'type')),
    title: textAt(answer, 'title') ?? '',
    parent: parent === undefined ? undefined : idOf(parent),
    parentType: textAt(parent, 'type'),
    position: numberAt(answer, 'extensions.position'),
    version: numberAt(answer, 'version.number'),
    created: textAt(answer, 'history.createdDate'),
    updated: textAt(answer, 'version.when'),
    author: asName(textAt(answer, 'history.createdBy.displayName')),
    isRestricted: isRestrictedBy(at(answer, 'restrictions.read.restrictions')),
    labels: labels && globalLabels(labels),
    attachments: attachments && attachmentsFrom(attachments),
  }
}

export async function isRestricted(client: Client, { id }: Item): Promise<boolean> {
  const answer = await client.json(`/rest/api/content/${id}/restriction/byOperation/read`, {
    expand: 'restrictions.user,restrictions.group',
  })
  const found = isRestrictedBy(at(answer, 'restrictions'))
  if (found === undefined) throw new PullError('the answer does not list them', '', 200)
  return found
}

/** Numbers in their order, though they are text. */
export const byId = (a: { id: string }, b: { id: string }): number =>
  a.id.length - b.id.length || compareText(a.id, b.id)
