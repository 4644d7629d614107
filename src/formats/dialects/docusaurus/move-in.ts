import { join, relative, resolve } from 'node:path'
import picomatch from 'picomatch'
import type { Config } from '../../../config/config.js'
import type { SourceConfig } from '../../../config/source-config.js'
import { isRecord, lookUp } from '../../../util/collections.js'
import { joinPath } from '../../../util/paths.js'
import { isExternal } from '../../../util/urls.js'
import { accentOf, plainColour } from '../moving-in/accent.js'
import { announcementOf, logoOf, socialImageOf, styleVariable } from '../moving-in/look.js'
import { OldSettings, type MoveIn, type OldSite } from '../moving-in/old-site.js'
import { addressOf, asGlob, headerLinks, languageKeys, noteBareLinks, publicFolder } from '../moving-in/parts.js'
import { listAt, textAt, textsAt, valueAt } from '../values.js'
import { docusaurus } from './dialect.js'
import { carryRedocSpecs, isSpecPlugin, WrittenReferences } from './move-in-openapi.js'
import { navigationOf } from './sidebars.js'

interface Shared {
  site: OldSite
  config: unknown
  /** Without the default. */
  locales: string[]
  navbar: unknown[]
  redirects: Record<string, string>
}

/** The options of each use of a plugin, in a preset or by itself. */
function usesOf(config: unknown, kind: string): unknown[] {
  const pairs = (key: string): unknown[][] => listAt(config, key).map((entry) => [entry].flat())
  const presets = pairs('presets').filter(
    ([name]) => /classic/.test(String(name)) || (kind === 'docs' && !isSpecPlugin(name)),
  )
  const inPresets = (valueAt(config, 'presets', 'plugins') === undefined ? [[]] : presets).map(
    ([, options]) => valueAt(options, kind) ?? {},
  )
  const alone = pairs('plugins').filter(
    ([name]) => typeof name === 'string' && new RegExp(`(content|client)-${kind}\\b`).test(name),
  )
  return [...(kind === 'redirects' ? [] : inPresets), ...alone.map(([, options = {}]) => options)].filter(
    (options) => options !== false,
  )
}

const translationFolder = (locale: string, kind: string, id: string | undefined): string =>
  `i18n/${locale}/docusaurus-plugin-content-${kind}${id === undefined || id === 'default' ? '' : `-${id}`}`

/** The one that is published at the top comes first. */
function versionNames(options: OldSettings, site: OldSite, prefix: string): string[] {
  const isVersioned = options.take('disableVersioning') !== true && site.has(`${prefix}versions.json`)
  const released = isVersioned ? [site.script(`${prefix}versions.json`)].flat().map(String) : []
  const only = options.texts('onlyIncludeVersions')
  const all = [...(options.take('includeCurrentVersion') === false ? [] : ['current']), ...released].filter(
    (name) => only.length === 0 || only.includes(name),
  )
  const last = options.text('lastVersion') ?? all.find((name) => name !== 'current')
  return all.sort((a, b) => Number(b === last) - Number(a === last))
}

/** Fanfold has no `include`, so the pages that it does not match now are listed. */
function exclusionsOf(options: OldSettings, folders: string[], site: OldSite): string[] {
  const globs = options.texts('include')
  const isIncluded = globs.length > 0 ? picomatch(globs) : () => true
  const others = folders
    .flatMap((folder) => site.filesIn(folder))
    .filter((file) => /\.mdx?$/.test(file) && !isIncluded(file))
  return [...options.texts('exclude'), ...new Set(others.map(asGlob))]
}

