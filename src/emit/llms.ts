import { filled, fillHoles, hrefOf, type HoleMarkup } from '../link/fill.js'
import type { NavNode } from '../link/navigation.js'
import { hrefTo, isNotFoundPage, type SitePage } from '../link/page.js'
import type { Site } from '../link/site.js'
import type { Hole } from '../model/compiled.js'
import type { Output } from '../model/output.js'
import { isOldVersion } from '../sources/collection.js'
import { lazy } from '../util/collections.js'
import { digestOf } from '../util/hash.js'
import { encodePath } from '../util/paths.js'
import { digestOfHoles } from './hole-digest.js'

function hasMarkdownCopy(page: SitePage): boolean {
  const { file, summary, collection, original } = page
  return file !== undefined && !original && !summary.listing && !isOldVersion(collection) && !isNotFoundPage(page)
}

const copyPathOf = ({ route }: SitePage): string => `${route}.md`

export function markdownCopyHref(page: SitePage, { settings }: Site): string | undefined {
  return settings.markdownCopies !== false && hasMarkdownCopy(page) ? hrefTo(page, copyPathOf(page)) : undefined
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').replace(/[\\[\]<]/g, '\\$&')

/** Links lead to other copies, and what is made from other pages is given as its text. */
function markdownCopyOf(page: SitePage, filledHoles: HoleMarkup[]): string {
  const base = { url: copyPathOf(page) }
  function fill(hole: Hole, asHtml: HoleMarkup | undefined): HoleMarkup {
    if (hole.kind === 'query') {
      const text = (asHtml?.[0] ?? '')
        .replace(/<li>/g, '\n- ')
        .replace(/<\/(p|h\d|dd|tr)>/g, '\n')
        .replace(/<\/(dt|td|th)>/g, ' ')
        .replace(/<[^<>]*>/g, '')
      return [
        text
          .replace(/&(amp|quot|#39|gt);/g, (_, name: string) => ({ amp: '&', quot: '"', gt: '>' })[name] ?? "'")
          .trim(),
        '',
      ]
    }
    const target = asHtml?.[2] ?? {}
    const href =
      target.page && hasMarkdownCopy(target.page)
        ? hrefTo(base, copyPathOf(target.page), target.anchor)
        : hrefOf(target, base)
    if (hole.kind === 'media')
      return [href === undefined ? (hole.alt ?? '') : `![${oneLine(hole.alt ?? '')}](${href})`, '']
    const text = hole.standIn === undefined ? '' : oneLine(target.title ?? target.page?.summary.title ?? hole.standIn)
    const { before = '', after = '' } = target.asText ?? {}
    return href === undefined ? [before + text, after] : [`[${text}`, `](${href})`]
  }
  const all = page.summary.holes.map((hole, index) => fill(hole, filledHoles[index]))
  return filled(page.body().markdown, (hole) => all[hole])
}

/** Gives a function from a page to its copy, if it has one. */
export function markdownCopier(site: Site): (page: SitePage, filledHoles: HoleMarkup[]) => Output[] {
  // A link leads to the copy of its target, or to the target itself if that has none.
  const uncopied = lazy(() =>
    digestOf(site.pages.withFallbacks.filter((page) => !hasMarkdownCopy(page)).map(({ route }) => route)),
  )
  return (page, filledHoles) => {
    if (site.settings.markdownCopies === false || !hasMarkdownCopy(page)) return []
    const key = (): string =>
      digestOf([uncopied(), site.settings.urlStyle, page.key, page.summary.title, digestOfHoles(filledHoles)])
    return [{ path: copyPathOf(page), key, content: () => markdownCopyOf(page, filledHoles) }]
  }
}

/** An index of the copies for language models, as llmstxt.org describes it. */
export function llmsText({ title, settings, navigation }: Site): string {
  // The navigation may name a page twice, and often names the front page.
  const listed = new Set<SitePage>()
  const isNew = (page: SitePage): boolean => !listed.has(page) && Boolean(listed.add(page))
  const entriesOf = ({ page, description, children }: NavNode, isDeep = true): string[] => [
    ...(page && hasMarkdownCopy(page) && isNew(page)
      ? [
          `- [${oneLine(page.summary.title)}](${settings.url ?? ''}${encodePath(copyPathOf(page))})${description === undefined ? '' : `: ${oneLine(description)}`}`,
        ]
      : []),
    ...(isDeep ? children.flatMap((child) => entriesOf(child)) : []),
  ]
  const [home] = navigation.roots
  const top = home?.children ?? []
  const loose = [
    ...(home ? entriesOf(home, false) : []),
    ...top.filter(({ children }) => children.length === 0).flatMap((node) => entriesOf(node)),
  ]
  const sections = [
    { label: title, entries: loose },
    ...top
      .filter(({ children }) => children.length > 0)
      .map((node) => ({ label: node.label, entries: entriesOf(node) })),
  ]
  const summary = settings.description ?? home?.description
  const parts = sections
    .filter(({ entries }) => entries.length > 0)
    .map(({ label, entries }) => `## ${oneLine(label)}\n\n${entries.join('\n')}`)
  return `${[`# ${oneLine(title)}`, ...(summary === undefined ? [] : [`> ${oneLine(summary)}`]), ...parts].join('\n\n')}\n`
}

/** The characters of text that llms-full.txt holds at most. More fits no assistant's context, and every build would write it. */
const mostFullText = 2_000_000

/** The copies in one file, in the order of the sidebar. Each is under its address, from which its links start. */
export function llmsFullFile(site: Site): Output {
  function content(bytesAt?: (path: string) => Buffer): Buffer {
    const { title, settings, navigation } = site
    const pages = new Set<SitePage>()
    for (let node = navigation.roots[0]; node; node = node.next) if (node.page) pages.add(node.page)
    const all = [...pages].filter(hasMarkdownCopy)
    let length = 0
    const held = all.filter(({ summary }) => (length += summary.textLength ?? 0) <= mostFullText)
    const parts = held.flatMap((page) => [
      `\n---\n\nSource: ${settings.url ?? ''}${encodePath(copyPathOf(page))}\n\n`,
      // Reading a copy is several times quicker than making it again.
      bytesAt?.(copyPathOf(page)) ?? markdownCopyOf(page, fillHoles(site, page)),
    ])
    const rest = all.length - held.length
    const remark =
      rest > 0 ? `\nThis file holds the first ${held.length} pages. The other ${rest} are listed in llms.txt.\n` : ''
    return Buffer.concat(
      [`# ${oneLine(title)}\n${remark}`, ...parts].map((part) => (typeof part === 'string' ? Buffer.from(part) : part)),
    )
  }
  return { path: 'llms-full.txt', content }
}
