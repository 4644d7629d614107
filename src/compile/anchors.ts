import { slug } from 'github-slugger'
import type { Element, Root } from 'hast'
import type { OutlineEntry } from '../model/compiled.js'
import { ElementNotes } from './element-notes.js'
import { eachElement, hasClass, headingDepth, isCell, isPermalink, textIn } from './hast.js'

/** The theme's own ids start with this. */
const reserved = /^ff-/

function aliasesOf({ children }: Element): string[] | undefined {
  const ids = children.flatMap((child) => (child.type === 'element' ? (child.properties.id ?? []) : []))
  return ids.length > 0 ? ids : undefined
}

/** Gives every heading an id and makes all ids unique. Ids that the author chose come before those made from text. */
export function assignAnchors(tree: Root, notes: ElementNotes): { anchors: string[]; outline: OutlineEntry[] } {
  const owners = new Map<string, Element>()
  const names: string[] = []
  const headings: Element[] = []
  const inCells = new Set<Element>()
  eachElement(tree, (element) => {
    const { id, name } = element.properties
    if (headingDepth(element)) headings.push(element)
    if (isCell(element)) eachElement(element, (inner) => (headingDepth(inner) ? inCells.add(inner) : !isCell(inner)))
    if (element.tagName === 'a' && typeof name === 'string') names.push(name)
    if (typeof id !== 'string') return
    // A plugin that makes ids from text does not know which ones authors have chosen further down.
    const rival = owners.get(id)
    if (rival && headingDepth(rival) && notes.of(element)?.hasChosenId && !notes.of(rival)?.hasChosenId) {
      rival.properties.id = undefined
      owners.delete(id)
    }
    if (id === '' || owners.has(id) || reserved.test(id)) element.properties.id = undefined
    else owners.set(id, element)
  })

  const repeats = new Map<string, number>()
  const outline: OutlineEntry[] = []
  for (const heading of headings) {
    const words = heading.children.filter(
      (child) => child.type !== 'element' || !(hasClass(child, 'badge') || isPermalink(child)),
    )
    const title = (textIn({ ...heading, children: words }).trim() || textIn(heading)).replace(/\s+/g, ' ').trim()
    if (heading.properties.id === undefined) {
      const base = slug(title).replace(reserved, 'ff_') || 'section'
      const owner = owners.get(base)
      let id = base
      if (owner && heading.children.includes(owner)) owner.properties.id = undefined
      else while (owners.has(id)) id = `${base}-${repeats.set(base, (repeats.get(base) ?? 0) + 1).get(base) ?? 0}`
      owners.set(id, heading)
      heading.properties.id = id
    }
    const { id } = heading.properties
    if (title !== '' && !hasClass(heading, 'sr-only'))
      outline.push({
        id,
        depth: headingDepth(heading),
        title,
        aliases: aliasesOf(heading),
        isInCell: inCells.has(heading) || undefined,
        isUnlisted: notes.of(heading)?.isUnlisted,
      })
  }
  return { anchors: [...new Set([...owners.keys(), ...names])], outline }
}
