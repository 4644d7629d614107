import { element } from '../../../tree/builders.js'
import type { DialectPage } from '../dialect.js'

/** As in `==these words==`, but not `a == b == c` or the `==` at the end of an address. */
const highlight = /(?<![\w=/\\"'])==(?<words>[^\s=](?:[^=\n\uFDD0]*[^\s=\uFDD0])?)==(?![\w=])/g

export function readHighlights(text: string, { tokens, code, parse }: DialectPage): string {
  if (!text.includes('==')) return text
  return code.replaceOutside(text, highlight, ({ words = '' }, written) =>
    tokens.nodes(written, (position) => {
      const [line] = parse(words, position)
      return [element('mark', {}, line?.type === 'paragraph' ? line.children : [{ type: 'text', value: words }])]
    }),
  )
}
