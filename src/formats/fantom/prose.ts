import type { Root, RootContent } from 'mdast'
import type { ReadContext } from '../../compile/reader.js'
import type { FrontMatter, Page } from '../../model/page.js'
import { levelHeadings } from '../../tree/headings.js'
import { eachNode } from '../../tree/walk.js'
import { readFandocContent } from '../fandoc/content.js'
import { headedPage } from '../fandoc/page.js'
import { readMarkdownContent } from '../markdown/content.js'
import { splitFrontMatter } from '../markdown/front-matter.js'
import { isUnpublished } from '../markdown/meta.js'
import type { Comment } from './declarations.js'
import type { FantomDocument } from './document.js'

type Context = ReadContext<FantomDocument>

/** Code in a pod's docs is Fantom unless it says otherwise, or plainly is a shell session or XML. */
function assumeFantom(tree: Root): Root {
  eachNode(tree, (node) => {
    if (node.type === 'code' && !node.lang && !/^\s*([A-Z]:[\\/]\S*>|[$>] |<[\w?!])/.test(node.value))
      node.lang = 'fantom'
  })
  return tree
}

/** A doc comment, with its headings from `topDepth` down. */
export function readComment(comment: Comment | undefined, topDepth: number, context: Context): RootContent[] {
  if (!comment) return []
  const tree =
    context.data.markup === 'markdown'
      ? readMarkdownContent(comment.text, context, { origin: comment, isInPod: true, isHtmlText: true })
      : readFandocContent(comment.text, context.report, { header: false, origin: comment }).tree
  // Most of a pod's thousands of comments are only paragraphs, and each pass over a tree has a cost to start.
  if (tree.children.every(({ type }) => type === 'paragraph')) return tree.children
  levelHeadings(tree, topDepth)
  return assumeFantom(tree).children
}

/** A Markdown chapter has its header as `key: value` lines in a comment, or as front matter. */
function readMarkdownChapter(context: Context): { tree: Root; header: FrontMatter } {
  const { values, body } = splitFrontMatter(context.text)
  const comment = /^\s*<!--([^]*?)-->/.exec(body)?.[1] ?? ''
  const lines = [...comment.matchAll(/^[ \t]*(\w+):(.*)$/gm)].map(
    ([, key = '', value = '']) => [key, value.trim()] as const,
  )
  const header = { ...Object.fromEntries(lines), ...values }
  const isHtmlText = !/readme\.md$/i.test(context.file)
  const text = isHtmlText ? body.replace(/^\s*<!--[^]*?-->/, (found) => found.replace(/[^\n]+/g, '')) : body
  const tree = readMarkdownContent(text, context, { isInPod: true, isHtmlText })
  return { tree, header }
}

export function readChapter(context: Context, route: string): Page {
  const { text, report, data } = context
  const { tree, header } =
    data.markup === 'markdown' ? readMarkdownChapter(context) : readFandocContent(text, report, { header: true })
  const listed = data.kind === 'chapter' ? data.title : undefined
  const page = headedPage(assumeFantom(tree), { ...(listed && { title: listed }), ...header }, route)
  return { ...page, meta: { ...page.meta, pod: data.pod, isDraft: isUnpublished(header) || undefined } }
}
