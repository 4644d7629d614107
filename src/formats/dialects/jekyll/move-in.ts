import type { Config } from '../../../config/config.js'
import type { NavigationEntry } from '../../../config/navigation-config.js'
import { isRecord } from '../../../util/collections.js'
import { joinPath } from '../../../util/paths.js'
import { inOrder } from '../../../util/patterns.js'
import { isExternal } from '../../../util/urls.js'
import { logoOf } from '../moving-in/look.js'
import { OldSettings, type MoveIn, type OldSite } from '../moving-in/old-site.js'
import {
  addressOf,
  entryOf,
  headerLinks,
  languageKeys,
  publicFolder,
  webAddress,
  withRepeatsAsLinks,
} from '../moving-in/parts.js'
import { textAt, textsAt } from '../values.js'
import { jekyllPages, permalinkStyle } from './pages.js'

/** GitHub Pages makes no page of a file such as `LICENSE.md` unless it has front matter. */
const paperwork = inOrder(
  {
    name: /^(?:readme|licen[cs]e|copying|code_of_conduct|contributing|(?:issue|pull_request)_template)/,
    extension: /\.(?:md|markdown)$/,
  },
  'i',
)

function entriesOf(item: unknown): NavigationEntry[] {
  if (Array.isArray(item)) return item.flatMap(entriesOf)
  if (!isRecord(item)) return []
  const url = textAt(item, 'url', 'link', 'path', 'href')
  const page = url === undefined || isExternal(url) ? url : joinPath(url) || 'index'
  return entryOf(
    textAt(item, 'title', 'sectiontitle', 'name', 'label', 'text', 'page'),
    page,
    Object.values(item).flatMap(entriesOf),
  )
}

/** Themes keep their sidebar in a data file, each with its own words for the same nested lists. The longest is taken. */
function navigationIn(folder: string, site: OldSite): NavigationEntry[] {
  const files = site.has(folder)
    ? site.filesIn(folder).filter((file) => /(nav|toc|sidebar|menu)[^.]*\.ya?ml$/.test(file))
    : []
  const sizeOf = (entries: NavigationEntry[]): number => JSON.stringify(entries).length
  const all = files
    .map((file) => ({ file, entries: entriesOf(site.script(`${folder}/${file}`)) }))
    .sort((a, b) => sizeOf(b.entries) - sizeOf(a.entries))
  for (const { file } of all.slice(1)) site.miss(`the navigation in ${site.path(folder, file)}`)
  return withRepeatsAsLinks(all[0]?.entries ?? [])
}

/** From the keys of the theme Just the Docs. */
function editUrlOf(config: OldSettings): string | undefined {
  const [repository, branch, source] = ['repository', 'branch', 'source'].map((key) => config.text(`gh_edit_${key}`))
  const path = joinPath(config.text('gh_edit_view_mode') ?? 'edit', branch ?? '', source ?? '')
  const isShown = config.take('gh_edit_link') !== false && repository && branch
  return isShown ? webAddress(`${repository.replace(/\/$/, '')}/${path}/`) : undefined
}

export const moveIn: MoveIn = (site): Config => {
  const config = new OldSettings(site, site.config(jekyllPages))
  const source = config.text('source') ?? '.'
  const top = site.filesIn(source).filter((file) => !file.includes('/'))
  const hasIndex = top.some((file) => /^index\.(md|markdown)$/.test(file))
  const unrendered = top.filter(
    (file) =>
      paperwork.test(file) && (hasIndex || !/^readme/i.test(file)) && !site.text(source, file).startsWith('---'),
  )
  const generated = [config.text('destination') ?? '_site', 'vendor', 'gemfiles']
  const stated = config.texts('exclude').map((path) => joinPath(path))
  const exclude = [...new Set([...stated, ...generated, ...unrendered])].filter(
    (path) => path !== '' && !path.startsWith('.') && (path.includes('*') || site.has(source, path)),
  )
  const links = [
    ...config.entries('aux_links').map(([label, url]) => ({ label, url: textsAt({ url }, 'url')[0] })),
    ...config.list('nav_external_links').map((item) => ({ label: textAt(item, 'title'), url: textAt(item, 'url') })),
  ]
  const result: Config = {
    title: config.text('title', 'name'),
    description: config.text('description'),
    url: addressOf(config.text('url'), config.text('baseurl')),
    urlStyle: permalinkStyle(config.values).endsWith('/') ? 'directory' : undefined,
    ...languageKeys([{ code: config.text('lang', 'locale') ?? 'en' }], site),
    public: publicFolder(site),
    logo: logoOf({
      src: site.file(joinPath(source, config.text('logo') ?? '')),
      replacesTitle: textAt(config.values, 'remote_theme', 'theme')?.includes('just-the-docs'),
    }),
    landing: (!hasIndex && top.includes('index.html')) || undefined,
    links: headerLinks(links),
    sources: [{ path: site.path(source), dialect: 'jekyll', editUrl: editUrlOf(config), exclude }],
    navigation: navigationIn(joinPath(source, config.text('data_dir') ?? '_data'), site),
  }
  const templates = site
    .filesIn(source)
    .filter((file) => /^[^_]*\.html$/.test(file) && !exclude.some((path) => `${file}/`.startsWith(`${path}/`)))
  if (templates.length > 0)
    site.miss(
      `the pages that are written in HTML: ${templates.slice(0, 8).join(', ')}${templates.length > 8 ? ' and others' : ''}`,
    )
  if (config.text('footer_content')) site.miss('footer_content; write it as "footer" in the config')
  if (!result.logo && site.has(source, 'favicon.ico')) site.miss('favicon.ico; name it as the "logo" in the config')
  site.miss('whatever the layouts add to a page, and the files that no page uses')
  config.pass(
    'permalink defaults collections collections_dir include callouts future kramdown markdown highlighter sass liquid',
  )
  // Just the Docs' switches for what every Fanfold site has.
  config.pass(
    'search_enabled enable_copy_code_button heading_anchors nav_enabled last_edit_timestamp gh_edit_link_text',
  )
  config.reportRest()
  return result
}
