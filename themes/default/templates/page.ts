import type { PageView, Template } from '../../../src/model/theme.js'
import { attributes, html, type Html } from '../../../src/util/html.js'
import { documentLanguage } from './language.js'

function openGraph({ site, title, description, canonical, date }: PageView): Html[] {
  const url = canonical?.startsWith('http') ? canonical : undefined
  const properties = {
    title,
    description,
    url,
    site_name: site.title,
    type: date === undefined ? 'website' : 'article',
    image: site.image,
  }
  return Object.entries(properties).flatMap(([name, content]) =>
    content === undefined ? [] : html`<meta property="og:${name}" content="${content}">`,
  )
}

function alternates({ translations = [] }: PageView): Html[] {
  const [main] = translations
  return [...translations, { ...main, lang: 'x-default' }].flatMap(({ lang, address }) =>
    address === undefined ? [] : html`<link rel="alternate" hreflang="${lang}" href="${address}">`,
  )
}

// The scripts block, so that the reader's colour scheme is set before anything is painted.
export const head: Template = (view) => {
  const { site, title, description, canonical } = view
  return html`<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title === site.title ? title : `${title} · ${site.title}`}</title>
${description && html`<meta name="description" content="${description}">`}${canonical && html`<link rel="canonical" href="${canonical}">`}${alternates(view)}${openGraph(view)}${site.image && html`<meta name="twitter:card" content="summary_large_image">`}${view.markdown && html`<link rel="alternate" type="text/markdown" href="${view.markdown}">`}
${site.logo && html`<link rel="icon" href="${site.logo}">`}${site.feed && html`<link rel="alternate" type="application/atom+xml" href="${site.feed}" title="${site.title}">`}
${site.styles.map((href) => html`<link rel="stylesheet" href="${href}">`)}
${site.scripts.map((src) => html`<script src="${src}"></script>`)}`
}

export const page: Template = (view, parts) => html`<!doctype html>
<html lang="${documentLanguage(view).lang}"${documentLanguage(view).dir === 'rtl' && html` dir="rtl"`} data-root="${view.site.root}"${attributes({ 'data-mermaid': view.mermaid, 'data-plantuml': view.plantuml })}>
<head>
${parts.head(view, parts)}
</head>
<body>
${parts.header(view, parts)}
<div class="ff-layout${view.layout === 'landing' && ' ff-landing'}">
${parts.sidebar(view, parts)}
<div class="ff-page">
${parts.banner(view, parts)}${parts.breadcrumbs(view, parts)}
${parts.article(view, parts)}
${parts.pager(view, parts)}
${parts.footer(view, parts)}
</div>
${parts.outline(view, parts)}
</div>
</body>
</html>
`
