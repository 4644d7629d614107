import { join } from 'node:path'
import type { NavigationEntry } from '../../config/navigation-config.js'
import type { SourceConfig } from '../../config/source-config.js'
import type { OldSite } from '../../formats/dialects/moving-in/old-site.js'
import { isMarkdownFile } from '../../formats/markdown/format.js'
import { homesOf } from '../../formats/openapi/homes.js'
import { routeOfFile } from '../../model/page.js'
import { slugOf } from '../../util/names.js'
import { joinPath } from '../../util/paths.js'
import { pathIn, withFolders, type Draft } from '../draft.js'
import { findSpecs, type FoundSpec } from './find.js'

/** A spec, and the folder of the site that its pages will be in. */
export interface PlacedSpec extends FoundSpec {
  folder: string
}

function routesIn({ path }: SourceConfig, site: OldSite): string[] {
  const isFolder = path !== undefined && site.file(join(site.project, path)) === undefined
  return isFolder ? site.filesIn(join(site.project, path)).filter(isMarkdownFile).map(routeOfFile) : []
}

/** A spec among a source's pages stays in that source, so that the file keeps its address. */
function hostOf({ path }: FoundSpec, config: Draft, site: OldSite): SourceConfig | undefined {
  const isPublic = typeof config.public === 'string' && pathIn(config.public, path) !== undefined
  // Each language would need the file.
  if (isPublic || config.languages) return undefined
  return config.sources.find((source) => pathIn(source.path, path) !== undefined && routesIn(source, site).length > 0)
}

/** The folders of specs that are sources of their own, clear of the site's pages. */
function mountsOf(specs: FoundSpec[], { sources }: Draft, site: OldSite): Map<string, string> {
  if (sources.length === 0 && specs.length === 1) return new Map(specs.map(({ path }) => [path, '']))
  const taken = sources.flatMap((source) => [
    joinPath(source.mount ?? '', 'index'),
    ...routesIn(source, site).map((route) => joinPath(source.mount ?? '', route)),
  ])
  const namesOf = ({ path, name }: FoundSpec): string => {
    if (specs.length === 1) return 'api.yaml'
    return name === undefined ? path : `${slugOf(name)}.yaml`
  }
  const homes = homesOf(specs.map(namesOf), ['index', ...taken])
  return new Map(specs.map((spec) => [spec.path, homes.get(namesOf(spec)) ?? 'api']))
}

/** Whether an entry shows all of a folder that this one is in. */
const listsAbove = (entries: NavigationEntry[], folder: string): boolean =>
  entries.some(
    (entry) =>
      typeof entry !== 'string' &&
      !entry.hidden &&
      (pathIn(entry.folder, folder) !== undefined || listsAbove(entry.items ?? [], folder)),
  )

/** A sidebar that lists its entries would hide a reference that is not among them. */
function withEntries(config: Draft, folders: string[]): Draft {
  const added = (entries: NavigationEntry[] | undefined, own: string[]): NavigationEntry[] | undefined =>
    entries?.length
      ? withFolders(
          entries,
          own.filter((folder) => !listsAbove(entries, folder)),
        )
      : entries
  return {
    ...config,
    sources: config.sources.map((source) => ({
      ...source,
      navigation: added(
        source.navigation,
        folders.flatMap((folder) => pathIn(source.mount ?? '', folder) ?? []),
      ),
    })),
    navigation: added(config.navigation, folders),
    languages: config.languages?.map((one) =>
      typeof one === 'string' ? one : { ...one, navigation: added(one.navigation, folders) },
    ),
  }
}

/** The config with the project's specs: those of the old site's plugins, or else those that are found. */
export function withSpecs(config: Draft, site: OldSite): { config: Draft; specs: PlacedSpec[] } {
  const found = findSpecs(config, site)
  const specs: PlacedSpec[] = site.specs.map(({ path = '', mount = '' }) => ({ path, folder: mount, origin: '' }))
  const hosts = config.sources.map((source): SourceConfig => {
    const own = found.filter((spec) => hostOf(spec, config, site) === source)
    if (own.length === 0) return source
    const fileOf = ({ path }: FoundSpec): string => pathIn(source.path, path) ?? path
    const homes = homesOf(own.map(fileOf).sort(), routesIn(source, site))
    for (const spec of own) specs.push({ ...spec, folder: joinPath(source.mount ?? '', homes.get(fileOf(spec)) ?? '') })
    return { ...source, openapi: { specs: own.map(fileOf) } }
  })
  const apart = found.filter((spec) => !hostOf(spec, config, site))
  const mounts = mountsOf(apart, config, site)
  const alone = apart.map((spec) => ({ ...spec, folder: mounts.get(spec.path) ?? '' }))
  specs.push(...alone)
  const sources = [...hosts, ...site.specs, ...alone.map(({ path, folder }) => ({ path, mount: folder }))]
  return {
    config: withEntries(
      { ...config, sources },
      specs.map(({ folder }) => folder),
    ),
    specs,
  }
}
