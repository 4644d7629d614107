import type { Root, RootContent } from 'mdast'
import type { ReadContext, Reader, ReaderResult } from '../../compile/reader.js'
import type { PageMeta } from '../../model/page.js'
import { gateAt } from '../../privacy/gate.js'
import { shownOf } from '../../privacy/hidden.js'
import { plainText } from '../../tree/text.js'
import { eachNode } from '../../tree/walk.js'
import { pointFinder } from '../../util/lines.js'
import { extensionOf, nameOf } from '../../util/paths.js'
import { placementsOf } from '../contents.js'
import { readMarkdownAt } from '../markdown/content.js'
import { leadingTitle, titleFromRoute } from '../metadata.js'
import { readAdf } from './adf.js'
import type { BodyContext } from './context.js'
import type { BodyDocument, BodyForm, ConfluenceDocument } from './document.js'
import { readMarkup } from './html/body.js'
import { parseMarkup } from './html/dom.js'
import { readExportedPage } from './html/page.js'
import { withoutDoctype } from './html/storage.js'
import { addOldAnchors, commentsSection, wikiPage } from './page.js'
import { readWikiMarkup } from './wiki/read.js'

type PageContext = Omit<BodyContext, 'positionAt'>

function within(text: string, pageContext: PageContext): BodyContext {
  const pointAt = pointFinder(text)
  return { ...pageContext, positionAt: (offset, end = offset) => ({ start: pointAt(offset), end: pointAt(end) }) }
}

function nodesOf(text: string, form: BodyForm, pageContext: PageContext, isWrapped: boolean): RootContent[] {
  if (form === 'adf') return readAdf(text, within(text, pageContext))
  if (form === 'wiki') return readWikiMarkup(text, within(text, pageContext), isWrapped)
  const markup = withoutDoctype(text)
  const context = within(markup, pageContext)
  const onComment = (start: number, end: number): void =>
    context.gate.note({ position: context.positionAt(start, end) })
  return readMarkup(parseMarkup(markup, context.limits, onComment), context)
}

/** A body without its hidden parts. */
export function readBody(text: string, form: BodyForm, pageContext: PageContext, isWrapped = false): RootContent[] {
  return shownOf(nodesOf(text, form, pageContext, isWrapped), pageContext.gate)
}

/** A comment on a page is not in the page's file, so all of it stands at the file's start. */
function readComment(text: string, form: BodyForm, pageContext: PageContext): RootContent[] {
  const start = within('', pageContext).positionAt(0)
  const nodes = readBody(text, form, { ...pageContext, gate: gateAt(pageContext.gate, start) })
  eachNode({ type: 'root', children: nodes }, (node) => (node.position = start))
  return nodes
}

/** A file on its own is titled by its one top heading, or by its name. A name that is the page's id needs help. */
function metaOfFile(tree: Root, route: string, realTitle: string | undefined): PageMeta & { hasTitle: boolean } {
  const headings = tree.children.filter((node) => node.type === 'heading')
  const id = /(?:^|[_/-])(\d{4,})$/.exec(route)?.[1]
  const own =
    headings.filter(({ depth }) => depth === 1).length === 1 || id === undefined ? leadingTitle(tree) : undefined
  const telling = headings
    .map(({ children }) => plainText(children).trim())
    .find((words) => !/^(overview|introduction|summary)$/i.test(words))
  const name =
    nameOf(route) === id
      ? `${telling ?? 'Page'} (${id})`
      : titleFromRoute(route.replace(/[_-]\d{4,}$/, '').replaceAll('+', ' '))
  return {
    route,
    title: own ?? realTitle ?? name,
    wiki: { id },
    hasTitle: own !== undefined && tree.children[0]?.type === 'heading',
  }
}

function readBodyDocument(
  text: string,
  file: string,
  { form, route, meta: given, realTitle, comments = [] }: BodyDocument,
  pageContext: PageContext,
): ReaderResult {
  // Scalate, whose pages end in .conf, joins the lines of a paragraph.
  const tree: Root = { type: 'root', children: readBody(text, form, pageContext, extensionOf(file) === '.conf') }
  if (!given && nameOf(route) === '_navigation')
    return {
      pages: [],
      placements: placementsOf(tree.children.flatMap((node) => (node.type === 'macro' ? node.children : node))),
    }
  const { hasTitle, ...meta } = given ? { ...given, route, hasTitle: false } : metaOfFile(tree, route, realTitle)
  addOldAnchors(tree, meta.title)
  const context = within(text, pageContext)
  const discussion = commentsSection(
    comments.map((comment) => ({ ...comment, blocks: readComment(comment.body, comment.form, pageContext) })),
    context,
  )
  return {
    pages: [wikiPage(meta, [...tree.children, ...discussion], context, hasTitle)],
    hasExactOffsets: withoutDoctype(text) === text,
  }
}

function readMacroMarkdown(markdown: string, position: Root['position'], context: ReadContext<unknown>): RootContent[] {
  // Whoever could edit the wiki must not be able to include the export's files, which hold its private pages.
  const readFile = (): undefined => {
    context.report('macro-problem', "the markdown macro's body cannot include a file", { at: position?.start })
  }
  return readMarkdownAt(markdown, position, { ...context, readFile }).children
}

export const readConfluence: Reader<ConfluenceDocument> = (context) => {
  const { text, file, data, source, report, omit, gate, limits, strings } = context
  const pageContext: PageContext = {
    report,
    omit,
    gate,
    limits,
    strings,
    options: source.confluence ?? {},
    users: ('users' in data && data.users) || {},
    withheld: data.withheld,
    readMarkdown: (markdown, position) => readMacroMarkdown(markdown, position, context),
  }
  return data.form === 'exported'
    ? { ...readExportedPage(text, file, data, within(text, pageContext)), hasExactOffsets: true }
    : readBodyDocument(text, file, data, pageContext)
}
