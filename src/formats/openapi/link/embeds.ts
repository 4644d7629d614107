import { linkTo } from '../../../link/fill.js'
import { placeholderHtml } from '../../../link/includes.js'
import type { NavPosition } from '../../../link/navigation.js'
import type { SitePage } from '../../../link/page.js'
import type { FillContext } from '../../../link/site.js'
import type { QueryKinds } from '../../../model/reference.js'
import { html, type Html } from '../../../util/html.js'
import { isRemote } from '../files/load.js'
import { describe, type SpecLinks } from './links.js'

/** For a part of a spec that cannot be shown: its name, and the way to the spec. */
export function standIn({ of, link }: QueryKinds['spec'], context: FillContext): Html {
  const { src = '' } = of
  const { url, label } = link ?? (isRemote(src) ? { url: src, label: src } : { url: undefined, label: '' })
  if (url === undefined) return placeholderHtml(describe(of))
  const part = of.operation ?? of.schema ?? of.tag
  const target = context.site.resolver.resolve({ kind: 'url', url }, context.page)
  return html`<div class="embedded">${part === undefined ? '' : html`<p class="endpoint"><code>${part}</code></p>`}<p>${linkTo(target, label, context)}</p></div>`
}

/** A reference stands in the sidebar under the first page of its source that shows all of it. */
export function arrangeUnderEmbeds(positions: Map<SitePage, NavPosition>, pages: SitePage[], links: SpecLinks): void {
  for (const page of pages) {
    for (const hole of page.summary.showsOperations ? page.summary.holes : []) {
      if (hole.kind !== 'query' || hole.query.kind !== 'spec') continue
      const { of } = hole.query
      const overview = (of.operation ?? of.schema ?? of.tag) === undefined ? links.resolve(of, page).page : undefined
      if (overview?.collection === page.collection && !positions.get(overview)?.parent)
        positions.set(overview, { ...positions.get(overview), parent: page })
    }
  }
}
