import type { Settings } from '../config/settings.js'
import { diagnostic } from '../model/diagnostic.js'
import { isOldVersion } from '../sources/collection.js'
import { hasDeviceName, withoutDeviceNames } from '../util/names.js'
import { decodeLeniently, folderOf, isWithin, joinPath } from '../util/paths.js'
import { isExternal } from '../util/urls.js'
import { Assets } from './assets.js'
import { DiagnosticLog } from './diagnostic-log.js'
import { oldAddress, type Redirect } from './old-address.js'
import { PageTable } from './page-table.js'
import { isNotFoundPage, type SitePage } from './page.js'
import { PathResolver } from './paths.js'
import { findAnchor } from './resolution.js'

interface Parts {
  settings: Settings
  pages: PageTable
  paths: PathResolver
  assets: Assets
  log: DiagnosticLog
}

/** The pages of one language that are in a folder, by their files' paths from there. */
function pagesUnder(folder: string, pages: PageTable): [string, SitePage][] {
  const language = (pages.indexOf(folder) ?? pages.all.find(({ route }) => isWithin(folder, route)))?.language
  return pages.withFallbacks
    .filter((page) => page.language === language && isWithin(folder, page.output) && !isNotFoundPage(page))
    .map((page) => [page.output.slice(folder.length), page])
}

/** The old addresses that lead on: from the config, from pages' front matter, and those that their formats know. */
export function redirectsOf(
  { settings, pages, paths, assets, log }: Parts,
  oldAddresses: (page: SitePage) => string[],
): Redirect[] {
  const redirects = new Map<string, Redirect>()
  function add(written: string, target: Omit<Redirect, 'from'>, complain?: (message: string) => unknown): void {
    const from = oldAddress(written)
    // An alias that already leads to its page needs nothing.
    if (from && target.page && pages.atOutput(from.output) === target.page) return
    if (!from || pages.atOutput(from.output) || assets.publicFiles.has(from.output))
      complain?.(`${written} cannot be redirected: it is in use, or is no path in the site`)
    else if (!redirects.has(from.output.toLowerCase())) redirects.set(from.output.toLowerCase(), { from, ...target })
  }

  const complain = (message: string): void => log.addGeneral('unresolved-link', message)
  for (const [from, to] of Object.entries(settings.redirects ?? {})) {
    if (from.endsWith('/*') && to.endsWith('*')) {
      for (const [path, page] of pagesUnder(joinPath(to.slice(0, -1)), pages))
        add(joinPath(from.slice(0, -1), path), { page })
      continue
    }
    const [path = '', anchor] = to.split('#')
    const page = isExternal(to) ? undefined : paths.pageIn('', path)
    const found = page && anchor ? findAnchor(page, decodeLeniently(anchor)) : undefined
    if (page && anchor && found === undefined) {
      const message = `"redirects" leads ${from} to the top of ${path}, which has no anchor #${anchor}`
      log.addAll({ origin: '' }, [
        { ...diagnostic('unresolved-anchor', settings.configFile ?? '', message), severity: 'info' },
      ])
    }
    if (page ?? URL.canParse(to)) add(from, page ? { page, anchor: found } : { external: to }, complain)
    else complain(`"redirects" leads ${from} to ${to}, but there is no such page`)
  }
  for (const page of pages.all) {
    if (isOldVersion(page.collection)) continue
    for (const alias of page.summary.aliases ?? []) {
      const path = joinPath(alias.startsWith('/') ? '' : folderOf(page.route), alias)
      const isOwn = paths.pageAt(path) === page
      add(path, { page }, (message) => isOwn || log.add(page, 'invalid-metadata', message))
    }
    const asDevice = page.output.replace(/_(?=[./])/g, '')
    if (hasDeviceName(asDevice) && withoutDeviceNames(asDevice) === page.output) add(asDevice, { page })
    for (const address of oldAddresses(page)) add(address, { page })
  }
  return [...redirects.values()]
}
