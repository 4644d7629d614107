import { join } from 'node:path'
import type { Config } from '../../../config/config.js'
import type { SourceConfig } from '../../../config/source-config.js'
import { groupBy } from '../../../util/collections.js'
import { joinPath } from '../../../util/paths.js'
import { accentOf, plainColour } from '../moving-in/accent.js'
import { announcementOf, logoOf, socialImageOf, styleVariable } from '../moving-in/look.js'
import { OldSettings, type MoveIn, type OldSite } from '../moving-in/old-site.js'
import { addressOf, asGlob, headerLinks, languageKeys, publicFolder } from '../moving-in/parts.js'
import { listAt, textAt, textsAt, valueAt } from '../values.js'
import { configRules } from './config.js'

/** `ignoreFiles` holds regular expressions, so the files that they match now are listed. */
function ignoredIn(folder: string, patterns: string[], site: OldSite): string[] {
  const tests = patterns.flatMap((pattern) => {
    try {
      return new RegExp(pattern)
    } catch {
      site.miss(`the pattern ${pattern} of ignoreFiles: what it matches will be published until you exclude it`)
      return []
    }
  })
  const ignored =
    tests.length > 0
      ? site.filesIn(folder).filter((file) => tests.some((test) => test.test(`/${site.path(folder, file)}`)))
      : []
  return ignored.map(asGlob)
}

/** A front page in HTML is not read, but may be the only place that describes the site. */
function descriptionOfHtmlHome(content: string, site: OldSite): string | undefined {
  return site.has(content, '_index.html') ? textAt(site.frontMatter(content, '_index.html'), 'description') : undefined
}

/** By the files and settings of Docsy and Hextra. */
function lookOf(values: unknown, content: string, site: OldSite): Config {
  const primary = styleVariable(site, ['assets/scss'], '$primary')
  const fileAt = (path: string): string | undefined => site.file(joinPath('static', textAt(values, path) ?? ''))
  const ofDocsy = { src: site.file('assets/icons/logo.svg'), background: plainColour(primary) ?? '#30638e' }
  const ofHextra = { src: fileAt('params.navbar.logo.path'), dark: fileAt('params.navbar.logo.dark') }
  const home = site.has(content)
    ? site.filesIn(content).find((file) => /^_index\.(?:[\w-]+\.)?md$/.test(file))
    : undefined
  return {
    logo: logoOf(ofDocsy.src ? ofDocsy : ofHextra),
    colors: accentOf(primary),
    announcement: announcementOf(textAt(values, 'params.banner.message')),
    image: socialImageOf(textsAt(values, 'params.images')[0]),
    // With no text of its own, it was all its layout's work.
    landing: home === undefined || site.body(content, home).trim() === '' || undefined,
  }
}

export const moveIn: MoveIn = (site): Config => {
  const config = new OldSettings(site, site.config(configRules))
  const main = config.text('defaultContentLanguage') ?? 'en'
  const disabled = config.texts('disableLanguages')
  const weightOf = ([code, stated]: [string, unknown]): number =>
    code === main ? -Infinity : Number(textAt(stated, 'weight') ?? 1e6)
  const all = config.entries('languages')
  const stated = all
    .filter(([code, values]) => !disabled.includes(code) && valueAt(values, 'disabled') !== true)
    .sort((a, b) => weightOf(a) - weightOf(b))
  const languages = stated.length > 0 ? stated : [[main, {}] as const]
  const mounts = listAt(config.values, 'module.mounts').filter((mount) => textAt(mount, 'target') === 'content')
  const languagesOf = (mount: unknown): string[] => textsAt(mount, 'lang', 'sites.matrix.languages')
  const shared =
    textAt(
      mounts.find((mount) => languagesOf(mount).length === 0),
      'source',
    ) ??
    config.text('contentDir') ??
    'content'
  const folderOf = (code: string, values: unknown): string =>
    textAt(values, 'contentDir') ??
    textAt(
      mounts.find((mount) => languagesOf(mount).includes(code)),
      'source',
    ) ??
    shared
  const folders = languages
    .map(([code, values]) => ({ code, folder: folderOf(code, values) }))
    .filter(({ folder }) => site.has(folder))
  // A language that is turned off still has its files.
  const off = all.filter((entry) => !stated.includes(entry)).flatMap(([code]) => [code, `**/*.${code}.md`])
  const sources = [...groupBy(folders, ({ folder }) => site.path(folder))].flatMap(
    ([path, [first, second]]): SourceConfig[] => {
      const lang = languages.length > 1 && !second && first?.code !== main ? first?.code : undefined
      return first
        ? [
            {
              path,
              lang,
              dialect: 'hugo',
              exclude: [...off, ...ignoredIn(first.folder, config.texts('ignoreFiles'), site)],
            },
          ]
        : []
    },
  )
  const title = textAt(languages[0]?.[1], 'title') ?? config.text('title')
  const menu = listAt(config.values, 'menus.main', 'menu.main')
  const result: Config = {
    title,
    description:
      textAt(config.values, 'params.description') ?? descriptionOfHtmlHome(folders[0]?.folder ?? shared, site),
    url: addressOf(config.text('baseURL')),
    urlStyle: config.take('uglyURLs') === true ? undefined : 'directory',
    public: publicFolder(site, config.texts('staticDir')[0] ?? 'static'),
    ...lookOf(config.values, folders[0]?.folder ?? shared, site),
    links: headerLinks(menu.map((item) => ({ label: textAt(item, 'name'), url: textAt(item, 'url') }))),
    ...languageKeys(
      languages.map(([code, values]) => ({
        code,
        lang:
          textAt(values, 'locale', 'languageCode') ??
          (code === main ? config.text('locale', 'languageCode') : undefined),
        label: textAt(values, 'label', 'languageName'),
        dir: textAt(values, 'direction', 'languageDirection'),
        title: textAt(values, 'title') === title ? undefined : textAt(values, 'title'),
      })),
      site,
    ),
    sources,
    redirects: config.take('defaultContentLanguageInSubdir') === true ? { [`${main}/*`]: '*' } : {},
  }
  if (sources.some(({ path = '' }) => site.filesIn(join(site.project, path)).some((file) => file.endsWith('.gotmpl'))))
    site.miss('the pages that content adapters make')
  if (site.has('layouts/_markup') || site.has('layouts/_default/_markup'))
    site.miss("your render hooks; a plugin's resolveLink can do the work of the one for links")
  site.miss('the pages of taxonomies other than tags, and whatever the layouts add to a page')
  config.pass(
    'title contentDir cascade permalinks params menu menus module build caches markup security server enableEmoji enableGitInfo disablePathToLower',
  )
  config.reportRest()
  return result
}
