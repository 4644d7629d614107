import type { Language } from '../config/languages.js'
import type { Settings } from '../config/settings.js'
import type { Place } from '../model/diagnostic.js'
import type { Feature, MadeOutput } from '../model/output.js'
import type { LeftOut } from '../model/page.js'
import type { QueryKinds } from '../model/reference.js'
import type { Collection } from '../sources/collection.js'
import type { Commit } from '../sources/history.js'
import type { Html } from '../util/html.js'
import { Assets } from './assets.js'
import type { OutLink } from './backlinks.js'
import { DiagnosticLog } from './diagnostic-log.js'
import type { HeaderLink } from './header-links.js'
import type { Navigation } from './navigation.js'
import type { Redirect } from './old-address.js'
import { PageTable } from './page-table.js'
import type { Address, SitePage, StoredDocument } from './page.js'
import type { LinkFailure, Resolution } from './resolution.js'
import { Resolver } from './resolver.js'

/** Everything that is known only once all pages are. `linkSite` makes it anew for every build. */
export interface Site {
  settings: Settings
  collections: Collection[]
  documents: StoredDocument[]
  /** In the default language. */
  title: string
  log: DiagnosticLog
  pages: PageTable
  /** Pages by their tags, in lower case. */
  tagged: ReadonlyMap<string, SitePage[]>
  /** For each language, the page that lists each tag's pages. */
  tagPages: ReadonlyMap<Language, ReadonlyMap<string, SitePage>>
  assets: Assets
  resolver: Resolver
  queries: QueryHandlers
  navigation: Navigation
  /** Each page's links to others, once its holes have been filled. */
  links: Map<SitePage, OutLink[]>
  redirects: Redirect[]
  headerLinks: HeaderLink[]
  announcement?: HeaderLink
  /** The files that formats add. */
  files: MadeOutput[]
  features: Feature[]
  previewOf?: (target: Resolution) => string | undefined
  leftOut: LeftOut
  lastCommitOf: (page: SitePage) => Commit | undefined
  /** The date that the page states, or else that of its last commit. */
  updatedOf: (page: SitePage) => string | undefined
}

export interface FillContext {
  site: Site
  /** The page whose holes these are. */
  page: SitePage
  /** The page being written, which is another one when a page is included. */
  base: Address
  /** The pages and fragments that are being included, outermost first. */
  including?: string[]
  /** How much more may be included. */
  budget?: { left: number }
  /** Receives the page's own links. */
  outLinks?: OutLink[]
  complain?: (failure: LinkFailure, at: Place | undefined) => void
  /** Cycles and limits are faults of the page being written, however deep they are found. */
  complainOfIncludes?: FillContext['complain']
}

export type QueryHandlers = {
  [Kind in keyof QueryKinds]?: (query: QueryKinds[Kind], context: FillContext, at: Place | undefined) => Html
}
