import { generatedBody } from '../link/generated.js'
import { addressOf, type SitePage } from '../link/page.js'
import type { Site } from '../link/site.js'
import { digestOf } from '../util/hash.js'
import { html } from '../util/html.js'
import { encodePath, joinPath } from '../util/paths.js'

/** The 404 page of a language that has none of its own. */
export function notFoundPage({ settings: { top }, title }: Site, home: SitePage): SitePage {
  const { collection, language } = home
  const { strings, folder } = language
  const route = joinPath(folder, '404')
  const content = html`<p>${strings.notFoundText}</p><p><a href="${top + encodePath(home.url)}">${language.title ?? title}</a></p>`
  const body = generatedBody(strings.notFound, content.markup)
  return {
    collection,
    language,
    mount: folder,
    route,
    ...addressOf(route, 'html'),
    top,
    key: digestOf(body),
    summary: { route: '404', title: strings.notFound, anchors: [], holes: [], postings: 0 },
    body: () => body,
  }
}
