import type { RootContent } from 'hast'
import rehypeStringify from 'rehype-stringify'
import { unified } from 'unified'

// By now the only raw nodes are ours: formulas, and the marks of code and of holes.
const processor = unified()
  .use(rehypeStringify, { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } })
  .freeze()

/** Writes hast as HTML. */
export const stringify = (children: RootContent[]): string => processor.stringify({ type: 'root', children })
