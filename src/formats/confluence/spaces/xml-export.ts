import { closeSync, openSync, writeSync } from 'node:fs'
import { join } from 'node:path'
import type { Limits } from '../../../model/limits.js'
import type { PrivateKind } from '../../../model/page.js'
import { readRange } from '../../../sources/read.js'
import { getOrCreate, groupBy, lookUp } from '../../../util/collections.js'
import { folderOf, isWithin, joinPath, nameOf } from '../../../util/paths.js'
import { parseDate } from '../../metadata.js'
import type { BodyForm } from '../document.js'
import type { WikiAttachment } from '../model.js'
import { asName } from '../users.js'
import { placeBelow } from './folders.js'
import { eachObject, own } from './objects.js'
import { statusOf, type Body, type PageRecord, type Records } from './records.js'

type Row = Record<string, string | undefined>

const content = 'id title contentStatus originalVersion originalVersionId version creationDate creator creatorName'

/** The properties that are kept, by class. The collections are not: versions of Confluence disagree on them. */
const wanted: Record<string, string[]> = Object.fromEntries(
  Object.entries({
    Page: `${content} space parent position lastModificationDate`,
    BlogPost: `${content} space lastModificationDate`,
    Comment: `${content} containerContent owner page`,
    Attachment: `${content} fileName attachmentVersion containerContent content`,
    Space: 'id key name homePage',
    Label: 'id name namespace',
    Labelling: 'label content',
    ContentPermissionSet: 'type owningContent',
    ConfluenceUserImpl: 'id name atlassianAccountId',
    InternalUser: 'name displayName',
    Draft: 'id',
    SpacePermission: 'type space group userName userSubject allUsersSubject',
  }).map(([kind, names]) => [kind, names.split(' ')]),
)

/** The table of the objects of any class that is not wanted for itself. */
const otherContent = ''

interface Tables {
  rows: (kind: string) => Row[]
  bodyOf: (id: string | undefined) => Body | undefined
  damagedLine?: number
}

const originalOf = (row: Row): string | undefined =>
  [row.originalVersion, row.originalVersionId].find((id) => id && id !== '0' && id !== row.id)
const orderOf = ({ position }: Row): number | undefined =>
  position === undefined || Number.isNaN(Number(position)) ? undefined : Number(position)
const isLive = (row: Row): boolean => originalOf(row) === undefined && statusOf(row.contentStatus) === undefined

/** Type 2 is storage format and type 0 wiki markup. Old exports state no type, and Cloud has others. */
function formOfBody(body: string, type: string | undefined): BodyForm {
  if (type === '2' || (type !== '0' && /^\s*</.test(body))) return 'storage'
  return /^\s*\{\s*"(type|version)"/.test(body) ? 'adf' : 'wiki'
}

/** Bodies are most of an export, and come before it is known whose they are, so they are set aside in a file. */
async function readTables(disk: string, scratch: string, limits: Limits): Promise<Tables> {
  const tables = new Map<string, Row[]>()
  const bodies = new Map<string, [start: number, length: number, line: number, form: BodyForm]>()
  const spill = join(scratch, 'bodies')
  const handle = openSync(spill, 'w')
  let size = 0
  let damagedLine
  try {
    damagedLine = await eachObject(disk, limits, ({ kind, values, bodyLine }) => {
      // A folder, a whiteboard or whatever Confluence adds next can hold pages, and restrict them.
      const canHoldPages = values.has('title') || values.has('parent')
      const names = lookUp(wanted, kind) ?? (canHoldPages ? ['id', 'parent', 'title', 'position'] : undefined)
      if (names)
        getOrCreate(tables, Object.hasOwn(wanted, kind) ? kind : otherContent, () => []).push(
          Object.fromEntries(names.flatMap((name) => (values.get(name) ? [[name, own(values.get(name))]] : []))),
        )
      const [owner, body, type] = ['content', 'body', 'bodyType'].map((name) => values.get(name))
      if (kind !== 'BodyContent' || !owner || body === undefined || (bodies.has(owner) && type !== '2')) return
      const form = formOfBody(body, type)
      // An export cannot hold ]]> inside its own CDATA, and some put a space or a zero-width one in it.
      // Code has its own `a[b[0]] > c`, so only what can be the end of a CDATA section is put back.
      const ends = form === 'storage' ? /\]\][ \u200b]>(?=\s*<[/!])/g : /\]\][ \u200b]>/g
      const bytes = Buffer.from(body.includes('<![CDATA[') ? body.replace(ends, ']]>') : body)
      for (let done = 0; done < bytes.length;) done += writeSync(handle, bytes, done)
      bodies.set(own(owner), [size, bytes.length, bodyLine, form])
      size += bytes.length
    })
  } finally {
    closeSync(handle)
  }
  const bodyOf = (id: string | undefined): Body | undefined => {
    const [start = 0, length = 0, line, form] = bodies.get(id ?? '') ?? []
    return form && { form, line, read: () => readRange(spill, start, length).toString() }
  }
  return { rows: (kind) => tables.get(kind) ?? [], bodyOf, damagedLine }
}

function usersOf({ rows }: Tables): Map<string, string> {
  const users = new Map<string, string>()
  const learn = (name: string | undefined, ...ids: (string | undefined)[]): void => {
    for (const id of ids) if (id !== undefined && name !== undefined) users.set(id, name)
  }
  for (const { name, displayName } of rows('InternalUser')) learn(asName(displayName), name, name?.toLowerCase())
  for (const { id, name, atlassianAccountId } of rows('ConfluenceUserImpl')) {
    learn(
      users.get(name?.toLowerCase() ?? '') ?? (name === atlassianAccountId ? undefined : asName(name)),
      id,
      name,
      atlassianAccountId,
    )
  }
  return users
}

