import type { Blockquote, Root, RootContent } from 'mdast'
import type { Anchor } from '../../model/nodes.js'
import type { Page, PageMeta } from '../../model/page.js'
import { macro, text } from '../../tree/builders.js'
import { levelHeadings } from '../../tree/headings.js'
import { replaceEach, rewriteChildren } from '../../tree/rewrite.js'
import { plainText } from '../../tree/text.js'
import { eachNode } from '../../tree/walk.js'
import { anyOf } from '../../util/patterns.js'
import type { BodyContext } from './context.js'
import { isTemporary } from './temporary-files.js'

const squeezed = (words: string): string => words.replace(/\s+/g, '')

/** Gives headings and anchors the ids that Confluence did, so that links from outside keep working. */
export function addOldAnchors(tree: Root, title: string): void {
  const counts = new Map<string, number>()
  const anchor = (id: string): Anchor => {
    const count = counts.get(id) ?? 0
    counts.set(id, count + 1)
    return { type: 'anchor', id: count === 0 ? id : `${id}.${count}` }
  }
  eachNode(tree, (node) => {
    if (node.type === 'macro' && node.name === 'anchor')
      node.parameters.alias = `${squeezed(title)}-${squeezed(node.parameters[''] ?? '')}`
    if (node.type !== 'heading') return
    const words = plainText(node.children).trim()
    // Server's form, then Cloud's.
    node.children.unshift(anchor(`${squeezed(title)}-${squeezed(words)}`), anchor(words.replace(/\s+/g, '-')))
  })
}

export function commentsSection(
  comments: { blocks: RootContent[]; author?: string; date?: string }[],
  { strings }: BodyContext,
): RootContent[] {
  const quoted = comments.map(({ blocks, author, date }): Blockquote => {
    const byline = [author, date].filter(Boolean).join(', ')
    const signature: RootContent[] =
      byline === '' ? [] : [{ type: 'paragraph', children: [{ type: 'emphasis', children: [text(byline)] }] }]
    return { type: 'blockquote', children: [...blocks, ...signature] as Blockquote['children'] }
  })
  return quoted.length === 0 ? [] : [{ type: 'heading', depth: 1, children: [text(strings.comments)] }, ...quoted]
}

/** As in `{code:java}` or `<ac:link>`. */
const macroTag = anyOf({
  inWikiMarkup: /\{(?:code|noformat|toc|float|scrollbar|snippet|panel|note|info|tip|warning)(?::[^{}]*)?\}/,
  inStorageFormat: /<\/?(?:ac:[a-z-]+|(?:plain|rich)-text-body)[^<>]*>/,
})
/** Splitting a text at this keeps the tags. */
const aroundMacroTags = new RegExp(`(${macroTag.source})`)

/** A macro's tag that is still in the text is the author writing about it, and is shown as the code that it is. */
function quoteMacroTags(children: RootContent[]): RootContent[] {
  return replaceEach(children, (node) => {
    if (node.type !== 'text' || !/[{<]/.test(node.value)) return node
    const parts = node.value.split(aroundMacroTags)
    return parts.map((value, index): RootContent => ({ type: index % 2 === 0 ? 'text' : 'inlineCode', value }))
  })
}

function readMarkdownBodies(nodes: RootContent[], readMarkdown: BodyContext['readMarkdown']): void {
  for (const node of nodes) {
    if (node.type === 'macro' && node.name === 'markdown' && node.text !== undefined)
      node.children = readMarkdown(node.text, node.position)
    else if ('children' in node) readMarkdownBodies(node.children, readMarkdown)
  }
}

function listsAttachments(tree: Root): boolean {
  let isListed = false
  eachNode(tree, (node) => {
    isListed ||= node.type === 'macro' && node.name === 'attachments'
  })
  return isListed
}

/** Takes the private files out of a page's attachments. A page that asks for a list of them still uses those that only its old revisions name. */
function withoutPrivateFiles(meta: PageMeta, isListed: boolean, { withheld = [], report }: BodyContext): PageMeta {
  const all = meta.wiki?.attachments ?? []
  const files = withheld.filter(({ isOnlyInRevisions }) => !(isListed && isOnlyInRevisions)).map(({ file }) => file)
  const saved = all.filter(({ name }) => !isTemporary(name))
  const attachments = saved.filter(({ file }) => !files.includes(file))
  if (saved.length < all.length) report('left-out', 'the temporary files that an editor attached are left out')
  if (attachments.length < saved.length)
    report('left-out', 'attachments that only hidden text, comments or unpublished pages name are left out', {
      hint: 'to publish one, link to it from the page; --report lists the files that are left out',
    })
  return attachments.length === all.length ? meta : { ...meta, wiki: { ...meta.wiki, attachments } }
}

/** A page of any form. Its attachments are listed at its end, so that none that the text does not use is lost. */
export function wikiPage(given: PageMeta, children: RootContent[], context: BodyContext, hasTitle = false): Page {
  const { strings, readMarkdown } = context
  const tree: Root = { type: 'root', children }
  readMarkdownBodies(children, readMarkdown)
  levelHeadings({ type: 'root', children: children.slice(Number(hasTitle)) }, 2)
  rewriteChildren(tree, quoteMacroTags)

  // A page with nothing in it is there to hold others.
  if (children.length === 0) tree.children.push(macro('children'))
  const isListed = Boolean(given.wiki?.attachments?.length) && listsAttachments(tree)
  const meta = withoutPrivateFiles(given, isListed, context)
  if (meta.wiki?.attachments?.length && !isListed)
    tree.children.push(macro('expand', { title: strings.attachments }, [macro('attachments')]))
  return { meta, tree }
}
