// Where the native tree is in doubt, remark reads that passage again. A passage ends where no block can be open.
import type { Nodes, Root, RootContent } from 'mdast'
import { normalizeIdentifier } from 'micromark-util-normalize-identifier'
import type { Construct } from 'micromark-util-types'
import { remarkFor, type Additions } from '../parse-with-remark.js'
import { parsed } from '../routes.js'
import { startOf } from './offsets.js'

type Defined = Record<'definition' | 'footnoteDefinition', string[]>

/** At the margin and under a blank line, such a block ends every container. */
function isFreshStart(node: RootContent, text: string): boolean {
  const start = startOf(node)
  const isLeaf = ['paragraph', 'heading', 'markerLine', 'code'].includes(node.type)
  return isLeaf && text.startsWith('\n\n', start - 2) && /[^\s:]/.test(text.charAt(start))
}

function definedIn(nodes: Nodes[], found: Defined = { definition: [], footnoteDefinition: [] }): Defined {
  for (const node of nodes) {
    if (node.type === 'definition' || node.type === 'footnoteDefinition')
      found[node.type].push(normalizeIdentifier(node.identifier))
    if ('children' in node && node.type !== 'paragraph' && node.type !== 'table') definedIn(node.children, found)
  }
  return found
}

/** Reads nothing, but tells the parser what the rest of the text defines. */
function knowing({ definition, footnoteDefinition }: Defined): Construct {
  return {
    tokenize(_effects, _ok, nok) {
      if (this.now().line === 1)
        Object.assign(this.parser, { defined: [...definition], gfmFootnotes: [...footnoteDefinition] })
      return nok
    },
  }
}

function move(node: Nodes, lines: number, characters: number): void {
  if (node.position) {
    const { start, end } = node.position
    node.position = {
      start: { line: start.line + lines, column: start.column, offset: (start.offset ?? 0) + characters },
      end: { line: end.line + lines, column: end.column, offset: (end.offset ?? 0) + characters },
    }
  }
  if ('children' in node) for (const child of node.children) move(child, lines, characters)
}

interface Passage {
  nodes: RootContent[]
  start: number
  line: number
  /** Undefined at the end of the text. */
  end?: number
  isInDoubt: boolean
}

function passagesOf({ children }: Root, text: string, doubts: number[]): Passage[] {
  const offsets = doubts.toSorted((a, b) => b - a)
  let last: Passage = { nodes: [], start: 0, line: 1, isInDoubt: false }
  const passages = [last]
  for (const node of children) {
    if (last.nodes.length > 0 && isFreshStart(node, text)) {
      last.end = startOf(node)
      passages.push((last = { nodes: [], start: last.end, line: node.position?.start.line ?? 1, isInDoubt: false }))
    }
    last.nodes.push(node)
  }
  for (const passage of passages)
    for (; (offsets.at(-1) ?? Infinity) < (passage.end ?? Infinity); offsets.pop()) passage.isInDoubt = true
  return passages
}

/** Undefined if remark's reading would change the rest: it leaves a block open, or defines something else. */
function reread(
  { nodes, start, line, end }: Passage,
  text: string,
  parse: (passage: string) => Root,
): RootContent[] | undefined {
  const own = text.slice(start, end)
  parsed.remark += own.length
  const { children } = parse(end === undefined ? own : `${own}#`)
  const mark = end === undefined ? undefined : children.pop()
  if (end !== undefined && (mark?.type !== 'heading' || startOf(mark) !== own.length)) return undefined
  if (JSON.stringify(definedIn(children)) !== JSON.stringify(definedIn(nodes))) return undefined
  for (const node of children) move(node, line - 1, start)
  return children
}

/** The tree with the passages at these offsets as remark reads them; undefined if it has to read the whole text. */
export function withDoubtsSettled(tree: Root, text: string, doubts: number[], added: Additions): Root | undefined {
  const passages = passagesOf(tree, text, doubts)
  const defined = definedIn(tree.children)
  // The parsers differ on every use of a link whose label looks like a footnote's.
  if (passages.every(({ isInDoubt }) => isInDoubt) || defined.definition.some((label) => label.startsWith('^')))
    return undefined
  const parse = remarkFor(text, { ...added, micromarkExtensions: [{ document: { null: knowing(defined) } }] })
  const parts: RootContent[][] = []
  for (const passage of passages) {
    const nodes = passage.isInDoubt ? reread(passage, text, parse) : passage.nodes
    if (!nodes) return undefined
    parts.push(nodes)
  }
  return { ...tree, children: parts.flat() }
}
