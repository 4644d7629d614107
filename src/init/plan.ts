import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { validConfig, type Config } from '../config/config.js'
import type { NavigationEntry } from '../config/navigation-config.js'
import type { SourceConfig } from '../config/source-config.js'
import { loadGenerators, type KnownGenerator } from '../formats/dialects/index.js'
import { OldSite } from '../formats/dialects/moving-in/old-site.js'
import { UsageError } from '../model/diagnostic.js'
import { isInside } from '../sources/boundary.js'
import { isLanguageTag } from '../util/language-tags.js'
import { slugOf } from '../util/names.js'
import { withoutExtension } from '../util/paths.js'
import { withoutBlanks } from './config-text.js'
import { findSites, markOf, siteNamed, type FoundSite } from './find-sites.js'
import { withSpecs, type PlacedSpec } from './openapi/place.js'
import { dialectsShownIn, translationsShownIn } from './signs.js'
import { findSources } from './sources.js'
import { findReferences } from './typedoc/find.js'
import { withReferences } from './typedoc/place.js'

/** A config for a project, and what to tell its user. */
export interface InitPlan {
  config: Config
  /** What it was made from, if that is another generator's site. */
  origin?: string
  carried: string[]
  missed: string[]
  guessed: string[]
}

const sourcesOf = ({ sources = [] }: Config): SourceConfig[] =>
  sources.map((source) => (typeof source === 'string' ? { path: source } : source))
const pathsOf = ({ path, versions = [] }: SourceConfig): string[] =>
  [path ?? [], versions.flatMap((version) => version.path ?? [])].flat()

const sizeOf = (entries: NavigationEntry[] = []): number =>
  entries.reduce(
    (sum, entry) => sum + 1 + (typeof entry === 'string' ? 0 : sizeOf(entry.items) - Number(entry.hidden ?? false)),
    0,
  )

const referencesIn = (config: Config): string[] =>
  sourcesOf(config).flatMap(({ path = '', mount, typedoc }) =>
    typedoc ? `API reference: from ${typedoc.entryPoints?.join(', ') ?? path}, at /${mount ?? ''}` : [],
  )

const linesOf = (specs: PlacedSpec[], { areGuessed }: { areGuessed: boolean }): string[] =>
  specs
    .filter(({ origin }) => (origin === undefined) === areGuessed)
    .map(({ path, folder }) => `API reference: from ${path}, at /${folder}`)

const lookNames = {
  logo: 'logo',
  colors: 'accent colour',
  sectionTabs: 'sections as tabs',
  chapterNumbers: 'chapter numbers',
  announcement: 'announcement',
  image: 'social image',
} satisfies Partial<Record<keyof Config, string>>

function carriedBy(config: Config, specs: PlacedSpec[]): string[] {
  const { title, url, urlStyle = 'html', languages = [], navigation, redirects = {} } = config
  const sources = sourcesOf(config).filter(
    ({ path, lang, typedoc }) => lang === undefined && !typedoc && !specs.some((spec) => spec.path === path),
  )
  const looks = Object.entries(lookNames).flatMap(([key, name]) => (config[key as keyof Config] ? name : []))
  const counted = (name: string, count: number): string | false => count > 0 && `${name}: ${count}`
  const versions = sources.flatMap((source) => source.versions ?? []).map(({ name }) => name)
  return [
    `pages: ${sources.flatMap(pathsOf).join(', ')}`,
    ...referencesIn(config),
    ...linesOf(specs, { areGuessed: false }),
    title !== undefined && `title: ${title}`,
    `addresses: as in ${url ?? '/'}${{ html: 'a/b.html', directory: 'a/b/', bare: 'a/b' }[urlStyle]}`,
    typeof config.public === 'string' && `static files: ${config.public}`,
    counted(
      'navigation entries',
      sizeOf([navigation ?? [], sources.flatMap((source) => source.navigation ?? [])].flat()),
    ) || 'navigation: by the files, as it was',
    config.landing === true &&
      'front page: the old one was a program, so one is made of the title, description and sections',
    looks.length > 0 && `look: ${looks.join(', ')}`,
    counted('exclusions', sources.flatMap(({ exclude = [] }) => exclude).length),
    counted('redirects', Object.keys(redirects).length),
    versions.length > 0 && `versions: ${versions.join(', ')}`,
    languages.length > 0 &&
      `languages: ${languages.map((entry) => (typeof entry === 'string' ? entry : entry.code)).join(', ')}`,
  ].filter((line) => line !== false)
}

