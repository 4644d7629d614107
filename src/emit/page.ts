import type { HoleMarkup } from '../link/fill.js'
import type { SitePage } from '../link/page.js'
import type { Site } from '../link/site.js'
import { UsageError } from '../model/diagnostic.js'
import type { MadeOutput } from '../model/output.js'
import type { PageView } from '../model/theme.js'
import { messageOf } from '../util/errors.js'
import { digestOf } from '../util/hash.js'
import type { Html } from '../util/html.js'
import { digestOfHoles } from './hole-digest.js'
import { searchFolderOf } from './search.js'
import type { LoadedTheme } from './theme.js'
import { PageViews } from './views/page.js'
import { sidebarKeyOf } from './views/sidebar.js'

/** The tags go into the finished page, so that they are there whatever the theme's templates do. */
function withHeadTags(page: string, { markup }: Html): string {
  const end = page.search(/<\/head\s*>/i)
  if (end < 0) throw new Error('it wrote no </head>, so there is no place for the tags in "head"')
  return `${page.slice(0, end)}${markup}\n${page.slice(end)}`
}

/** Wraps pages in the theme. */
export class PageRenderer {
  readonly views: PageViews
  /** Stands for all that pages share. Absent where the templates cannot be told from the last build's. */
  private readonly sharedKey: string | undefined

  constructor(
    private readonly site: Site,
    private readonly theme: LoadedTheme,
    templatesKey?: string,
  ) {
    this.views = new PageViews(site, theme)
    const [first] = site.pages.all
    const shared =
      first &&
      site.settings.languages.map((language) => [
        language.description,
        this.views.siteView({ ...first, language, url: '', top: undefined }),
      ])
    this.sharedKey = templatesKey && digestOf([templatesKey, site.settings.description, shared])
  }

  fileOf(page: SitePage, filledHoles: HoleMarkup[]): MadeOutput {
    const { sharedKey, views } = this
    const frame = views.frameOf(page)
    const { nodes, roots } = this.site.navigation
    const node = nodes.get(page.shows ?? page) ?? roots.find((root) => root.page?.language === page.language)
    const { output: path, url, top, language } = page
    const key = (): string =>
      digestOf([
        sharedKey,
        page.key,
        url,
        top,
        language.code,
        searchFolderOf(page),
        frame,
        digestOfHoles(filledHoles),
        node && sidebarKeyOf(node, this.site.settings.sectionTabs ?? false),
      ])
    return {
      path,
      key: sharedKey === undefined ? undefined : key,
      content: () => this.render(views.viewOf(page, frame, node, filledHoles), path),
    }
  }

  private render(view: PageView, path: string): string {
    const { templates } = this.theme
    const { head } = this.site.settings
    try {
      const { markup }: { markup?: unknown } = templates.page(view, templates)
      if (typeof markup !== 'string') throw new TypeError('a template must return html`...`')
      return head ? withHeadTags(markup, head) : markup
    } catch (error) {
      throw new UsageError(
        `the theme failed on ${path}: ${messageOf(error)}`,
        'check theme.templates in site.config.ts',
      )
    }
  }
}
