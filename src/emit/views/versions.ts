import { mountIn, type Source } from '../../config/sources.js'
import { hrefTo, type SitePage } from '../../link/page.js'
import type { Site } from '../../link/site.js'
import type { VersionsView } from '../../model/theme.js'
import { isOldVersion } from '../../sources/collection.js'
import { firstDefined, groupBy } from '../../util/collections.js'
import { folderOf, joinPath } from '../../util/paths.js'

/** The versions of the page's source, the newest first. A translated source may have only some, so its original's count. */
function versionsAround({ collection }: SitePage, { settings }: Site): Source[] {
  const series = collection.source.version?.series
  const all = settings.sources.filter(({ version }) => version && version.series === series)
  const originals = all.filter(({ translation }) => translation === undefined)
  return originals.length > 0 ? originals : all
}

const pagesBySubject = new WeakMap<Site['pages'], Map<string | undefined, SitePage[]>>()

/** The pages of every version and language that are about the same thing. */
function sharingSubject({ summary: { subject } }: SitePage, pages: Site['pages']): SitePage[] {
  if (subject === undefined) return []
  const all = pagesBySubject.get(pages) ?? groupBy(pages.all, ({ summary }) => summary.subject)
  pagesBySubject.set(pages, all)
  return all.get(subject) ?? []
}

/** The same page in another version, if that version has it. */
function counterpartOf(page: SitePage, source: Source, { pages }: Site): SitePage | undefined {
  const inVersion = ({ summary }: SitePage): SitePage | undefined => {
    const found = pages.atRoute(joinPath(mountIn(page.language, source), summary.route))
    return found?.collection.source.version === source.version ? found : undefined
  }
  const theirs = sharingSubject(page, pages).filter(({ collection }) => collection.source.version === source.version)
  return firstDefined([page, ...theirs], inVersion)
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
