import { decodeHTML } from 'entities'
import type { Config } from '../../../config/config.js'
import type { NavigationEntry } from '../../../config/navigation-config.js'
import { isRecord, wordSet } from '../../../util/collections.js'
import { folderOf, joinPath, relativePath } from '../../../util/paths.js'
import { isExternal } from '../../../util/urls.js'
import { OldSettings, type MoveIn, type OldSite } from '../moving-in/old-site.js'
import {
  addressOf,
  entryOf,
  exclusive,
  headerLinks,
  languageKeys,
  publicFolder,
  webAddress,
  withRepeatsAsLinks,
} from '../moving-in/parts.js'
import { asFlag, listAt, recordAt, textAt, textsAt, valueAt } from '../values.js'
import { configFileIn, usualNames } from './config-file.js'
import { configRules, entriesAt, pluginIn } from './config.js'
import { apiOf } from './move-in-api.js'
import { lookOf } from './move-in-look.js'

/** Their work is done by Fanfold itself, or is read here or by the dialect. */
const knownPlugins =
  'search minify i18n redirects exclude awesome-pages awesome-nav literate-nav section-index include-markdown offline tags mkdocstrings autorefs swagger-ui-tag redoc-tag render_swagger neoteroi.mkdocsoad'.split(
    ' ',
  )

function navigationOf(
  nav: unknown[],
  labelsOf: (label: string) => Record<string, string>,
  site: OldSite,
): NavigationEntry[] {
  return nav.flatMap((entry) => {
    const [label, target] = isRecord(entry) ? (Object.entries(entry)[0] ?? []) : [undefined, entry]
    const labels = label === undefined ? {} : labelsOf(label)
    if (typeof target === 'string') {
      if (/^\.\.\.|\*|^!/.test(target))
        site.miss(`the pattern "${target}" in nav; the pages that nav does not name follow it`)
      return /^\.\.\.|\*|^!/.test(target)
        ? []
        : entryOf(label, isExternal(target) ? target : joinPath(target), [], labels)
    }
    const items = navigationOf([target ?? []].flat(), labelsOf, site)
    // An index page that opens a section stands for it.
    const [first] = items
    const index = typeof first === 'string' && /\/(index|README)\.md$/.test(first) ? first : undefined
    return entryOf(label, index, items.slice(index ? 1 : 0), labels)
  })
}

