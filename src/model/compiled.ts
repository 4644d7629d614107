import type { Diagnostic, Place } from './diagnostic.js'
import type { DiagramKind } from './diagrams.js'
import type { Feature } from './output.js'
import type { Facts, FrontMatter, LeftOut, PageMeta, Placement } from './page.js'
import type { Query, Reference } from './reference.js'

/** A place in a page's HTML that cannot be written until the whole site is known. */
export type Hole = LinkHole | MediaHole | QueryHole

export interface LinkHole {
  kind: 'link'
  reference: Reference
  /** The element's other attributes, as markup. */
  attributes?: string
  /** Set where the link has no text of its own: what to show if the target gives no title. */
  standIn?: string
  /** Its words, by which search finds its target too. */
  text?: string
  /** The id of the heading that it stands under, and the titles down to that, in a source whose symbols list their uses. */
  section?: [id: string, title: string]
  at?: Place
}

/** The opening tag of an image, video or the like. */
export interface MediaHole {
  kind: 'media'
  tagName: string
  /** `descriptor` is the `2x` of an entry in a srcset. */
  files: { attribute: string; reference: Reference; descriptor?: string }[]
  attributes?: string
  alt?: string
  at?: Place
}

export interface QueryHole {
  kind: 'query'
  query: Query
  at?: Place
}

export const listsChildren = (hole: Hole): boolean => hole.kind === 'query' && hole.query.kind === 'children'

// `<` is escaped in text and NUL in attribute values, so content cannot forge these marks.
export const openMark = (hole: number): string => `<\0${hole}>`
export const closeMark = (hole: number): string => `<\0/${hole}>`

export const holeMarks = /<\0(\/?)(\d+)>/g

export interface OutlineEntry {
  id: string
  depth: number
  title: string
  /** Other ids that lead to the heading. */
  aliases?: string[]
  /** Such a heading is listed only by a table of contents that the author asked for. */
  isInCell?: boolean
  /** Such a heading is in no table of contents. */
  isUnlisted?: boolean
}

/** What the link stage needs of a page. Every page's summary is in memory at once. */
export interface PageSummary extends PageMeta {
  anchors: string[]
  holes: Hole[]
  /** The names of the page's fragments. */
  fragments?: string[]
  /** The parts of the theme that it needs. */
  features?: Feature[]
  /** The sets whose icons it shows. */
  iconSets?: string[]
  /** The first diagram of each kind. */
  diagrams?: Partial<Record<DiagramKind, Place>>
  /** The size of its part of the search index. */
  postings: number
  /** The characters of text in it. */
  textLength?: number
  /** Set on release notes and the like, which search ranks lower. */
  isNews?: boolean
  /** Set on a guide of a site that has an API. What a `checked` one names must be in that API today. */
  mentions?: 'checked' | 'unchecked'
}

/** A heading and the text under it. The first section of a page has no id. */
export type Section = [id: string, title: string, text: string]

/** The bulk of a page, which stays on disk until that page is written. */
export interface PageBody {
  /** The `<h1>`, within its hero if it has one. Like `html` and `fragments`, it has marks where the holes are. */
  heading: string
  html: string
  fragments: Record<string, string>
  outline: OutlineEntry[]
  frontMatter?: FrontMatter
  /** The JSON of its `Section`s, which is written as it is. */
  sections: string
  /** The start of its text. */
  opening?: string
  /** Search terms with their weights, as `indexTerms` packs them. */
  terms: string
  /** The page as plain Markdown, with the same marks. */
  markdown: string
}

export interface CompiledPage {
  summary: PageSummary
  body: PageBody
}

/** Visible text of a source that is not on its page. */
export interface LostPassage {
  /** From the top of the source, if it is not the document's own. */
  file?: string
  line: number
  /** Its start; '' if that may be private. */
  quote: string
}

/** The offsets between which a document's text is private. */
export type PrivateStretch = [start: number, end: number]

/** Everything about a document but the bodies of its pages. */
export interface DocumentSummary {
  pages: PageSummary[]
  placements?: Placement[]
  facts?: Facts
  leftOut?: LeftOut
  /** What no message may quote. */
  privateStretches?: PrivateStretch[]
  /** What became of its drafts, if it has any. Only the preview shows them. */
  drafts?: 'shown' | 'left-out'
  /** When one of its pages appears or expires, in milliseconds since 1970. */
  validUntil?: number
  /** With `mayBeChrome`, they may be the old site's menus and footers, which only other pages can tell. */
  lost?: { passages: LostPassage[]; mayBeChrome?: boolean }
  /** Their `file` is relative to the source. */
  diagnostics: Diagnostic[]
  /** The hash of the file as it was read. Absent if it has not passed the gate, and so may not be quoted. */
  content?: string
  /** While the file has this stamp, it need not be read to compare its hash. */
  stamp?: string
  /** The hash of each other file that was read, by path from the source; or why it could not be. */
  dependencies?: Record<string, string>
}

/** The HTML of a document's code blocks, by the hash of their language and text. An edit to prose can then skip Shiki. */
export type HighlightedCode = Record<string, string>

export interface CompiledDocument {
  summary: DocumentSummary
  bodies: PageBody[]
  highlighted: HighlightedCode
}
