import type { Config } from '../../../config/config.js'
import type { NavigationEntry } from '../../../config/navigation-config.js'
import { isRecord } from '../../../util/collections.js'
import { titleFromName } from '../../../util/names.js'
import { joinPath, nameOf } from '../../../util/paths.js'
import { isExternal } from '../../../util/urls.js'
import { accentOf } from '../moving-in/accent.js'
import { logoOf, socialImageOf, styleVariable } from '../moving-in/look.js'
import { OldSettings, type MoveIn } from '../moving-in/old-site.js'
import {
  addressOf,
  entryOf,
  exclusive,
  headerLinks,
  languageKeys,
  noteBareLinks,
  publicFolder,
  referenceEntry,
  webAddress,
  withRepeatsAsLinks,
} from '../moving-in/parts.js'
import { generatedSidebar } from '../moving-in/script/literals.js'
import { listAt, recordAt, textAt, valueAt } from '../values.js'
import { carrySpecs } from './move-in-openapi.js'

const scripts = (stem: string): string[] => ['ts', 'mts', 'js', 'mjs'].map((extension) => `${stem}.${extension}`)

/** Applies a rule such as `'packages/:name/src/:rest*': ':name/:rest*'` to a file's path. */
function rewritten(file: string, [from, to]: [string, unknown]): string | undefined {
  const parameter = /:(\w+)(\*|\+|\(\.\*\))?/g
  const names = Array.from(from.matchAll(parameter), ([, name]) => name)
  const pattern = from.split(/:\w+(\*|\+|\(\.\*\))?/).map((part: string | undefined, index) => {
    if (index % 2 === 0) return part?.replace(/[^\w/]/g, '\\$&')
    return part ? '(.*)' : '([^/]+)'
  })
  const values = new RegExp(`^${pattern.join('')}$`).exec(file)?.slice(1)
  return values && typeof to === 'string'
    ? to.replace(parameter, (_, name: string) => values[names.indexOf(name)] ?? '')
    : undefined
}

const withoutTags = (label: string | undefined): string | undefined => label?.replace(/<[^<>]*>/g, '').trim()

/** Each path's sidebar is a group, named as the header names that path. */
function navigationOf(sidebar: unknown, nav: unknown[], pageAt: (link: string) => string): NavigationEntry[] {
  function entriesOf(item: unknown, outerBase: string): NavigationEntry[] {
    if (Array.isArray(item)) return item.flatMap((inner) => entriesOf(inner, outerBase))
    if (item === generatedSidebar) return [referenceEntry]
    const base = textAt(item, 'base') ?? outerBase
    const link = textAt(item, 'link')
    const target = link === undefined || isExternal(link) ? link : pageAt(base + link)
    return entryOf(withoutTags(textAt(item, 'text')), target, entriesOf(listAt(item, 'items'), base))
  }
  const parts = (
    isRecord(sidebar) && sidebar !== generatedSidebar ? Object.entries(sidebar) : [['', sidebar] as const]
  ).map(([path, items]) => ({
    path,
    entries: entriesOf(items, ''),
  }))
  const distinct = parts.filter(
    ({ entries }, index) =>
      parts.findIndex((other) => JSON.stringify(other.entries) === JSON.stringify(entries)) === index,
  )
  const groups = distinct.flatMap(({ path, entries }) => {
    if (distinct.length === 1 || entries.length === 1 || pageAt(path) === 'index') return entries
    const named = nav.find((item) => `/${joinPath(textAt(item, 'link') ?? '')}/`.startsWith(`/${joinPath(path)}/`))
    return entryOf(withoutTags(textAt(named, 'text')) ?? titleFromName(nameOf(joinPath(path))), undefined, entries)
  })
  return exclusive(withRepeatsAsLinks(groups))
}

