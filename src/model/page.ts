import type { Root } from 'mdast'
import type { Direction } from '../util/language-tags.js'
import { folderOf, joinPath, nameOf, withoutExtension } from '../util/paths.js'
import type { Place } from './diagnostic.js'
import type { Colour } from './nodes.js'
import type { Reference } from './reference.js'
import type { PageSymbol } from './symbol.js'

/** A short mark in the sidebar, such as the method of an operation. */
export interface NavBadge {
  text: string
  colour: Colour
}

/** Where a page stands in the navigation, if not in its folder and by its file name. */
export interface Position {
  /** Nearest first; the first that is in the site is its parent. An empty list leaves it where it is. */
  parents?: Reference[]
  order?: number
  /** Orders pages that have no `order`. Default: the file name. */
  sortKey?: string
  /** A heading among its siblings, which is not a page itself. */
  group?: string
  label?: string
  /** Stands before its label. */
  badge?: NavBadge
  hidden?: boolean
  /** Set on what a book's table of contents lists before or after its chapters. */
  isUnnumbered?: boolean
}

/** What a source holds that is not published unless the config asks for it. */
export const privateKinds = ['drafts', 'deleted', 'archived', 'restricted', 'revisions', 'comments', 'hidden'] as const
export type PrivateKind = (typeof privateKinds)[number]
export type LeftOut = Partial<Record<PrivateKind, number>>

/** A format adds what only it needs to know by merging into this. */
export interface PageMeta {
  /** The address within its source, without an extension: `guide/index`, `sys/Str`. */
  route: string
  title: string
  description?: string
  position?: Position
  tags?: string[]
  /** More words by which search finds it. */
  keywords?: string[]
  authors?: string[]
  /** YYYY-MM-DD */
  date?: string
  updated?: string
  /** The tag of its language, and the direction of its text, where it states them. */
  lang?: string
  dir?: Direction
  /** Old addresses that should lead to the page. */
  aliases?: string[]
  /** The route that its file gives it, if it is published at another. The sidebar's folders go by this. */
  place?: string
  /** A landing page has the full width, with no sidebar or outline. */
  layout?: 'landing'
  /** Takes the place of the site's. Its address is a full one. */
  announcement?: { text: string; href?: string }
  /** A draft is shown only in preview. */
  isDraft?: boolean
  /** It is a draft before and after these times, in milliseconds since 1970. */
  published?: { from?: number; until?: number }

  /** The qualified name of what an API page documents. */
  symbol?: string
  /** Other names that search takes as it does its title. One such as `GET /pears/{id}` also stands for the addresses that fit it. */
  names?: string[]
  /** What it is about, by which the version switcher finds it where its address differs. */
  subject?: string
  /** All that it documents, for the site's table of symbols. */
  symbols?: PageSymbol[]
  /** Set on a listing of source code, whose lines have the ids `line1` and so on. It has no Markdown copy, nor a place in the sitemap. */
  listing?: { lines: number }
  /** False keeps the page out of the search index. */
  searchable?: boolean
  /** Whether to warn of what it names and the API lacks. Default: unless it tells of the past. */
  checkMentions?: boolean
}

/** Every key that a page's author wrote above it, whether or not Fanfold knows it. */
export type FrontMatter = Record<string, unknown>

export interface Page {
  meta: PageMeta
  frontMatter?: FrontMatter

  /** Run once the user's remark plugins have had their chance to give the page's syntax a meaning. */
  check?: (tree: Root) => void
  /** A leading heading of depth 1 is shown as the page's title. */
  tree: Root
}

/** One entry of a table of contents, such as `index.fog`. It overrides the page's own position. */
export interface Placement extends Position {
  page: Reference
  /** Set where even the page that the table belongs to is listed, as a link. */
  isAlwaysListed?: boolean
  description?: string
  at?: Place
}

/** Plain data that a document hands to its format's part of the link stage. Each format merges its own key into this. */
export interface Facts {
  /** Set for a file that gives no page itself, and whose content is on those of other documents. */
  isShownElsewhere?: boolean
  /** Set where they hold what may be private, which keeps them out of the cache. */
  mayBePrivate?: boolean
}

/** What a reader makes of one document. */
export interface Reading {
  pages: Page[]
  placements?: Placement[]
  facts?: Facts
}

/** The route of a page file: its path without the extension, with README as the folder's index. */
export function routeOfFile(path: string): string {
  const route = withoutExtension(path)
  return /^(_?index|readme)$/i.test(nameOf(route)) ? joinPath(folderOf(route), 'index') : route
}
