import { hostingFiles } from '../emit/hosting.js'
import { markdownCopier } from '../emit/llms.js'
import { copyAt, siteFiles, themeFiles, type Rendering } from '../emit/outputs.js'
import { PageRenderer } from '../emit/page.js'
import { SearchWriter } from '../emit/search.js'
import type { LoadedTheme } from '../emit/theme.js'
import { accountForFiles } from '../link/accounts.js'
import { fillHoles, type HoleMarkup } from '../link/fill.js'
import type { SitePage } from '../link/page.js'
import type { Site } from '../link/site.js'
import type { Diagnostic } from '../model/diagnostic.js'
import { searchFolder, type Output } from '../model/output.js'
import { getOrCreate, lazy } from '../util/collections.js'

/** Where two have one path, the first counts. */
const byPath = (outputs: Iterable<Output>): Map<string, Output> =>
  new Map([...outputs].reverse().map((output) => [output.path, output]))

/** The site at one moment. Each of its files is made only when a browser asks for it. */
export class Snapshot {
  readonly search = lazy(() => {
    this.diagnostics()
    return new SearchWriter(this.site)
  })
  /** Links every page, which a page that is only looked at does not need. */
  readonly diagnostics = lazy((): Diagnostic[] => {
    for (const page of this.site.pages.withFallbacks) this.linked(page)
    this.likelyCopies = this.site.assets.used
    accountForFiles(this.site)
    return this.site.log.sorted()
  })
  private readonly rendering: Rendering
  /** The files that pages used when they were last all linked. Absent until they have been. */
  private likelyCopies: ReadonlyMap<string, string> | undefined
  private readonly filledHoles = new Map<SitePage, HoleMarkup[]>()
  private readonly themeFiles = lazy(() => byPath(themeFiles(this.rendering)))
  private readonly hostingFiles = lazy(() => byPath(hostingFiles(this.site)))
  private readonly siteFiles = lazy(() => byPath(siteFiles(this.rendering)))
  private readonly searchTexts = lazy(() =>
    byPath([
      ...this.site.pages.withFallbacks.flatMap((page) => this.search().textOf(page)),
      ...this.search().packedTexts(),
    ]),
  )

  constructor(
    readonly site: Site,
    readonly theme: LoadedTheme,
    last?: Snapshot,
  ) {
    this.likelyCopies = last?.likelyCopies
    this.rendering = { site, theme, renderer: new PageRenderer(site, theme) }
  }

  /** The file that a build would write at this path, apart from the terms of the search index. */
  fileAt(path: string): Output | undefined {
    const { site } = this
    const page = site.pages.atOutput(path)
    if (page?.output === path) return this.rendering.renderer.fileOf(page, this.linked(page))
    return (
      this.hostingFiles().get(path) ??
      copyAt(site, path) ??
      this.markdownCopyAt(path) ??
      (path.includes(`${searchFolder}/`) ? this.searchTexts().get(path) : undefined) ??
      this.themeFiles().get(path) ??
      this.siteFiles().get(path) ??
      this.unlinkedCopyAt(path)
    )
  }

  private markdownCopyAt(path: string): Output | undefined {
    const page = path.endsWith('.md') ? this.site.pages.atRoute(path.slice(0, -'.md'.length)) : undefined
    return page && markdownCopier(this.site)(page, this.linked(page))[0]
  }

  /**
   * Which files are published is known only once the pages that use them have been linked. Linking them all is slow, so
   * it is not done for a path that none used before: a page that has begun to use it is linked before a browser asks.
   */
  private unlinkedCopyAt(path: string): Output | undefined {
    if (this.likelyCopies?.has(path) === false) return undefined
    this.diagnostics()
    return copyAt(this.site, path)
  }

  private linked(page: SitePage): HoleMarkup[] {
    return getOrCreate(this.filledHoles, page, () => fillHoles(this.site, page))
  }
}
