import type { Settings } from '../config/settings.js'
import { PageTable } from '../link/page-table.js'
import type { SitePage } from '../link/page.js'
import type { FrontMatter } from '../model/page.js'
import type { PageInfo, SiteInfo } from '../model/plugin.js'
import { isOldVersion, originOf } from '../sources/collection.js'
import { encodePath } from '../util/paths.js'

export function pageInfoOf({ route, url, collection, file, summary, body }: SitePage): PageInfo {
  let frontMatter: FrontMatter | undefined
  return {
    route,
    url: `/${encodePath(url)}`,
    source: file === undefined ? '' : originOf(collection, file),
    title: summary.title,
    description: summary.description,
    tags: summary.tags ?? [],
    // It is kept with the page's body, on disk.
    get frontMatter() {
      return (frontMatter ??= body().frontMatter ?? {})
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
