import type { SitePage } from '../../../link/page.js'
import { groupBy } from '../../../util/collections.js'
import { decodeLeniently, nameOf } from '../../../util/paths.js'

/** An export may not say which page is the home: it is the one at which most trails start, or else the one called so. */
export function homeAmong(pages: SitePage[]): SitePage | undefined {
  const wiki = pages.filter(({ summary }) => summary.wiki)
  if (wiki.length <= pages.length / 2) return undefined
  const files = new Set(wiki.map(({ file = '' }) => nameOf(file)))
  const topOfTrail = ({ summary }: SitePage): string | undefined =>
    summary.position?.parents
      ?.map((parent) => (parent.kind === 'url' ? decodeLeniently(nameOf(parent.url)) : ''))
      .findLast((name) => files.has(name))
  const trails = groupBy(wiki, topOfTrail)
  const starts = ({ file = '' }: SitePage): number => trails.get(nameOf(file))?.length ?? 0
  const withTrail = wiki.length - (trails.get(undefined)?.length ?? 0)
  return (
    wiki.find((page) => starts(page) > withTrail / 2) ??
    wiki.find(({ summary }) => /^(home|welcome)$/i.test(summary.title))
  )
}
