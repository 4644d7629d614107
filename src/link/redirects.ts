import type { Settings } from '../config/settings.js'
import { isOldVersion } from '../sources/collection.js'
import { folderOf, isPlainPath, joinPath } from '../util/paths.js'
import { isExternal } from '../util/urls.js'
import { Assets } from './assets.js'
import { DiagnosticLog } from './diagnostic-log.js'
import { PageTable } from './page-table.js'
import type { Address, SitePage } from './page.js'
import { PathResolver } from './paths.js'

export interface Redirect {
  from: Address
  page?: SitePage
  anchor?: string
  external?: string
}

/** `a/b.html` is that file, and `a/b` is the folder's index, which hosts serve for `a/b` and `a/b/` alike. */
function oldAddress(written: string): Address | undefined {
  const path = joinPath(written).replace(/\.mdx?$/, '.html')
  if (!isPlainPath(path)) return undefined
  return /\.html?$/.test(path) ? { output: path, url: path } : { output: `${path}/index.html`, url: `${path}/` }
}

interface Parts {
  settings: Settings
  pages: PageTable
  paths: PathResolver
  assets: Assets
  log: DiagnosticLog
}

/** The old addresses that lead on: from the config, from pages' front matter, and those that their formats know. */
export function redirectsOf(
  { settings, pages, paths, assets, log }: Parts,
  oldAddresses: (page: SitePage) => string[],
): Redirect[] {
  const redirects = new Map<string, Redirect>()
  function add(written: string, target: Omit<Redirect, 'from'>, complain?: (message: string) => void): void {
    const from = oldAddress(written)
    if (!from || pages.atOutput(from.output) || assets.publicFiles.has(from.output))
      complain?.(`${written} cannot be redirected: it is in use, or is no path in the site`)
    else if (!redirects.has(from.output.toLowerCase())) redirects.set(from.output.toLowerCase(), { from, ...target })
  }

  const complain = (message: string): void => log.addGeneral('unresolved-link', message)
  for (const [from, to] of Object.entries(settings.redirects ?? {})) {
    const [path = '', anchor] = to.split('#')
    const page = isExternal(to) ? undefined : paths.pageIn('', path)
    if (page ?? URL.canParse(to)) add(from, page ? { page, anchor } : { external: to }, complain)
    else complain(`"redirects" leads ${from} to ${to}, but there is no such page`)
  }
  for (const page of pages.all) {
    if (isOldVersion(page.collection)) continue
    for (const alias of page.summary.aliases ?? []) {
      add(joinPath(alias.startsWith('/') ? '' : folderOf(page.route), alias), { page }, (message) =>
        log.add(page, 'invalid-metadata', message),
      )
    }
    for (const address of oldAddresses(page)) add(address, { page })
  }
  return [...redirects.values()]
}
