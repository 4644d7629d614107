import { routeOfFile } from '../../../model/page.js'
import { groupBy } from '../../../util/collections.js'
import { parseDate } from '../../metadata.js'
import type { BodyForm } from '../document.js'
import { at, listOf, parseJson, recordOf, stringOf, textAt } from '../json.js'
import { asName } from '../users.js'
import { statusOf, type Body, type PageRecord, type Records } from './records.js'

// Both versions of the REST API: v1 has `ancestors` and `metadata.labels`, v2 `parentId` and `labels`.

const representations: [string, BodyForm][] = [
  ['storage', 'storage'],
  ['atlas_doc_format', 'adf'],
  ['wiki', 'wiki'],
  ['export_view', 'html'],
  ['view', 'html'],
  ['styled_view', 'html'],
  ['anonymous_export_view', 'html'],
]

/** A page, with the pages that the answer nests it in, outermost first. */
interface Found {
  item: unknown
  holders: unknown[]
}

/** One stretch of a list that the API gives in several answers. */
interface Stretch {
  start?: number
  size: number
  hasNext: boolean
}

export interface Answer {
  file: string
  pages: PageRecord[]
  comments: number
  stretches: Stretch[]
}

function bodyOf(item: unknown): Body | undefined {
  for (const [name, form] of representations) {
    const value = at(item, `body.${name}.value`)
    if (value !== undefined) return { form, read: () => stringOf(value) ?? JSON.stringify(value) }
  }
  return undefined
}

function isRestricted(item: unknown): boolean {
  return ['user', 'group'].some((kind) => listOf(at(item, `restrictions.read.restrictions.${kind}.results`)).length > 0)
}

function recordFrom({ item, holders }: Found, file: string, route: string | undefined): PageRecord {
  const stated = listOf(at(item, 'ancestors'))
  const ancestors = stated.length > 0 ? stated : holders
  const labels = listOf(at(item, 'metadata.labels.results') ?? at(item, 'labels.results'))
  const status = statusOf(textAt(item, 'status'))
  const order = Number(textAt(item, 'position', 'extensions.position'))
  return {
    id: textAt(item, 'id') ?? file,
    title: textAt(item, 'title') ?? file,
    file,
    route,
    space: textAt(item, 'space.key') ?? /\/(?:spaces|display)\/([^/]+)/.exec(textAt(item, '_links.webui') ?? '')?.[1],
    spaceName: textAt(item, 'space.name'),
    ancestors: [textAt(item, 'parentId'), ...ancestors.map((ancestor) => textAt(ancestor, 'id')).reverse()].filter(
      (id) => id !== undefined,
    ),
    order: Number.isNaN(order) ? undefined : order,
    isBlogPost: textAt(item, 'type') === 'blogpost',
    status,
    isRevision: status === 'revisions',
    version: Number(textAt(item, 'version.number') ?? 0),
    isRestricted: [item, ...stated, ...holders].some(isRestricted),
    created: parseDate(textAt(item, 'history.createdDate', 'createdAt') ?? ''),
    updated: parseDate(textAt(item, 'version.when', 'version.createdAt') ?? ''),
    author: asName(textAt(item, 'history.createdBy.displayName')),
    labels: labels.flatMap((label) =>
      (textAt(label, 'prefix') ?? 'global') === 'global' ? (textAt(label, 'name') ?? []) : [],
    ),
    attachments: [],
    body: bodyOf(item),
    comments: listOf(at(item, 'children.comment.results')).flatMap((comment) => {
      const body = bodyOf(comment)
      return body && statusOf(textAt(comment, 'status')) === undefined ? { body } : []
    }),
  }
}

/** Keys under which an answer repeats what belongs elsewhere, or holds what is no page. */
const otherKeys = new Set('ancestors attachment body comment container history metadata space version'.split(' '))

/** The pages in one answer of the API, at whatever depth: a search, a space and a page each nest them differently. */
export function readAnswer(file: string, json: string): Answer {
  const answer = parseJson(json)
  const found: Found[] = []
  const stretches: Stretch[] = []
  const pending: Found[] = [{ item: answer, holders: [] }]
  for (const { item, holders } of pending) {
    if (bodyOf(item)) found.push({ item, holders })
    const results = listOf(at(item, 'results'))
    if (results.some((result) => bodyOf(result) ?? bodyOf(at(result, 'content')))) {
      const start = at(item, 'start')
      const hasNext = textAt(item, '_links.next') !== undefined
      stretches.push({ start: typeof start === 'number' ? start : undefined, size: results.length, hasNext })
    }
    for (const [key, inner] of Object.entries(Array.isArray(item) ? (item as unknown[]) : recordOf(item))) {
      if (typeof inner === 'object' && !otherKeys.has(key))
        pending.push({
          item: inner,
          holders: key === 'children' || key === 'descendants' ? [...holders, item] : holders,
        })
    }
  }
  const isComment = ({ item }: Found): boolean =>
    textAt(item, 'type') === 'comment' || textAt(item, 'pageId', 'blogPostId', 'parentCommentId') !== undefined
  const pages = found.filter((entry) => !isComment(entry))
  return {
    file,
    pages: pages.map((entry) => recordFrom(entry, file, entry.item === answer ? routeOfFile(file) : undefined)),
    comments: found.length - pages.length,
    stretches,
  }
}

/** The answers whose list goes on in one that is not among them. A cursor has no number, so any last stretch may be its end. */
export function unfinishedAmong(answers: Answer[]): Answer[] {
  const all = answers.flatMap(({ stretches }) => stretches)
  const goesOn = ({ start, size }: Stretch): boolean =>
    all.some((other) => (start === undefined ? !other.hasNext : other.start === start + size))
  return answers.filter(({ stretches }) => stretches.some((stretch) => stretch.hasNext && !goesOn(stretch)))
}

/** Where a page was saved more than once, its highest version is the page and the others are old revisions. */
export function restRecords(answers: Answer[]): Records {
  const pages = [
    ...groupBy(
      answers.flatMap((answer) => answer.pages),
      ({ id }) => id,
    ).values(),
  ].flatMap((copies) => {
    const isRestricted = copies.some((copy) => copy.isRestricted)
    const newestFirst = copies.toSorted(
      (a, b) => Number(a.status === 'drafts') - Number(b.status === 'drafts') || (b.version ?? 0) - (a.version ?? 0),
    )
    return newestFirst.map((page, index): PageRecord =>
      index === 0
        ? { ...page, isRestricted }
        : { ...page, id: `${page.id}.${index}`, original: page.id, isRevision: page.status !== 'drafts' },
    )
  })
  return { pages, users: new Map(), leftOut: { comments: answers.reduce((sum, { comments }) => sum + comments, 0) } }
}
