import { slug } from 'github-slugger'
import type { Heading, Root } from 'mdast'
import { visit } from 'unist-util-visit'
import type { ReadContext, Reader } from '../../compile/reader.js'
import type { Report } from '../../model/diagnostic.js'
import type { FrontMatter, PageMeta, Reading } from '../../model/page.js'
import { text as textNode } from '../../tree/builders.js'
import { levelHeadings } from '../../tree/headings.js'
import { plainText } from '../../tree/text.js'
import { nameOf } from '../../util/paths.js'
import { inOrder } from '../../util/patterns.js'
import { placementsOf } from '../contents.js'
import { leadingTitle, titleFromRoute } from '../metadata.js'
import type { ReadMarkdown } from '../python/prose.js'
import type { TagDefaults } from '../python/tags.js'
import { apiTagName } from './api-tags.js'
import { readMarkdownContent } from './content.js'
import { splitFrontMatter } from './front-matter.js'
import { heroOf, type HeroParts } from './hero.js'
import { Includer } from './includes.js'
import { readInlineNotes } from './inline-notes.js'
import { metaFrom } from './meta.js'
import { reportRawMarkup } from './raw-markup.js'

/** Fantom's and Xeto's chapters start with `<!--`, a line `title: Pears` among others like it, and `-->`. */
const commentHeader = inOrder({
  start: /^\s*<!--[ \t]*\n/,
  keysBefore: /(?:[ \t]*\w+:.*\n)*?/,
  title: /[ \t]*title:[ \t]*(?<title>\S.*?)[ \t]*\n/,
  keysAfter: /(?:[ \t]*\w+:.*\n)*/,
  end: /[ \t]*-->/,
})

/** mdBook's `[Title]()` is a chapter that is yet to be written. */
function reportDraftChapters(tree: Root, report: Report): void {
  visit(tree, 'listItem', ({ children: [line, list] }) => {
    const link = line?.type === 'paragraph' ? line.children[0] : undefined
    if (!list && link?.type === 'link' && link.url === '')
      report('left-out', `the chapter "${plainText(link.children)}" has no page, so it is not listed`, {
        at: link.position?.start,
      })
  })
}

/** The hero's title is the top heading, under the id that the page's title gives. */
function openWith({ title: headline, nodes }: HeroParts, tree: Root, title: string): void {
  const own = tree.children.find((node): node is Heading => node.type === 'heading' && node.depth === 1)
  const ownWords = own && plainText(own.children).trim()
  const words = headline ?? ownWords ?? title
  const isOwnKept = own !== undefined && ownWords !== words
  if (isOwnKept) own.depth = 2
  const made: Heading = { type: 'heading', depth: 1, children: [textNode(words)] }
  if (!own && words !== title) made.data = { id: slug(title) }
  tree.children = [
    own && !isOwnKept ? own : made,
    ...nodes,
    ...tree.children.filter((node) => isOwnKept || node !== own),
  ]
}

/** A Markdown file once it is parsed. */
export interface ParsedFile {
  route: string
  /** What its front matter says. */
  stated: Partial<PageMeta>
  frontMatter: FrontMatter
  tree: Root
  /** For a file that has no title of its own. Default: from its route. */
  name?: string
  /** The text in which to find the markup that is left as text. Default: the file's. */
  written?: string
  /** Gives the path that one in its front matter stands for. */
  withoutAlias?: (path: string) => string
}

export function readingOf(
  { route, stated, frontMatter, tree, name, written, withoutAlias }: ParsedFile,
  { text, report, gate }: ReadContext<unknown>,
): Reading {
  if (text.includes('^[')) readInlineNotes(tree)
  const placements = nameOf(route) === 'SUMMARY' ? placementsOf(tree.children, { hasLabels: true }) : []
  if (placements.length > 0) reportDraftChapters(tree, report)
  // A SUMMARY.md with prose in it is a page as well.
  const isOnlyContents =
    placements.length > 0 &&
    tree.children.every((node) => node.type !== 'paragraph' || node.children[0]?.type === 'link')
  if (isOnlyContents) return { pages: [], placements }

  const hero = heroOf(frontMatter, gate, withoutAlias)
  const [inComment, inHeading] = [commentHeader.exec(text)?.groups?.title, leadingTitle(tree)]
  // Such a chapter uses the top level for each of its sections.
  if (inComment !== undefined && inComment !== inHeading) levelHeadings(tree, 2)
  const title = stated.title || (inComment ?? inHeading ?? hero.title ?? name ?? titleFromRoute(route))
  if (hero.nodes.length > 0) openWith(hero, tree, title)
  const check = (final: Root): void => reportRawMarkup(final, written ?? text, report)
  return { pages: [{ meta: { ...stated, route, title }, frontMatter, tree, check }] }
}

/** Likewise, for a file that asks for the reference of symbols. The user's own handler for those tags comes first. */
export async function readingWithApi(
  file: ParsedFile,
  context: ReadContext<unknown>,
  readDocstring: ReadMarkdown,
  defaults?: TagDefaults,
): Promise<Reading> {
  if (context.gate.hasOwnHandler(apiTagName)) return readingOf(file, context)
  const { expandApiTags } = await import('../python/tags.js')
  const { symbols, facts } = await expandApiTags(file.tree, context, readDocstring, defaults)
  return { ...readingOf({ ...file, stated: { ...file.stated, symbols } }, context), facts }
}

export const readMarkdown: Reader<string> = (context) => {
  const split = splitFrontMatter(context.text)
  const stated = metaFrom(split, context.report)
  const includer = new Includer(context)
  const tree = readMarkdownContent(split.body, context, { hasCrossReferences: context.source.python && true }, includer)
  const file = { route: context.data, stated, frontMatter: split.values, tree }
  if (!includer.hasApiTags) return readingOf(file, context)
  return readingWithApi(file, context, (markdown, inner) =>
    readMarkdownContent(markdown, inner, { hasCrossReferences: true, isDocstring: true }),
  )
}
