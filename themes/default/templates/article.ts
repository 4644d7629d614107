import type { LinkView, PageView, Template } from '../../../src/model/theme.js'
import { html, type Html } from '../../../src/util/html.js'
import { encodeSegment } from '../../../src/util/paths.js'
import { fillIn } from '../../../src/util/placeholders.js'
import { time } from '../../../src/util/time-element.js'
import { languageAttributes } from './language.js'

export const breadcrumbs: Template = ({ site, breadcrumbs }) => {
  const items = breadcrumbs.map(
    ({ label, href }) => html`<li>${href === undefined ? label : html`<a href="${href}">${label}</a>`}</li>`,
  )
  return html`${items.length > 0 && html`<nav class="ff-breadcrumbs" aria-label="${site.strings.breadcrumbs}"><ol>${items}</ol></nav>`}`
}

function versionBanner({ site: { strings }, versions }: PageView): Html | undefined {
  if (!versions?.latest) return undefined
  const { name, latest } = versions
  return html`<aside class="ff-banner" aria-label="${strings.version}">${fillIn(strings.oldVersion, { version: name })} <a href="${latest.href}">${fillIn(strings.goToLatest, { version: latest.label })}</a></aside>`
}

export const banner: Template = (view) => {
  const { language, untranslated } = view.site.strings
  return html`${versionBanner(view)}${view.isUntranslated && html`<aside class="ff-banner" aria-label="${language}">${untranslated}</aside>`}`
}

function byline({ site, date, authors, tags, isDraft }: PageView): Html | undefined {
  if (date === undefined && tags.length === 0 && !isDraft) return undefined
  const links = tags.map(({ label, href }) => html`<li><a href="${href}" rel="tag">${label}</a></li>`)
  const draft = isDraft && html`<span class="badge badge-yellow">${site.strings.draft}</span>`
  const credit =
    date && html`${time(date, site.lang)} ${authors.length > 0 && html`<span>${authors.join(', ')}</span>`}`
  return html`<div class="ff-byline">${draft}${credit} ${links.length > 0 && html`<ul class="tags" aria-label="${site.strings.tags}">${links}</ul>`}</div>`
}

export const article: Template = (
  view,
) => html`<main id="ff-main"${view.isNotFound && html` data-not-found`}${languageAttributes(view, view)}>
${view.heading}${byline(view)}
${view.content}
</main>`

/** The two outermost levels of headings. On narrow screens they are a popover, which needs no JavaScript. */
export const outline: Template = ({ site, outline }) => {
  if (outline.length < 2) return html``
  const top = outline.reduce((least, { depth }) => Math.min(least, depth), 6)
  const items = outline
    .filter(({ depth }) => depth <= top + 1)
    .map(
      ({ id, depth, title }) =>
        html`<li${depth > top && html` class="ff-sub"`}><a href="#${encodeSegment(id)}">${title}</a></li>`,
    )
  return html`<nav id="ff-outline" aria-label="${site.strings.outline}"><p>${site.strings.outline}</p><button popovertarget="ff-sections">${site.strings.outline}</button><ul id="ff-sections" popover>${items}</ul></nav>`
}

export const pager: Template = ({ site: { strings }, previous, next }) => {
  const link = (to: LinkView | undefined, rel: string, caption: string): Html | undefined =>
    to && html`<a href="${to.href}" rel="${rel}"><small>${caption}</small> ${to.label}</a>`
  if (!previous && !next) return html``
  return html`<nav class="ff-pager" aria-label="${strings.pager}">${link(previous, 'prev', strings.previous)}${link(next, 'next', strings.next)}</nav>`
}

export const footer: Template = ({ site, editUrl, updated }) => {
  const parts = [
    editUrl && html`<a class="ff-edit" href="${editUrl}">${site.strings.editPage}</a>`,
    updated && html`<span>${site.strings.lastUpdated} ${time(updated, site.lang)}</span>`,
    site.footer && html`<p>${site.footer}</p>`,
  ]
  return html`${parts.some(Boolean) && html`<footer class="ff-footer">${parts}</footer>`}`
}
