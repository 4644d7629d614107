import type { Redirect } from '../link/old-address.js'
import { hrefTo } from '../link/page.js'
import type { Site } from '../link/site.js'
import { supportFolder, type Output } from '../model/output.js'
import { html } from '../util/html.js'
import { hasDeviceName } from '../util/names.js'
import { encodePath, encodeSegment, joinPath } from '../util/paths.js'

function hrefOf({ from, page, anchor, external }: Redirect): string {
  return page ? hrefTo({ url: from.url }, page.url, anchor) : (external ?? '')
}

/** A refresh drops the fragment of the old address, so a script that keeps it goes first. */
function redirectPage(redirect: Redirect, lang: string): string {
  const href = hrefOf(redirect)
  const script = hrefTo(redirect.from, `${supportFolder}/redirect.js`)
  const title = redirect.page?.summary.title ?? href
  return html`<!doctype html>
<html lang="${lang}"><head><meta charset="utf-8"><title>${title}</title><meta name="robots" content="noindex">
<link rel="canonical" href="${href}"><script src="${script}"></script><meta http-equiv="refresh" content="0; url=${href}">
</head><body><a href="${href}">${title}</a></body></html>
`.markup
}

const keepFragment = `{const to=document.querySelector('link[rel=canonical]').href;location.replace(to.includes('#')?to:to+location.hash)}\n`

/** The lines of `_redirects`. Every path is escaped, so no title can add a field, a placeholder or a line. */
export function redirectRules({ redirects, settings, pages }: Site): string[] {
  const { top } = settings
  return redirects.map(({ from, page, anchor, external = '' }) => {
    const target = page
      ? top + encodePath(page.url) + (anchor ? `#${encodeSegment(anchor)}` : '')
      : new URL(external).href
    // Cloudflare serves `a.html` at `a`, so a rule for `a` would hide that page, or lead back to it for ever.
    const source = pages.atOutput(`${joinPath(from.url)}.html`) ? from.url : joinPath(from.url)
    return `${top}${encodePath(source).replaceAll('%2B', '+')} ${target} 301`
  })
}

export function* redirectFiles(site: Site): Generator<Output> {
  // A name that Windows refuses gets only its rule.
  for (const redirect of site.redirects.filter(({ from }) => !hasDeviceName(from.output)))
    yield {
      path: redirect.from.output,
      content: () => redirectPage(redirect, (redirect.page?.language ?? site.settings.languages[0]).lang),
    }
  if (site.redirects.length > 0) yield { path: `${supportFolder}/redirect.js`, content: () => keepFragment }
}
