/** An address as its author wrote it: a path, a `#fragment`, or a name that a format knows. */
export interface UrlReference {
  kind: 'url'
  url: string
  /** Set where it was only a name in brackets, as in `[sys::Str]`, which may not have been meant as a link. */
  isGuess?: boolean
}

/** A file or page by its path from the top of its source. */
export interface FileReference {
  kind: 'file'
  path: string
  /** If it is missing, the link is just text and no fault. */
  isOptional?: boolean
}

/** A page by its route within the same source. */
export interface RouteReference {
  kind: 'route'
  route: string
  anchor?: string
}

/** Code in a guide that may name a part of an API. If it names none, it stays as it is. */
export interface MentionReference {
  kind: 'mention'
  name: string
  /** The format that found it in a block of code. Absent for inline code. */
  foundBy?: string
  /** The module that it is imported from. */
  module?: string
  /** Set where its sentence says that it is gone. */
  isOfThePast?: boolean
}

/** A format adds its own kinds by merging into this, and resolves them itself. */
export interface ReferenceKinds {
  url: UrlReference
  file: FileReference
  route: RouteReference
  mention: MentionReference
}

/** Something a page points at. It is looked up only once every page has been compiled. */
export type Reference = ReferenceKinds[keyof ReferenceKinds]

export interface ChildrenQuery {
  kind: 'children'
  /** Default: the page itself. */
  of?: Reference
  depth: number
  /** Cards with descriptions, in place of a list. */
  summaries?: boolean
  excerpts?: boolean
}

export interface IncludeQuery {
  kind: 'include'
  of: Reference
  /** Default: the section whose heading `of` leads to, or else the whole page. */
  fragment?: string
}

/** A format adds its own kinds by merging into this, and answers them itself. */
export interface QueryKinds {
  children: ChildrenQuery
  include: IncludeQuery
  /** All of the page at this route, for a page that shows nothing else. */
  content: { kind: 'content'; route: string }
  /** The pages that have a tag. */
  tagged: { kind: 'tagged'; tag: string }
  /** The pages with dates that are in the page's folder or below it, the newest first. */
  posts: { kind: 'posts'; limit?: number }
  /** The site's title, description and first page, for a front page. `id` is the heading's, as markup. */
  welcome: { kind: 'welcome'; id?: string }
  /** A card for each of the site's sections. */
  sections: { kind: 'sections' }
  /** Takes the place of a query whose answer is no longer wanted. */
  nothing: { kind: 'nothing' }
  /** Every tag. */
  tags: { kind: 'tags' }
}

/** A part of a page that is made from other pages. */
export type Query = QueryKinds[keyof QueryKinds]

export const excerptFragment = (name?: string): string =>
  name === undefined ? 'excerpt' : `excerpt:${name.toLowerCase()}`
