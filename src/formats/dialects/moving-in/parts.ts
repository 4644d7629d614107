import type { Config } from '../../../config/config.js'
import type { LanguageConfig } from '../../../config/language-config.js'
import type { LabelledEntry, NavigationEntry } from '../../../config/navigation-config.js'
import { firstDefined } from '../../../util/collections.js'
import { directionOf, isLanguageTag, ownNameOf, tagOf } from '../../../util/language-tags.js'
import { isExternal, isUnsafeUrl } from '../../../util/urls.js'
import type { OldSite } from './old-site.js'

// Makes the parts of a config in their shortest form, and only where they are valid.

/** A site's address from its host and its path. Undefined unless it is a full one. */
export function addressOf(host: string | undefined, path = ''): string | undefined {
  if (host === undefined || !/^https?:\/\//.test(host) || !URL.canParse(host)) return undefined
  const url = new URL(host)
  if (/^(localhost|127\.0\.0\.1|0\.0\.0\.0)$/.test(url.hostname)) return undefined
  if (path.startsWith('/') && path !== '/') url.pathname = path
  return url.href.replace(/\/?$/, '/')
}

export const webAddress = (url: string | undefined): string | undefined =>
  addressOf(url) === undefined ? undefined : url

/** Keeps the place of a generated sidebar in the navigation, until it is known where the reference will be. */
export const referenceEntry = '\0reference'

/** An entry for a page or an address elsewhere, or with neither a group. */
export function entryOf(
  label: string | undefined,
  target: string | undefined,
  items: NavigationEntry[] = [],
  labels: Record<string, string> = {},
): NavigationEntry[] {
  const named = { label, ...(Object.keys(labels).length > 0 && { labels }) }
  const below = items.length > 0 ? { items } : undefined
  if (target === undefined) return label !== undefined && below ? [{ ...named, ...below }] : items
  if (isUnsafeUrl(target)) return items
  if (isExternal(target)) return [{ ...named, label: label ?? target, url: target, ...below }]
  return [label === undefined && !below ? target : { ...named, page: target, ...below }]
}

/** A page stands in one place, so where it is listed again, all but the last entry are only links to it. */
export function withRepeatsAsLinks(entries: NavigationEntry[], later = new Set<string>()): NavigationEntry[] {
  const changed = entries.toReversed().map((written): NavigationEntry => {
    const entry: LabelledEntry = typeof written === 'string' ? { page: written } : written
    const items = entry.items && withRepeatsAsLinks(entry.items, later)
    const isRepeat = entry.page !== undefined && !entry.page.includes('#') && later.has(entry.page)
    if (entry.page !== undefined) later.add(entry.page)
    if (!isRepeat && !items) return written
    return { ...entry, ...(isRepeat && { page: `${entry.page ?? ''}#top` }), ...(items && { items }) }
  })
  return changed.reverse()
}

export function firstPageIn(entries: NavigationEntry[]): string | undefined {
  return firstDefined(entries, (entry) =>
    typeof entry === 'string' ? entry : (entry.page ?? entry.folder ?? firstPageIn(entry.items ?? [])),
  )
}

/** The links to other sites. The sidebar already leads to the site's own pages. */
export function headerLinks(links: { label?: string; url?: string }[]): Config['links'] {
  const found = links.flatMap(({ label, url }) => (label && url && webAddress(url) ? { label, url } : []))
  return [...new Map(found.map((link) => [link.url, link])).values()]
}

type StatedLanguage = Omit<LanguageConfig, 'dir'> & { dir?: string }

function languageOf(
  { code, lang = code, label, dir, ...rest }: StatedLanguage,
  site: OldSite,
): (string | LanguageConfig)[] {
  const tag = tagOf(lang) ?? tagOf(code)
  if (tag === undefined || !/^[a-z][\w-]*$/i.test(code)) {
    site.miss(`the language ${code}, which has no language tag`)
    return []
  }
  const entry = {
    lang: tag === tagOf(code) ? undefined : tag,
    label: label === ownNameOf(tag) ? undefined : label,
    dir: (['ltr', 'rtl'] as const).find((direction) => direction === dir && dir !== directionOf(tag)),
    ...rest,
  }
  const isShort = isLanguageTag(code) && Object.values(entry).every((value) => value === undefined)
  return [isShort ? code : { code, ...entry }]
}

/** The default first. A site of one language gets only `lang`. */
export function languageKeys(stated: StatedLanguage[], site: OldSite): Pick<Config, 'lang' | 'languages'> {
  const languages = stated.flatMap((language) => languageOf(language, site))
  if (languages.length > 1) return { languages }
  const lang = tagOf(stated[0]?.lang ?? stated[0]?.code ?? '')
  return { lang: lang === 'en' ? undefined : lang }
}

/** A folder that is copied as it is, or false so that a folder named `public` is not. */
export function publicFolder(site: OldSite, path?: string): Config['public'] {
  if (path !== undefined && site.has(path)) return site.path(path)
  return site.has(site.project, 'public') ? false : undefined
}

/** A glob that matches only this path. */
export const asGlob = (path: string): string => path.replace(/[!()*+?@[\]{|}\\]/g, '\\$&')

/** A site that linked to a/b.html as a/b keeps its files. Links that name them work on any host, and from a disk. */
export function noteBareLinks(site: OldSite): void {
  site.miss("links without .html; the old addresses work as before, and urlStyle: 'bare' writes links that way too")
}

/** A sidebar that shows only what it names, as the old one did. */
export function exclusive(entries: NavigationEntry[]): NavigationEntry[] {
  return entries.length > 0 ? [...entries, { folder: '.', hidden: true }] : []
}
