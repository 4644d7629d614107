import type { Language } from '../../config/languages.js'
import { logoOf } from '../../config/logo.js'
import { filled, hrefOf, type HoleMarkup } from '../../link/fill.js'
import { ancestorsOf, type NavNode } from '../../link/navigation.js'
import { hrefTo, isNotFoundPage, type SitePage } from '../../link/page.js'
import type { Resolution } from '../../link/resolution.js'
import type { Site } from '../../link/site.js'
import { keptInLanguage } from '../../link/translations.js'
import type { PageBody } from '../../model/compiled.js'
import type { LinkView, PageView, SiteView } from '../../model/theme.js'
import { pathInSource } from '../../sources/collection.js'
import { unsafeHtml } from '../../util/html.js'
import { directionOf } from '../../util/language-tags.js'
import { encodePath, joinPath } from '../../util/paths.js'
import type { BrowserDiagram } from '../diagram-scripts.js'
import { markdownCopyHref } from '../llms.js'
import { searchFolderOf } from '../search.js'
import type { LoadedTheme } from '../theme.js'
import { datedPages, feedPathOf } from '../xml.js'
import { sectionTabsOf, sidebarOf } from './sidebar.js'
import { translationsView } from './translations.js'
import { newestOf, versionsView } from './versions.js'

/** A page's own description, or else the start of its text. */
export function descriptionOf({ summary }: SitePage, body: PageBody): string | undefined {
  return summary.description ?? body.opening
}

/** What a page shows that is not in its body, its sidebar, or the same on every page. */
export type Frame = Omit<PageView, 'site' | 'sidebar' | 'heading' | 'content' | 'outline' | 'frontMatter'>

/** Makes what a theme is given for each page. */
export class PageViews {
  /** The languages that have a feed. */
  readonly withFeed: Language[]

  constructor(
    private readonly site: Site,
    private readonly theme: LoadedTheme,
  ) {
    const { url, languages } = site.settings
    this.withFeed = url === undefined ? [] : languages.filter((language) => datedPages(site, language).length > 0)
  }

  /** `node` is where the sidebar opens. */
  viewOf(page: SitePage, frame: Frame, node: NavNode | undefined, filledHoles: HoleMarkup[]): PageView {
    const body = page.body()
    const isLanding = frame.layout === 'landing'
    return {
      ...frame,
      site: this.siteView(page),
      description:
        frame.description ??
        descriptionOf(page.shows ?? page, page.shows?.body() ?? body) ??
        page.language.description ??
        this.site.settings.description,
      frontMatter: body.frontMatter ?? {},
      heading: unsafeHtml(filled(body.heading, (hole) => filledHoles[hole])),
      content: unsafeHtml(filled(body.html, (hole) => filledHoles[hole])),
      outline: isLanding ? [] : body.outline.filter(({ isInCell, isUnlisted }) => !isInCell && !isUnlisted),
      sidebar: node && !isLanding ? sidebarOf(node, page, this.site.settings.sectionTabs ?? false) : { items: [] },
    }
  }

  siteView(page: SitePage): SiteView {
    const { site, theme } = this
    const { footer, url, image } = site.settings
    const { language } = page
    const { lang, dir, strings, folder } = language
    const root = hrefTo(page, '')
    const inSite = (path: string): string => (root === './' ? path : root + path)
    const hrefFor = (target: Resolution): string | undefined =>
      hrefOf(keptInLanguage(target, language, site.pages), page)
    return {
      title: language.title ?? site.title,
      lang,
      dir,
      strings,
      root,
      home: hrefTo(page, site.pages.atRoute(joinPath(folder, 'index'))?.url ?? ''),
      logo: theme.logo && inSite(theme.logo.path),
      image: image === undefined || !URL.canParse(image, url) ? undefined : new URL(image, url).href,
      darkLogo: theme.darkLogo && inSite(theme.darkLogo.path),
      logoReplacesTitle: logoOf(site.settings.logo)?.replacesTitle,
      links: site.headerLinks.map(({ label, target, icon }) => ({
        label,
        href: hrefFor(target) ?? '',
        icon: icon && unsafeHtml(icon.markup),
      })),
      announcement:
        page.summary.announcement ??
        (site.announcement && { text: site.announcement.label, href: hrefFor(site.announcement.target) }),
      footer,
      feed: this.withFeed.includes(language) ? inSite(feedPathOf(language)) : undefined,
      styles: theme.stylesFor(site.features).map(({ path }) => inSite(path)),
      scripts: theme.scriptsIn(language, site.features).map(({ path }) => inSite(path)),
      search: {
        script: inSite(theme.searchScript.path),
        index: inSite(`${encodePath(searchFolderOf(page))}/`),
      },
    }
  }

