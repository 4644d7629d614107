import type { RootContent } from 'mdast'
import type { FrontMatter } from './page.js'

// What plugins are given, and what they give back. All of it is public, and is kept in every later release.

/** A page as a format reads it or a plugin generates it. */
export interface PageContent {
  /** Its address without an extension, as in `guide/index`. Default: the route of the file that is being read. */
  route?: string
  /** Default: the front matter's, a leading heading, or the route's last name. */
  title?: string
  /** Its keys mean what they do in Markdown: `description`, `order`, `tags`, `draft` and the rest. */
  frontMatter?: FrontMatter
  /** mdast, which may hold macros; or Markdown. */
  content: RootContent[] | string
}

/** A file of a source. */
export interface SourceFile {
  /** From the top of its source. */
  path: string
  text: string
}

export interface FormatContext {
  /** The route that the file's name gives it, from the top of its source. */
  route: string
  /** Reports a `plugin-message` warning at a line of the file, or of another that it read with `readFile`. */
  warn: (message: string, line?: number, file?: string) => void
  /** Reads a file of the project, by its path from this one. One that cannot be read is reported at `line` of `file`, as by `warn`. */
  readFile: (path: string, line?: number, file?: string) => string | undefined
}

export type ReadFormat = (
  file: SourceFile,
  context: FormatContext,
) => PageContent | PageContent[] | Promise<PageContent | PageContent[]>

/** A page of the site. */
export interface PageInfo {
  /** From the top of the site, as in `guide/index`. */
  readonly route: string
  /** From the top of the site, as in `/guide/index.html`. */
  readonly url: string
  /** Its file, from the config's folder. */
  readonly source: string
  readonly title: string
  readonly description?: string
  readonly tags: readonly string[]
  readonly frontMatter: Readonly<FrontMatter>
  /** Those below its title, in order. */
  readonly headings: readonly { readonly id: string; readonly title: string; readonly depth: number }[]
  /** Every id that a link can lead to. One that leads to a heading has the heading's title. */
  readonly anchors: readonly { readonly id: string; readonly title?: string }[]
}

export interface SiteInfo {
  readonly title: string
  /** The config's, with a slash at its end. */
  readonly url?: string
  /** The published pages, without those of old versions and Fanfold's own listings. */
  readonly pages: readonly PageInfo[]
}

export type LinkTarget =
  | {
      /** An address elsewhere, or a path as an author would write it. One with a leading slash starts at the top of the site. */
      url: string
      /** The text of a link that has none but its address. Default: the title of the page that it leads to. */
      title?: string
    }
  | {
      /** Why the link leads nowhere. It is shown as marked text, with an `unresolved-link` warning. */
      error: string
    }

export type ResolveLink = (url: string, context: { page: PageInfo; site: SiteInfo }) => LinkTarget | undefined

export type Generate<Item> = (site: SiteInfo) => Item[] | Promise<Item[]>

export interface ExtraSymbol {
  /** Qualified, as in `orchard.Tree`. */
  name: string
  /** An address elsewhere, or a path from the top of the site, as in `/api/tree.html#prune`. */
  url: string
  /** Its kind in `objects.inv`, as in `c:function`. Default: `std:label`. */
  role?: string
}

export interface ExtraFile {
  /** From the top of the site. */
  path: string
  content: string | Uint8Array
}
