import { readFileSync, statSync } from 'node:fs'
import type { Site } from '../link/site.js'
import { diagnostic, type Diagnostic } from '../model/diagnostic.js'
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

const cloudflare = { files: 20_000, rules: 2000, fileSize: 25 * 2 ** 20 }

/** Cloudflare Pages has the tightest limits of the common hosts. `files` is how many the site has. */
export function passedLimits({ settings, redirects, assets }: Site, files: number): Diagnostic[] {
  const note = (message: string, hint: string): Diagnostic => diagnostic('host-limit', '', message, { hint })
  const large = [...assets.publicFiles, ...assets.used].filter(
    ([, disk]) => (statSync(disk, { throwIfNoEntry: false })?.size ?? 0) > cloudflare.fileSize,
  )
  const fewer =
    settings.markdownCopies === false
      ? 'split the site, or choose another host'
      : 'markdownCopies: false leaves about 1.3 files for each page'
  return [
    ...(files > cloudflare.files
      ? [note(`the site has ${files} files, and Cloudflare Pages takes ${cloudflare.files}`, fewer)]
      : []),
    ...(redirects.length > cloudflare.rules
      ? [
          note(
            `_redirects has ${redirects.length} rules, and Cloudflare Pages takes ${cloudflare.rules}`,
            'each old address also has a page that leads on, so the file can be left out',
          ),
        ]
      : []),
    ...large.map(([path]) =>
      note(`${path} is larger than the 25 MiB that Cloudflare Pages takes`, 'put it elsewhere, and link to it'),
    ),
  ]
}