  frameOf(page: SitePage): Frame {
    const { site } = this
    const { summary, collection, file, part } = page
    const written = (page.original ?? page).language
    const node = site.navigation.nodes.get(page)
    const shown = site.navigation.nodes.get(page.shows ?? page)
    const linkTo = (other: NavNode | undefined): LinkView | undefined =>
      other?.page && { label: other.label, href: hrefTo(page, other.page.url) }
    const scriptFor = (kind: BrowserDiagram): string | undefined => {
      const script = summary.diagrams?.[kind] && this.theme.diagramScript(kind)
      return script && hrefTo(page, script.path)
    }
    function crumbOf(above: NavNode): Frame['breadcrumbs'][number] {
      // The title of a landing page is often a slogan.
      const isSlogan = !above.parent && above.page?.summary.layout === 'landing'
      return { ...linkTo(above), label: isSlogan ? (page.language.title ?? site.title) : above.label }
    }
    const inTree = shown ?? site.navigation.roots.find((root) => root.page?.language === page.language)
    const isEditable =
      file !== undefined && !part && !collection.unpacked.has(file) && collection.source.ref === undefined
    return {
      title: summary.title,
      lang: summary.lang ?? written.lang,
      dir: summary.dir ?? (summary.lang === undefined ? written.dir : directionOf(summary.lang)),
      translations: translationsView(page, site),
      isUntranslated: page.original && file !== undefined,
      description: node?.description ?? summary.description,
      breadcrumbs: node ? ancestorsOf(node).map(crumbOf) : [],
      canonical: this.canonicalOf(page),
      versions: node && versionsView(page, site),
      previous: node?.previous?.page?.shows === page ? undefined : linkTo(node?.previous),
      next: linkTo(shown?.next),
      date: summary.date,
      authors: summary.authors ?? [],
      tags: (summary.tags ?? []).flatMap((label) => {
        const target = site.tagPages.get(page.language)?.get(label.toLowerCase())
        return target ? { label, href: hrefTo(page, target.url) } : []
      }),
      updated: site.updatedOf(page),
      editUrl: isEditable
        ? collection.source.editUrl?.replace(/\{path\}|(?<!\{path\}.*)$/, () =>
            encodePath(pathInSource(collection, file)),
          )
        : undefined,
      isDraft: summary.isDraft,
      isNotFound: isNotFoundPage(page) || undefined,
      layout: summary.layout,
      sections: site.settings.sectionTabs && inTree ? sectionTabsOf(inTree, page) : undefined,
      mermaid: scriptFor('mermaid'),
      plantuml: scriptFor('plantuml'),
      markdown: markdownCopyHref(page, site),
    }
  }

  /** A fallback, or a page of an old version, points search engines to its original even where the site's address is not known. */
  private canonicalOf(page: SitePage): string | undefined {
    const { site } = this
    const newest = newestOf(page, site) ?? page
    const original = newest.original ?? newest.shows ?? newest
    if (isNotFoundPage(page)) return undefined
    if (site.settings.url !== undefined) return site.settings.url + encodePath(original.url)
    return original === page ? undefined : hrefTo(page, original.url)
  }
}
