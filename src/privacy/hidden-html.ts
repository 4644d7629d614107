import type { Element, Nodes as HastNodes } from 'hast'
import { raw } from 'hast-util-raw'
import type { Nodes, Parents, Root, RootContent } from 'mdast'
import type { Position } from 'unist'
import { VFile } from 'vfile'
import { wordsIn } from '../tree/text.js'
import { eachNode } from '../tree/walk.js'
import { wordSet } from '../util/collections.js'
import { lastAtOrBelow } from '../util/lines.js'
import type { Gate } from './gate.js'
import { isHiddenElement } from './hiding.js'
import { isDefinition, outlineOf, type Stretch } from './outline.js'
import { htmlOf, positionWithin, setHtml, without } from './raw-nodes.js'

const media = wordSet('img picture video audio source iframe object embed svg')

/** A hidden element. Where it is in the file and what it says are gathered as its nodes are taken out. */
interface Hidden extends Stretch {
  words: string
  positions: (Position | undefined)[]
}

/** An empty one may be the target of a link. */
function showsAnything(node: HastNodes): boolean {
  if (node.type === 'text') return node.value.trim() !== ''
  if (node.type !== 'element') return false
  return media.has(node.tagName) || node.properties.href !== undefined || node.children.some(showsAnything)
}

/** An element whose end is only implied may have none of its own. */
function endOf(node: HastNodes): number {
  const own = node.position?.end.offset ?? 0
  return 'children' in node ? node.children.reduce((end, child) => Math.max(end, endOf(child)), own) : own
}

const textOf = (node: HastNodes): string =>
  node.type === 'text' ? node.value : ('children' in node ? node.children : []).map(textOf).join('')

function hiddenElementsIn(node: HastNodes): Element[] {
  if (node.type === 'element' && isHiddenElement(node)) return showsAnything(node) ? [node] : []
  return 'children' in node ? node.children.flatMap(hiddenElementsIn) : []
}

/** The parser repeats a tag such as `<b hidden>` in each block that it stays open for, and moves what a table cannot hold. */
function stretchesOf(elements: Element[]): Hidden[] {
  const all = elements.map((element) => ({ element, start: element.position?.start.offset ?? 0, end: endOf(element) }))
  const merged: Hidden[] = []
  for (const { element, start, end } of all.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1)
    if (last && start < last.end)
      Object.assign(last, { end: Math.max(last.end, end), words: last.words + textOf(element) })
    else merged.push({ start, end, words: textOf(element), positions: [] })
  }
  return merged
}

function covering(positions: (Position | undefined)[]): Position | undefined {
  const [first, last] = [positions.find(Boolean), positions.findLast(Boolean)]
  return first && last && { start: first.start, end: last.end }
}

/** Takes the hidden stretches out of the nodes that they were found in. */
class Cutter {
  private readonly starts: number[]

  constructor(
    private readonly hidden: Hidden[],
    private readonly stretches: Map<Nodes, Stretch>,
  ) {
    this.starts = hidden.map(({ start }) => start)
  }

  cutAmong(parent: Parents): void {
    ;(parent as Root).children = parent.children.flatMap((node) => this.leftOf(node))
  }

  private overlapping({ start, end }: Stretch): Hidden[] {
    return this.hidden
      .slice(lastAtOrBelow(this.starts, start), lastAtOrBelow(this.starts, end) + 1)
      .filter((one) => one.start < end && start < one.end)
  }

  private leftOf(node: RootContent): RootContent[] {
    const stretch = this.stretches.get(node)
    const [first, ...others] = stretch ? this.overlapping(stretch) : []
    if (!stretch || !first) return [node]
    const html = htmlOf(node)
    if (html !== undefined) {
      const parts = [first, ...others].map(({ start, end, positions }) => {
        const part = { start: Math.max(0, start - stretch.start), end: Math.min(html.length, end - stretch.start) }
        positions.push(positionWithin(node, html, part.start, part.end))
        return part
      })
      const rest = without(html, parts)
      setHtml(node, rest)
      return rest.trim() === '' ? [] : [node]
    }
    const startsHidden = first.start <= stretch.start
    if (startsHidden && stretch.end <= first.end) {
      first.positions.push(node.position)
      first.words += wordsIn(node)
      return definitionsIn(node)
    }
    if (!('children' in node)) return [node]
    this.cutAmong(node)
    return startsHidden && node.type === 'macro' ? node.children : [node]
  }
}

function definitionsIn(node: RootContent): RootContent[] {
  if (isDefinition(node)) return [node]
  return 'children' in node ? node.children.flatMap(definitionsIn) : []
}

function cutWithin(top: Parents, gate: Gate, isWhole: boolean): void {
  const { tree, stretches, last } = outlineOf(top)
  // Positions are kept only if a file is given.
  const elements = hiddenElementsIn(raw(tree, { file: new VFile() }))
  const hidden = stretchesOf(elements).filter(({ end }) => isWhole || end <= last)
  if (hidden.length === 0) return
  new Cutter(hidden, stretches).cutAmong(top)
  for (const { positions, words } of hidden) gate.note({ kind: 'hidden', position: covering(positions), words })
}

/** Every HTML that hides something has one of these words, or spells it with a character reference. */
const signOfHiding = /hidden|d-none|display|visibility|&#/i

export const mayHide = (node: Nodes): boolean => signOfHiding.test(htmlOf(node) ?? '')

/** Takes out the hidden elements of an author's HTML. In a tree that is not the whole page, one that is still open at its end stays. */
export function cutHiddenHtml(tree: Root, gate: Gate, isWhole: boolean): void {
  cutWithin(tree, gate, isWhole)
  eachNode(tree, (node) => {
    if (node.type === 'footnoteDefinition') cutWithin(node, gate, true)
  })
}
