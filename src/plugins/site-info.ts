import type { Settings } from '../config/settings.js'
import { PageTable } from '../link/page-table.js'
import type { SitePage } from '../link/page.js'
import type { PageInfo, SiteInfo } from '../model/plugin.js'
import { isOldVersion, originOf } from '../sources/collection.js'
import { lazy } from '../util/collections.js'
import { encodePath } from '../util/paths.js'

export function pageInfoOf({ route, url, collection, file, summary, body }: SitePage): PageInfo {
  // These are kept with the page's body, on disk.
  const stored = lazy(() => {
    const { frontMatter = {}, outline } = body()
    const titles = new Map(
      outline.flatMap(({ id, aliases = [], title }) => [id, ...aliases].map((one) => [one, title])),
    )
    return {
      frontMatter,
      headings: outline.map(({ id, title, depth }) => ({ id, title, depth })),
      anchors: summary.anchors.map((id) => ({ id, title: titles.get(id) })),
    }
  })
  return {
    route,
    url: `/${encodePath(url)}`,
    source: file === undefined ? '' : originOf(collection, file),
    title: summary.title,
    description: summary.description,
    tags: summary.tags ?? [],
    get frontMatter() {
      return stored().frontMatter
    },
    get headings() {
      return stored().headings
    },
    get anchors() {
      return stored().anchors
    },
  }
}

/** The site as plugins see it. They are given copies, so that our own tables can change shape. */
export function siteInfoOf(title: string, pages: PageTable, { url }: Settings): SiteInfo {
  const shown = pages.all.filter(
    ({ file, collection, summary }) => file !== undefined && !isOldVersion(collection) && !summary.listing,
  )
  return { title, url, pages: shown.map(pageInfoOf) }
}
