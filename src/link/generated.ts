import type { Language } from '../config/languages.js'
import { mountIn, type Source } from '../config/sources.js'
import { openMark, type Hole, type OutlineEntry, type PageBody } from '../model/compiled.js'
import type { PageMeta } from '../model/page.js'
import type { Query } from '../model/reference.js'
import type { Collection } from '../sources/collection.js'
import { digestOf } from '../util/hash.js'
import { html } from '../util/html.js'
import { titleFromName } from '../util/names.js'
import { encodeSegment, folderOf, joinPath, nameOf, relativePath } from '../util/paths.js'
import type { PageTable } from './page-table.js'
import { placeOf, type SitePage } from './page.js'

/** A page that has no source file: a title, and the answer to a query. */
export interface GeneratedPage {
  collection: Collection
  /** From the top of the site. */
  route: string
  meta: Omit<PageMeta, 'route'>
  query: Query
  outline?: OutlineEntry[]
}

export function generatedBody(title: string, markup: string, outline: OutlineEntry[] = []): PageBody {
  return {
    heading: html`<h1>${title}</h1>`.markup,
    html: markup,
    fragments: {},
    outline,
    sections: [],
    terms: '',
    markdown: '',
  }
}

export function addGeneratedPage(
  pages: PageTable,
  { collection, route: routeInSite, meta, query, outline = [] }: GeneratedPage,
  language?: Language,
): SitePage | undefined {
  const mount = language ? mountIn(language, collection.source) : collection.mount
  const route = relativePath(mount && `${mount}/`, routeInSite)
  const holes: Hole[] = [{ kind: 'query', query }]
  const body = generatedBody(meta.title, openMark(0), outline)
  const summary = { ...meta, route, searchable: false, anchors: outline.map(({ id }) => id), holes, postings: 0 }
  return pages.add({ collection, summary, key: digestOf([meta.title, outline]), body: () => body }, language)
}

function listingTitle(
  folder: string,
  language: Language,
  mounted: Source | undefined,
  sources: Source[],
): string | undefined {
  // An old version is named like the newest, not after its own folder.
  const newest = mounted?.version && sources.find(({ version }) => version?.series === mounted.version?.series)
  const named = newest ? mountIn(language, newest) : folder
  return named === language.folder ? language.title : (mounted?.title ?? titleFromName(nameOf(named)))
}

/** Gives an index page to each folder that has none, the top of the site and of each language included. */
export function addListings(
  pages: PageTable,
  collections: Collection[],
  siteTitle: string,
  titleOf: (folder: string) => string | undefined,
): void {
  const sources = collections.map(({ source }) => source)
  const seen = new Set<string>()
  function addListing(folder: string, { collection, language }: SitePage): void {
    const index = joinPath(folder, 'index')
    if (pages.indexOf(folder)) return
    const mounted = collections.find(({ source }) => mountIn(language, source) === folder)
    // A page named like the folder stands for it in the navigation.
    const namesake = pages.atRoute(folder)
    const of = namesake && { kind: 'url' as const, url: `../${encodeSegment(nameOf(folder))}.html` }
    const title =
      (mounted ? undefined : titleOf(folder)) ?? listingTitle(folder, language, mounted?.source, sources) ?? siteTitle
    const meta = { title, position: { hidden: namesake !== undefined } }
    const query: Query = { kind: 'children', of, depth: 1, summaries: true }
    addGeneratedPage(pages, { collection: mounted ?? collection, route: index, meta, query }, language)
  }
  for (const page of pages.withFallbacks.slice()) {
    for (let folder = folderOf(placeOf(page)); !seen.has(folder); folder = folderOf(folder)) {
      seen.add(folder)
      addListing(folder, page)
      if (folder === page.language.folder) break
    }
  }
}
