import type { Place } from '../model/diagnostic.js'
import type { ChildrenQuery } from '../model/reference.js'
import { isOldVersion } from '../sources/collection.js'
import { compareText, naturalKey } from '../util/collections.js'
import { html, type Html } from '../util/html.js'
import { folderOf, isWithin } from '../util/paths.js'
import { contentOf, linkTo } from './fill.js'
import { frontPageQueries } from './front-page.js'
import { answerInclude, excerptOf, placeholderHtml } from './includes.js'
import { childCards, childList } from './listings.js'
import type { NavNode } from './navigation.js'
import type { SitePage } from './page.js'
import { postList, postsUnder } from './posts.js'
import type { FillContext, QueryHandlers, Site } from './site.js'

/** The pages under a node of the navigation. */
export function subtreeList(
  node: NavNode,
  { depth, excerpts }: Pick<ChildrenQuery, 'depth' | 'excerpts'>,
  context: FillContext,
): Html {
  return childList(node, depth, context.base, (child) =>
    excerpts ? excerptOf(child.page, context, child.description) : undefined,
  )
}

function nodesInFolder(listing: SitePage, { pages, navigation }: Site): NavNode[] {
  const inside = pages
    .inFolder(folderOf(listing.route))
    .filter((page) => page !== listing && !page.summary.position?.hidden)
  return inside.flatMap((page) => navigation.nodes.get(page) ?? [])
}

function answerChildren(query: ChildrenQuery, context: FillContext, at: Place | undefined): Html {
  const { site, page, base, complain } = context
  const target = query.of ? site.resolver.resolve(query.of, page) : { page }
  if (target.failure) complain?.(target.failure, at)
  const node = target.page && site.navigation.nodes.get(target.page)
  if (!node) return query.of && !target.isPrivate ? placeholderHtml(site.resolver.describe(query.of)) : html``
  // The pages of a folder's listing may all stand elsewhere in the sidebar.
  if (node.children.length === 0 && page.file === undefined)
    return childCards({ ...node, children: nodesInFolder(page, site) }, base)
  if (!query.summaries) return subtreeList(node, query, context)
  const posts = postsUnder(node)
  return posts ? postList(posts, context) : childCards(node, base)
}

/** Whether a list on `from` may show the page. Old versions list only their own pages, and are listed by no others. */
export function isListable({ collection, file, language }: SitePage, from: SitePage): boolean {
  if (file === undefined || language !== from.language) return false
  return collection === from.collection || !(isOldVersion(collection) || isOldVersion(from.collection))
}

/** By title; or, with `dateOf`, the newest first. */
export function sortedPages(pages: SitePage[], dateOf?: (page: SitePage) => string | undefined): SitePage[] {
  return pages
    .map((page) => ({ page, name: naturalKey(page.summary.title), date: dateOf?.(page) ?? '' }))
    .sort(
      (a, b) => compareText(b.date, a.date) || compareText(a.name, b.name) || compareText(a.page.route, b.page.route),
    )
    .map(({ page }) => page)
}

export function pageList(
  pages: SitePage[],
  context: FillContext,
  { excerpts, dateOf }: { excerpts?: boolean; dateOf?: (page: SitePage) => string | undefined },
): Html {
  const items = pages.map((page) => {
    const date = dateOf?.(page)
    const excerpt = excerpts ? excerptOf(page, context) : undefined
    return html`<li>${linkTo({ page }, page.summary.title, context)}${date && html` <time>${date}</time>`}${excerpt && html`<div class="description">${excerpt}</div>`}</li>`
  })
  return html`<ul class="page-list">${items}</ul>`
}

/** How the parts of a page that are made from other pages are written. Formats add their own kinds. */
export const coreQueries: QueryHandlers = {
  ...frontPageQueries,
  children: answerChildren,
  posts({ limit }, context) {
    const { site, page } = context
    const folder = folderOf(page.route)
    const isPost = (other: SitePage): boolean =>
      other !== page &&
      other.summary.date !== undefined &&
      !other.summary.position?.hidden &&
      isWithin(folder, other.route) &&
      isListable(other, page)
    return postList(site.pages.withFallbacks.filter(isPost), context, limit)
  },
  include: answerInclude,
  content({ route }, context) {
    const page = context.site.pages.atRoute(route)
    return page ? contentOf(page, context) : html``
  },
  tagged({ tag }, context) {
    const pages = context.site.tagged.get(tag)?.filter((page) => isListable(page, context.page)) ?? []
    return pageList(sortedPages(pages), context, { excerpts: true })
  },
  tags(_, context) {
    const items = [...(context.site.tagPages.get(context.page.language)?.values() ?? [])].map(
      (page) => html`<li>${linkTo({ page }, page.summary.title, context)}</li>`,
    )
    return html`<ul class="tags">${items}</ul>`
  },
}
