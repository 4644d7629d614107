import type { Nodes } from 'mdast'
import { eachNode } from '../../../tree/walk.js'
import { lazy } from '../../../util/collections.js'
import { lastAtOrBelow } from '../../../util/lines.js'
import { inOrder } from '../../../util/patterns.js'
import { endOf, startOf } from '../../markdown/native/offsets.js'
import { parseMarkdown } from '../../markdown/parse.js'
import type { DialectPage } from '../dialect.js'
import { extensionIn } from './config.js'

// Python-Markdown takes these for headings and links, where CommonMark sees text.

/** As in `##Pears`, or with a no-break space after the marks. */
const tightHeading = /^(?<hashes>#{1,6})\u00a0?(?=[^#\s])/gm

/** As in `](my pears.md)`, or an address that goes on in the next line. */
const spacedAddress = inOrder(
  {
    start: /\]\((?<=\[[^[\]]{0,500}\]\()/,
    address: /(?<address>[^\s()<>"'`]+(?:(?: +|[ \t]*\n[ \t]*)[^\s()<>"'`]+){1,20})/,
    end: /\)/,
  },
  'g',
)
/** As in `https://…` or `my pears.md#ripe`. */
const likeAddress = /^https?:\/\/|\w\.[a-z]\w{1,4}(?:#\S*)?$/i

/** The nodes of one type, in order. */
function nodesIn(markdown: string, type: Nodes['type']): Nodes[] {
  const nodes: Nodes[] = []
  eachNode(parseMarkdown(markdown), (node) => node.type === type && node.position && nodes.push(node))
  return nodes
}

function withHeadingsMended(markdown: string): string {
  const starts = lazy(() => new Set(nodesIn(markdown, 'paragraph').map(startOf)))
  return markdown.replace(tightHeading, (written, hashes: string, offset: number) =>
    starts().has(offset) ? `${hashes} ` : written,
  )
}

function withAddressesMended(markdown: string): string {
  const texts = lazy(() => nodesIn(markdown, 'text'))
  const starts = lazy(() => [-1, ...texts().map(startOf)])
  function isInText(offset: number): boolean {
    const node = texts()[lastAtOrBelow(starts(), offset) - 1]
    return node !== undefined && offset < endOf(node)
  }
  return markdown.replace(spacedAddress, (written, address: string, offset: number) => {
    const whole = address.replace(/\s*\n\s*/g, '')
    const breaks = address.match(/\n[ \t]*/g) ?? []
    // The line break goes after the address, where CommonMark allows one.
    return likeAddress.test(whole) && breaks.length < 2 && isInText(offset)
      ? `](${whole.replaceAll(' ', '%20')}${breaks.join('')})`
      : written
  })
}

/** The parser says where prose is, and is asked only if something looks like either. */
export function withLooseSyntaxMended(markdown: string, { config }: DialectPage): string {
  const isStrict = extensionIn(config.values, 'pymdownx.saneheaders') !== undefined
  return withAddressesMended(isStrict ? markdown : withHeadingsMended(markdown))
}
