import { box, text as textNode } from '../../../../tree/builders.js'
import { pointFinder } from '../../../../util/lines.js'
import type { DialectPage } from '../../dialect.js'
import { markedCode } from '../../syntax/find-code.js'
import { addedLine, lineMarks, quieted, tokenPattern, type Tag } from '../../tokens.js'

/** As in `<img alt="`, at the end. The link step reports a tag in the address of a link or a picture. */
const openAttribute = /<[a-z][^<>]*\s(?!href=|src=)[\w-]+="[^"<>]*$/i

/** Makes the tokens that a run of Liquid leaves in its output, for what is not plain text. */
export class StandIns {
  /** The tags that were not run, each with whether Jekyll would have put a value there. */
  private readonly pending = new Map<Tag, boolean>()

  constructor(private readonly page: DialectPage) {}

  /** For a tag that is left to a macro. */
  tag(tag: Tag, isMissed = false): string {
    this.pending.set(tag, isMissed)
    return this.page.tokens.add(tag).replace(lineMarks, '')
  }

  variable(written: string, expression: string, isMissed: boolean): string {
    return this.tag({ written, name: 'variable', parameters: { '': expression }, isBlock: false }, isMissed)
  }

  /** Shows readers where a loop was left out. */
  placeholder(name: string): string {
    return this.page.tokens.nodes('', () => [box('span', 'placeholder', [textNode(name)])])
  }

  /** Has the text read as Markdown wherever it stands, even in HTML. With a tag, it is the body of that macro. */
  part(markdown: string, tag: Omit<Tag, 'written'> = { name: 'markdownify', isPlain: true }): string {
    const { tokens } = this.page
    const body = markdown.trim().includes('\n') ? `\n${markdown.trimEnd()}\n` : markdown.trim()
    const start = tokens.add({ ...tag, written: '', role: 'start' })
    return start + body + tokens.add({ written: '', name: tag.name, role: 'end' })
  }

  /** How many more parts a text starts than it ends. */
  readonly partsOpened = (text: string): number =>
    this.tagsIn(text).reduce(
      (count, { written, role }) => (written === '' && role ? count + (role === 'start' ? 1 : -1) : count),
      0,
    )

  /** Whether the text is nothing but tags that were not run. */
  readonly isPending = (text: string): boolean =>
    this.tagsIn(text).some((tag) => this.pending.has(tag)) && text.replace(tokenPattern, '').trim() === ''

  /** Puts back as text the tags that turn out to stand in code, and reports those that no macro will. */
  settled(text: string): string {
    if (this.pending.size === 0) return text
    const { code, tokens } = this.page
    const inProse = new Set<number>()
    code.replaceOutside(text, tokenPattern, (_, token, before) => (inProse.add(before.length), token), markedCode)
    const pointAt = pointFinder(text)
    return text.replace(tokenPattern, (token, number: string, offset: number) => {
      const tag = tokens.tags[Number(number)]
      if (!tag || !this.pending.has(tag)) return token
      const isInCode = !inProse.has(offset)
      if (this.pending.get(tag) && (isInCode || openAttribute.test(text.slice(Math.max(0, offset - 500), offset))))
        this.reportAsText(tag, pointAt(offset).line)
      return isInCode ? quieted(tokens.restore(token)).replaceAll('\n', `\n${addedLine}`) : token
    })
  }

  private reportAsText({ label = 'an output' }: Tag, line: number): void {
    this.page.report('undecided-tag', `${label} in code or an attribute cannot be run, so it stays as it is written`, {
      at: { line },
      hint: 'write its result out, or put it between {% raw %} and {% endraw %}',
    })
  }

  private tagsIn(text: string): Tag[] {
    return Array.from(text.matchAll(tokenPattern)).flatMap(([, number]) => this.page.tokens.tags[Number(number)] ?? [])
  }
}
