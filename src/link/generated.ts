import type { Language } from '../config/languages.js'
import { mountIn } from '../config/sources.js'
import { openMark, type Hole, type OutlineEntry, type PageBody } from '../model/compiled.js'
import type { PageMeta } from '../model/page.js'
import type { Query } from '../model/reference.js'
import type { Collection } from '../sources/collection.js'
import { digestOf } from '../util/hash.js'
import { html } from '../util/html.js'
import { relativePath } from '../util/paths.js'
import type { PageTable } from './page-table.js'
import type { SitePage } from './page.js'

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
    sections: '[]',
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
