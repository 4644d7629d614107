import type { Root } from 'mdast'
import { parseNatively } from './native/parse.js'
import { parseWithRemark, type Additions } from './parse-with-remark.js'
import { parsed } from './routes.js'

/** Until a thread has met this much text, loading the native parser would cost more than it saves. */
const leastForNative = 10_000

/** Parses CommonMark, GFM and our own additions. The tree does not depend on which parser made it. */
export function parseMarkdown(text: string, added: Additions = {}): Root {
  parsed.all += text.length
  const tree = parsed.all >= leastForNative ? parseNatively(text, added) : undefined
  if (!tree) parsed.remark += text.length
  return tree ?? parseWithRemark(text, added)
}
