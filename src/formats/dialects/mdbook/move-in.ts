import type { Config } from '../../../config/config.js'
import { folderOf, joinPath } from '../../../util/paths.js'
import { isExternal } from '../../../util/urls.js'
import { OldSettings, type MoveIn } from '../moving-in/old-site.js'
import { headerLinks, languageKeys, publicFolder, webAddress } from '../moving-in/parts.js'
import { recordAt } from '../values.js'

export const moveIn: MoveIn = (site): Config => {
  const values = site.data('book.toml')
  const book = new OldSettings(site, values.book, 'book.')
  const html = new OldSettings(site, recordAt(values, 'output.html'), 'output.html.')
  const source = book.text('src') ?? 'src'
  // A redirect's target starts from the old page.
  const redirects = html.entries('redirect').map(([from, to]) => [joinPath(from), String(to)] as const)
  const ofPages = redirects.filter(([from]) => !from.includes('#'))
  const result: Config = {
    title: book.text('title'),
    description: book.text('description'),
    ...languageKeys([{ code: book.text('language') ?? 'en' }], site),
    public: publicFolder(site),
    chapterNumbers: html.take('no-section-label') !== true || undefined,
    links: headerLinks([{ label: 'Repository', url: html.text('git-repository-url') }]),
    sources: [
      {
        path: site.path(source),
        dialect: 'mdbook',
        editUrl: webAddress(html.text('edit-url-template')?.replace('{path}', joinPath(source, '{path}'))),
      },
    ],
    redirects: Object.fromEntries(
      ofPages.map(([from, to]) => [from, isExternal(to) ? to : joinPath(to.startsWith('/') ? '' : folderOf(from), to)]),
    ),
  }
  const preprocessors = Object.keys(recordAt(values, 'preprocessor')).filter(
    (name) => !/^(links|index|admonish|mermaid|katex)$/.test(name),
  )
  if (preprocessors.length > 0) site.miss(`what these preprocessors do: ${preprocessors.join(', ')}`)
  if (ofPages.length < redirects.length) site.miss('the redirects from one #fragment to another')
  site.miss('print.html, which holds the whole book')
  book.pass('multilingual')
  html.pass('code mathjax-support search hash-files')
  for (const settings of [book, html]) settings.reportRest()
  return result
}
