import { pointFinder } from '../../util/lines.js'
import type { Change } from '../../util/replace.js'
import type { Verbatim } from './verbatim.js'

export type CodeKinds = readonly Verbatim['kind'][]

const allCode: CodeKinds = ['fenced', 'indented', 'inline', 'element']

const hasFence = (text: string): boolean => text.includes('```') || text.includes('~~~')

/** Tells the steps that change a text before it is parsed where its code is. Each text is parsed once, and only if it must be. */
export class CodeFinder {
  private last: { text: string; found: Verbatim[] } | undefined

  constructor(private readonly find: (text: string) => Verbatim[]) {}

  /**
   * Replaces each match of a pattern that does not start in code. Whichever starts first wins, so a match may hold code.
   * `^` and `$` match at each line.
   */
  replaceOutside(source: string, pattern: RegExp, change: Change, kinds = allCode): string {
    const search = new RegExp(pattern.source, 'gm')
    let [text, done, cursor, next, htmlEnd] = [source, '', 0, 0, 0]
    for (let match; (match = search.exec(text));) {
      const { 0: written, index, groups = {} } = match
      const found = this.verbatimIn(text)
      const [start, end] = [index + Math.max(0, written.search(/\S/)), index + written.length]
      // The parser's stretches and the matches both come in order, so neither is looked at twice.
      let codeEnd = 0
      for (let one; (one = found[next]) && one.start <= start; next++) {
        if (one.kind === 'html') htmlEnd = one.end
        else if (kinds.includes(one.kind)) codeEnd = Math.max(codeEnd, one.end)
      }
      if (codeEnd > start) {
        search.lastIndex = codeEnd
        continue
      }
      done += text.slice(cursor, index)
      const replacement = change(groups, written, done)
      done += replacement
      cursor = end
      // The rest must be read again if the match had opened something, as a fence in a comment does, or now ends a block of HTML.
      const endsHtml = htmlEnd > end && replacement.includes('\n')
      if (replacement === written || !(endsHtml || opensWithin(found, next, end))) continue
      text = done + text.slice(end)
      cursor = search.lastIndex = done.length
      next = htmlEnd = 0
    }
    return done + text.slice(cursor)
  }

  /** Likewise, until no match is left: what one replacement takes away can turn the code after it into prose. */
  removeOutside(source: string, pattern: RegExp, change: Change, kinds = allCode): string {
    for (let text = source; ;) {
      const shorter = this.replaceOutside(text, pattern, change, kinds)
      if (shorter === text) return text
      text = shorter
    }
  }

  /** The lines, counted from 0, that are fenced code or one of its fences. */
  fencedLines(text: string): Set<number> {
    const lines = new Set<number>()
    if (!hasFence(text)) return lines
    const pointAt = pointFinder(text)
    for (const { start, end } of this.verbatimIn(text).filter(({ kind }) => kind === 'fenced'))
      for (let [line, last] = [pointAt(start).line, pointAt(end - 1).line]; line <= last; line++) lines.add(line - 1)
    return lines
  }

  /** Whether a block that is put after the text would be taken in by a fence that is left open. */
  endsInCode(text: string): boolean {
    const longer = `${text}\n\n.`
    return hasFence(text) && this.verbatimIn(longer).some(({ kind, end }) => kind === 'fenced' && end === longer.length)
  }

  private verbatimIn(text: string): Verbatim[] {
    if (this.last?.text !== text) this.last = { text, found: this.find(text) }
    return this.last.found
  }
}

/** Whether a stretch, from the one at `first` on, starts before `offset` and goes on after it. */
function opensWithin(found: Verbatim[], first: number, offset: number): boolean {
  for (let index = first, one; (one = found[index]) && one.start < offset; index++) if (one.end > offset) return true
  return false
}
