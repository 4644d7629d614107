import type { NavigationEntry } from '../../config/navigation-config.js'
import type { SourceConfig } from '../../config/source-config.js'
import type { OldSite } from '../../formats/dialects/moving-in/old-site.js'
import { asGlob, referenceEntry } from '../../formats/dialects/moving-in/parts.js'
import { joinPath } from '../../util/paths.js'
import { pathIn, withFolders, type Draft } from '../draft.js'
import type { FoundReference } from './find.js'

type Entries = NavigationEntry[] | undefined

/** Puts the references in the places of their generated sidebars, in order. Places that are left over go. */
function filled(entries: NavigationEntry[], waiting: string[]): NavigationEntry[] {
  return entries.flatMap((entry): NavigationEntry[] => {
    if (typeof entry === 'string') return entry.startsWith(referenceEntry) ? waiting.splice(0, 1) : [entry]
    if (entry.page?.startsWith(referenceEntry)) return waiting.splice(0, 1)
    if (!entry.items) return [entry]
    const [next] = waiting
    const items = filled(entry.items, waiting)
    // A group around nothing else only names it.
    if (next !== undefined && items.length === 1 && items[0] === next)
      return [{ ...entry, page: next, items: undefined }]
    return items.length > 0 || entry.page !== undefined ? [{ ...entry, items }] : []
  })
}

/** `folders` start from where the sidebar's paths do. */
const withEntries = (entries: Entries, folders: string[]): Entries =>
  entries?.length ? withFolders(filled(entries, [...folders]), folders) : entries

/** Where the reference was in the old site, and the source among whose pages it was written. */
function placeOf({ out }: FoundReference, config: Draft, site: OldSite): { mount: string; host?: SourceConfig } {
  const host = config.sources.find(({ path }) => pathIn(path, out) !== undefined)
  if (host) return { host, mount: joinPath(host.mount ?? '', pathIn(host.path, out) ?? '') }
  const inPublic = typeof config.public === 'string' ? pathIn(config.public, out) : undefined
  if (inPublic !== undefined && site.has(site.project, out ?? ''))
    site.miss(`the pages that TypeDoc wrote to ${out ?? ''}; delete them, since Fanfold now makes those`)
  return { mount: inPublic ?? (config.sources.length > 0 ? 'api' : '') }
}

/** The config with a source for each reference, in the place of the pages that were generated for it. */
export function withReferences(config: Draft, references: FoundReference[], site: OldSite): Draft {
  const isVersioned = ({ out }: FoundReference): boolean =>
    config.sources.some(({ versions = [] }) => versions.some(({ path }) => pathIn(path, out) !== undefined))
  for (const { out = '' } of references.filter(isVersioned))
    site.miss(
      `the running of TypeDoc, since each version has its own pages from it; those in ${out} are published as they are`,
    )
  const placed = references.filter((one) => !isVersioned(one)).map((one) => ({ ...one, ...placeOf(one, config, site) }))

  const hosts = config.sources.map((source): SourceConfig => {
    const folders = placed.filter(({ host }) => host === source).flatMap(({ out }) => pathIn(source.path, out) ?? [])
    return {
      ...source,
      exclude: [...new Set([...(source.exclude ?? []), ...folders.map(asGlob)])],
      navigation: withEntries(source.navigation, folders),
      versions: source.versions?.map((one) => ({ ...one, navigation: withEntries(one.navigation, []) })),
    }
  })
  const mounts = placed.map(({ mount }) => mount)
  return {
    ...config,
    sources: [...hosts, ...placed.map(({ source: { path, ...rest }, mount }) => ({ path, mount, ...rest }))],
    navigation: withEntries(config.navigation, mounts),
    languages: config.languages?.map((one) =>
      typeof one === 'string' ? one : { ...one, navigation: withEntries(one.navigation, mounts) },
    ),
  }
}
