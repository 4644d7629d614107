import type { Root } from 'mdast'
import { parseNatively } from './native/parse.js'
import { parseWithRemark, type Additions } from './parse-with-remark.js'
import { parsed } from './routes.js'

/** Until a thread has met this much text, loading the native parser would cost more than it saves. */
const leastForNative = 20_000

/** Parses CommonMark, GFM and our own additions. The tree does not depend on which parser made it. */
export function parseMarkdown(text: string, added: Additions = {}): Root {
  const isWorthIt = parsed.native + parsed.remark + text.length >= leastForNative
  const tree = isWorthIt ? parseNatively(text, added) : undefined
  parsed[tree ? 'native' : 'remark'] += text.length
  return tree ?? parseWithRemark(text, added)
}