function docsSources(values: unknown, { site, config, locales, navbar, redirects }: Shared): SourceConfig[] {
  const options = new OldSettings(site, values, 'docs.')
  const id = options.text('id')
  const prefix = id === undefined || id === 'default' ? '' : `${id}_`
  const mount = joinPath(options.text('routeBasePath') ?? 'docs')
  const [path, sidebarPath] = [options.text('path') ?? 'docs', options.text('sidebarPath')]
  const references = new WrittenReferences(config, path, mount, site)
  const stated = Object.fromEntries(options.entries('versions'))
  const versions = versionNames(options, site, prefix).flatMap((version, rank) => {
    const key = version === 'current' ? version : `version-${version}`
    const kept = `${prefix}versioned_docs/${key}`
    const isCurrent = version === 'current' || (rank === 0 && !site.has(kept))
    const folder = isCurrent ? path : kept
    if (version !== 'current' && !site.has(kept))
      site.miss(
        `version ${version}, which is not in ${site.path(kept)}${isCurrent ? `; ${site.path(path)} stands in for it` : ''}`,
      )
    const own = joinPath(textAt(stated[version], 'path') ?? '')
    const name = (own || (version === 'current' ? 'next' : version)).replace(/[^\w.+-]+/g, '-')
    const top = rank === 0 ? mount : joinPath(mount, name)
    if (rank === 0 && own !== '') redirects[`${joinPath(mount, own)}/*`] = joinPath(mount, '*')
    const sidebars = new OldSettings(site, {
      sidebars: site.script(isCurrent ? (sidebarPath ?? '') : `${prefix}versioned_sidebars/${key}-sidebars.json`),
    })
    const words = locales.map(
      (locale) => [locale, site.data(`${translationFolder(locale, 'docs', id)}/${key}.json`)] as const,
    )
    const labelsOf = (label: string): Record<string, string> =>
      Object.fromEntries(
        words.flatMap(([locale, all]) => textsAt(all[label], 'message').map((message) => [locale, message])),
      )
    const redirect = (from: string, to: string): unknown => (redirects[joinPath(top, from)] = joinPath(top, to))
    if (!site.has(folder)) return []
    return {
      name,
      key,
      path: site.path(folder),
      navigation: navigationOf(sidebars.take('sidebars'), {
        site,
        folder,
        mount,
        references,
        navbar,
        labelsOf,
        redirect,
      }),
    }
  })
  const [newest, second] = versions
  const editUrl = second ? undefined : addressOf(options.text('editUrl'))
  const shared = {
    mount,
    dialect: 'docusaurus',
    exclude: exclusionsOf(
      options,
      versions.map((one) => join(site.project, one.path)),
      site,
    ).concat(references.exclusions),
  } as const
  if (second && references.exclusions.length > 0)
    site.miss('the API pages that were generated for each version; the reference is made once, from the current spec')
  options.reportRest()
  if (!newest) return []
  const isSame = ({ navigation }: typeof newest): boolean =>
    JSON.stringify(navigation) === JSON.stringify(newest.navigation)
  const main: SourceConfig = second
    ? {
        ...shared,
        versions: versions.map((one) => ({
          name: one.name,
          path: one.path,
          navigation: isSame(one) ? undefined : one.navigation,
        })),
      }
    : {
        path: newest.path,
        ...shared,
        editUrl: editUrl && `${editUrl}${relative(site.folder, resolve(site.folder, path))}/`,
      }
  const translated = locales.flatMap((lang): SourceConfig[] => {
    const own = versions
      .map(({ name, key }) => ({ name, path: `${translationFolder(lang, 'docs', id)}/${key}` }))
      .filter((one) => site.has(one.path))
    const found = own.map((one) => ({ ...one, path: site.path(one.path) }))
    return found
      .slice(0, 1)
      .map((first) => (second ? { lang, ...shared, versions: found } : { path: first.path, lang, ...shared }))
  })
  return [{ ...main, navigation: newest.navigation }, ...translated]
}

/** A blog, or the pages that stand alone. */
function otherSources(kind: 'blog' | 'pages', options: unknown, { site, locales }: Shared): SourceConfig[] {
  const path = textAt(options, 'path') ?? (kind === 'blog' ? 'blog' : 'src/pages')
  const mount = joinPath(textAt(options, 'routeBasePath') ?? (kind === 'blog' ? 'blog' : ''))
  const shared = {
    mount,
    dialect: kind === 'blog' ? 'docusaurus-blog' : 'docusaurus',
    exclude: textsAt(options, 'exclude'),
  } as const
  const hasMarkdown = (folder: string): boolean =>
    site.has(folder) && site.filesIn(folder).some((file) => /\.mdx?$/.test(file))
  const scripts =
    kind === 'pages' && site.has(path) ? site.filesIn(path).filter((file) => /^[^_/]*\.[jt]sx?$/.test(file)) : []
  if (scripts.length > 0) site.miss(`the pages that are written in React: ${scripts.join(', ')} in ${site.path(path)}`)
  if (!hasMarkdown(path)) return []
  if (kind === 'blog') site.miss("the addresses of the blog's archive, author and tag pages; its posts keep theirs")
  const translated = locales
    .map((lang) => ({ lang, folder: translationFolder(lang, kind, textAt(options, 'id')) }))
    .filter(({ folder }) => hasMarkdown(folder))
  return [
    { path: site.path(path), ...shared },
    ...translated.map(({ lang, folder }) => ({ path: site.path(folder), lang, ...shared })),
  ]
}

