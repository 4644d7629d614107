import { mountIn, type Source } from '../../config/sources.js'
import { hrefTo, type SitePage } from '../../link/page.js'
import type { Site } from '../../link/site.js'
import type { VersionsView } from '../../model/theme.js'
import { isOldVersion } from '../../sources/collection.js'
import { folderOf, joinPath } from '../../util/paths.js'

/** The versions of the page's source, the newest first. A translated source may have only some, so its original's count. */
function versionsAround({ collection }: SitePage, { settings }: Site): Source[] {
  const series = collection.source.version?.series
  const all = settings.sources.filter(({ version }) => version && version.series === series)
  const originals = all.filter(({ translation }) => translation === undefined)
  return originals.length > 0 ? originals : all
}

/** The same page in another version, if that version has it. */
function counterpartOf(page: SitePage, source: Source, { pages }: Site): SitePage | undefined {
  const found = pages.atRoute(joinPath(mountIn(page.language, source), page.summary.route))
  return found?.collection.source.version === source.version ? found : undefined
}

/** The page as it is in the newest version, if it is in an old one and is still there. */
export function newestOf(page: SitePage, site: Site): SitePage | undefined {
  const [newest] = isOldVersion(page.collection) ? versionsAround(page, site) : []
  return newest && counterpartOf(page, newest, site)
}

function nearestIn(source: Source, page: SitePage, site: Site): SitePage | undefined {
  let found = counterpartOf(page, source, site)
  for (let folder = page.summary.route; !found && folder !== '';) {
    folder = folderOf(folder)
    found = site.pages.atRoute(joinPath(mountIn(page.language, source), folder, 'index'))
  }
  return found
}

export function versionsView(page: SitePage, site: Site): VersionsView | undefined {
  const { version } = page.collection.source
  if (!version) return undefined
  const all = versionsAround(page, site).map((source) => ({
    label: source.version?.name ?? '',
    href: hrefTo(page, nearestIn(source, page, site)?.url ?? page.url),
    current: source.version === version,
  }))
  return { name: version.name, all, latest: isOldVersion(page.collection) ? all[0] : undefined }
}
