import type { Linker, LinkInput, LinkTargets, SiteExtension } from '../../../link/extension.js'
import { linkTo } from '../../../link/fill.js'
import { included, placeholderHtml } from '../../../link/includes.js'
import type { QueryHandlers } from '../../../link/site.js'
import { html, unsafeHtml } from '../../../util/html.js'
import { describe, downloadPathOf, SpecLinks } from './links.js'
import { SiteSpec } from './lookup.js'

const embed: QueryHandlers['spec'] = ({ of }, context, at) => {
  const { page, failure } = context.site.resolver.resolve(of, context.page)
  if (failure) context.complain?.(failure, at)
  if (!page) return placeholderHtml(describe(of))
  // Its headings would stand out of the outline of the page around it.
  const content = included(page, undefined, context, at).markup.replace(/<(\/?)h[1-6]>/g, (_, slash) =>
    slash ? '</p>' : '<p class="doc-title">',
  )
  return html`<div class="embedded"><p class="embedded-title">${linkTo({ page }, page.summary.title, context)}</p>${unsafeHtml(content)}</div>`
}

export function extendWithSpecs({ collections, settings }: LinkInput): SiteExtension {
  function linker({ pages }: LinkTargets): Linker {
    const specs = collections.flatMap((collection) =>
      (collection.specs ?? []).map((spec) => new SiteSpec(spec, collection, pages)),
    )
    const links = new SpecLinks(specs, settings)
    const always: Linker = {
      references: { spec: { resolve: (reference, from) => links.resolve(reference, from), describe } },
      queries: { spec: embed },
    }
    if (specs.length === 0) return always
    return {
      ...always,
      resolveUrl: (url, from) => links.resolveUrl(url, from),
      files: specs.map((one) => ({
        path: downloadPathOf(one),
        key: () => one.spec.download.key,
        content: one.spec.download.content,
      })),
      features: ['openapi'],
    }
  }
  return { linker }
}
