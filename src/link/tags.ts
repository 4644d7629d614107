import type { Language } from '../config/languages.js'
import { isOldVersion, type Collection } from '../sources/collection.js'
import { compareText, getOrCreate } from '../util/collections.js'
import { digest } from '../util/hash.js'
import { slugOf, withoutDeviceNames } from '../util/names.js'
import { joinPath } from '../util/paths.js'
import { addGeneratedPage } from './generated.js'
import { PageTable } from './page-table.js'
import { addressOf, type SitePage } from './page.js'

/** Pages by their tags and labels, in lower case. */
export function pagesByTag(pages: SitePage[]): Map<string, SitePage[]> {
  const tagged = new Map<string, SitePage[]>()
  for (const page of pages) {
    for (const tag of new Set(page.summary.tags?.map((name) => name.toLowerCase())))
      getOrCreate(tagged, tag, () => []).push(page)
  }
  return tagged
}

/** Adds a page for each tag of a language's pages, and one that lists them. Gives them by tag. */
export function addTagPages(
  pages: PageTable,
  tagged: ReadonlyMap<string, SitePage[]>,
  [collection]: Collection[],
  language: Language,
): Map<string, SitePage> {
  const added = new Map<string, SitePage>()
  const folder = joinPath(language.folder, 'tags')

  if (!collection) return added
  for (const [tag, all] of [...tagged].sort(([a], [b]) => compareText(a, b))) {
    const title = all
      .find((page) => page.language === language && !isOldVersion(page.collection))
      ?.summary.tags?.find((name) => name.toLowerCase() === tag)
    if (title === undefined) continue
    // C, C# and C++ have one slug, and a page of the user's may have it too.
    const plain = `${folder}/${withoutDeviceNames(slugOf(tag))}`
    const route =
      slugOf(tag) === tag.replaceAll(' ', '-') && tag !== 'index' && !pages.nearRoute(plain)
        ? plain
        : `${plain}-${digest(tag).slice(0, 6)}`
    // Before the site had languages, the page of a tag that only translations have was at the top.
    const aliases = all.some((page) => page.language.folder === '')
      ? undefined
      : [`/${addressOf(route.slice(language.folder.length + 1), 'html').url}`]
    const meta = { title, aliases, position: { hidden: true } }
    const page = addGeneratedPage(pages, { collection, route, meta, query: { kind: 'tagged', tag } }, language)
    if (page) added.set(tag, page)
  }
  if (added.size > 0 && !pages.nearRoute(`${folder}/index`)) {
    const meta = { title: language.strings.tags, position: { sortKey: '\uffff\uffff' } }
    addGeneratedPage(pages, { collection, route: `${folder}/index`, meta, query: { kind: 'tags' } }, language)
  }
  return added
}
