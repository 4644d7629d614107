import { basename } from 'node:path'
import type { Settings } from '../config/settings.js'
import { diagnostic, type Diagnostic } from '../model/diagnostic.js'
import { privateKinds, type LeftOut } from '../model/page.js'
import { originOf, type Collection } from '../sources/collection.js'
import type { Commit } from '../sources/history.js'
import { firstDefined } from '../util/collections.js'
import { countByExtension, titleFromName } from '../util/names.js'
import { Assets } from './assets.js'
import { DiagnosticLog } from './diagnostic-log.js'
import type { ExtendSite, LinkInput, SiteExtension } from './extension.js'
import { featuresOf, reportUndrawnDiagrams } from './features.js'
import { addListings } from './folder-pages.js'
import { completeFrontPages } from './front-page.js'
import { addGeneratedPage } from './generated.js'
import { announcementOf, headerLinksOf } from './header-links.js'
import { reportLostContent } from './lost-content.js'
import { buildNavigation, numberChapters, threadNavigation } from './navigation.js'
import { overrideNavigation, pruneEmpty } from './overrides.js'
import { PageTable } from './page-table.js'
import type { SitePage } from './page.js'
import { PathResolver } from './paths.js'
import { positionsOf } from './positions.js'
import { publicFilesOf } from './public-files.js'
import { coreQueries } from './queries.js'
import { redirectsOf } from './redirects.js'
import { Resolver } from './resolver.js'
import type { Site } from './site.js'
import { addTagPages, pagesByTag } from './tags.js'
import { addFallbacks, inheritPositions } from './translations.js'

export interface SiteInput extends LinkInput {
  /** The last commit of each file, by its path from the project's root. */
  commits: ReadonlyMap<string, Commit>
  /** What plugins add: disk paths by path in the site, and what went wrong with files from the project's root. */
  extraFiles?: ReadonlyMap<string, string>
  extraDiagnostics?: Diagnostic[]
}

/** The pages that the documents hold, apart from those that their format holds back. */
function pageTableOf({ settings, documents }: LinkInput, extensions: SiteExtension[], log: DiagnosticLog): PageTable {
  const pages = new PageTable(settings, log)
  for (const { collection, file, part, summary, keys, body } of documents) {
    for (const [index, page] of summary.pages.entries()) {
      if (extensions.every(({ isPublished }) => isPublished?.(page, collection) ?? true))
        pages.add({ collection, file, part, summary: page, key: keys[index] ?? '', body: () => body(index) })
    }
  }
  return pages
}

function siteTitleOf(settings: Settings, pages: PageTable, extensions: SiteExtension[]): string {
  const stated = settings.languages[0].title ?? settings.title
  if (stated !== undefined) return stated
  const home = pages.atRoute('index') ?? (pages.all.length === 1 ? pages.all[0] : undefined)
  const title = firstDefined(extensions, ({ siteTitle }) => siteTitle?.(home, pages)) ?? home?.summary.title
  return title === undefined || title === 'Home' ? titleFromName(basename(settings.root)) : title
}

/** The first step of the link stage alone: the documents' pages with their addresses. What is wrong is left to `linkSite`. */
export function listPages(input: LinkInput, extenders: ExtendSite[]): { title: string; pages: PageTable } {
  const extensions = extenders.flatMap((extend) => extend(input))
  const pages = pageTableOf(input, extensions, new DiagnosticLog(input.settings))
  return { title: siteTitleOf(input.settings, pages, extensions), pages }
}

/** A log that starts with what reading the sources and compiling the documents found. */
export function logOf({ settings, collections, documents }: LinkInput): DiagnosticLog {
  const log = new DiagnosticLog(settings)
  for (const collection of collections) log.addAll(collection, collection.diagnostics)
  for (const { collection, summary, part } of documents) log.addAll(collection, summary.diagnostics, part)
  return log
}

function reportNoPages(collections: Collection[], log: DiagnosticLog): void {
  if (log.sorted().some(({ severity }) => severity === 'error')) return
  const hint =
    'Fanfold reads Markdown, fandoc, Fantom sources and pods, Python, TypeScript, OpenAPI, and Confluence exports'
  for (const collection of collections) {
    const files = [...collection.files.keys()]
    const found =
      files.length === 0 ? 'it holds no files' : `none of its files is a page to publish (${countByExtension(files)})`
    log.add({ collection }, 'no-pages', `there is nothing here to build: ${found}`, { hint })
  }
}

function addEmptyFrontPage(pages: PageTable, collection: Collection, title: string, log: DiagnosticLog): void {
  addGeneratedPage(pages, { collection, route: 'index', meta: { title }, query: { kind: 'children', depth: 1 } })
  const message = 'the wiki has no page that may be published, so the site is empty'
  log.addAll(collection, [{ ...diagnostic('no-pages', '', message), severity: 'warning' }])
}

