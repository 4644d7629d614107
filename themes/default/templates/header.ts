import type { PageView, SiteView, Template, TranslationView, VersionsView } from '../../../src/model/theme.js'
import { html, type Html } from '../../../src/util/html.js'
import { languageAttributes } from './language.js'

const icon = (path: string): Html => html`<svg viewBox="0 0 20 20" aria-hidden="true"><path d="${path}"/></svg>`
const menuIcon = icon('M3 5h14M3 10h14M3 15h14')
const searchIcon = icon('M13.5 13.5 17 17M15 9A6 6 0 1 1 3 9a6 6 0 0 1 12 0')

const languageIcon = icon(
  'M2 5h9M6.5 3v2M4 5c.5 3 2.5 5.5 5.5 7M9 5c-.5 3-3 6-6.5 7.5M10.5 17 14 8.5 17.5 17M11.7 14.3h4.6',
)
const schemeIcon = icon('M17 10A7 7 0 1 1 3 10a7 7 0 0 1 14 0M10 3v14M10 6.5h5.5M10 10h7M10 13.5h5.5')

export const headerLinks = ({ links }: SiteView): Html[] =>
  links.map(({ label, href, icon }) =>
    icon
      ? html`<a href="${href}" class="icon" title="${label}">${icon}<span class="sr-only">${label}</span></a>`
      : html`<a href="${href}">${label}</a>`,
  )

function logoOf({ logo, darkLogo }: SiteView): Html | undefined {
  if (!logo) return undefined
  return darkLogo
    ? html`<img src="${logo}" alt="" class="only-light"><img src="${darkLogo}" alt="" class="only-dark">`
    : html`<img src="${logo}" alt="">`
}

function announcementBar(view: PageView): Html | undefined {
  const { announcement, strings } = view.site
  if (!announcement) return undefined
  const { text, href } = announcement
  return html`\n<aside class="ff-announcement" aria-label="${strings.announcement}">${href === undefined ? text : html`<a href="${href}">${text}</a>`}</aside>`
}

function sectionTabs(view: PageView): Html | undefined {
  const { sections = [], site } = view
  if (sections.length === 0) return undefined
  const links = sections.map(
    ({ label, href, current }) => html`<a href="${href}"${current && html` aria-current="true"`}>${label}</a>`,
  )
  return html`\n<nav class="ff-tabs" aria-label="${site.strings.sections}"${languageAttributes(site, view)}>${links}</nav>`
}

function switcher({ name, all }: VersionsView, label: string): Html {
  const items = all.map(
    ({ label, href, current }) => html`<li><a href="${href}"${current && html` aria-current="true"`}>${label}</a></li>`,
  )
  return html`<details class="ff-versions"><summary><span class="sr-only">${label} </span>${name}</summary><ul>${items}</ul></details>`
}

function languageSwitcher(all: TranslationView[], name: string): Html {
  const items = all.map(
    ({ label, href, lang, current }) =>
      html`<li><a href="${href}" lang="${lang}"${current && html` aria-current="true"`}>${label}</a></li>`,
  )
  return html`<details class="ff-versions ff-languages"><summary>${languageIcon}<span class="sr-only">${name} </span><span>${all.find(({ current }) => current)?.label}</span></summary><ul>${items}</ul></details>`
}

export const header: Template = (view) => {
  const { site, sidebar, versions, translations } = view
  return html`<header class="ff-header"${languageAttributes(site, view)}>
<a class="ff-skip" href="#ff-main">${site.strings.skipToContent}</a>
${sidebar.items.length > 0 && html`<button class="ff-menu" popovertarget="ff-sidebar" aria-label="${site.strings.menu}">${menuIcon}</button>`}
<a class="ff-brand" href="${site.home}">${logoOf(site)}<span${site.logoReplacesTitle && html` class="sr-only"`}>${site.title}</span></a>
${site.links.length > 0 && html`<nav class="ff-links" aria-label="${site.strings.headerLinks}">${headerLinks(site)}</nav>`}
${versions && switcher(versions, site.strings.version)}${translations && languageSwitcher(translations, site.strings.language)}
<button id="ff-search" data-script="${site.search.script}" data-index="${site.search.index}" aria-haspopup="dialog" aria-keyshortcuts="/ Control+K Meta+K">${searchIcon}<span>${site.strings.search}</span></button>
<span class="ff-scheme">${schemeIcon}</span>
</header>${announcementBar(view)}${sectionTabs(view)}`
}
