import type { Settings } from '../config/settings.js'
import { routeOfFile } from '../model/page.js'
import { placesInOriginals } from '../sources/translations.js'
import { firstDefined } from '../util/collections.js'
import { decodeLeniently, extensionOf, folderOf, isWithin, joinPath, nameOf } from '../util/paths.js'
import { didYouMean } from '../util/suggest.js'
import { splitUrl } from '../util/urls.js'
import type { Assets } from './assets.js'
import { oldAddress, type Redirect } from './old-address.js'
import type { PageTable } from './page-table.js'
import type { SitePage } from './page.js'
import { atAnchor, unresolved, type Resolution } from './resolution.js'

/** Resolves addresses that are paths: to a source file, to a built page, or to a folder. */
export class PathResolver {
  private redirects = new Map<string, Redirect>()

  constructor(
    private readonly pages: PageTable,
    private readonly assets: Assets,
    private readonly pageExtensions: string[],
    private readonly settings: Pick<Settings, 'urlStyle' | 'top'>,
  ) {}

  /** From now on, a link to an old address leads where its redirect does. */
  follow(redirects: Redirect[]): void {
    this.redirects = new Map(redirects.map((redirect) => [redirect.from.output.toLowerCase(), redirect]))
  }

  resolve(url: string, from: SitePage): Resolution {
    const { path: decoded, fragment } = splitUrl(url)
    if (decoded === '') return atAnchor(from, fragment, from)
    const path = decoded.replaceAll('\\', '/').normalize()
    // A name may really hold a # or a %, which its author did not escape.
    const near = this.find(path, from) ?? (url === decoded ? undefined : this.findLiteral(url, from))
    const found: typeof near = near && !near.failure ? near : (this.findAsBrowser(path, from) ?? near)
    if (!found) return this.notFound(path, from)
    if (found.isLiteral) return found
    return found.page ? atAnchor(found.page, fragment, from) : { ...found, anchor: fragment }
  }

  /** Like `resolve`, but a leading slash means the top of the site before it means the top of the page's source. */
  resolveFromTop(url: string, from: SitePage): Resolution {
    const { path, fragment } = splitUrl(url)
    const page = path.startsWith('/') ? this.pageAtAddress(joinPath(path), path) : undefined
    return page ? atAnchor(page, fragment, from) : this.resolve(url, from)
  }

  /** A page by its path in the site, with or without an extension. */
  pageAt(path: string): SitePage | undefined {
    const { pages } = this
    const route = this.isPageFile(path) ? routeOfFile(path) : path
    const index = joinPath(path, 'index')
    return (
      pages.atRoute(route) ?? pages.atRoute(index) ?? pages.nearRoute(route) ?? pages.atRoute(joinPath(route, 'index'))
    )
  }

  /** A page by its path from a folder of the site, or by that of its file from there. */
  pageIn(folder: string, path: string): SitePage | undefined {
    return this.pageAt(joinPath(folder, path)) ?? this.pages.atFilePath(joinPath(folder, path))
  }

  /** A slash at the end of what was `written` prefers a folder's index to a page of the folder's name. */
  private pageAtAddress(place: string, written: string): SitePage | undefined {
    return (written.endsWith('/') ? this.pages.atRoute(joinPath(place, 'index')) : undefined) ?? this.pageAt(place)
  }

  private isPageFile(path: string): boolean {
    const extension = extensionOf(path)
    return extension === '.html' || extension === '.htm' || this.pageExtensions.includes(extension)
  }

  private findLiteral(url: string, from: SitePage): (Resolution & { isLiteral: true }) | undefined {
    const found =
      this.find(url, from) ?? this.find(decodeLeniently(url), from) ?? this.find(url.replaceAll('%20', ' '), from)
    return found && { ...found, isLiteral: true }
  }

  private find(path: string, from: SitePage): (Resolution & { isLiteral?: boolean }) | undefined {
    const { collection } = from
    const isAbsolute = path.startsWith('/')
    const file = joinPath(isAbsolute ? '' : folderOf(from.file ?? from.summary.route), path)
    const own = this.pages.ofFile(collection, file)
    if (own) return { page: own }

    const starts = isAbsolute ? [collection.mount, from.language.folder, ''] : [folderOf(from.route)]
    // Some generators publish a/b.md as a/b/, and their authors write links from there.
    if (!isAbsolute && extensionOf(path) === '' && path.startsWith('../')) starts.push(from.route)
    const places = starts.map((start) => joinPath(start, path))
    for (const place of places) {
      const page = this.pageAtAddress(place, path)
      if (page) return { page }
    }
    const original = firstDefined(placesInOriginals(collection, file), (place) => this.pages.ofFile(...place))
    if (original) return { page: original }
    const asset =
      this.assets.publish(collection, file) ??
      (isAbsolute ? this.assets.publish(collection, joinPath('public', file)) : undefined)
    const published = places.find(
      (place) => this.assets.publicFiles.has(place) || this.assets.publicFiles.has(joinPath(place, 'index.html')),
    )
    if (published === undefined || asset?.file !== undefined) return asset
    return { file: this.assets.publicFiles.has(published) ? published : joinPath(published, 'index.html') }
  }

  /** The paths in the site that a browser could have taken the address for, on this site or the one before it. */
  private addressesOf(path: string, from: SitePage): string[] {
    const { urlStyle, top } = this.settings
    if (path.startsWith('/'))
      return [joinPath(path), ...(top !== '/' && `${path}/`.startsWith(top) ? [joinPath(path.slice(top.length))] : [])]
    const isMovedIn = from.collection.source.dialect !== undefined
    const starts = [folderOf(from.route), ...(isMovedIn || urlStyle === 'directory' ? [from.route] : [])]
    // A browser stops at the top, however far a path climbs.
    return starts
      .map((start) => joinPath(start, path))
      .map((place) => (isMovedIn ? place.replace(/^(\.\.(\/|$))+/, '') : place))
  }

  /** Authors write what worked in a browser: a path from the built address, one with the site's own path, or an old one. */
  private findAsBrowser(path: string, from: SitePage): Resolution | undefined {
    return firstDefined(this.addressesOf(path, from), (place) => {
      if (place.startsWith('..')) return undefined
      const { mount } = from.collection
      const found = this.find(`/${isWithin(mount, place) ? place.slice(mount.length) : place}`, from)
      if (found && !found.failure) return found
      const { page, external } = this.redirects.get(oldAddress(place)?.output.toLowerCase() ?? '') ?? {}
      return (page ?? external) ? { page, external } : undefined
    })
  }

  private notFound(path: string, from: SitePage): Resolution {
    const extension = extensionOf(path)
    if (extension !== '' && !this.isPageFile(path) && /^\.[a-z\d]{1,5}$/.test(extension)) {
      return unresolved(
        `the file ${path} does not exist`,
        () => 'a path starts from the file that it is written in',
        'missing-file',
      )
    }
    return unresolved(`there is no page ${path}`, () => {
      if (from.collection.files.has(joinPath(path.startsWith('/') ? '' : folderOf(from.file ?? ''), path)))
        return 'that file is a draft, or could not be read'
      const place = joinPath(path.startsWith('/') ? from.collection.mount : folderOf(from.route), path)
      const suffix = this.isPageFile(path) ? extension : ''
      const names = this.pages.namesIn(folderOf(place)).map((name) => name + suffix)
      return didYouMean(nameOf(place), names, path.slice(0, path.lastIndexOf('/') + 1))
    })
  }
}
