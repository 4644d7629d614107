import { randomUUID } from 'node:crypto'
import type { Element, ElementContent, Nodes, Parents, Root, RootContent } from 'hast'
import { raw } from 'hast-util-raw'
import { VFile } from 'vfile'
import { limitExceeded, type Limits } from '../model/limits.js'
import { getOrCreate, wordSet } from '../util/collections.js'
import { eachElement, takeProperty } from './hast.js'
import { pinIncludedHtml } from './included-html.js'

/** An attribute that carries an element's number through the parser. An author cannot know its name, and so cannot forge it. */
const numberAttribute = `n${randomUUID()}`

// Positions are kept only if a file is given.
const parse = (children: RootContent[]): Root => raw({ type: 'root', children }, { file: new VFile() }) as Root

/** Markup that code vouches for is parsed alone, so that no HTML around it can change what it means. */
function parseTrusted(parent: Parents): void {
  const isTrusted = (node: RootContent): boolean => node.type === 'raw' && node.data?.trusted === true
  for (const node of parent.children) if (node.type === 'element') parseTrusted(node)
  if (parent.children.some(isTrusted))
    parent.children = parent.children.flatMap((node) => (isTrusted(node) ? parse([node]).children : node))
}

const hasRawHtml = (node: Nodes): boolean =>
  node.type === 'raw' || ('children' in node && node.children.some(hasRawHtml))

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

const fewestInRun = 6

/** Within an open table or heading, the parser does not treat all blocks alike. */
const opensTableOrHeading = (node: Nodes): boolean =>
  node.type === 'raw' ? /<(table|h\d)/i.test(node.value) : 'children' in node && node.children.some(opensTableOrHeading)

/** Each long run of nodes without HTML, but for its two ends, in a block of its own, which can go through hollow. */
function withRunsWrapped(nodes: RootContent[], wrappers: Set<Element>): RootContent[] {
  const runs: RootContent[][] = [[]]
  for (const node of nodes) {
    if (hasRawHtml(node)) runs.push([node], [])
    else runs.at(-1)?.push(node)
  }
  return runs.flatMap((run) => {
    if (run.length < fewestInRun) return run
    const wrapper: Element = {
      type: 'element',
      tagName: 'p',
      properties: {},
      children: run.slice(2, -2) as ElementContent[],
    }
    wrappers.add(wrapper)
    return [...run.slice(0, 2), wrapper, ...run.slice(-2)]
  })
}

interface Parsed {
  parsed: Root
  madeByCode: ReadonlySet<Element>
}

function parseAround(tree: Root, limits: Limits, hollows: boolean): Parsed & { isWhole: boolean } {
  const originals: Original[] = []
  const wrappers = new Set<Element>()
  const nodes = hollows && !opensTableOrHeading(tree) ? withRunsWrapped(tree.children, wrappers) : tree.children
  const parsed = parseWithinLimits({ ...tree, children: numbered(nodes, originals, hollows) }, limits)
  const madeByCode = new Set<Element>()
  const filled = new Set<Original>()
  const wrapped = new Map<Parents, Set<RootContent>>()
  function restore(element: Element, parent: Parents): boolean {
    // What a <template> holds is not among its children.
    if (element.content) eachElement(element.content, restore)
    const original = originals[Number(takeProperty(element, numberAttribute))]
    if (!original) return true
    Object.assign(element, { properties: { ...original.element.properties }, data: original.element.data })
    madeByCode.add(element)
    if (!original.isHollow || !isAsSent(element)) return true
    filled.add(original)
    if (wrappers.has(original.element)) getOrCreate(wrapped, parent, () => new Set()).add(element)
    element.children = original.element.children
    eachElement(element, (inner) => madeByCode.add(inner))
    return false
  }
  eachElement(parsed, restore)
  for (const [parent, own] of wrapped)
    (parent as Root).children = parent.children.flatMap((node) => (own.has(node) ? (node as Element).children : node))
  return { parsed, madeByCode, isWhole: originals.every((original) => !original.isHollow || filled.has(original)) }
}

/**
 * Parses the raw HTML in a tree. Its tags can open before and close after other nodes, so the whole tree goes through
 * the parser; the elements that were in it already come out with the properties and data that they had. Blocks without
 * HTML go through hollow, unless a tag that is open around them turns out to reach inside.
 */
export function parseRawHtml(tree: Root, limits: Limits): Parsed {
  parseTrusted(tree)
  const restorePositions = pinIncludedHtml(tree)
  const quick = parseAround(tree, limits, true)
  const result = quick.isWhole ? quick : parseAround(tree, limits, false)
  restorePositions(result.parsed)
  return result
}
