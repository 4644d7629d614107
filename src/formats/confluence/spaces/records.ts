import type { PrivateKind } from '../../../model/page.js'
import { lookUp } from '../../../util/collections.js'
import type { BodyForm } from '../document.js'
import type { RestrictedPage, WikiAttachment } from '../model.js'

export interface Body {
  form: BodyForm
  /** Bodies stay on disk until they are wanted. */
  read: () => string
  /** Where it starts in the export's file. */
  line?: number
}

/** A page or blog post, as an XML export or the REST API describes it. */
export interface PageRecord {
  id: string
  title: string
  /** The file that it came from. */
  file: string
  /** Where its address starts, if not in its file's folder. */
  folder?: string
  /** Set where it is a file of its own, whose name it keeps. */
  route?: string
  space?: string
  spaceName?: string
  hosts?: string[]
  /** Nearest first. An XML export gives only the nearest. */
  ancestors: string[]
  /** The folders between it and its parent, outermost first. */
  holders?: { title: string; order?: number }[]
  order?: number
  isBlogPost: boolean
  isHome?: boolean
  /** Why it is not a live page, if it is not. */
  status?: Extract<PrivateKind, 'drafts' | 'deleted' | 'archived' | 'revisions'>
  /** An old revision may carry the status of its page, and is then private for both reasons. */
  isRevision?: boolean
  /** For an old revision, the page that it is one of. */
  original?: string
  version?: number
  isRestricted: boolean
  created?: string
  updated?: string
  author?: string
  labels: string[]
  attachments: WikiAttachment[]
  body?: Body
  comments: { body: Body; author?: string; date?: string }[]
}

export interface Records {
  pages: PageRecord[]
  /** Names by user key, account id and user name. */
  users: Map<string, string>
  /** The names of the spaces that only some could view. */
  privateSpaces?: string[]
  /** The first line of the export with bytes that are not text. */
  damagedLine?: number
  /** Restricted pages that are known of, and are not among `pages`. */
  restricted?: RestrictedPage[]
  /** Set for a mirror, whose pages can become restricted at any time. */
  isLive?: boolean
  /** What a pull could not bring, as in "2 whiteboards". */
  leftOnWiki?: string[]
  /** What was left out as it was read. */
  leftOut: Partial<Record<PrivateKind, number>>
}

/** A status that is not known is taken for a private one. */
export function statusOf(word: string | undefined): PageRecord['status'] {
  const status = word?.toLowerCase() ?? 'current'
  if (status === 'current' || status === '') return undefined
  return lookUp({ archived: 'archived', historical: 'revisions', draft: 'drafts' } as const, status) ?? 'deleted'
}
