import { readdirSync, type Dirent } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import type { Settings } from '../config/settings.js'
import { loadGenerators, type KnownGenerator } from '../formats/dialects/index.js'
import { UsageError } from '../model/diagnostic.js'
import { isInside, toSlashes } from '../sources/boundary.js'
import { compareText, firstDefined } from '../util/collections.js'
import { anyOf } from '../util/patterns.js'

export interface FoundSite {
  generator: KnownGenerator
  /** Absolute. */
  folder: string
  /** The name of the file or folder in it that shows it. */
  mark: string
}

/** A site in a folder such as `examples` is someone else's, or a sample. */
const notOwn = anyOf(
  {
    hidden: /^\./,
    installed: /^(?:node_modules|vendor|themes)$/,
    built: /^(?:dist|target)$/,
    tests: /^(?:_*tests?_*|e2e|fixtures?)$/,
    samples: /^(?:examples?|(?:\w+_)?templates?|playground)$/,
  },
  'i',
)
/** Where a project keeps its own, as in `docs` or `website`. */
const docsName = /^(?:docs?|documentation|website|site|guide|book|manual|en)$/i
const deepest = 3

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    // A file, or a folder that is closed to us.
    return []
  }
}

function sitesAt(folder: string, generators: KnownGenerator[]): FoundSite[] {
  const names = entriesOf(folder).map(({ name }) => name)
  const strongFirst = generators.toSorted((a, b) => Number(a.isWeak ?? false) - Number(b.isWeak ?? false))
  return strongFirst.flatMap((generator) => {
    const mark = names.find((name) => generator.mark.test(name) && (generator.confirm?.(folder, name) ?? true))
    return mark === undefined ? [] : { generator, folder, mark }
  })
}

/** The other generators' sites in a project, the likeliest to be its own first. */
export function findSites(project: string, generators: KnownGenerator[]): FoundSite[] {
  const found: FoundSite[] = []
  const isDocs = (folder: string): boolean => docsName.test(basename(folder))
  for (let depth = 0, folders = [project]; depth <= deepest; depth++) {
    found.push(
      ...folders
        .sort((a, b) => Number(isDocs(b)) - Number(isDocs(a)) || compareText(a, b))
        .flatMap((folder) => sitesAt(folder, generators)),
    )
    folders = folders.flatMap((folder) =>
      entriesOf(folder)
        .filter((entry) => entry.isDirectory() && !notOwn.test(entry.name))
        .map(({ name }) => join(folder, name)),
    )
  }
  const rankOf = ({ folder, generator }: FoundSite): number => folder.split(sep).length + (generator.isWeak ? 1.5 : 0)
  return found.sort((a, b) => rankOf(a) - rankOf(b))
}

/** The site that a folder holds, or that one of its files shows. */
export function siteNamed(path: string, generators: KnownGenerator[]): FoundSite {
  const found =
    sitesAt(dirname(path), generators).find(({ mark }) => mark === basename(path)) ?? sitesAt(path, generators)[0]
  if (found) return found
  throw new UsageError(
    `${path} shows no site that Fanfold can move in`,
    `it knows ${generators.map(({ name }) => name).join(', ')}`,
  )
}

export const markOf = ({ folder, mark }: FoundSite, from: string): string =>
  toSlashes(relative(from, join(folder, mark)))

/** For a project that has not been moved in, though another generator's config is at or above one of its sources. */
export async function hintToMoveIn({ sources, cwd, configFile }: Settings): Promise<string | undefined> {
  if (sources.some(({ dialect }) => dialect !== undefined)) return undefined
  const above = (folder: string): string[] =>
    isInside(cwd, folder) && folder !== cwd ? [folder, ...above(dirname(folder))] : [folder]
  const folders = new Set(sources.flatMap(({ path }) => [...above(path), join(dirname(path), 'website')]))
  const generators = await loadGenerators()
  const site = firstDefined(folders, (folder) => sitesAt(folder, generators)[0])
  const step = configFile === undefined ? 'run fanfold init' : 'move your config aside and run fanfold init'
  return (
    site &&
    `${markOf(site, cwd)} shows a site of ${site.generator.name}, whose own rules were not applied. To keep that site's navigation, addresses and syntax, ${step}.`
  )
}
