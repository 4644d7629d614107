import type { Element, Root } from 'hast'
import { h } from 'hastscript'
import type { Highlighter } from '../highlight/index.js'
import type { CompiledPage } from '../model/compiled.js'
import type { PageMeta } from '../model/page.js'
import { isNews } from '../search/news.js'
import { indexTerms } from '../search/terms.js'
import { assignAnchors } from './anchors.js'
import { highlightCode } from './code.js'
import { fillContents } from './contents.js'
import { headingDepth, replaceElements, textIn } from './hast.js'
import { cutHoles, type HoleOptions } from './holes.js'
import { markdownCopy } from './markdown-copy.js'
import { renderMath } from './math.js'
import { sectionsOf } from './sections.js'
import { stringify } from './stringify.js'

/** Moves the page's title heading to the front, or makes one. */
function placeTitle(tree: Root, title: string): Element {
  const elements = tree.children.filter((node) => node.type === 'element')
  const first = elements.find((element) => headingDepth(element) > 0 || textIn(element).trim() !== '')
  const own =
    first?.tagName === 'h1'
      ? first
      : elements.find((element) => element.tagName === 'h1' && textIn(element).trim() === title)
  if (!own) return h('h1', title)
  tree.children = [own, ...tree.children.filter((node) => node !== own)]
  return own
}

interface FinishOptions extends HoleOptions {
  highlighter: Highlighter
}

/** Turns a page's final tree into plain data. */
export async function finishPage(
  tree: Root,
  meta: PageMeta,
  { notes, highlighter, report, cutsAllLinks }: FinishOptions,
): Promise<CompiledPage> {
  const fragments = new Map<string, Element>()
  const hidden = h('div')
  replaceElements(tree, (element) => {
    const { fragment } = notes.of(element) ?? {}
    if (fragment && !fragments.has(fragment.name)) fragments.set(fragment.name, element)
    if (!fragment?.hidden) return undefined
    hidden.children.push(element)
    return []
  })

  const heading = placeTitle(tree, meta.title)
  const { anchors, outline: headings } = assignAnchors(tree, notes)
  if (tree.children[0] === heading) tree.children.shift()
  const outline = headings.filter(({ id }) => id !== heading.properties.id)
  const sections = meta.searchable === false ? [] : sectionsOf(tree, meta, notes)
  const { terms, postings } = indexTerms(sections, meta)

  const content = h(
    'div',
    tree.children.filter((node) => node.type !== 'doctype'),
  )
  const everything: Root = { type: 'root', children: [heading, content, hidden] }
  fillContents(everything, outline, notes)
  const holes = cutHoles(everything, { notes, report, cutsAllLinks })
  const markdown = meta.listing ? '' : markdownCopy([heading, content])
  await renderMath(everything, report)
  const languages = await highlightCode(everything, notes, highlighter)
  const fragmentHtml = [...fragments].map(([name, { children }]) => [name, stringify(children)] as const)
  if (fragments.size > 0)
    replaceElements(content, (element) => (notes.of(element)?.fragment ? element.children : undefined))

  return {
    summary: {
      ...meta,
      anchors,
      holes,
      postings,
      textLength: sections.reduce((sum, { text }) => sum + text.length, 0),
      isNews: isNews(meta, sections) || undefined,
      hasDiagrams: languages.has('mermaid') || undefined,
      fragments: fragments.size > 0 ? [...fragments.keys()] : undefined,
    },
    body: {
      heading: stringify([heading]),
      html: stringify(content.children),
      fragments: Object.fromEntries(fragmentHtml),
      outline,
      sections: sections.map(({ id, title, text }) => [id, title, text]),
      terms,
      markdown,
    },
  }
}
