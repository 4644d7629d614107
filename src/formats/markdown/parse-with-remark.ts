import type { Root } from 'mdast'
import { gfmAutolinkLiteralFromMarkdown } from 'mdast-util-gfm-autolink-literal'
import { gfmFootnoteFromMarkdown } from 'mdast-util-gfm-footnote'
import { gfmStrikethroughFromMarkdown } from 'mdast-util-gfm-strikethrough'
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table'
import { gfmTaskListItemFromMarkdown } from 'mdast-util-gfm-task-list-item'
import { gfmAutolinkLiteral } from 'micromark-extension-gfm-autolink-literal'
import { gfmFootnote } from 'micromark-extension-gfm-footnote'
import { gfmStrikethrough } from 'micromark-extension-gfm-strikethrough'
import { gfmTable } from 'micromark-extension-gfm-table'
import { gfmTaskListItem } from 'micromark-extension-gfm-task-list-item'
import remarkParse from 'remark-parse'
import { unified, type Data } from 'unified'
import type { Limits } from '../../model/limits.js'
import { depthGuard } from './syntax/depth-guard.js'
import { indentedBlocks, linesFromMarkdown, markerLines, type Markers } from './syntax/lines.js'
import { dollarMath, mathFromMarkdown } from './syntax/math.js'

/** What a text may use besides CommonMark, GFM and the additions that all our Markdown has. */
export interface Additions extends Pick<Data, 'micromarkExtensions' | 'fromMarkdownExtensions'> {
  markers?: Markers[]
  /** Indentation means nothing. */
  isMdx?: boolean
  /** Tags are text. */
  isHtmlText?: boolean
  /** With these, the parser stops as soon as the text is nested too deeply. */
  limits?: Limits
}

interface Syntax {
  /** Matches every text that could use the syntax. An extension slows the parser even where it finds nothing. */
  trigger: RegExp
  tokens: NonNullable<Data['micromarkExtensions']>[number]
  nodes: NonNullable<Data['fromMarkdownExtensions']>[number]
}

const syntaxes: Syntax[] = [
  { trigger: /^(?=.*-)(?=.*[|:])[ \t>|:-]*$/m, tokens: gfmTable(), nodes: gfmTableFromMarkdown() },
  { trigger: /~/, tokens: gfmStrikethrough(), nodes: gfmStrikethroughFromMarkdown() },
  { trigger: /\[[\sxX]\]/, tokens: gfmTaskListItem(), nodes: gfmTaskListItemFromMarkdown() },
  { trigger: /\[\^/, tokens: gfmFootnote(), nodes: gfmFootnoteFromMarkdown() },
  {
    trigger: /(?<!\]\()https?:\/\/|www\.|[\w.+-]@\w/i,
    tokens: gfmAutolinkLiteral(),
    nodes: gfmAutolinkLiteralFromMarkdown(),
  },
  { trigger: /\$[^\n]+\$/, tokens: dollarMath, nodes: mathFromMarkdown },
  { trigger: /(?:^|\s)(?:!!!|\?\?\?|===[!+]* +")|^[ \t>]*:[ \t]/m, tokens: indentedBlocks, nodes: {} },
]

/** The definition of our Markdown, as a parser for the text or any passage of it. */
export function remarkFor(text: string, added: Additions): (passage: string) => Root {
  const disabled = [...(added.isMdx ? ['codeIndented'] : []), ...(added.isHtmlText ? ['htmlFlow', 'htmlText'] : [])]
  const own = [...(added.markers ?? []).map(markerLines), { disable: { null: disabled } }]
  const used = syntaxes.filter(({ trigger }) => trigger.test(text))
  return (passage) => {
    const guard = added.limits ? depthGuard(passage, added.limits) : {}
    const extensions: Data = {
      micromarkExtensions: [...used.map(({ tokens }) => tokens), ...own, guard, ...(added.micromarkExtensions ?? [])],
      fromMarkdownExtensions: [
        linesFromMarkdown,
        ...used.map(({ nodes }) => nodes),
        ...(added.fromMarkdownExtensions ?? []),
      ],
    }
    return unified().use(remarkParse).data(extensions).parse(passage)
  }
}

export const parseWithRemark = (text: string, added: Additions): Root => remarkFor(text, added)(text)
