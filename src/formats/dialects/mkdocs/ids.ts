import { slug } from 'github-slugger'
import type { Heading, Root, RootContent } from 'mdast'
import { visit } from 'unist-util-visit'
import { parameter } from '../../../macros/parameters.js'
import { rewriteChildren } from '../../../tree/rewrite.js'
import { isRecord } from '../../../util/collections.js'
import { keepHeadingIds, ownWords } from '../tree.js'
import { textAt, valueAt } from '../values.js'
import { extensionIn } from './config.js'

// The ids that Python-Markdown and its extensions gave, so that links to them still arrive.

/** By the rule of `pymdownx.slugs`, which leaves the case to its caller. */
export const slugOfTitle = (title: string): string =>
  title
    .replace(/<[^<>]*>/g, '')
    .trim()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-')

/** Python-Markdown drops every letter that is not ASCII, which can leave nothing to go by. */
function headingId(words: string): string | undefined {
  const plain = words.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()
  return /(?![a-z])\p{L}/u.test(plain)
    ? undefined
    : plain
        .replace(/[^\w\s-]/g, '')
        .trim()
        .replace(/[-\s]+/g, '-')
}

/** As in ```` ``` { .sh #example } ````. */
function withFenceId(node: RootContent): RootContent[] {
  const id = node.type === 'code' ? /\s#([\w-]+)[^{]*\}$/.exec(node.meta ?? '')?.[1] : undefined
  return id === undefined ? [node] : [{ type: 'anchor', id }, node]
}

const idOfHeading = (node: Heading): string => node.data?.id ?? slug(ownWords(node))

/** A tab is `__tabbed_2_1` by its group's number and its own, unless the config makes an id of its label. */
function keepTabIds(tree: Root, options: unknown): void {
  const hasSlugs = valueAt(options, 'slugify') !== undefined
  const keepsCase = isRecord(valueAt(options, 'slugify')) && (textAt(options, 'slugify.kwds.case') ?? 'none') === 'none'
  const taken = new Set<string>()
  visit(tree, 'heading', (node) => void taken.add(idOfHeading(node)))
  let [prefix, group] = ['', 0]

  function slugOf(label: string): string {
    const base = prefix + slugOfTitle(keepsCase ? label : label.toLowerCase())
    let id = base
    for (let count = 1; taken.has(id); count++) id = `${base}_${count}`
    taken.add(id)
    return id
  }

  visit(tree, (node) => {
    if (node.type === 'heading' && valueAt(options, 'combine_header_slug') === true) prefix = `${idOfHeading(node)}-`
    if (node.type !== 'macro' || node.name !== 'tabs') return
    group++
    for (const [index, tab] of node.children.entries()) {
      if (tab.type !== 'macro') continue
      const id = hasSlugs ? slugOf(parameter(tab, 'label', 'title', '') ?? '') : `__tabbed_${group}_${index + 1}`
      tab.children.unshift({ type: 'anchor', id })
    }
  })
}

export function keepIds(tree: Root, config: unknown): void {
  rewriteChildren(tree, (children) => children.flatMap(withFenceId))
  if (valueAt(extensionIn(config, 'toc', 'markdown.extensions.toc'), 'slugify') === undefined)
    keepHeadingIds(tree, headingId, '_')
  keepTabIds(tree, extensionIn(config, 'pymdownx.tabbed', 'pymdownx.blocks.tab'))
}
