import type { Settings } from '../config/settings.js'
import { joinPath } from '../util/paths.js'
import { isExternal } from '../util/urls.js'
import { Assets } from './assets.js'
import { DiagnosticLog } from './diagnostic-log.js'
import { PathResolver } from './paths.js'
import type { Resolution } from './resolution.js'

export interface HeaderLink {
  label: string
  target: Resolution
}

/** The config's `links`. One that leads nowhere is reported and left out. */
export function headerLinksOf(
  { links = [] }: Settings,
  paths: PathResolver,
  assets: Assets,
  log: DiagnosticLog,
): HeaderLink[] {
  return links.flatMap(({ label, url }): HeaderLink[] => {
    if (isExternal(url)) return [{ label, target: { external: url } }]
    const [path = '', anchor] = joinPath(url).split('#')
    const page = paths.pageIn('', path)
    if (page) return [{ label, target: { page, anchor } }]
    if (assets.publicFiles.has(path)) return [{ label, target: { file: path } }]
    log.addGeneral('unresolved-navigation', `"links" names ${url}, but there is no such page`)
    return []
  })
}
