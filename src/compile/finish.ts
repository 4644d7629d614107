import type { Element, Root } from 'hast'
import { h } from 'hastscript'
import type { PageMeta } from '../model/page.js'
import { isNews } from '../search/news.js'
import { assignAnchors } from './anchors.js'
import { cutCode, type CutBlock } from './code.js'
import { Components, type ComponentOptions } from './components.js'
import { fillContents } from './contents.js'
import type { DraftPage } from './draft.js'
import type { ElementNotes } from './element-notes.js'
import { eachElement, elementOf, hasClass, headingDepth, replaceElements, textIn } from './hast.js'
import { cutHoles, type HoleOptions } from './holes.js'
import { markdownCopy } from './markdown-copy.js'
import { renderMath } from './math.js'
import { checkOf } from './mention-check.js'
import { findMentions, type MentionOptions } from './mentions.js'
import { noteSectionsOfLinks, sectionsOf } from './sections.js'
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

/** The parts that other pages can include, by name. Those that this page does not show are moved into `hidden`. */
function takeFragments(tree: Root, notes: ElementNotes): { fragments: Map<string, Element>; hidden: Element } {
  const fragments = new Map<string, Element>()
  const hidden = elementOf('div')
  if (!notes.has('fragment')) return { fragments, hidden }
  replaceElements(tree, (element) => {
    const { fragment } = notes.of(element) ?? {}
    if (fragment && !fragments.has(fragment.name)) fragments.set(fragment.name, element)
    if (!fragment?.hidden) return undefined
    hidden.children.push(element)
    return []
  })
  return { fragments, hidden }
}

/** A hero that opens the content takes the heading in, and its place. */
function withHero(heading: Element, content: Element): Element {
  const hero = content.children.find((node) => node.type === 'element')
  const [words] = hero && hasClass(hero, 'hero') ? hero.children.filter((node) => node.type === 'element') : []
  if (!hero || !words || !hasClass(words, 'hero-text')) return heading
  content.children = content.children.filter((node) => node !== hero)
  words.children.unshift(heading)
  // It is the first that a reader sees.
  eachElement(hero, ({ tagName, properties }) => tagName !== 'img' || (properties.loading ??= 'eager'))
  return hero
}

interface FinishOptions extends HoleOptions, ComponentOptions {
  /** The document's code so far, to which the page's is added. */
  blocks: CutBlock[]
  tracksUses?: boolean
  /** Set where the site has an API. */
  mentions?: MentionOptions
}

/** Turns a page's final tree into plain data. */
export async function finishPage(tree: Root, meta: PageMeta, options: FinishOptions): Promise<DraftPage> {
  const { notes, blocks, report, cutsAllLinks, tracksUses, mentions } = options
  const components = new Components(tree, options)
  const { fragments, hidden } = takeFragments(tree, notes)

  const heading = placeTitle(tree, meta.title)
  const { anchors, outline: headings } = assignAnchors(tree, notes)
  if (tree.children[0] === heading) tree.children.shift()
  const outline = headings.filter(({ id }) => id !== heading.properties.id)
  const sections = meta.searchable === false ? [] : sectionsOf(tree, meta, notes)
  if (tracksUses) noteSectionsOfLinks(tree, meta.title, outline, notes)

  const content = elementOf(
    'div',
    tree.children.filter((node) => node.type !== 'doctype'),
  )
  const top = withHero(heading, content)
  const everything: Root = { type: 'root', children: [top, content, hidden] }
  fillContents(everything, outline, notes)
  const isGuide = mentions !== undefined && meta.symbol === undefined && !meta.listing
  // Before the links become marks, since code in a link is left alone.
  const mentioned = isGuide ? await findMentions(everything, meta, notes, mentions) : undefined
  const holes = cutHoles(everything, { notes, report, cutsAllLinks }, mentioned)
  const markdown = meta.listing ? '' : markdownCopy([top, content])
  await renderMath(everything, report)
  const drawn = await components.draw()
  cutCode(everything, notes, blocks)
  const fragmentHtml = [...fragments].map(([name, { children }]) => [name, stringify(children)] as const)
  if (fragments.size > 0)
    replaceElements(content, (element) => (notes.of(element)?.fragment ? element.children : undefined))

  return {
    summary: {
      ...meta,
      anchors,
      holes,
      textLength: sections.reduce((sum, { text }) => sum + text.length, 0),
      isNews: isNews(meta, sections) || undefined,
      mentions: isGuide ? checkOf(meta, sections) : undefined,
      ...drawn,
      fragments: fragments.size > 0 ? [...fragments.keys()] : undefined,
    },
    body: {
      heading: stringify([top]),
      html: stringify(content.children),
      fragments: Object.fromEntries(fragmentHtml),
      outline,
      markdown,
    },
    sections,
  }
}