async function movingIn(
  project: string,
  [found, ...others]: [FoundSite, ...FoundSite[]],
  generators: KnownGenerator[],
): Promise<InitPlan> {
  const site = new OldSite(project, found.folder)
  const mark = markOf(found, project)
  const stated = (await found.generator.loadMoveIn())(site)
  const sources = sourcesOf(stated)
  const references = findReferences(site)
  const folders = sources.flatMap(pathsOf).map((path) => resolve(project, path))
  const absent = folders.find((folder) => !statSync(folder, { throwIfNoEntry: false }))
  if (folders.length === 0 || absent !== undefined)
    throw new UsageError(
      `${mark} shows a site of ${found.generator.name}, but its pages are not ${absent === undefined ? 'where it says' : `in ${site.path(absent)}`}`,
      'write a site.config.ts that names their folder, with its "dialect"',
    )
  const [first] = sources
  const [folder = ''] = folders
  for (const [name, sign] of dialectsShownIn(folder, site.filesIn(folder), generators)) {
    const isOwn = [first?.dialect ?? [], found.generator.resembles ?? []].flat().includes(name)
    if (!isOwn) site.miss(`${sign}, which is not read; if it should be, list '${name}' too in the source's dialect`)
  }
  const paths = [found.folder, ...folders]
  for (const other of others
    .filter((one) => one.generator !== found.generator || !paths.includes(one.folder))
    .slice(0, 5))
    site.miss(`a site of ${other.generator.name}; to move that one in instead, use --from ${markOf(other, project)}`)

  // Exports and pods beside the site belong in the new one.
  const isApart = ({ path = '' }: SourceConfig): boolean =>
    [...folders, found.folder].every((own) => !isInside(resolve(project, path), own)) &&
    !folders.some((own) => isInside(own, resolve(project, path)))
  const beside = (await findSources(project, { takesMarkdown: false })).filter(isApart)
  const added = beside.map((source) => ({
    ...source,
    mount: source.mount ?? slugOf(withoutExtension(source.path ?? '')),
  }))
  const navigation = stated.navigation?.length
    ? stated.navigation.toSpliced(-1, 0, ...added.map(({ mount }) => mount))
    : undefined
  const { config, specs } = withSpecs(
    withReferences({ ...stated, navigation, sources: [...sources, ...added] }, references, site),
    site,
  )
  if (site.missedSettings.size > 0) site.miss(`these settings: ${[...site.missedSettings].join(', ')}`)
  validConfig(withoutBlanks(config), `what ${mark} says`)
  return {
    config,
    origin: `${found.generator.name} (${mark})`,
    carried: carriedBy(config, specs),
    missed: site.missed,
    guessed: linesOf(specs, { areGuessed: true }),
  }
}

async function guessing(project: string, generators: KnownGenerator[]): Promise<InitPlan> {
  const site = new OldSite(project, project)
  const guessed: string[] = []
  const translations = new Set<string>()
  const references = findReferences(site)
  const generated = references.length > 0 ? references.flatMap(({ out }) => out ?? []) : undefined
  const sources = (await findSources(project, { generated })).map((source): SourceConfig => {
    const { path = '', exclude = [] } = source
    const folder = resolve(project, path)
    const files = statSync(folder).isDirectory()
      ? site.filesIn(path).filter((file) => !exclude.includes(file.split('/')[0] ?? ''))
      : []
    const dialects = dialectsShownIn(folder, files, generators)
    for (const [name, sign] of dialects) guessed.push(`the dialect '${name}' for ${path}, from ${sign}`)
    for (const code of translationsShownIn(folder, files)) translations.add(code)
    const names = [...dialects.keys()]
    return { ...source, dialect: names.length > 1 ? names : names[0] }
  })
  const languages =
    translations.size > 0 ? ['en', ...translations].map((code) => (isLanguageTag(code) ? code : { code })) : undefined
  if (languages) guessed.push(`translations into ${[...translations].join(', ')}, of pages in English`)
  const own = { sources, languages, public: site.has('public/index.html') ? (false as const) : undefined }
  const { config, specs } = withSpecs(withReferences(own, references, site), site)
  const origins = [
    references[0] && `TypeDoc (${references[0].origin})`,
    specs[0]?.origin && `Redocly (${specs[0].origin})`,
  ]
  return {
    config,
    origin: origins.filter(Boolean).join(' and ') || undefined,
    carried: [...referencesIn(config), ...linesOf(specs, { areGuessed: false })],
    missed: site.missed,
    guessed: [...guessed, ...linesOf(specs, { areGuessed: true })],
  }
}

/** The config has no sources if the folder holds no documentation. */
export async function planFor(project: string, from?: string): Promise<InitPlan> {
  const generators = await loadGenerators()
  const [first, ...others] =
    from === undefined ? findSites(project, generators) : [siteNamed(resolve(project, from), generators)]
  return first ? movingIn(project, [first, ...others], generators) : guessing(project, generators)
}