function reportGuessedLanguages({ languages: [, ...others] }: Settings, log: DiagnosticLog): void {
  const folders = others.map(({ code }) => code).join(', ')
  log.addGeneral(
    'guessed-languages',
    `these folders are taken for translations, as their pages' "lang" says: ${folders}`,
    {
      hint: 'to decide for yourself, run fanfold init, and edit "languages" in site.config.ts',
    },
  )
}

function totalLeftOut({ collections, documents }: LinkInput): LeftOut {
  const counts = [...collections, ...documents.map(({ summary }) => summary)].flatMap(({ leftOut }) => leftOut ?? [])
  const totals = privateKinds.map((kind) => [kind, counts.reduce((sum, count) => sum + (count[kind] ?? 0), 0)] as const)
  return Object.fromEntries(totals.filter(([, total]) => total > 0))
}

/** The link stage: gives every page its address and its place, and sets up what fills their holes. */
export function linkSite(input: SiteInput, extenders: ExtendSite[]): Site {
  const { settings, collections, documents, commits } = input
  const extensions = extenders.flatMap((extend) => extend(input))
  const log = logOf(input)
  log.addAll({ origin: '' }, input.extraDiagnostics ?? [])
  if (settings.hasGuessedLanguages) reportGuessedLanguages(settings, log)
  reportLostContent(documents, log)

  const pages = pageTableOf(input, extensions, log)
  const title = siteTitleOf(settings, pages, extensions)
  const emptied = collections.find(({ mayBeEmpty }) => mayBeEmpty)
  if (pages.all.length === 0 && emptied) addEmptyFrontPage(pages, emptied, title, log)
  if (pages.all.length === 0) reportNoPages(collections, log)
  for (const page of extensions.flatMap(({ generatedPages }) => generatedPages?.() ?? [])) addGeneratedPage(pages, page)
  addFallbacks(pages, settings.languages)
  const tagged = pagesByTag(pages.withFallbacks)
  const tagPages = new Map(
    settings.languages.map((language) => [language, addTagPages(pages, tagged, collections, language)]),
  )
  addListings(pages, collections, title, extensions)
  completeFrontPages(pages, settings)
  reportUndrawnDiagrams(pages.all, settings, log)

  const assets = new Assets(settings, pages, log, publicFilesOf(settings, input.extraFiles, pages, log), extensions)
  const paths = new PathResolver(
    pages,
    assets,
    extensions.flatMap(({ pageExtensions }) => pageExtensions ?? []),
    settings,
  )
  const linkers = extensions.flatMap(({ linker }) => linker?.({ siteTitle: title, pages, assets, paths, log }) ?? [])
  const resolver = new Resolver(pages, assets, paths, linkers)

  const redirects = redirectsOf({ settings, pages, paths, assets, log }, (page) =>
    linkers.flatMap(({ oldAddresses }) => oldAddresses?.(page) ?? []),
  )
  paths.follow(redirects)

  const positions = positionsOf(documents, { settings, pages, resolver, log })
  for (const { arrange } of linkers) arrange?.(positions)
  inheritPositions(positions, pages, settings.languages)
  const navigation = buildNavigation(pages, positions)
  overrideNavigation(settings, { navigation, pages, paths, log })
  for (const root of navigation.roots) pruneEmpty(root)
  if (settings.chapterNumbers) for (const root of navigation.roots) numberChapters(root)
  threadNavigation(navigation)

  const lastCommitOf = ({ collection, file, part }: SitePage): Commit | undefined =>
    file === undefined || part || commits.size === 0 ? undefined : commits.get(originOf(collection, file))

  return {
    settings,
    collections,
    documents,
    title,
    log,
    pages,
    tagged,
    tagPages,
    assets,
    resolver,
    navigation,
    links: new Map(),
    queries: linkers.reduce((all, { queries }) => ({ ...all, ...queries }), coreQueries),
    redirects,
    headerLinks: headerLinksOf(settings, { paths, assets, log }),
    announcement: announcementOf(settings, { paths, assets, log }),
    files: linkers.flatMap(({ files }) => files ?? []),
    features: [...linkers.flatMap(({ features }) => features ?? []), ...featuresOf(pages.all)],
    previewOf: firstDefined(linkers, ({ previewOf }) => previewOf),
    leftOut: totalLeftOut(input),
    lastCommitOf,
    updatedOf: (page) => page.summary.updated ?? (settings.lastUpdated === false ? undefined : lastCommitOf(page)?.day),
  }
}
