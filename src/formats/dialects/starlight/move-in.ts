import type { Config } from '../../../config/config.js'
import type { NavigationEntry } from '../../../config/navigation-config.js'
import { isRecord } from '../../../util/collections.js'
import { joinPath } from '../../../util/paths.js'
import { isExternal } from '../../../util/urls.js'
import { accentOf } from '../moving-in/accent.js'
import { logoOf, socialImageOf, styleVariable } from '../moving-in/look.js'
import { OldSettings, type MoveIn, type OldSite } from '../moving-in/old-site.js'
import {
  addressOf,
  entryOf,
  exclusive,
  headerLinks,
  languageKeys,
  publicFolder,
  referenceEntry,
  withRepeatsAsLinks,
} from '../moving-in/parts.js'
import { generatedSidebar } from '../moving-in/script/literals.js'
import { listAt, recordAt, textAt, valueAt } from '../values.js'
import { starlight } from './dialect.js'
import { carrySpecs, expectSpecPlugin, isSpecPlugin } from './move-in-openapi.js'

/** `codeOf` gives a language's folder by its tag, which is what translations are listed under. */
function entriesOf(
  item: unknown,
  codeOf: (lang: string) => string,
  specsAt: ReturnType<typeof carrySpecs>,
): NavigationEntry[] {
  const specs = specsAt(item)
  if (specs) return specs
  if (typeof item === 'string') return [item || 'index']
  if (item === generatedSidebar) return [referenceEntry]
  const translations = Object.entries(recordAt(item, 'translations')).map(
    ([lang, label]) => [codeOf(lang), String(label)] as const,
  )
  const folder = textAt(item, 'autogenerate.directory')
  const items =
    folder === undefined
      ? listAt(item, 'items').flatMap((inner) => entriesOf(inner, codeOf, specsAt))
      : [{ folder: joinPath(folder) }]
  const link = textAt(item, 'link', 'slug')
  return entryOf(
    textAt(item, 'label'),
    link === undefined || isExternal(link) ? link : joinPath(link) || 'index',
    items,
    Object.fromEntries(translations),
  )
}

function noteTypedoc(config: OldSettings, docs: string, site: OldSite): void {
  const plugins = listAt(config.values, 'plugins')
  const uses = plugins.filter((one) => isRecord(one) && site.literals.givenTo.get(one) === 'starlight-typedoc')
  for (const use of uses) {
    const out = joinPath(docs, textAt(use, 'output') ?? 'api')
    const paths = { entryPoints: valueAt(use, 'entryPoints'), tsconfig: valueAt(use, 'tsconfig'), out }
    const options = { ...recordAt(use, 'typeDoc'), ...paths }
    site.typedocPlugins.push({ options, out, addresses: 'starlight', title: textAt(use, 'sidebar.label') ?? 'API' })
  }
  if (plugins.every((one) => uses.includes(one) || isSpecPlugin(one))) config.pass('plugins')
}

export const moveIn: MoveIn = (site): Config => {
  expectSpecPlugin(site)
  const astro = new OldSettings(site, site.script(...(starlight.configFiles ?? [])))
  const given = listAt(astro.values, 'integrations').find(
    (entry) => isRecord(entry) && site.literals.givenTo.get(entry) === '@astrojs/starlight',
  )
  if (!given) site.miss("Starlight's own settings, which are not among the config's integrations as a plain object")
  const config = new OldSettings(site, given, 'starlight.')
  const specsAt = carrySpecs(listAt(given, 'plugins'), site)
  const main = config.text('defaultLocale') ?? 'root'
  const locales = config.entries('locales').sort(([a], [b]) => Number(b === main) - Number(a === main))
  const title = config.take('title')
  const languages = locales.map(([key, stated]) => {
    const lang = textAt(stated, 'lang') ?? key
    return {
      code: key === 'root' ? lang.toLowerCase() : key,
      lang,
      label: textAt(stated, 'label'),
      dir: textAt(stated, 'dir'),
      title: textAt(title, lang),
    }
  })
  const codeOf = (lang: string): string => languages.find((language) => language.lang === lang)?.code ?? lang
  const docs = joinPath(astro.text('srcDir') ?? 'src', 'content/docs')
  const isInFolder = main !== 'root' && locales.length > 0
  const editUrl = addressOf(config.text('editLink.baseUrl'))
  const social = config.take('social')
  const links = isRecord(social) ? Object.entries(social).map(([label, href]) => ({ label, href })) : [social].flat()
  const redirects = astro
    .entries('redirects')
    .map(([from, to]) => [joinPath(from), textAt({ to }, 'to.destination', 'to') ?? ''] as const)
  const isPattern = ([from]: readonly [string, string]): boolean => from.includes('[')
  if (redirects.some(isPattern)) site.miss('the redirects that have [parameters]')
  const ofSocialImage = listAt(given, 'head').find((tag) => textAt(tag, 'attrs.property') === 'og:image')
  const result: Config = {
    title: languages[0]?.title ?? textAt({ title }, 'title'),
    description: config.text('description'),
    url: addressOf(astro.text('site'), astro.text('base')?.replace(/^\/?/, '/')),
    urlStyle: valueAt(astro.values, 'build.format') === 'file' ? undefined : 'directory',
    public: publicFolder(site, astro.text('publicDir') ?? 'public'),
    logo: logoOf({
      src: site.file(joinPath(config.text('logo.src', 'logo.light') ?? '')),
      dark: site.file(joinPath(config.text('logo.dark') ?? '')),
      replacesTitle: valueAt(given, 'logo.replacesTitle') === true,
    }),
    colors: accentOf(styleVariable(site, [joinPath(docs, '../..')], '--sl-color-accent')),
    image: socialImageOf(textAt(ofSocialImage, 'attrs.content')),
    landing: site.has(docs, '../../pages/index.astro') || undefined,
    links: headerLinks(links.map((item) => ({ label: textAt(item, 'label'), url: textAt(item, 'href') }))),
    ...languageKeys(languages, site),
    sources: [
      {
        path: site.path(docs, isInFolder && languages.length === 1 ? main : ''),
        dialect: 'starlight',
        editUrl: editUrl && `${editUrl}${docs}/`,
      },
    ],
    navigation: exclusive(
      withRepeatsAsLinks(config.list('sidebar').flatMap((item) => entriesOf(item, codeOf, specsAt))),
    ),
    // The default language is at the top of a Fanfold site.
    redirects: {
      ...(isInFolder && { [`${main}/*`]: '*' }),
      ...Object.fromEntries(redirects.filter((pair) => !isPattern(pair))),
    },
  }
  if (site.has(docs, '../../pages'))
    site.miss(`the pages that are written in Astro, in ${site.path(docs, '../../pages')}`)
  astro.pass('integrations trailingSlash build output')
  config.pass('lastUpdated')
  noteTypedoc(config, docs, site)
  for (const settings of [astro, config]) settings.reportRest()
  return result
}