/** Lines as in a .gitignore. */
function globsOf(lines: string[], site: OldSite): string[] {
  return lines.flatMap((line) => {
    const pattern = line.replace(/(^|\s)#.*/, '').trim()
    if (pattern.startsWith('!')) site.miss(`the exception ${pattern} to the exclusions`)
    if (pattern === '' || pattern.startsWith('!')) return []
    return /\/./.test(pattern) ? joinPath(pattern) : `**/${joinPath(pattern)}`
  })
}

function languagesIn(i18n: unknown): Record<string, unknown>[] {
  const stated = valueAt(i18n, 'languages')
  const all = isRecord(stated)
    ? Object.entries(stated).map(([locale, value]) => ({ locale, ...(isRecord(value) ? value : { name: value }) }))
    : listAt(i18n, 'languages').filter(isRecord)
  const isDefault = (entry: unknown): boolean =>
    valueAt(entry, 'default') === true || textAt(entry, 'locale') === textAt(i18n, 'default_language')
  return all
    .filter((entry) => valueAt(entry, 'build') !== false || isDefault(entry))
    .sort((a, b) => Number(isDefault(b)) - Number(isDefault(a)))
}

function editUrlOf(config: OldSettings): string | undefined {
  const [repository = '', path = ''] = [config.text('repo_url'), config.text('edit_uri')]
  return path && repository
    ? webAddress(new URL(path.replace(/\/?$/, '/'), addressOf(repository) ?? 'x:/').href)
    : undefined
}

const ofPythonMarkdown =
  wordSet(`abbr admonition attr_list callouts codehilite def_list extra fenced_code footnotes legacy_attrs
  legacy_em md_in_html meta mkautodoc nl2br sane_lists smarty tables toc wikilinks`)

/** Whether it comes with Python-Markdown, PyMdown or Material, or is read here. Any other is a program that Fanfold cannot run. */
const isUsualExtension = (name: string): boolean =>
  ofPythonMarkdown.has(name) || /^(?:markdown\.extensions|pymdownx|material)\./.test(name)

function valuesOf(site: OldSite): Record<string, unknown> {
  const file = configFileIn(site.folder)
  if (file === undefined || usualNames.includes(file)) return site.config(configRules)
  site.miss(
    `the syntax that the plugins in ${file} add, since a build reads only mkdocs.yml; make one with the line "INHERIT: ${file}"`,
  )
  return site.config({ ...configRules, configFiles: [file] })
}

/** A fence of markdown-exec, as in ```` ```python exec="yes" ````. */
const runFence = /^[ \t]*(?:```|~~~).*\bexec="(?:1|yes|true|on)"/im

function reportRunFences(docs: string, site: OldSite): void {
  const pages = site.filesIn(docs).filter((file) => file.endsWith('.md') && runFence.test(site.text(docs, file)))
  if (pages.length > 0)
    site.miss(`the output of the blocks that markdown-exec ran; their code is shown, in ${some(pages)}`)
}

/** A plugin or a script may have made them. */
function reportAbsentPages(nav: unknown, docs: string, site: OldSite): void {
  const pathsIn = (entry: unknown): string[] =>
    typeof entry === 'object' && entry !== null ? Object.values(entry).flatMap(pathsIn) : [String(entry)]
  const absent = pathsIn(nav).filter((path) => path.endsWith('.md') && !isExternal(path) && !site.has(docs, path))
  if (absent.length > 0)
    site.miss(`pages in nav that are no files: ${some(absent)}; write them, or take them out of "navigation"`)
}

const some = (names: string[]): string =>
  names.slice(0, 5).join(', ') + (names.length > 5 ? ` and ${names.length - 5} more` : '')

/** A notice with markup would lose its links as plain text. */
function footerOf(config: OldSettings, site: OldSite): string | undefined {
  const copyright = config.text('copyright')
  if (!copyright?.includes('<')) return copyright && decodeHTML(copyright)
  site.miss('copyright, which has markup; write it as footer: html`…` in the config')
  return undefined
}

export const moveIn: MoveIn = (site): Config => {
  const config = new OldSettings(site, valuesOf(site))
  const docs = config.text('docs_dir') ?? 'docs'
  const isDirectory = asFlag(config.take('use_directory_urls')) !== false
  const languages = languagesIn(pluginIn(config.values, 'i18n'))
  const labelsOf = (label: string): Record<string, string> =>
    Object.fromEntries(
      languages.flatMap((entry) => {
        const translated = recordAt(entry, 'nav_translations')[label]
        return typeof translated === 'string' ? [[textAt(entry, 'locale') ?? '', translated]] : []
      }),
    )
  const hasFolderFiles = site
    .filesIn(docs)
    .some((file) => ['.pages', '.nav.yml', 'SUMMARY.md'].some((name) => site.has(docs, folderOf(file), name)))
  function navigation(nav: unknown[]): NavigationEntry[] {
    const entries = withRepeatsAsLinks(navigationOf(nav, labelsOf, site))
    return hasFolderFiles || /"\.\.\.|\*/.test(JSON.stringify(nav)) ? entries : exclusive(entries)
  }
  const overrides = relativePath(`${site.path(docs)}/`, site.path(textAt(config.values, 'theme.custom_dir') ?? '..'))
  const oldPath = (file: string): string =>
    file.replace(/(^|\/)(index|README)\.md$/, '$1index.html').replace(/\.md$/, isDirectory ? '/' : '.html')
  const plugins = config.list('plugins').flatMap((entry) => (isRecord(entry) ? Object.keys(entry) : String(entry)))
  const api = apiOf(config.values, docs, site)
  const others = plugins.filter((name) => ![...knownPlugins, ...api.plugins].includes(name.replace('material/', '')))
  if (others.includes('blog')) site.miss("the blog's archive and category pages; its posts keep their addresses")
  if (others.some((name) => name !== 'blog'))
    site.miss(`what these plugins add: ${others.filter((name) => name !== 'blog').join(', ')}`)
  const extensions = entriesAt(config.values, 'markdown_extensions')
    .map(([name]) => name)
    .filter((name) => !isUsualExtension(name))
  if (extensions.length > 0) site.miss(`what these Markdown extensions add: ${extensions.join(', ')}`)
  if (others.includes('markdown-exec')) reportRunFences(docs, site)
  // A translation's file has its language in its name or its folder.
  if (languages.length === 0) reportAbsentPages(listAt(config.values, 'nav'), docs, site)
  const result: Config = {
    title: config.text('site_name'),
    description: config.text('site_description'),
    url: addressOf(config.text('site_url')),
    urlStyle: isDirectory ? 'directory' : undefined,
    ...lookOf(config.values, docs, site),
    links: headerLinks([{ label: config.text('repo_name') ?? 'Repository', url: config.text('repo_url') }]),
    footer: footerOf(config, site),
    public: publicFolder(site),
    ...languageKeys(
      (languages.length > 0
        ? languages
        : [{ locale: textAt(config.values, 'theme.language', 'theme.locale') ?? 'en' }]
      ).map((entry) => ({
        code: textAt(entry, 'locale') ?? '',
        label: textAt(entry, 'name'),
        title: textAt(entry, 'site_name'),
        navigation: valueAt(entry, 'nav') ? navigation(listAt(entry, 'nav')) : undefined,
      })),
      site,
    ),
    sources: [
      {
        path: site.path(docs),
        dialect: 'mkdocs',
        editUrl: editUrlOf(config),
        python: api.python,
        exclude: [
          ...[overrides, 'templates'].filter((folder) => !/^\.{0,2}(\/|$)/.test(folder) && site.has(docs, folder)),
          ...globsOf([config.text('exclude_docs'), config.text('draft_docs')].join('\n').split('\n'), site),
          // There a star matches slashes too.
          ...textsAt(pluginIn(config.values, 'exclude'), 'glob').map((glob) =>
            glob.replace(/^\*/, '**/*').replace(/\/\*$/, ''),
          ),
        ],
      },
      ...api.sources,
    ],
    inventories: api.inventories,
    navigation: navigation(config.list('nav', 'pages')),
    redirects: Object.fromEntries(
      Object.entries(recordAt(pluginIn(config.values, 'redirects'), 'redirect_maps')).map(([from, to]) => [
        oldPath(from),
        String(to),
      ]),
    ),
  }
  if (valueAt(pluginIn(config.values, 'exclude'), 'regex'))
    site.miss("the exclude plugin's regex: those pages will be published until you exclude them")
  config.pass('INHERIT site_dir markdown_extensions strict validation watch dev_addr')
  config.reportRest()
  return result
}
