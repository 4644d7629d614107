import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Document } from '../../../model/document.js'
import type { PageMeta, PrivateKind } from '../../../model/page.js'
import { compareText, naturalKey } from '../../../util/collections.js'
import { slugOf, withoutDeviceNames } from '../../../util/names.js'
import { folderOf, joinPath } from '../../../util/paths.js'
import type { BodyDocument } from '../document.js'
import type { PrivateText, RestrictedPage } from '../model.js'
import { orderAcrossFolders } from './folders.js'
import type { PageRecord, Records } from './records.js'

export interface Publication {
  documents: Omit<Document<BodyDocument>, 'format'>[]
  /** The files of the published pages' attachments. */
  attachments: Set<string>
  leftOut: Records['leftOut']
  restricted: RestrictedPage[]
  privateTexts: PrivateText[]
  /** The published pages whose parent, and so whose restrictions, the export does not hold. */
  orphans: { file: string; line?: number }[]
  /** Those of the spaces that only some could view which have a published page. */
  privateSpaces: string[]
}

/** A page's ancestors, nearest first, whether or not they are live. A revision stands where its page does. */
function lineageOf(page: PageRecord, byId: ReadonlyMap<string, PageRecord>): PageRecord[] {
  const lineage = new Set([page])
  for (const { original, ancestors } of lineage) {
    for (const id of [original ?? '', ...ancestors]) {
      const ancestor = byId.get(id)
      if (ancestor) lineage.add(ancestor)
    }
  }
  return [...lineage].slice(1)
}

function routesOf(pages: PageRecord[]): Map<PageRecord, string> {
  const hasSpaces = new Set(pages.flatMap(({ space }) => space ?? [])).size > 1
  const taken = new Set<string>()
  const routes = new Map<PageRecord, string>()
  // Of pages with one name, the oldest live one keeps it, so that a new page moves no address.
  const rank = ({ status, isRevision, isHome, id }: PageRecord): string =>
    `${Number(status !== undefined || isRevision === true)}${Number(!isHome)}${naturalKey(id)}`
  for (const page of pages.toSorted((a, b) => compareText(rank(a), rank(b)))) {
    const folder = joinPath(
      page.folder ?? folderOf(page.file),
      hasSpaces && page.space !== undefined ? slugOf(page.space, true) : '',
      page.isBlogPost ? 'blog' : '',
    )
    const name = page.isHome ? 'index' : [page.isBlogPost && page.created, slugOf(page.title)].filter(Boolean).join('-')
    const isReserved = !page.isHome && /^(index|404|blog|tags|)$/.test(name)
    const wanted = page.route ?? joinPath(folder, name)
    const route =
      (isReserved && page.route === undefined) || taken.has(wanted.toLowerCase())
        ? joinPath(folder, slugOf(`${name} ${page.id}`, false, 200))
        : wanted
    taken.add(route.toLowerCase())
    routes.set(page, route)
  }
  return routes
}

function metaOf(page: PageRecord, ancestors: PageRecord[], order = page.order): Omit<PageMeta, 'route'> {
  const { id, space, spaceName, isHome, isBlogPost, attachments, created, isRevision, hosts } = page
  return {
    title: isRevision ? `${page.title} (v${page.version ?? ''})` : page.title,
    tags: page.labels,
    date: isBlogPost ? created : undefined,
    authors: page.author === undefined ? undefined : [page.author],
    updated: page.updated,
    position: {
      parents: ancestors.map((ancestor) => ({ kind: 'wiki', id: ancestor.id })),
      order: isBlogPost ? -Number(created?.replaceAll('-', '') ?? 0) : order,
      group: page.holders?.map(({ title }) => title).join(' / ') || undefined,
      sortKey: page.title,
    },
    wiki: { id, space, spaceName, isHome, isBlogPost, attachments, hosts },
  }
}

