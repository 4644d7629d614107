import type { Settings } from '../config/settings.js'
import type { PageSummary } from '../model/compiled.js'
import type { Feature, MadeOutput } from '../model/output.js'
import type { ExtraSymbol } from '../model/plugin.js'
import type { Collection } from '../sources/collection.js'
import { Assets, type AssetRules } from './assets.js'
import { DiagnosticLog } from './diagnostic-log.js'
import type { GeneratedPage } from './generated.js'
import type { NavPosition } from './navigation.js'
import { PageTable } from './page-table.js'
import type { SitePage, StoredDocument } from './page.js'
import { PathResolver } from './paths.js'
import type { Resolution } from './resolution.js'
import type { ResolverRules } from './resolver.js'
import type { QueryHandlers } from './site.js'

// What a format, or a plugin, can add to the link stage. Each step is given only what is finished by then.

/** What the link stage starts from. */
export interface LinkInput {
  settings: Settings
  collections: Collection[]
  documents: StoredDocument[]
  /** Those that plugins add. */
  extraSymbols?: Required<ExtraSymbol>[]
}

export type ExtendSite = (input: LinkInput) => SiteExtension | SiteExtension[]

/** The first step, before the pages have addresses. */
export interface SiteExtension extends AssetRules {
  /** Of the files that are pages, with their dots. A link to `a.md` then finds the page `a`, whatever its source. */
  pageExtensions?: string[]
  /** False leaves out a page, where no document alone could tell. */
  isPublished?: (page: PageSummary, collection: Collection) => boolean
  /** A name for a site whose config gives none. It wins over the home page's title. */
  siteTitle?: (home: SitePage | undefined, pages: PageTable) => string | undefined
  /** A title for the listing of a folder of the site, if not its name. */
  folderTitle?: (folder: string) => string | undefined
  /** Of the pages in a folder that has no index page, the one to show in place of a listing. */
  frontPage?: (pages: SitePage[]) => SitePage | undefined
  generatedPages?: () => GeneratedPage[]
  linker?: (targets: LinkTargets) => Linker
}

/** Everything that a link can lead to. */
export interface LinkTargets {
  siteTitle: string
  pages: PageTable
  assets: Assets
  paths: PathResolver
  log: DiagnosticLog
}

/** The second step, once every page has its address. */
export interface Linker extends ResolverRules {
  /** Changes where pages stand in the navigation. */
  arrange?: (positions: Map<SitePage, NavPosition>) => void
  queries?: QueryHandlers
  /** Paths, from the top of the site, that should lead to the page. */
  oldAddresses?: (page: SitePage) => string[]
  files?: MadeOutput[]
  features?: Feature[]
  /** The id of what a link to the target shows when it is pointed at. */
  previewOf?: (target: Resolution) => string | undefined
}
