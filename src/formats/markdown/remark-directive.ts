import type { Root } from 'mdast'
import type { Extension } from 'micromark-util-types'
import { visit } from 'unist-util-visit'
import { asDirective } from '../../tree/directives.js'
import type { CodeFinder } from './code-finder.js'

// With remark-directive among the user's plugins, it and not Fanfold parses most directives.

const colon = 58
/** Keeps a page of endless nesting, which a limit refuses later, from growing first. */
const longestFence = 300

export function hasDirectiveSyntax(extensions: Extension[]): boolean {
  return extensions.some(({ flow }) => flow?.[colon] !== undefined)
}

/** As in `> :::tip`, or a closing `:::`. */
const fenceLine = /^(?<margin>[ \t>]*)(?<fence>:{3,})(?<rest>[ \t]*(?:[a-zA-Z].*)?)$/

interface Container {
  start: number
  /** The number of colons that its author wrote, and that it needs. */
  written: number
  needed: number
}

/**
 * Gives each container more colons than any line inside it, code included. Fanfold pairs fences of one length by their nesting, where
 * remark-directive ends the outermost at the first.
 */
export function lengthenOuterFences(text: string, code: CodeFinder): string {
  const lines = text.split('\n')
  const fenced = code.fencedLines(text)
  const open: Container[] = []
  function outgrow(inner: number): void {
    const parent = open.at(-1)
    if (parent) parent.needed = Math.max(parent.needed, Math.min(inner + 1, longestFence))
  }
  for (const [index, line] of lines.entries()) {
    const { fence, rest = '' } = fenceLine.exec(line)?.groups ?? {}
    if (fence === undefined) continue
    if (fenced.has(index)) {
      outgrow(fence.length)
      continue
    }
    if (rest.trim() !== '') {
      open.push({ start: index, written: fence.length, needed: fence.length })
      continue
    }
    const match = open.findLastIndex(({ written }) => written === fence.length)
    const [closed] = open.splice(match)
    if (!closed) continue
    for (const at of [closed.start, index]) lines[at] = lines[at]?.replace(/:+/, ':'.repeat(closed.needed)) ?? ''
    outgrow(closed.needed)
  }
  return lines.join('\n')
}

/** Notes how each directive was written, which its node does not tell, so that it can be made text again. */
export function noteSpellings(tree: Root, text: string): void {
  visit(tree, (node) => {
    const directive = asDirective(node)
    if (!directive?.position) return
    const {
      children,
      position: { start, end },
    } = directive
    const [first, last] = [children[0]?.position?.start ?? end, children.at(-1)?.position?.end ?? end]
    const before = text.slice(
      start.offset,
      directive.type === 'containerDirective' ? text.indexOf('\n', start.offset) : first.offset,
    )
    directive.data = { ...directive.data, spelling: [before, text.slice(last.offset, end.offset)] }
  })
}
