import type { DiagnosticCode } from '../model/diagnostic.js'
import { encodeSegment } from '../util/paths.js'
import { didYouMean } from '../util/suggest.js'
import type { SitePage } from './page.js'

export interface LinkFailure {
  code: DiagnosticCode
  message: string
  /** A function, because finding a near miss is slow and most callers show none. */
  hint?: () => string | undefined
}

/** What a reference leads to: a page, a published file, another site, or nothing. */
export interface Resolution {
  page?: SitePage
  /** A file of the site, from its top. */
  file?: string
  external?: string
  anchor?: string
  /** What to call the target, if not by its page's title. */
  title?: string
  failure?: LinkFailure
  /** How to show a link that leads nowhere, if not as marked text: as code, or between the signs that were written. */
  asText?: { isCode?: boolean; before?: string; after?: string }
  /** Set where the target exists but is private, so that not even its name may be shown in its place. */
  isPrivate?: boolean
}

export function unresolved(
  message: string,
  hint?: LinkFailure['hint'],
  code: DiagnosticCode = 'unresolved-link',
): Resolution {
  return { failure: { code, message, hint } }
}

export const loosely = (id: string): string => id.toLowerCase().replace(/\\u[\da-f]{4}|[^\p{L}\p{N}]/gu, '')
const anchorTables = new WeakMap<string[], { exact: Set<string>; loose: Map<string, string> }>()

/** The page's id that the fragment means. Generators differ in case and punctuation, so those are forgiven. */
export function findAnchor({ summary: { anchors, listing } }: SitePage, fragment: string): string | undefined {
  if (listing && Number(/^line([1-9]\d*)$/.exec(fragment)?.[1]) <= listing.lines) return fragment
  if (anchors.length < 30 && anchors.includes(fragment)) return fragment
  let table = anchorTables.get(anchors)
  if (!table) {
    table = { exact: new Set(anchors), loose: new Map(anchors.toReversed().map((id) => [loosely(id), id])) }
    anchorTables.set(anchors, table)
  }
  // The id of a footnote is escaped as an address is.
  const exact = [fragment, encodeSegment(fragment)].find((id) => table.exact.has(id))
  return exact ?? table.loose.get(loosely(fragment) || '#')
}

/** A missing anchor on another page still leaves the page to link to. */
export function atAnchor(page: SitePage, fragment: string, from: SitePage): Resolution {
  const anchor = fragment === '' ? undefined : findAnchor(page, fragment)
  if (anchor !== undefined || fragment === '' || fragment.toLowerCase() === 'top') return { page, anchor }
  const message = `${page === from ? 'this page' : `"${page.summary.title}"`} has no anchor #${fragment}`
  const { failure } = unresolved(message, () => didYouMean(fragment, page.summary.anchors, '#'), 'unresolved-anchor')
  return { page: page === from ? undefined : page, failure }
}
