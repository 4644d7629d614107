// The folder that `fanfold pull` keeps. The manual's page on pulling describes it.
import * as v from 'valibot'
import { parseVersioned } from '../../../util/versioned-json.js'

const id = v.pipe(v.string(), v.regex(/^\w{1,40}$/))
const optionalText = v.optional(v.string())
const optionalNumber = v.optional(v.number())

const attachment = v.object({
  id,
  name: v.string(),
  version: v.number(),
  /** From the top of the mirror. */
  file: v.pipe(v.string(), v.regex(/^attachments\/\w+\/\w[\w.-]*$/)),
  /** Absent if the wiki lists the file and has lost it. */
  size: v.optional(v.number()),
})

const entry = v.object({
  id,
  /** A folder stands for anything that holds pages and has no text: a whiteboard or a database too. */
  type: v.picklist(['page', 'blogpost', 'folder']),
  title: v.string(),
  parent: v.optional(id),
  position: v.optional(v.number()),
  version: v.optional(v.number()),
  created: optionalText,
  updated: optionalText,
  author: optionalText,
  restricted: v.optional(v.literal(true)),
  labels: v.optional(v.array(v.string())),
  attachments: v.optional(v.array(attachment)),
  /** Of its body's file. */
  digest: optionalText,
})

const mirror = v.object({
  /** The top of the wiki. */
  url: v.string(),
  /** The same as the wiki itself gives it, which differs behind a gateway. */
  site: optionalText,
  space: v.object({ key: v.string(), name: v.string(), home: v.optional(id), isPrivate: v.optional(v.boolean()) }),
  /** The names of those who are mentioned, by the ids that pages use for them. */
  users: v.record(v.string(), v.string()),
  /** How many pages were left on the wiki; and of those, the titles or ids that the mirror's pages already hold. */
  restricted: v.object({ count: v.number(), titles: v.array(v.string()), ids: v.array(id) }),
  /** How many things of each kind have no text to pull. */
  otherContent: v.optional(v.object({ whiteboard: optionalNumber, database: optionalNumber, embed: optionalNumber })),
  content: v.array(entry),
})

export type MirrorAttachment = v.InferOutput<typeof attachment>
export type MirrorEntry = v.InferOutput<typeof entry>
export type Mirror = v.InferOutput<typeof mirror>

const format = 1

export const bodyFileOf = (page: { id: string }): string => `pages/${page.id}.xhtml`

export const mirrorText = (content: Mirror): string =>
  `${JSON.stringify({ format, ...v.parse(mirror, content) }, null, 2)}\n`

export function parseMirror(text: string): Mirror | 'newer' | 'damaged' {
  const content = parseVersioned(text, format)
  if (typeof content === 'string') return content
  const { success, output } = v.safeParse(mirror, content)
  return success ? output : 'damaged'
}

export const isPage = ({ type }: Pick<MirrorEntry, 'type'>): boolean => type !== 'folder'

const otherNouns = { whiteboard: 'whiteboard', database: 'database', embed: 'smart link' }
export type OtherKind = keyof typeof otherNouns
export const otherKinds = Object.keys(otherNouns) as OtherKind[]

/** As in "2 whiteboards". */
export function describeOtherContent({ otherContent = {} }: Mirror): string[] {
  return otherKinds.flatMap((kind) => {
    const count = otherContent[kind] ?? 0
    return count > 0 ? `${count} ${otherNouns[kind]}${count === 1 ? '' : 's'}` : []
  })
}
