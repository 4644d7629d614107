import type { HoleMarkup } from '../link/fill.js'
import type { SitePage } from '../link/page.js'
import type { Site } from '../link/site.js'
import { languagesFile, type Output } from '../model/output.js'
import { asPicture } from '../sources/active-content.js'
import { joinPath } from '../util/paths.js'
import { browserDiagrams } from './diagram-scripts.js'
import { hostingFiles, robotsText } from './hosting.js'
import { licenceFile } from './licences.js'
import { llmsFullFile, llmsText, markdownCopier } from './llms.js'
import { notFoundPage } from './not-found.js'
import type { PageRenderer } from './page.js'
import { redirectFiles } from './redirects.js'
import type { Earlier } from './search-patch.js'
import { SearchWriter, type BackgroundIndexer } from './search.js'
import type { LoadedTheme } from './theme.js'
import { descriptionOf } from './views/page.js'
import { branchFiles } from './views/sidebar.js'
import { atomFeed, feedPathOf, sitemapFiles } from './xml.js'

export interface Rendering {
  site: Site
  theme: LoadedTheme
  renderer: PageRenderer
}

export function themeFiles({ site, theme }: Rendering): Output[] {
  const drawn = browserDiagrams.filter((kind) => site.pages.all.some(({ summary }) => summary.diagrams?.[kind]))
  return [
    ...theme.stylesFor(site.features),
    ...theme.referred.values(),
    ...site.settings.languages.flatMap((language) => theme.scriptsIn(language, site.features)),
    theme.searchScript,
    theme.logo ?? [],
    theme.darkLogo ?? [],
    drawn.flatMap((kind) => theme.diagramScript(kind) ?? []),
  ].flat()
}

/** What is neither a page's, a copy, the theme's nor part of search. */
export function* siteFiles({ site, renderer }: Rendering): Generator<Output> {
  const { url, languages } = site.settings
  for (const { folder } of languages) {
    const home = site.pages.atRoute(joinPath(folder, 'index'))
    if (home) yield renderer.fileOf(notFoundPage(site, home), [])
  }
  if (languages.length > 1)
    yield {
      path: languagesFile,
      content: () => JSON.stringify(languages.map(({ code, lang, folder }) => ({ code, lang, folder }))),
    }
  yield licenceFile(site)
  yield { path: 'robots.txt', content: () => robotsText(site) }
  if (site.settings.markdownCopies !== false)
    yield* [{ path: 'llms.txt', content: () => llmsText(site) }, llmsFullFile(site)]
  if (url !== undefined) yield* sitemapFiles(site, url)
  for (const language of renderer.views.withFeed)
    yield {
      path: feedPathOf(language),
      content: () => atomFeed(site, language, (page) => descriptionOf(page, page.body())),
    }
  yield* redirectFiles(site)
  yield* site.files
  yield* branchFiles(site.navigation)
}

/** A file of the public folder, or one that a page uses. */
export function copyAt({ assets }: Site, path: string): Output | undefined {
  const disk = assets.publicFiles.get(path) ?? assets.used.get(path)
  if (disk === undefined) return undefined
  return assets.wrapped.has(path) ? { path, content: () => asPicture(disk) } : { path, copyOf: disk }
}

function* outputsBeforeTerms(
  rendering: Rendering,
  linked: Iterable<[SitePage, HoleMarkup[]]>,
  search: SearchWriter,
): Generator<Output> {
  const { site, renderer } = rendering
  const copyOf = markdownCopier(site)
  yield* hostingFiles(site)
  yield* [...site.assets.publicFiles.keys(), ...site.assets.used.keys()].flatMap((path) => copyAt(site, path) ?? [])
  for (const [page, filledHoles] of linked) {
    yield renderer.fileOf(page, filledHoles)
    yield* copyOf(page, filledHoles)
    yield* search.textOf(page)
  }
  yield* search.packedTexts()
  yield* themeFiles(rendering)
  yield* siteFiles(rendering)
}

/** Every file of the site. Where two have one path, the first is written. */
export async function* outputsOf(
  rendering: Rendering,
  linked: Iterable<[SitePage, HoleMarkup[]]>,
  earlier: Earlier | undefined,
  indexer: BackgroundIndexer,
): AsyncGenerator<Iterable<Output>> {
  const search = new SearchWriter(rendering.site)
  const termFiles = await search.startTerms(earlier, indexer)
  yield outputsBeforeTerms(rendering, linked, search)
  yield* termFiles()
}
