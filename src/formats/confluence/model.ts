import type { ChildrenQuery } from '../../model/reference.js'

// What Confluence adds to the model of pages and links.

export interface WikiAttachment {
  name: string
  /** From the top of the source. */
  file: string
}

/** What a page was in Confluence. */
export interface WikiIdentity {
  id?: string
  space?: string
  spaceName?: string
  isHome?: boolean
  isBlogPost?: boolean
  attachments?: WikiAttachment[]
  /** The hosts that links to its wiki have, where its source records them. */
  hosts?: string[]
}

/** A page or attachment as Confluence names it. With no id, title or space, the page is the one that refers. */
export interface WikiReference {
  kind: 'wiki'
  id?: string
  title?: string
  space?: string
  anchor?: string
  attachment?: string
  /** Its address on the wiki, for when it is not in the site. */
  url?: string
}

/** `currentSpace()` and `currentContent()` stand in a condition as this. */
export const current = '@self'

/** A test of a page, in the terms of Confluence's query language. */
export type Condition =
  | { all: Condition[] }
  | { any: Condition[] }
  | { not: Condition }
  | { field: 'label' | 'space' | 'type' | 'title' | 'parent' | 'ancestor'; values: string[] }

export interface PagesQuery {
  kind: 'pages'
  where: Condition
  sort: 'title' | 'date' | 'updated'
  reverse?: boolean
  max?: number
  excerpts?: boolean
  /** Shows a table of these page properties; of all, if it is empty. */
  properties?: string[]
}

/** The pages under the home page of the page's space, or under its parent. */
export interface SubtreeQuery extends Pick<ChildrenQuery, 'depth' | 'excerpts'> {
  kind: 'subtree'
  of: 'home' | 'parent'
}

declare module '../../model/reference.js' {
  interface ReferenceKinds {
    wiki: WikiReference
  }
  interface QueryKinds {
    pages: PagesQuery
    subtree: SubtreeQuery
  }
}

declare module '../../model/page.js' {
  interface PageMeta {
    wiki?: WikiIdentity
  }
}

export function describeWikiReference({ attachment, title, url, anchor, id, space }: WikiReference): string {
  return attachment ?? title ?? url ?? anchor ?? id ?? space ?? ''
}

export const propertyFragment = (name: string): string => `property:${name}`

/** A page that is left out because only some may view it. Its title is as private as its text. */
export interface RestrictedPage {
  id: string
  title: string
  space?: string
  /** Set for a page of a mirror. It may have become restricted just now, which must fail no build. */
  isLive?: boolean
}

/** The body of a page, a revision or a comment that is not published. */
export interface PrivateText {
  /** The id, or else the title, of the page whose attachments it names as its own. */
  page: string
  isRevision?: boolean
  read: () => string
}

declare module '../../sources/collection.js' {
  interface Collection {
    restrictedPages?: RestrictedPage[]
    privateTexts?: PrivateText[]
  }
}

/** The list of a mirror's content, at its top. */
export const mirrorFile = 'fanfold-mirror.json'
/** Where a pull keeps what it has fetched, until it has all. */
export const pullFolder = '.fanfold-pull'
/** It is there only while a pull moves its files in. */
export const journalFile = `${pullFolder}/journal.json`
