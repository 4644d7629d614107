import { join } from 'node:path'
import { folderOf, joinPath } from '../../../util/paths.js'
import { looksLikeSpec } from '../../openapi/discover.js'
import { isDataFile } from '../../openapi/document.js'
import type { OldSite } from '../moving-in/old-site.js'
import { parseModule } from '../moving-in/script/modules.js'
import { carrySpec } from '../moving-in/specs.js'

/** The data files that a script imports beside vitepress-openapi, from the site's folder. */
function specsImportedBy(script: string, site: OldSite): string[] {
  if (site.file(script) === undefined || !site.text(script).includes('vitepress-openapi')) return []
  // Reading it reports a script that cannot be parsed.
  site.script(script)
  return [...parseModule(join(site.folder, script)).names.values()].flatMap((one) =>
    'from' in one && isDataFile(one.from) ? joinPath(folderOf(script), one.from) : [],
  )
}

/**
 * Carries over the specs of vitepress-openapi, which the theme or the config imports. `pages` are the site's Markdown files.
 * Gives the redirects from the pages that it made for each operation and tag.
 */
export function carrySpecs(scripts: string[], source: string, pages: string[], site: OldSite): Record<string, string> {
  const imported = new Set(scripts.flatMap((script) => specsImportedBy(script, site)))
  const isSpec = (file: string): boolean => site.file(file) === undefined || looksLikeSpec(join(site.folder, file))
  const top = pages.some((page) => /^api(?:\.md$|\/index\.md$)/.test(page)) ? 'api-reference' : 'api'
  const [first] = [...imported].filter(isSpec).flatMap((path, index) => {
    const mount = index === 0 ? top : `${top}-${index + 1}`
    return carrySpec(path, { mount }, site) ? mount : []
  })
  if (first === undefined) return {}
  const redirects = pages
    .filter((page) => /\[\w+\]\.md$/.test(page) && folderOf(page) !== '')
    .flatMap((page): [string, string][] => {
      const text = site.text(source, page)
      if (text.includes('<OAOperation')) return [[`${folderOf(page)}/*`, `${first}/operations/*`]]
      if (!text.includes('<OASpec')) return []
      site.miss(`the addresses in ${folderOf(page)}/ of tags that have capitals or spaces in their names`)
      return [[`${folderOf(page)}/*`, `${first}/tags/*`]]
    })
  return Object.fromEntries(redirects.filter(([from, to]) => from !== to))
}
