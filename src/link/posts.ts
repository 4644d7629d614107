import { compareText } from '../util/collections.js'
import { html, type Html } from '../util/html.js'
import { time } from '../util/time-element.js'
import { linkTo } from './fill.js'
import type { NavNode } from './navigation.js'
import type { SitePage } from './page.js'
import type { FillContext } from './site.js'

const blogFolder = /(?:^|\/)(?:blogs?|news|posts|articles|announcements|\d{4})\//

/** The pages under the node that have files, if they are a blog's: by their folder, their dates, and no place that they asked for. */
export function postsUnder(node: NavNode): SitePage[] | undefined {
  const posts: SitePage[] = []
  const isBlog = ({ children }: NavNode): boolean =>
    children.every((child) => {
      const { page } = child
      if (page?.file === undefined || child.children.length > 0) return isBlog(child)
      posts.push(page)
      return (
        blogFolder.test(page.route) && page.summary.date !== undefined && page.summary.position?.order === undefined
      )
    })
  return isBlog(node) && posts.length > 0 ? posts : undefined
}

/** The newest first, each with its date, its authors and how it starts. */
export function postList(posts: SitePage[], context: FillContext, limit = Infinity): Html {
  const items = posts
    .toSorted((a, b) => compareText(b.summary.date ?? '', a.summary.date ?? '') || compareText(a.route, b.route))
    .slice(0, limit)
    .map((page) => {
      const { title, date = '', authors = [], description = page.body().opening } = page.summary
      const byline = html`${time(date, context.page.language.lang)}${authors.length > 0 && html` · ${authors.join(', ')}`}`
      return html`<li>${linkTo({ page }, title, context)} <p class="post-byline">${byline}</p>${description && html`<p>${description}</p>`}</li>`
    })
  return html`<ul class="posts">${items}</ul>`
}
