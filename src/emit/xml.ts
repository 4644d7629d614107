import type { Language } from '../config/languages.js'
import { isNotFoundPage, type SitePage } from '../link/page.js'
import type { Site } from '../link/site.js'
import type { Output } from '../model/output.js'
import { isOldVersion } from '../sources/collection.js'
import { compareText } from '../util/collections.js'
import { html, type Html } from '../util/html.js'
import { encodePath, joinPath } from '../util/paths.js'
import { translationsOf } from './views/translations.js'

// The sitemap and the feed. Both need full addresses, and so the site's `url`.

const mostUrlsInSitemap = 50_000
const mostEntriesInFeed = 50
export const feedPathOf = ({ folder }: Language): string => joinPath(folder, 'feed.xml')

/** XML has no way to write most control characters. */
function document({ markup }: Html): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup.replace(/(?![\t\n])[\p{Cc}\p{Surrogate}\uFFFE\uFFFF]/gu, '')}\n`
}

export function sitemapFiles(site: Site, top: string): Output[] {
  const pages = site.pages.all.filter(
    (page) => !isOldVersion(page.collection) && !page.summary.listing && !page.shows && !isNotFoundPage(page),
  )
  const xmlns = 'http://www.sitemaps.org/schemas/sitemap/0.9'
  const xhtml = site.settings.languages.length > 1 && html` xmlns:xhtml="http://www.w3.org/1999/xhtml"`
  const entry = (page: SitePage): Html => {
    const updated = site.updatedOf(page)
    const alternates = translationsOf(page, site).flatMap(({ language, url }) =>
      [language.lang, ...(language.folder === '' ? ['x-default'] : [])].map(
        (lang) => html`<xhtml:link rel="alternate" hreflang="${lang}" href="${top + encodePath(url)}"/>`,
      ),
    )
    return html`<url><loc>${top + encodePath(page.url)}</loc>${updated && html`<lastmod>${updated}</lastmod>`}${alternates}</url>\n`
  }
  const count = Math.ceil(pages.length / mostUrlsInSitemap)
  const parts = Array.from({ length: count }, (_, index) => ({
    path: count === 1 ? 'sitemap.xml' : `sitemap-${index + 1}.xml`,
    content: () =>
      document(
        html`<urlset xmlns="${xmlns}"${xhtml}>\n${pages.slice(index * mostUrlsInSitemap, (index + 1) * mostUrlsInSitemap).map(entry)}</urlset>`,
      ),
  }))
  const index = (): string =>
    document(
      html`<sitemapindex xmlns="${xmlns}">\n${parts.map(({ path }) => html`<sitemap><loc>${top + path}</loc></sitemap>\n`)}</sitemapindex>`,
    )
  return count > 1 ? [...parts, { path: 'sitemap.xml', content: index }] : parts
}

/** The newest first. */
export function datedPages({ pages }: Site, language: Language): SitePage[] {
  const dated = pages.all.filter(
    (page) => page.summary.date !== undefined && page.language === language && !isOldVersion(page.collection),
  )
  return dated.sort((a, b) => compareText(b.summary.date ?? '', a.summary.date ?? '') || compareText(a.route, b.route))
}

export function atomFeed(site: Site, language: Language, describe: (page: SitePage) => string | undefined): string {
  const { url: top = '' } = site.settings
  const [title, home] = [language.title ?? site.title, top + (language.folder && `${language.folder}/`)]
  const pages = datedPages(site, language).slice(0, mostEntriesInFeed)
  const stamp = (date: string | undefined): string => `${date ?? ''}T00:00:00Z`
  const updatedOf = ({ summary }: SitePage): string => summary.updated ?? summary.date ?? ''
  const entry = (page: SitePage): Html => {
    const [url, summary] = [top + encodePath(page.url), describe(page)]
    const authors = page.summary.authors?.map((name) => html`<author><name>${name}</name></author>`)
    return html`<entry><title>${page.summary.title}</title><link href="${url}"/><id>${url}</id><published>${stamp(page.summary.date)}</published><updated>${stamp(updatedOf(page))}</updated>${authors}${summary && html`<summary>${summary}</summary>`}</entry>\n`
  }
  return document(html`<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="${language.lang}">
<title>${title}</title><id>${home}</id><link href="${home}"/><link rel="self" href="${top + feedPathOf(language)}"/>
<updated>${stamp(pages.map(updatedOf).sort().at(-1))}</updated><author><name>${title}</name></author>
${pages.map(entry)}</feed>`)
}