/**
 * An attachment's file is attachments/<page>/<attachment>/<version>, but a moved one is still under its first page.
 * A file of a lower version is what someone replaced, and never stands in for a missing one.
 */
function attachmentFinder(file: string, files: Iterable<string>, allowsOld: boolean): (row: Row) => WikiAttachment {
  const folder = joinPath(folderOf(file), 'attachments')
  const byId = groupBy(
    [...files].filter((path) => isWithin(folder, path)),
    (path) => path.slice(folder.length + 1).split('/')[1],
  )
  const versionOf = (path: string): number => Number.parseInt(nameOf(path))
  return ({ id = '', title, fileName, version, attachmentVersion, containerContent, content: owner }) => {
    const wantedVersion = Number(attachmentVersion ?? version)
    const present = (byId.get(id) ?? []).toSorted((a, b) => versionOf(b) - versionOf(a))
    const isOld = (path: string): boolean => nameOf(path) !== id && versionOf(path) < wantedVersion
    const found =
      present.find((path) => versionOf(path) === wantedVersion) ?? present.find((path) => allowsOld || !isOld(path))
    return { name: title ?? fileName ?? id, file: found ?? joinPath(folder, containerContent ?? owner ?? '', id) }
  }
}

/** Anonymous access is a permission that names no one. An export that lists no permissions says nothing either way. */
function privateSpacesIn({ rows }: Tables): string[] {
  const viewers = groupBy(
    rows('SpacePermission').filter(({ type }) => type === 'VIEWSPACE'),
    ({ space }) => space,
  )
  const isAnonymous = (row: Row): boolean =>
    (row.group ?? row.userName ?? row.userSubject ?? row.allUsersSubject) === undefined
  return rows('Space').flatMap(({ id, key }) => (viewers.get(id)?.some(isAnonymous) === false ? (key ?? []) : []))
}

export async function readXmlExport(
  file: string,
  files: ReadonlyMap<string, string>,
  scratch: string,
  { limits, include }: { limits: Limits; include: readonly PrivateKind[] },
): Promise<Records> {
  const tables = await readTables(files.get(file) ?? '', scratch, limits)
  const { rows, bodyOf } = tables
  const users = usersOf(tables)
  const authorOf = ({ creator, creatorName }: Row): string | undefined =>
    users.get(creator ?? creatorName ?? '') ?? asName(creatorName)
  const spaces = new Map(rows('Space').map((space) => [space.id, space]))
  // A label in the namespace "my" is someone's private bookmark.
  const labels = new Map(
    rows('Label').flatMap(({ id, name, namespace = 'global' }) => (namespace === 'global' && name ? [[id, name]] : [])),
  )
  const labellings = groupBy(rows('Labelling'), (row) => row.content)
  const restricted = new Set(
    rows('ContentPermissionSet')
      .filter(({ type }) => type?.toLowerCase() === 'view')
      .map((row) => row.owningContent),
  )
  const attachments = groupBy(rows('Attachment').filter(isLive), (row) => row.containerContent ?? row.content)
  const comments = groupBy(rows('Comment').filter(isLive), (row) => row.containerContent ?? row.owner ?? row.page)
  const attachmentOf = attachmentFinder(file, files.keys(), include.includes('revisions'))
  const allHolders = new Map(
    rows(otherContent).map((row) => [row.id, { title: row.title ?? '', order: orderOf(row), parent: row.parent }]),
  )

  const recordOf = (row: Row, isBlogPost: boolean): PageRecord => {
    const { id = '', title, parent } = row
    const [space, original] = [spaces.get(row.space), originalOf(row)]
    const status = statusOf(row.contentStatus)
    const { chain, ancestors, holders } = placeBelow(parent, allHolders)
    return {
      id,
      title: title ?? id,
      file,
      space: space?.key,
      spaceName: space?.name,
      ancestors,
      holders,
      order: orderOf(row),
      isBlogPost,
      isHome: space?.homePage === id,
      status,
      isRevision: original !== undefined || status === 'revisions',
      original,
      version: Number(row.version),
      isRestricted: [id, ...chain].some((owner) => restricted.has(owner)),
      created: parseDate(row.creationDate ?? ''),
      updated: parseDate(row.lastModificationDate ?? ''),
      author: authorOf(row),
      labels: (labellings.get(id) ?? []).flatMap(({ label }) => labels.get(label) ?? []),
      attachments: (attachments.get(id) ?? []).map(attachmentOf),
      body: bodyOf(id),
      comments: (comments.get(id) ?? []).flatMap((comment) => {
        const body = bodyOf(comment.id)
        return body ? { body, author: authorOf(comment), date: parseDate(comment.creationDate ?? '') } : []
      }),
    }
  }
  const pages = [
    ...rows('Page').map((row) => recordOf(row, false)),
    ...rows('BlogPost').map((row) => recordOf(row, true)),
  ]
  const oldAttachments = rows('Attachment').filter((row) => originalOf(row) !== undefined).length
  const leftOut = { drafts: rows('Draft').length, revisions: include.includes('revisions') ? 0 : oldAttachments }
  return { pages, users, leftOut, privateSpaces: privateSpacesIn(tables), damagedLine: tables.damagedLine }
}
