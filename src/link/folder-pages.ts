import type { Language } from '../config/languages.js'
import { mountIn, type Source } from '../config/sources.js'
import type { Query } from '../model/reference.js'
import type { Collection } from '../sources/collection.js'
import { firstDefined, groupBy } from '../util/collections.js'
import { titleFromName } from '../util/names.js'
import { encodeSegment, folderOf, joinPath, nameOf } from '../util/paths.js'
import type { SiteExtension } from './extension.js'
import { addGeneratedPage } from './generated.js'
import { PageTable } from './page-table.js'
import { placeOf, type SitePage } from './page.js'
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
  extensions: SiteExtension[],
): void {
  const inFolder = groupBy(pages.all, ({ route }) => folderOf(route))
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
      (mounted ? undefined : firstDefined(extensions, ({ folderTitle }) => folderTitle?.(folder))) ??
      listingTitle(folder, language, mounted?.source, sources) ??
      siteTitle
    const meta = { title, position: { hidden: namesake !== undefined } }
    const front = namesake
      ? undefined
      : firstDefined(extensions, ({ frontPage }) => frontPage?.(inFolder.get(folder) ?? []))
    const query: Query = front
      ? { kind: 'content', route: front.route }
      : { kind: 'children', of, depth: 1, summaries: true }
    const page = addGeneratedPage(
      pages,
      { collection: mounted ?? collection, route: index, meta, query, outline: front?.body().outline },
      language,
    )
    if (page && front) page.shows = front
  }
  for (const page of pages.withFallbacks.slice()) {
    for (let folder = folderOf(placeOf(page)); !seen.has(folder); folder = folderOf(folder)) {
      seen.add(folder)
      addListing(folder, page)
      if (folder === page.language.folder) break
    }
  }
}
