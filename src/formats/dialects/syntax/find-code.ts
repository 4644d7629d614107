import { lastAtOrBelow } from '../../../util/lines.js'
import { CodeFinder, type CodeKinds } from '../../markdown/code-finder.js'
import type { Syntax } from '../../markdown/markers.js'
import { withBareTags } from '../../markdown/mdx.js'
import { verbatimIn, type Verbatim } from '../../markdown/verbatim.js'
import { pairedTokens } from '../bodies.js'
import { lineMarks, type Tokens } from '../tokens.js'

/**
 * The code that keeps a template tag from being one. Authors indent tags freely, since a template is run before Markdown
 * is read. A tag that turns out to stand in indented code after all is put back as text.
 */
export const markedCode: CodeKinds = ['fenced', 'inline', 'element']

/** The parser never sees the marks that count lines, so it is asked without them. */
function verbatimAmongMarks(text: string, syntax: Syntax): Verbatim[] {
  const bare = text.replace(lineMarks, '')
  const found = verbatimIn(syntax.isMdx ? withBareTags(bare) : bare, syntax)
  if (bare.length === text.length) return found
  // Where each mark would be in the bare text, after one that stands for none.
  const places = [-1, ...Array.from(text.matchAll(lineMarks), ({ index }, earlier) => index - earlier)]
  const withMarks = (offset: number): number => offset + lastAtOrBelow(places, offset)
  return found.map(({ kind, start, end }) => ({ kind, start: withMarks(start), end: withMarks(end - 1) + 1 }))
}

/** Finds the code in a text that dialects are rewriting. */
export function codeFinderFor(syntax: Syntax, tokens: Tokens): CodeFinder {
  return new CodeFinder((text) => {
    const found = verbatimAmongMarks(text, syntax)
    if (!found.some(({ kind }) => kind === 'indented')) return found
    // A tag's body loses its margin before it is parsed, so its indentation says nothing yet.
    const bodies = pairedTokens(text, tokens).flatMap(({ end, partner }) =>
      partner ? { start: end, end: partner.start } : [],
    )
    const isInBody = (offset: number): boolean => bodies.some(({ start, end }) => start <= offset && offset < end)
    return found.filter(({ kind, start }) => kind !== 'indented' || !isInBody(start))
  })
}
