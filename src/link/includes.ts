import type { Place } from '../model/diagnostic.js'
import { limitExceeded } from '../model/limits.js'
import { excerptFragment, type IncludeQuery } from '../model/reference.js'
import { html, type Html } from '../util/html.js'
import { fragmentOf, linkTo } from './fill.js'
import type { SitePage } from './page.js'
import type { FillContext } from './site.js'

export const placeholderHtml = (label: string): Html => html`<p class="placeholder">${label}</p>`

/** A fragment of another page, a section by its `#id`, or all of it, unless that would never end. */
export function included(page: SitePage, fragment: string | undefined, context: FillContext, at?: Place): Html {
  const { limits } = context.site.settings
  const { including = [`${context.page.route}#`], budget = { left: limits.includeSize }, complain } = context
  const key = `${page.route}#${fragment ?? ''}`
  const refuse = (code: 'include-cycle' | 'limit-exceeded', message: string): Html => {
    ;(context.complainOfIncludes ?? complain)?.({ code, message }, context.including ? undefined : at)
    return placeholderHtml(page.summary.title)
  }
  if (including.includes(key))
    return refuse(
      'include-cycle',
      `"${page.summary.title}" includes itself: ${[...including, key].map((step) => step.replace(/#$/, '')).join(' → ')}`,
    )
  if (including.length > limits.includeDepth)
    return refuse('limit-exceeded', limitExceeded('includeDepth', limits, 'includes are nested too deeply').message)
  if (budget.left < 0)
    return refuse('limit-exceeded', limitExceeded('includeSize', limits, 'the page includes too much').message)
  budget.left -= 1000 + (fragment === undefined || fragment.startsWith('#') ? page.body().html.length : 0)
  const complainOfIncludes = context.complainOfIncludes ?? ((failure) => complain?.(failure, at))
  return fragmentOf(page, fragment, { ...context, budget, complainOfIncludes, including: [...including, key] })
}

export function excerptOf(
  page: SitePage | undefined,
  context: FillContext,
  description = page?.summary.description,
): Html | undefined {
  if (page?.summary.fragments?.includes(excerptFragment())) return included(page, excerptFragment(), context)
  return description === undefined ? undefined : html`${description}`
}

export function answerInclude({ of, fragment }: IncludeQuery, context: FillContext, at: Place | undefined): Html {
  const name = context.site.resolver.describe(of)
  const { page, anchor, failure, isPrivate } = context.site.resolver.resolve(of, context.page)
  if (!page) {
    context.complain?.(failure ?? { code: 'unresolved-link', message: `there is no page "${name}" to include` }, at)
    return isPrivate ? html`` : placeholderHtml(name)
  }
  if (fragment === undefined && anchor !== undefined) return included(page, `#${anchor}`, context, at)
  if (fragment === undefined && failure) {
    context.complain?.(failure, at)
    return html`<p>${linkTo({ page }, page.summary.title, context)}</p>`
  }
  if (fragment === undefined || page.summary.fragments?.includes(fragment)) return included(page, fragment, context, at)
  context.complain?.({ code: 'macro-problem', message: `"${page.summary.title}" has no such excerpt` }, at)
  return html`<p>${linkTo({ page }, page.summary.title, context)}</p>`
}