function redirectsIn(options: unknown, site: OldSite): [string, string][] {
  const settings = new OldSettings(site, options, 'client-redirects.')
  const pairs = settings
    .list('redirects')
    .flatMap((entry) =>
      textsAt(entry, 'from').map((from): [string, string] => [joinPath(from), textAt(entry, 'to') ?? '']),
    )
  settings.reportRest()
  return pairs.map(([from, to]) => [from, isExternal(to) ? to : joinPath(to)])
}

function noteTypedoc(config: OldSettings, site: OldSite): void {
  const plugins = listAt(config.values, 'plugins').map((entry) => [entry].flat())
  const uses = plugins.filter(([name]) => name === 'docusaurus-plugin-typedoc')
  for (const [, options] of uses)
    site.typedocPlugins.push({ options: isRecord(options) ? options : {}, out: 'docs/api', addresses: 'markdown' })
  if (plugins.every((one) => uses.includes(one) || isSpecPlugin(one[0]))) config.pass('plugins')
}

/** The page that is the top of the site, if it is written in React. */
const frontPageScript = /^index\.[jt]sx?$/

function lookOf(theme: OldSettings, staticFolder: string, site: OldSite): Config {
  const fileAt = (path: string): string | undefined =>
    site.file(joinPath(staticFolder, textAt(theme.values, path) ?? ''))
  const primary = styleVariable(site, ['src/css', 'src', staticFolder], '--ifm-color-primary')
  const headerColours = { dark: '#242526', primary: plainColour(primary) }
  const src = fileAt('navbar.logo.src')
  const background = lookUp(headerColours, textAt(theme.values, 'navbar.style'))
  const replacesTitle = textAt(theme.values, 'navbar.title') === undefined
  return {
    logo: logoOf({ src, dark: fileAt('navbar.logo.srcDark'), background, replacesTitle }),
    colors: accentOf(primary),
    announcement: announcementOf(theme.text('announcementBar.content')),
    image: socialImageOf(theme.text('image')),
    landing:
      (site.has('src/pages') && site.filesIn('src/pages').some((file) => frontPageScript.test(file))) || undefined,
  }
}

export const moveIn: MoveIn = (site): Config => {
  const config = new OldSettings(site, site.script(...(docusaurus.configFiles ?? [])))
  const theme = new OldSettings(site, valueAt(config.values, 'themeConfig'), 'themeConfig.')
  const i18n = config.take('i18n')
  const main = textAt(i18n, 'defaultLocale') ?? 'en'
  const others = textsAt(i18n, 'locales').filter((locale) => locale !== main)
  const [locales, absent] = [
    others.filter((locale) => site.has('i18n', locale)),
    others.filter((locale) => !site.has('i18n', locale)),
  ]
  if (absent.length > 0) site.miss(`these languages, which have no files in ${site.path('i18n')}: ${absent.join(', ')}`)
  const navbar = listAt(theme.values, 'navbar.items').filter(isRecord)
  const shared: Shared = {
    site,
    config: config.values,
    locales,
    navbar,
    redirects: Object.fromEntries(usesOf(config.values, 'redirects').flatMap((options) => redirectsIn(options, site))),
  }
  const [staticFolder = 'static', ...moreStatic] = config.texts('staticDirectories')
  if (moreStatic.length > 0) site.miss(`these static folders, since there can be only one: ${moreStatic.join(', ')}`)
  const isBare = config.take('trailingSlash') === false
  if (isBare) noteBareLinks(site)
  const result: Config = {
    title: config.text('title'),
    description: config.text('tagline'),
    url: addressOf(config.text('url'), config.text('baseUrl')),
    urlStyle: isBare ? undefined : 'directory',
    public: publicFolder(site, staticFolder),
    ...lookOf(theme, staticFolder, site),
    links: headerLinks(
      navbar.map((item) => ({ label: textAt(item, 'label', 'aria-label'), url: textAt(item, 'href') })),
    ),
    ...languageKeys(
      [main, ...locales].map((code) => {
        const own = valueAt(i18n, `localeConfigs.${code}`)
        return { code, lang: textAt(own, 'htmlLang'), label: textAt(own, 'label'), dir: textAt(own, 'direction') }
      }),
      site,
    ),
    sources: [
      ...usesOf(config.values, 'docs').flatMap((options) => docsSources(options, shared)),
      ...(['blog', 'pages'] as const).flatMap((kind) =>
        usesOf(config.values, kind).flatMap((options) => otherSources(kind, options, shared)),
      ),
    ],
    redirects: shared.redirects,
  }
  config.pass(
    'themeConfig presets organizationName projectName onBrokenLinks onBrokenMarkdownLinks onBrokenAnchors future',
  )
  theme.pass('navbar')
  noteTypedoc(config, site)
  carryRedocSpecs(config.values, site)
  for (const settings of [config, theme]) settings.reportRest()
  return result
}
