import type { UrlStyle } from '../config/config.js'
import type { Language } from '../config/languages.js'
import type { DocumentSummary, PageBody, PageSummary } from '../model/compiled.js'
import type { Part } from '../model/document.js'
import type { Collection } from '../sources/collection.js'
import { encodePath, encodeSegment, folderOf, joinPath, nameOf, relativePath } from '../util/paths.js'

/** A compiled document, as the link stage receives it. */
export interface StoredDocument {
  collection: Collection
  file: string
  part?: Part
  summary: DocumentSummary
  /** The hash of each page's body. */
  keys: string[]
  body: (page: number) => PageBody
}

export interface Address {
  /** The file, from the top of the site. */
  output: string
  /** What links say, from the top of the site and not yet escaped. */
  url: string
  /** Set on the 404 page, which is served at any depth: its links start with this, the site's path on its host. */
  top?: string
}

export interface SitePage extends Address {
  /** Its summary's route, under `mount`. */
  route: string
  /** Its source's mount, in the folder of its language. */
  mount: string
  /** The language of the part of the site that it is in. */
  language: Language
  /** Set on a fallback, which shows this page of the default language because there is no translation. */
  original?: SitePage
  /** Set on a folder's index page that is a second address for this one, such as a wiki's home page. */
  shows?: SitePage
  summary: PageSummary
  collection: Collection
  /** Absent for a page that Fanfold made up, such as a folder's listing. */
  file?: string
  part?: Part
  /** The hash of its body. */
  key: string
  body: () => PageBody
}

export function isNotFoundPage({ route, language }: Pick<SitePage, 'route' | 'language'>): boolean {
  return route.endsWith('404') && route === joinPath(language.folder, '404')
}

/** The page's route without the folder of its language. It is the same for all its translations. */
export function routeInLanguage({ route, language: { folder } }: SitePage): string {
  return folder === '' ? route : route.slice(folder.length + 1)
}

export function addressOf(route: string, style: UrlStyle): Address {
  const output = `${route}.html`
  if (style === 'html') return { output, url: output }
  if (nameOf(route) === 'index') return { output, url: route === 'index' ? '' : `${folderOf(route)}/` }
  return style === 'bare' ? { output, url: route } : { output: `${route}/index.html`, url: `${route}/` }
}

/** The href that leads from a page to another address of the site. */
export function hrefTo(from: Pick<Address, 'url' | 'top'>, url: string, anchor?: string): string {
  // A fragment such as page=2 must keep its signs for a PDF viewer.
  let fragment = anchor ? `#${encodeSegment(anchor)}` : ''
  if (fragment.includes('%')) fragment = fragment.replace(/%(3D|26|2C)/g, decodeURIComponent)
  if (from.top !== undefined) return from.top + encodePath(url) + fragment
  return fragment && from.url === url ? fragment : encodePath(relativePath(from.url, url)) + fragment
}

/** Where the page stands among the site's folders. */
export function placeOf({ route, mount, summary: { place } }: SitePage): string {
  return place === undefined ? route : joinPath(mount, place)
}
