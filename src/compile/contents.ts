import type { Element, Root } from 'hast'
import { h } from 'hastscript'
import type { OutlineEntry } from '../model/compiled.js'
import { encodeSegment } from '../util/paths.js'
import type { ElementNotes } from './element-notes.js'
import { eachElement, hasClass, replaceElements } from './hast.js'

/** A nested list of links to the page's headings, down to `levels` below the outermost. */
function contentsList(outline: OutlineEntry[], levels: number): Element[] {
  const top = h('ul.contents')
  const open: { depth: number; item: Element }[] = []
  for (const { id, depth, title } of outline) {
    while ((open.at(-1)?.depth ?? 0) >= depth) open.pop()
    if (open.length >= levels) continue
    const parent = open.at(-1)?.item
    if (parent?.children.length === 1) parent.children.push(h('ul'))
    const item = h('li', h('a', { href: `#${encodeSegment(id)}` }, title))
    ;((parent?.children[1] as Element | undefined) ?? top).children.push(item)
    open.push({ depth, item })
  }
  return top.children.length > 0 ? [top] : []
}

/** Fills in each table of contents. One that opens a zone lists only the headings in that zone. */
export function fillContents(tree: Root, outline: OutlineEntry[], notes: ElementNotes): void {
  if (!notes.has('contentsLevels')) return
  const zones = new Map<unknown, Set<unknown>>()
  eachElement(tree, (zone) => {
    if (!hasClass(zone, 'contents-zone')) return
    const ids = new Set<unknown>()
    eachElement(zone, ({ properties }) => ids.add(properties.id))
    zones.set(zone.children[0], ids)
  })
  replaceElements(tree, (element) => {
    const levels = notes.of(element)?.contentsLevels
    return levels === undefined
      ? undefined
      : contentsList(
          outline.filter(({ id, isUnlisted }) => !isUnlisted && (zones.get(element)?.has(id) ?? true)),
          levels,
        )
  })
}
