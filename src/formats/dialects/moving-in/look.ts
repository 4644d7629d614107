import type { Config } from '../../../config/config.js'
import type { Logo } from '../../../config/look-config.js'
import { joinPath } from '../../../util/paths.js'
import { isExternal, isUnsafeUrl } from '../../../util/urls.js'
import { linkedWordsOf } from '../linked-words.js'
import type { OldSite } from './old-site.js'

// What an old site looked like, in the terms of our config.

/** The first value that the style sheets in these folders give to a variable of CSS or Sass. One that names another is followed. */
export function styleVariable(site: OldSite, folders: string[], name: string): string | undefined {
  const sheets = folders
    .filter((folder) => site.has(folder))
    .flatMap((folder) => site.filesIn(folder).flatMap((file) => (/\.s?css$/.test(file) ? site.text(folder, file) : [])))
  const declarations = [...sheets.join('\n').matchAll(/(--[\w-]+|\$[\w-]+)\s*:\s*([^;!}\n]+)/g)]
  const seen = new Set<string>()
  for (let wanted = name; !seen.has(wanted);) {
    seen.add(wanted)
    const value = declarations.find(([, key]) => key === wanted)?.[2]?.trim()
    const other = /^(?:var\()?(--[\w-]+|\$[\w-]+)/.exec(value ?? '')?.[1]
    if (other === undefined) return value
    wanted = other
  }
  return undefined
}

/** In its shortest form. */
export function logoOf({ src, ...rest }: Partial<Logo>): Config['logo'] {
  const more = Object.entries(rest).filter(([, value]) => value && value !== src)
  return src === undefined || more.length === 0 ? src : { src, ...Object.fromEntries(more) }
}

export function announcementOf(markup = ''): Config['announcement'] {
  const { text, url } = linkedWordsOf(markup)
  if (text === '') return undefined
  return url === undefined ? text : { text, url }
}

/** A full address, or a path from the top of the site. */
export function socialImageOf(address: string | undefined): string | undefined {
  if (address === undefined || isUnsafeUrl(address)) return undefined
  return isExternal(address) ? address : joinPath(address)
}