export const moveIn: MoveIn = (site): Config => {
  const config = new OldSettings(
    site,
    site.script(...scripts('.vitepress/config'), ...scripts('.vitepress/config/index')),
  )
  const source = config.text('srcDir') ?? '.'
  const rules = config.entries('rewrites')
  const locales = Object.entries(recordAt(config.values, 'locales'))
  if (config.take('cleanUrls') === true) noteBareLinks(site)
  const root = recordAt(config.values, 'locales.root')
  const files = site.filesIn(source).filter((file) => file.endsWith('.md'))
  const moves = files.flatMap((file) =>
    rules
      .flatMap((rule) => rewritten(file, rule) ?? [])
      .slice(0, 1)
      .map((to) => [file, to] as const),
  )
  // A rule that lifts one language's folder to the top says what `languages` does.
  const lifted =
    locales.length > 1
      ? /^([a-z][\w-]*)\/index\.md$/.exec(moves.find(([, to]) => to === 'index.md')?.[0] ?? '')?.[1]
      : undefined
  const others = moves.filter(([file, to]) => file !== `${lifted ?? ''}/${to}`)
  const fileAt = new Map(others.map(([file, to]) => [to.replace(/\.md$/, ''), file]))

  // A folder's own config.ts adds to the site's.
  const layersOf = (folder: string, stated: unknown): unknown[] => [
    site.script(...scripts(joinPath(source, folder, 'config'))),
    stated,
  ]
  const rootLayers = [...layersOf(lifted ?? '', root), ...layersOf('', config.values)]
  const pick = (layers: unknown[], path: string): unknown =>
    layers.map((layer) => valueAt(layer, path)).find((value) => value !== undefined)
  const textIn = (layers: unknown[], path: string): string | undefined => textAt({ value: pick(layers, path) }, 'value')
  function navigationIn(layers: unknown[], code: string): NavigationEntry[] {
    const pageAt = (link: string): string => {
      const [path = '', ...fragment] = link.split('#')
      const route = joinPath(path.replace(/\.(md|html)$/, '').replace(/(^|\/)$/, '/index'))
      const page = fileAt.get(route) ?? route
      return [code !== '' && page.startsWith(`${code}/`) ? page.slice(code.length + 1) : page, ...fragment].join('#')
    }
    const sidebar = new OldSettings(site, { sidebar: pick(layers, 'themeConfig.sidebar') }).take('sidebar')
    return navigationOf(sidebar, [pick(layers, 'themeConfig.nav') ?? []].flat(), pageAt)
  }

  const title = textIn(rootLayers, 'title')
  const lang = textIn(rootLayers, 'lang')
  const translations = locales
    .filter(([code]) => code !== 'root' && site.has(source, code))
    .map(([code, stated]) => {
      const layers = layersOf(code, stated)
      const navigation = navigationIn(layers, code)
      const own = textIn(layers, 'title')
      return {
        code,
        lang: textIn(layers, 'lang'),
        label: textIn(layers, 'label'),
        dir: textIn(layers, 'dir'),
        title: own === title ? undefined : own,
        description: textIn(layers, 'description'),
        navigation: navigation.length > 0 ? navigation : undefined,
      }
    })
  const theme = new OldSettings(site, valueAt(config.values, 'themeConfig'), 'themeConfig.')
  const logo = theme.take('logo')
  const social = theme.list('socialLinks').map((item) => ({
    label: titleFromName(textAt(item, 'icon') ?? '').replace('Github', 'GitHub'),
    url: textAt(item, 'link'),
  }))
  const nav = [pick(rootLayers, 'themeConfig.nav') ?? []]
    .flat()
    .map((item) => ({ label: withoutTags(textAt(item, 'text')), url: textAt(item, 'link') }))
  const publicFile = (path = ''): string | undefined => site.file(joinPath(source, 'public', path))
  const ofSocialImage = listAt(config.values, 'head')
    .flat()
    .find((part) => textAt(part, 'property') === 'og:image')
  const sidebars = pick(rootLayers, 'themeConfig.sidebar')
  const result: Config = {
    title,
    description: textIn(rootLayers, 'description'),
    url: addressOf(config.text('sitemap.hostname'), config.text('base')),

    public: publicFolder(site, joinPath(source, 'public')),
    logo: logoOf({
      src: publicFile(textAt({ logo }, 'logo.src', 'logo.light', 'logo')),
      dark: publicFile(textAt(logo, 'dark')),
      replacesTitle: theme.take('siteTitle') === false,
    }),
    colors: accentOf(styleVariable(site, ['.vitepress/theme'], '--vp-c-brand-1')),
    image: socialImageOf(textAt(ofSocialImage, 'content')),
    // It has a sidebar for each path, and the header's links choose among them.
    sectionTabs: (isRecord(sidebars) && Object.keys(sidebars).length > 1) || undefined,
    links: headerLinks([...nav, ...social]),
    ...languageKeys(
      [{ code: lifted ?? lang?.split('-')[0] ?? 'en', lang, label: textAt(root, 'label') }, ...translations],
      site,
    ),
    sources: [
      {
        path: site.path(source),
        dialect: 'vitepress',
        editUrl: webAddress(textIn(rootLayers, 'themeConfig.editLink.pattern')?.replace(':path', '{path}')),
        exclude: config.texts('srcExclude'),
      },
    ],
    navigation: navigationIn(rootLayers, ''),
    redirects: {
      ...carrySpecs(
        ['theme/index', 'config', 'config/index'].flatMap((stem) => scripts(`.vitepress/${stem}`)),
        source,
        files,
        site,
      ),
      ...Object.fromEntries(others.map(([file, to]) => [to.replace(/\.md$/, '.html'), file])),
    },
  }
  config.take('title')
  config.pass('description lang locales themeConfig lastUpdated outDir cacheDir')
  theme.pass('sidebar nav editLink search')
  for (const settings of [config, theme]) settings.reportRest()
  return result
}
