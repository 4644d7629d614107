import type { Element, Parents, Root } from 'hast'
import type { OutlineEntry } from '../model/compiled.js'
import type { PageMeta } from '../model/page.js'
import type { IndexedSection } from '../search/terms.js'
import type { ElementNotes } from './element-notes.js'
import { eachElement, hasClass, headingDepth, isCell, isPermalink, textIn } from './hast.js'

const withinWords = new Set('a abbr b code del em i ins kbd mark s small span strong sub sup u var'.split(' '))
const beforeOpeningCode = new Set(['p', 'strong', 'td'])
const tidy = (text: string): string => text.replace(/\s{2,}|[^\S ]/g, ' ').trim()

/** The code that an element opens with. Code in a link is explained elsewhere. */
function openingCode({ children }: Element): string | undefined {
  const first = children.find((child) => child.type !== 'text' || child.value.trim() !== '')
  if (first?.type !== 'element') return undefined
  if (first.tagName === 'code') return textIn(first)
  return beforeOpeningCode.has(first.tagName) ? openingCode(first) : undefined
}

/** What an element explains, if it is an entry of a list or a table, or the question of a folded answer. */
function entryOf(element: Element): string | undefined {
  const { tagName } = element
  if (tagName === 'dt' || tagName === 'summary') return tidy(textIn(element))
  return tagName === 'li' || tagName === 'tr' ? openingCode(element) : undefined
}

/** The page's text, cut at its headings. */
export function sectionsOf(tree: Root, meta: PageMeta, notes: ElementNotes): (IndexedSection & { id: string })[] {
  let current: IndexedSection & { id: string } = { id: '', title: meta.title, text: '', symbol: meta.symbol }
  const sections = [current]
  function collect(parent: Parents, isInCell = false): void {
    for (const node of parent.children) {
      if (node.type === 'text') current.text += node.value
      if (
        node.type !== 'element' ||
        node.tagName === 'script' ||
        node.tagName === 'style' ||
        node.data?.isHidden ||
        hasClass(node, 'unsearched')
      )
        continue
      if (node.tagName === 'code') (current.code ??= []).push(textIn(node))
      const entry = current.symbol === undefined ? entryOf(node) : undefined
      if (entry) (current.entries ??= []).push(entry)
      if (headingDepth(node) && !isInCell) {
        const symbol = notes.of(node)?.symbol
        current = {
          id: String(node.properties.id),
          title:
            symbol?.split('::').at(-1) ??
            tidy(node.children.map((child) => (isPermalink(child) ? '' : textIn(child))).join('')),
          text: '',
          symbol,
          code: node.children.flatMap((child) =>
            child.type === 'element' && child.tagName === 'code' ? textIn(child) : [],
          ),
        }
        sections.push(current)
        continue
      }
      const gap = withinWords.has(node.tagName) ? '' : ' '
      current.text += gap
      collect(node, isInCell || isCell(node))
      current.text += gap
    }
  }
  collect(tree)
  for (const section of sections) section.text = tidy(section.text)
  const [first = current] = sections
  if (meta.description !== undefined && !first.text.includes(meta.description))
    first.text = tidy(`${meta.description} ${first.text}`)
  return sections
}

/** Notes the headings above each link that has a reference. What search passes over, such as a summary, is passed over here too. */
export function noteSectionsOfLinks(tree: Root, title: string, outline: OutlineEntry[], notes: ElementNotes): void {
  const entries = new Map<unknown, OutlineEntry>(outline.map((entry) => [entry.id, entry]))
  let open: OutlineEntry[] = []
  eachElement(tree, (element) => {
    const entry = headingDepth(element) ? entries.get(element.properties.id) : undefined
    if (entry) open = [...open.filter(({ depth }) => depth < entry.depth), entry]
    const note = notes.of(element)
    if (note?.reference) note.section = [open.at(-1)?.id ?? '', open.map((one) => one.title).join(' › ') || title]
    return !hasClass(element, 'unsearched')
  })
}
