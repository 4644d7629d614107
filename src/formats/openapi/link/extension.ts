import type { Linker, LinkInput, LinkTargets, SiteExtension } from '../../../link/extension.js'
import { linkTo } from '../../../link/fill.js'
import { included } from '../../../link/includes.js'
import type { SitePage } from '../../../link/page.js'
import type { PathResolver } from '../../../link/paths.js'
import type { Resolution } from '../../../link/resolution.js'
import type { QueryHandlers } from '../../../link/site.js'
import type { Collection } from '../../../sources/collection.js'
import { firstDefined } from '../../../util/collections.js'
import { html, unsafeHtml } from '../../../util/html.js'
import { titleFromName } from '../../../util/names.js'
import { folderOf, joinPath, nameOf } from '../../../util/paths.js'
import type { Spec } from '../spec.js'
import { arrangeUnderEmbeds, standIn } from './embeds.js'
import { mentionResolver } from '../mentions/resolve.js'
import { describe, downloadPathOf, SpecLinks } from './links.js'
import { SiteSpec } from './lookup.js'
import { linkedPathOf, oldAddressesOf } from './old-addresses.js'
import { reportUnusedSpecs } from './unused.js'

const embed: QueryHandlers['spec'] = (query, context, at) => {
  const { page, failure } = context.site.resolver.resolve(query.of, context.page)
  if (failure) context.complain?.(failure, at)
  if (!page) return standIn(query, context)
  // Its headings would stand out of the outline of the page around it.
  const content = included(page, undefined, context, at).markup.replace(/<(\/?)h[1-6]>/g, (_, slash) =>
    slash ? '</p>' : '<p class="doc-title">',
  )
  return html`<div class="embedded"><p class="embedded-title">${linkTo({ page }, page.summary.title, context)}</p>${unsafeHtml(content)}</div>`
}

/** Many specs are written for their maker's own site, with links such as `/docs/errors`. */
function onOtherSite(url: string, from: SitePage, paths: PathResolver): Resolution | undefined {
  const { specs, source } = from.collection
  if (!specs?.some(({ file }) => file === from.file) || url.startsWith('#')) return undefined
  const external = source.openapi?.linkBase && URL.parse(url, source.openapi.linkBase)?.href
  if (external) return { external }
  const { failure } = paths.resolve(url, from)
  const hint = (): string => failure?.hint?.() ?? "if it is on another site, name that as the source's openapi.linkBase"
  return failure && { failure: { ...failure, hint } }
}

/** Each of a source's specs has folders of the same names. */
function folderTitleIn(collections: Collection[], folder: string): string | undefined {
  const isHome = ({ routes }: Spec, mount: string): boolean =>
    joinPath(mount, folderOf(routes.overview)) === folderOf(folder)
  const spec = firstDefined(collections, ({ specs = [], mount }) =>
    specs.length > 1 ? specs.find((one) => isHome(one, mount)) : undefined,
  )
  return spec?.api.title && `${spec.api.title}: ${titleFromName(nameOf(folder))}`
}

export function extendWithSpecs(input: LinkInput): SiteExtension {
  const { collections, settings } = input
  function linker({ pages, paths, log }: LinkTargets): Linker {
    reportUnusedSpecs(input, log)
    const specs = collections.flatMap((collection) =>
      (collection.specs ?? []).map((spec) => new SiteSpec(spec, collection, pages)),
    )
    const links = new SpecLinks(specs, settings)
    const always: Linker = {
      references: { spec: { resolve: (reference, from) => links.resolve(reference, from), describe } },
      queries: { spec: embed },
      features: pages.all.some(({ summary }) => summary.showsOperations) ? ['openapi'] : [],
    }
    if (specs.length === 0) return always
    const oldAddresses = oldAddressesOf(specs, settings)
    return {
      ...always,
      explainUrl: (url, from) => onOtherSite(url, from, paths),
      resolveUrl: (url, from) => links.resolveUrl(url, from),
      arrange: (positions) => arrangeUnderEmbeds(positions, pages.all, links),
      oldAddresses: (page) => oldAddresses.get(page) ?? [],
      files: specs.flatMap((one) =>
        [...new Set([downloadPathOf(one), linkedPathOf(one, settings) ?? []].flat())].map((path) => ({
          path,
          key: () => one.spec.download.key,
          content: one.spec.download.content,
        })),
      ),
      resolveMention: mentionResolver(specs),
      features: ['openapi'],
    }
  }
  return { linker, folderTitle: (folder) => folderTitleIn(collections, folder) }
}
