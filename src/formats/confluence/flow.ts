import type { ListItem, PhrasingContent, RootContent } from 'mdast'
import { isPhrasing } from '../../tree/phrasing.js'

// Wikis mix text and blocks freely; mdast wants text inside paragraphs and blocks outside them.

const isWrapper = (node: RootContent): node is Extract<PhrasingContent, { children: unknown }> =>
  ['strong', 'emphasis', 'delete', 'link', 'element'].includes(node.type)

/** Joins neighbouring texts, and drops the white space and line breaks at both ends. */
function tidyLine(nodes: PhrasingContent[]): PhrasingContent[] {
  const line: PhrasingContent[] = []
  for (const node of nodes) {
    const last = line.at(-1)
    if (node.type === 'text' && last?.type === 'text') {
      last.value += last.value.endsWith(' ') ? node.value.replace(/^ /, '') : node.value
    } else if (node.type === 'text' && last?.type === 'break')
      line.push({ ...node, value: node.value.replace(/^ /, '') })
    else line.push(node.type === 'text' ? { ...node } : node)
    if (node.type === 'break' && last?.type === 'text') last.value = last.value.trimEnd()
  }
  const hasContent = (node: PhrasingContent): boolean =>
    node.type !== 'break' && (node.type !== 'text' || node.value.trim() !== '')
  const kept = line.slice(Math.max(0, line.findIndex(hasContent)), line.findLastIndex(hasContent) + 1)
  const [first, last] = [kept[0], kept.at(-1)]
  if (first?.type === 'text') first.value = first.value.trimStart()
  if (last?.type === 'text') last.value = last.value.trimEnd()
  return kept.filter((node) => node.type !== 'text' || node.value !== '')
}

/** Replaces each run of inline nodes with what `wrap` makes of it, and each block with what `keep` does. */
function mapRuns(
  nodes: RootContent[],
  wrap: (run: PhrasingContent[]) => RootContent[],
  keep: (block: RootContent) => RootContent = (block) => block,
): RootContent[] {
  const output: RootContent[] = []
  let run: PhrasingContent[] = []
  function endRun(): void {
    if (run.length > 0) for (const made of wrap(run)) output.push(made)
    run = []
  }
  for (const node of nodes) {
    if (isPhrasing(node)) run.push(node)
    else {
      endRun()
      output.push(keep(node))
    }
  }
  endRun()
  return output
}

/** Puts loose text into paragraphs, and leaves out those that would be empty. */
export function toBlocks(nodes: RootContent[]): RootContent[] {
  return mapRuns(nodes, (run) => {
    const children = tidyLine(run)
    if (children.every((node) => node.type === 'anchor')) return children
    return [{ type: 'paragraph', children, position: children.find((node) => node.position)?.position }]
  })
}

/** Applies bold, a link or the like to all the text in `nodes`, reaching into paragraphs. */
export function wrapText(nodes: RootContent[], make: (children: PhrasingContent[]) => PhrasingContent): RootContent[] {
  const wrap = (run: PhrasingContent[]): PhrasingContent[] => {
    const [first, last] = [run[0], run.at(-1)]
    // White space moves outside the mark, where Markdown and underlines want it.
    const before =
      first?.type === 'text' ? first.value.slice(0, first.value.length - first.value.trimStart().length) : ''
    const after = last?.type === 'text' ? last.value.slice(last.value.trimEnd().length) : ''
    const inside = tidyLine(run)
    if (inside.length === 0) return run
    const edge = (node: PhrasingContent | undefined, space: string): PhrasingContent[] => {
      if (node?.type === 'break') return [node]
      return space === '' ? [] : [{ type: 'text', value: space }]
    }
    const wrapper = make(inside)
    const [only] = inside
    const isDoubled = inside.length === 1 && only?.type === wrapper.type && isWrapper(only) && only.type !== 'element'
    return [...edge(first, before), isDoubled ? only : wrapper, ...edge(last, after)]
  }
  return mapRuns(nodes, wrap, (block) =>
    block.type === 'paragraph' || block.type === 'heading' ? { ...block, children: wrap(block.children) } : block,
  )
}

/** Headings and header cells are bold already, and editors make them so again. */
export function unbolded(line: PhrasingContent[]): PhrasingContent[] {
  const isBold = line.every(({ type }) => type === 'strong' || type === 'anchor')
  return isBold ? line.flatMap((node) => (node.type === 'strong' ? node.children : node)) : line
}

/** A heading of the text in `nodes`. Any block among them, such as a panel, follows it. */
export function headingOf(depth: number, nodes: RootContent[]): RootContent[] {
  const flat = nodes.flatMap((node) =>
    node.type === 'paragraph' ? [...node.children, { type: 'text', value: ' ' } as const] : [node],
  )
  const children = unbolded(tidyLine(flat.filter(isPhrasing)))
  const blocks = flat.filter((node) => !isPhrasing(node))
  const hasText = children.some((node) => node.type !== 'anchor' && node.type !== 'image')
  if (!hasText) return [...toBlocks(children), ...blocks]
  return [{ type: 'heading', depth: Math.min(6, Math.max(1, depth)) as 1, children }, ...blocks]
}

export function listItemOf(children: RootContent[], checked?: boolean): ListItem {
  const spread = children.filter(({ type }) => type === 'paragraph').length > 1
  return { type: 'listItem', spread, checked, children: children as ListItem['children'] }
}

/** The first number of a list. */
export function startOf(written = ''): number {
  return /^\s*\d/.test(written) ? Number.parseInt(written) : 1
}
