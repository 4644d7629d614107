import { randomUUID } from 'node:crypto'
import type { Element, Nodes, Parents, Root, RootContent } from 'hast'
import { raw } from 'hast-util-raw'
import { VFile } from 'vfile'
import { limitExceeded, type Limits } from '../model/limits.js'
import { wordSet } from '../util/collections.js'
import { eachElement, hasRawHtml, takeProperty } from './hast.js'

/** An attribute that carries an element's number through the parser. An author cannot know its name, and so cannot forge it. */
const numberAttribute = `n${randomUUID()}`

// Positions are kept only if a file is given.
const parse = (children: RootContent[]): Root => raw({ type: 'root', children }, { file: new VFile() }) as Root

/** Markup that code vouches for is parsed alone, so that no HTML around it can change what it means. */
function parseTrusted(parent: Parents): void {
  parent.children = parent.children.flatMap((node) => {
    if (node.type === 'element') parseTrusted(node)
    return node.type === 'raw' && node.data && 'trusted' in node.data ? parse([node]).children : node
  })
}

const isDeeperThan = (levels: number, node: Nodes): boolean =>
  'children' in node && (levels < 0 || node.children.some((child) => isDeeperThan(levels - 1, child)))

/** Tags that are never closed pile up harmlessly, so HTML may go four times as deep as the rest. */
function parseWithinLimits(tree: Root, limits: Limits): Root {
  try {
    const parsed = parse(tree.children)
    if (!isDeeperThan(limits.nesting * 4, parsed)) return parsed
  } catch (error) {
    // The stack overflowed.
    if (!(error instanceof RangeError)) throw error
  }
  throw limitExceeded('nesting', limits, 'the HTML is nested too deeply')
}

/** Blocks that can hold text. */
const hollowable = wordSet('p li td th pre h1 h2 h3 h4 h5 h6')
/** What a hollow block holds in the parser. */
const filler = 'x'

interface Original {
  element: Element
  isHollow: boolean
}

/** What the parser gets of the nodes: every element numbered, and with `hollows` no content that has no HTML in it. */
function numbered<Node extends RootContent>(nodes: Node[], originals: Original[], hollows: boolean): Node[] {
  return nodes.map((node) => {
    if (node.type !== 'element') return node
    const isTable = node.tagName === 'table'
    const isHollow = hollows && (isTable || hollowable.has(node.tagName)) && !hasRawHtml(node)
    const properties = { ...node.properties, [numberAttribute]: originals.push({ element: node, isHollow }) - 1 }
    if (!isHollow) return { ...node, properties, children: numbered(node.children, originals, hollows) }
    return { ...node, properties, children: isTable ? [] : [{ type: 'text', value: filler }] }
  })
}

const isAsSent = ({ children: [first, second], tagName }: Element): boolean =>
  tagName === 'table' ? !first : first?.type === 'text' && first.value === filler && !second

interface Parsed {
  parsed: Root
  madeByCode: ReadonlySet<Element>
}

function parseAround(tree: Root, limits: Limits, hollows: boolean): Parsed & { isWhole: boolean } {
  const originals: Original[] = []
  const parsed = parseWithinLimits({ ...tree, children: numbered(tree.children, originals, hollows) }, limits)
  const madeByCode = new Set<Element>()
  const filled = new Set<Original>()
  function restore(element: Element): boolean {
    // What a <template> holds is not among its children.
    if (element.content) eachElement(element.content, restore)
    const original = originals[Number(takeProperty(element, numberAttribute))]
    if (!original) return true
    Object.assign(element, { properties: { ...original.element.properties }, data: original.element.data })
    madeByCode.add(element)
    if (!original.isHollow || !isAsSent(element)) return true
    filled.add(original)
    element.children = original.element.children
    eachElement(element, (inner) => madeByCode.add(inner))
    return false
  }
  eachElement(parsed, restore)
  return { parsed, madeByCode, isWhole: originals.every((original) => !original.isHollow || filled.has(original)) }
}

/**
 * Parses the raw HTML in a tree. Its tags can open before and close after other nodes, so the whole tree goes through
 * the parser; the elements that were in it already come out with the properties and data that they had. Blocks without
 * HTML go through hollow, unless a tag that is open around them turns out to reach inside.
 */
export function parseRawHtml(tree: Root, limits: Limits): Parsed {
  parseTrusted(tree)
  const quick = parseAround(tree, limits, true)
  return quick.isWhole ? quick : parseAround(tree, limits, false)
}