function privateTextsOf(page: PageRecord, isPublished: boolean, include: readonly PrivateKind[]): PrivateText[] {
  const { id, original = id, status, isRevision, body, comments } = page
  const hiddenComments = isPublished && include.includes('comments') ? [] : comments
  return [
    ...(body && !isPublished
      ? [{ page: original, isRevision: isRevision && status !== 'drafts', read: body.read }]
      : []),
    ...hiddenComments.map((comment) => ({ page: original, read: comment.body.read })),
  ]
}

/** Decides which pages may be published, and writes each one's body into `scratch` for the compiler. */
export function publishRecords(
  { pages, users, leftOut: skipped, privateSpaces = [], restricted: absent = [], isLive }: Records,
  include: readonly PrivateKind[],
  scratch: string,
): Publication {
  const byId = new Map(pages.map((page) => [page.id, page]))
  const leftOut = { ...skipped }
  const count = (kind: PrivateKind, number = 1): unknown => (leftOut[kind] = (leftOut[kind] ?? 0) + number)
  const restricted = [...absent]
  const published = new Set(
    pages.filter((page) => {
      // Revisions far outnumber pages, so they are turned away before their ancestors are looked for.
      const reasons = (): (PrivateKind | false | undefined)[] => [
        byId.get(page.original ?? '')?.status,
        [page, ...lineageOf(page, byId)].some(({ isRestricted }) => isRestricted) && 'restricted',
      ]
      const isBarred = (kind: PrivateKind | false | undefined): kind is PrivateKind =>
        Boolean(kind && !include.includes(kind))
      const reason = [page.status, page.isRevision && ('revisions' as const)].find(isBarred) ?? reasons().find(isBarred)
      if (reason) count(reason)
      if (reason === 'restricted') restricted.push({ id: page.id, title: page.title, space: page.space })
      return !reason
    }),
  )

  const orders = orderAcrossFolders([...published])
  const documents = [...routesOf([...published])].map(([page, route], index) => {
    const body = page.body?.read() ?? ''
    const disk = join(scratch, `page-${index}`)
    writeFileSync(disk, body)
    if (!include.includes('comments')) count('comments', page.comments.length)
    const comments = include.includes('comments')
      ? page.comments.map(({ body: text, ...rest }) => ({ ...rest, form: text.form, body: text.read() }))
      : undefined
    const mentions = [body, ...(comments ?? []).map((comment) => comment.body)].flatMap((text) => [
      ...text.matchAll(/ri:(?:user(?:key|name)|account-id)="([^"]*)"|\[~([^[\]]*)\]/g),
    ])
    const names = mentions.flatMap(([, inTag, inLink]): [string, string][] => {
      const [id, name] = [inTag ?? inLink ?? '', users.get(inTag ?? inLink ?? '')]
      return name === undefined ? [] : [[Buffer.from(id).toString(), name]]
    })
    const meta = metaOf(
      page,
      lineageOf(page, byId)
        .filter((ancestor) => published.has(ancestor))
        .slice(0, 1),
      orders.get(page),
    )
    const data: BodyDocument = {
      form: page.body?.form ?? 'storage',
      route: page.route ?? withoutDeviceNames(route),
      meta,
      users: Object.fromEntries(names),
      comments,
    }
    return { file: page.file, disk, data, part: { id: page.id, title: page.title, line: page.body?.line } }
  })
  return {
    documents,
    leftOut,
    restricted: restricted.map((page) => ({ ...page, isLive })),
    privateTexts: pages.flatMap((page) => privateTextsOf(page, published.has(page), include)),
    orphans: [...published]
      .filter(({ ancestors: [parent] }) => parent !== undefined && !byId.has(parent))
      .map(({ file, body }) => ({ file, line: body?.line })),
    privateSpaces: privateSpaces.filter((key) => [...published].some(({ space }) => space === key)),
    attachments: new Set([...published].flatMap(({ attachments }) => attachments.map(({ file }) => file))),
  }
}
