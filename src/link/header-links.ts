import type { Settings } from '../config/settings.js'
import { findIcon, iconNameOfLink } from '../icons/names.js'
import type { FoundIcon } from '../icons/sets.js'
import { joinPath } from '../util/paths.js'
import { isExternal } from '../util/urls.js'
import type { Assets } from './assets.js'
import type { DiagnosticLog } from './diagnostic-log.js'
import type { PathResolver } from './paths.js'
import type { Resolution } from './resolution.js'

export interface HeaderLink {
  label: string
  target: Resolution
  icon?: FoundIcon
}

interface Parts {
  paths: PathResolver
  assets: Assets
  log: DiagnosticLog
}

/** `key` is that of the config which has the address. One that leads nowhere is reported. */
function targetOf(url: string, key: string, { paths, assets, log }: Parts): Resolution | undefined {
  if (isExternal(url)) return { external: url }
  const [path = '', anchor] = joinPath(url).split('#')
  const page = paths.pageIn('', path)
  if (page) return { page, anchor }
  if (assets.publicFiles.has(path)) return { file: path }
  log.addGeneral('unresolved-navigation', `"${key}" names ${url}, but there is no such page`)
  return undefined
}

/** The config's `links`, without those that lead nowhere. */
export function headerLinksOf({ links = [] }: Settings, parts: Parts): HeaderLink[] {
  return links.flatMap(({ label, url, icon: name = iconNameOfLink(label, url) }): HeaderLink[] => {
    const target = targetOf(url, 'links', parts)
    const icon = name ? findIcon(name) : undefined
    if (name && !icon) parts.log.addGeneral('unknown-icon', `there is no icon named "${name}"`)
    return target ? [{ label, target, icon }] : []
  })
}

export function announcementOf({ announcement }: Settings, parts: Parts): HeaderLink | undefined {
  if (announcement === undefined) return undefined
  const { text, url } = typeof announcement === 'string' ? { text: announcement, url: undefined } : announcement
  return { label: text, target: (url === undefined ? undefined : targetOf(url, 'announcement', parts)) ?? {} }
}
