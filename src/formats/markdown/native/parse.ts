import { createRequire } from 'node:module'
import type { Root } from 'mdast'
import { lazy } from '../../../util/collections.js'
import type { Additions } from '../parse-with-remark.js'
import { doubtsAbout } from './agreement.js'
import { ownLinesIn, restoreOwnLines, withStandIns } from './own-lines.js'
import { withDoubtsSettled } from './passages.js'

interface NativeParser {
  markdownToMdast: (text: string, options: object) => Root
}

/** It is an optional dependency, and not built for every platform. */
const nativeParser = lazy((): { parser?: NativeParser } => {
  try {
    return { parser: createRequire(import.meta.url)('satteri') as NativeParser }
  } catch {
    return {}
  }
})

const options = { features: { gfm: true, frontmatter: false } }
const mostMarksInBlock = 2000

/** Native code cannot be interrupted, nor survive a stack that overflows, so it gets no text that could nest deeply. */
function isTame(text: string): boolean {
  if (/[\0\r\uFEFF]/.test(text) || !text.isWellFormed() || /^[ \t>*+\d.)-]{300}/m.test(text)) return false
  return text
    .split('\n\n')
    .every((block) => block.length < mostMarksInBlock || (block.match(/[*_~[<]/g)?.length ?? 0) < mostMarksInBlock)
}

/** The tree that remark would give; undefined wherever that is not certain. */
export function parseNatively(text: string, added: Additions): Root | undefined {
  if (added.micromarkExtensions?.length || added.fromMarkdownExtensions?.length || !isTame(text)) return undefined
  const { parser } = nativeParser()
  if (!parser) return undefined
  const lines = ownLinesIn(text, added.markers ?? [])
  // What looks like such a line may be in code. That shows in the first tree, and then the second has it as it was written.
  let tree = parser.markdownToMdast(withStandIns(text, lines), options)
  let outcome = restoreOwnLines(tree, text, lines, lines)
  if (!outcome.isExact) {
    tree = parser.markdownToMdast(withStandIns(text, outcome.real), options)
    outcome = restoreOwnLines(tree, text, lines, outcome.real)
  }
  const doubts = outcome.doubts.concat(doubtsAbout(tree, text, added))
  return doubts.length === 0 ? tree : withDoubtsSettled(tree, text, doubts, added)
}
