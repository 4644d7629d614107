import { readFileSync } from 'node:fs'
import type { Site } from '../link/site.js'
import { supportFolder, type Output } from '../model/output.js'
import { decodeText } from '../sources/decode.js'
import { redirectRules } from './redirects.js'

export function robotsText({ settings: { url } }: Site): string {
  return `User-agent: *\nAllow: /\n${url === undefined ? '' : `\nSitemap: ${url}sitemap.xml\n`}`
}

/** The files that Netlify, Cloudflare Pages and GitLab Pages read. The user's own rules, in the public folder, come first. */
export function hostingFiles(site: Site): Output[] {
  const { top, languages } = site.settings
  // Other hosts look for the nearest 404.html themselves, or know only the one at the top.
  const notFoundRules = languages.slice(1).map(({ folder }) => `${top}${folder}/* ${top}${folder}/404.html 404`)
  const files = {
    _headers: [
      `${top}*`,
      '  X-Content-Type-Options: nosniff',
      `${top}${supportFolder}/assets/*`,
      '  Cache-Control: public, max-age=31536000, immutable',
    ],
    _redirects: [...redirectRules(site), ...notFoundRules],
  }
  return Object.entries(files).flatMap(([path, lines]) => {
    const own = site.assets.publicFiles.get(path)
    const content = (): string =>
      `${[...(own === undefined ? [] : [decodeText(readFileSync(own)).trimEnd()]), ...lines].join('\n')}\n`
    return lines.length > 0 ? { path, content } : []
  })
}
