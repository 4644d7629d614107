import type { Config } from '../../../config/config.js'
import { routeOfFile } from '../../../model/page.js'
import { folderOf, joinPath, nameOf } from '../../../util/paths.js'
import { isExternal } from '../../../util/urls.js'
import { OldSettings, type MoveIn } from '../moving-in/old-site.js'
import { languageKeys, publicFolder } from '../moving-in/parts.js'

export const moveIn: MoveIn = (site): Config => {
  const config = new OldSettings(site, site.data('.gitbook.yaml', '.gitbook.yml', 'book.json'))
  const root = config.text('root') ?? '.'
  const pages = site.filesIn(root).filter((file) => file.endsWith('.md'))
  const addresses = new Set(pages.map((file) => routeOfFile(file).replace(/(^|\/)index$/, '')))
  const exists = (path: string): boolean =>
    addresses.has(path) || pages.some((file) => file === path || file.startsWith(`${path}/`))
  const stated = config
    .entries('redirects')
    .map(([from, to]) => [joinPath(from), isExternal(String(to)) ? String(to) : joinPath(String(to))] as const)
  // There, a page wins over a redirect from its address.
  const needed = stated.filter(([from]) => !exists(from))
  const dead = needed.filter(([, to]) => !isExternal(to) && !exists(to.replace(/#.*/, '')))
  if (dead.length > 0) site.miss(`these redirects, which lead to no page: ${dead.map(([from]) => from).join(', ')}`)
  for (const [key, file] of config.entries('structure'))
    if (joinPath(String(file)) !== `${key.toUpperCase()}.md`)
      site.miss(`structure.${key}: rename ${String(file)} to ${joinPath(root, `${key.toUpperCase()}.md`)}`)
  // The first GitBook kept each language in a folder, and listed them in this file.
  const listed = site.has(root, 'LANGS.md')
    ? [...site.text(root, 'LANGS.md').matchAll(/\[(.*?)\]\((?:\.\/)?([\w-]+)\/?\)/g)]
    : []
  const languages = listed.map(([, label, code = '']) => ({ code, label }))
  // One repository can hold several spaces, each with its own table of contents.
  const tops =
    site.has(root, 'SUMMARY.md') || languages.length > 0
      ? []
      : pages.filter((file) => nameOf(file) === 'SUMMARY.md').map(folderOf)
  const spaces = tops.map((top) => ({ path: site.path(root, top), mount: top, dialect: 'gitbook' as const }))
  const result: Config = {
    title: config.text('title'),
    description: config.text('description'),
    // The first GitBook, whose config is book.json, published a.md as a.html.
    urlStyle: site.has('book.json') && !site.has(root, '.gitbook') ? undefined : 'directory',
    ...languageKeys(languages.length > 0 ? languages : [{ code: config.text('language') ?? 'en' }], site),
    public: publicFolder(site),
    sources:
      spaces.length > 0
        ? spaces
        : [
            {
              path: site.path(root),
              dialect: 'gitbook',
              exclude: ['LANGS.md', '_book'].filter((path) => site.has(root, path)),
            },
          ],
    redirects: {
      ...(languages[1] && { [`${languages[0]?.code ?? ''}/*`]: '*' }),
      ...Object.fromEntries(needed.filter((pair) => !dead.includes(pair))),
    },
  }
  if (site.has(root, '.gitbook/includes'))
    site.miss('the reusable content in .gitbook/includes, which is hidden; move it to a folder without a dot')
  const tables = pages.filter((file) => nameOf(file) === 'SUMMARY.md')
  if (tables.some((file) => site.text(root, file).includes('builtin:openapi')))
    site.miss('the API pages that SUMMARY.md has GitBook make; add each spec to "sources", if it is not there')
  site.miss("addresses and redirects that were set in GitBook's own editor, and are in no file")
  config.reportRest()
  return result
}
