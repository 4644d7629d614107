import type { FindVisibleText } from '../../compile/reader.js'
import { anyOf } from '../../util/patterns.js'
import { visibleFandoc } from '../fandoc/visible-text.js'
import { visibleMarkdown } from '../markdown/visible-text.js'
import { blank, without } from '../visible-text.js'
import type { FantomDocument } from './document.js'

/** Lines that start with `**`, with a declaration straight after them. Others are banners, or in strings. */
const docComment = /(?:^[ \t]*\*\*.*\n)+(?=[ \t]*[\w@[|])/gm
/** What holds no declarations, as in `"""text"""`, `Str<|text|>` and comments in slashes and stars. */
const stringsAndComments = anyOf(
  {
    docLine: /^[ \t]*\*\*.*/,
    lineComment: /\/\/.*/,
    tripleQuoted: /"""[^]*?"""/,
    quoted: /"(?:\\.|[^"\\\n])*"/,
    dslString: /<\|[^]*?(?:\|>|$(?![^]))/,
    blockComment: /\/\*[^]*?(?:\*\/|$(?![^]))/,
  },
  'gm',
)
/** A record's first line, as in `== Str` or `-- split(`, and the lines of its signature, up to a blank one. */
const apidocSignature = /^(?:==|--) .*(?:\n.+)*/gm

function commentsInSource(source: string): string {
  const code = source.replace(stringsAndComments, (found) => (/^\s*\*\*/.test(found) ? found : blank(found)))
  let [comments, end] = ['', 0]
  for (const { 0: comment, index } of code.matchAll(docComment)) {
    comments += code.slice(end, index).replace(/[^\n]+/g, '') + comment.replace(/^[ \t]*\*+ ?/gm, '')
    end = index + comment.length
  }
  return comments
}

export const findInFantom: FindVisibleText<FantomDocument> = (source, data) => {
  const isProse = data.kind === 'chapter' || (data.kind === 'home' && data.hasGuide)
  let text = source
  if (data.kind === 'source') text = commentsInSource(source)
  else if (data.kind === 'apidoc') text = without(source, apidocSignature)
  else if (!isProse) return undefined
  return { text: data.markup === 'markdown' ? visibleMarkdown(text) : visibleFandoc(text, isProse) }
}
