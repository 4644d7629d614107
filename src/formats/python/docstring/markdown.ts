import type { Strings } from '../../../model/strings.js'
import { defined, fenced, framed, indented } from './blocks.js'
import { dedented, descriptionOf, endOfFence, endOfIndented, isBlank, marginOf } from './lines.js'
import type { Line } from './model.js'
import { directiveAsMarkdown } from './rst-directives.js'
import { inlineAsMarkdown, withTagsAsText } from './rst-inline.js'
import { tableAt } from './rst-tables.js'

// A docstring's prose is read by the Markdown parser, which agrees with reStructuredText on paragraphs, lists and
// emphasis. Doctests, and what else only reStructuredText has, are written as Markdown first.

/** As in `.. note:: Frost`. */
const directiveLine = /^\s*\.\. +(?<name>[\w:-]+)::(?<argument>.*)$/
/** As in `.. _orchards: https://example.org`. */
const targetLine = /^\s*\.\. +_`?(?<name>[^:`]+)`?:\s*(?<url>\S*)$/
/** As in `.. [1] A book`. */
const citationLine = /^\s*\.\. +\[(?<name>[^\]]+)\](?<rest>.*)$/
const underline = /^([=~^"*+#-])\1{2,}$/
const doctestFlags = /\s*# doctest:.*$|^\s*<BLANKLINE>$/

/** The addresses that a docstring names for its links. */
export function targetsIn(lines: Line[]): Map<string, string> {
  const found = lines.map(({ text }) => targetLine.exec(text)?.groups ?? {})
  return new Map(found.flatMap(({ name, url }) => (name && url ? [[name.toLowerCase(), url]] : [])))
}

export interface Conversion {
  isRst: boolean
  /** Whether what looks like a tag is one. */
  hasHtml: boolean
  targets: ReadonlyMap<string, string>
  strings: Strings
}

type Block = { lines: Line[]; end: number } | undefined

/** A callout or a tab of MkDocs, whose content is indented. */
const opensBox = (line: Line | undefined): boolean => /^\s*(?:!!!|\?\?\?|===)/.test(line?.text ?? '')

class Converter {
  constructor(
    private readonly lines: Line[],
    private readonly conversion: Conversion,
  ) {}

  all(): Line[] {
    const output: Line[] = []
    let prose: Line[] = []
    const flush = (): void => {
      output.push(...this.inline(prose))
      prose = []
    }
    for (let index = 0, head; (head = this.lines[index]);) {
      const block = this.blockAt(head, index)
      if (block || isBlank(head)) flush()
      if (block) output.push(...block.lines)
      else prose.push(head)
      index = block?.end ?? index + 1
    }
    flush()
    return output
  }

  private inline(prose: Line[]): Line[] {
    const { isRst, hasHtml, targets } = this.conversion
    if (prose.length === 0) return prose
    const plain = (text: string): string =>
      text
        .replace(/^(\s*)#\. /, '$11. ')
        .replace(/(^|\s)::$/, '')
        .replace(/::$/, ':')
    const written = prose.map(({ text }) => (isRst ? plain(text) : text)).join('\n')
    const escaped = hasHtml ? written : withTagsAsText(written)
    return (isRst ? inlineAsMarkdown(escaped, targets) : escaped)
      .split('\n')
      .map((text, index) => ({ text, line: prose[index]?.line ?? 0 }))
  }

  private inner(lines: Line[]): Line[] {
    return new Converter(lines, this.conversion).all()
  }

  private blockAt(head: Line, index: number): Block {
    const fenceEnd = endOfFence(this.lines, index)
    if (fenceEnd !== undefined) return { lines: this.lines.slice(index, fenceEnd), end: fenceEnd }
    if (isBlank(head)) return undefined
    if (!this.conversion.isRst) return this.doctest(head, index)
    const block = this.literal(head, index) ?? this.doctest(head, index) ?? this.quoted(head, index)
    if (block) return block
    const own =
      this.explicit(head, index) ?? this.table(head, index) ?? this.title(head, index) ?? this.term(head, index)
    return own && { ...own, lines: indented(own.lines, marginOf(head)) }
  }

  private lastBefore(index: number): Line | undefined {
    let at = index - 1
    while (at >= 0 && isBlank(this.lines[at])) at--
    return this.lines[at]
  }

  /** Where a block under this line must start to be part of its paragraph or item, and not indented code. */
  private marginUnder(line: Line | undefined): number {
    return /^\s*(?:[-*+] +|\d+[.)] +)?/.exec(line?.text ?? '')?.[0].length ?? 0
  }

  /** Its prompts and their output, up to a blank line that no prompt follows. */
  private doctest(head: Line, index: number): Block {
    const isPrompt = (line: Line | undefined): boolean => /^\s*>>>(?: |$)/.test(line?.text ?? '')
    if (!isPrompt(head)) return undefined
    const goesOn = (at: number): boolean =>
      isBlank(this.lines[at])
        ? isPrompt(this.lines[at + 1]) && marginOf(this.lines[at + 1]) === marginOf(head)
        : marginOf(this.lines[at]) >= marginOf(head)
    let end = index + 1
    while (end < this.lines.length && goesOn(end)) end++
    const code = dedented(this.lines.slice(index, end)).map(({ text, line }) => ({
      text: text.replace(doctestFlags, ''),
      line,
    }))
    const before = this.lastBefore(index)
    const margin = opensBox(before) ? marginOf(head) : Math.min(marginOf(head), this.marginUnder(before))
    return { lines: indented(fenced(head, 'pycon', code), margin), end }
  }

  /** The block after a paragraph that ends in two colons. */
  private literal(head: Line, index: number): Block {
    const before = this.lastBefore(index)
    const margin = this.marginUnder(before)
    if (!before?.text.endsWith('::') || directiveLine.test(before.text) || marginOf(head) <= margin) return undefined
    const end = endOfIndented(this.lines, index, margin)
    return { lines: indented(fenced(head, 'python', dedented(this.lines.slice(index, end))), margin), end }
  }

  /** An indented block is no code here, as it would be in Markdown. */
  private quoted(head: Line, index: number): Block {
    const before = this.lastBefore(index)
    const margin = this.marginUnder(before)
    if (!isBlank(this.lines[index - 1]) || marginOf(head) < margin + 4 || opensBox(before)) return undefined
    const end = endOfIndented(this.lines, index, margin)
    return { lines: indented(framed(head, [], this.inner(dedented(this.lines.slice(index, end)))), margin), end }
  }

  /** What starts with two dots: a directive, a citation, a link's target, or a comment. */
  private explicit(head: Line, index: number): Block {
    if (!/^\s*\.\.(?: |$)/.test(head.text)) return undefined
    const end = endOfIndented(this.lines, index + 1, marginOf(head))
    const body = this.lines.slice(index + 1, end)
    const { name, argument = '' } = directiveLine.exec(head.text)?.groups ?? {}
    if (name !== undefined)
      return {
        lines: directiveAsMarkdown(
          { head, name: name.toLowerCase(), argument: argument.trim(), body },
          this.conversion.strings,
          (lines) => this.inner(lines),
        ),
        end,
      }
    const citation = citationLine.exec(head.text)?.groups
    const text = citation && `\\[${citation.name ?? ''}\\]${citation.rest ?? ''}`
    return { lines: framed(head, [], text === undefined ? [] : this.inner(descriptionOf(head, text, body))), end }
  }

  private table(head: Line, index: number): Block {
    const table = tableAt(this.lines, index)
    if (!table) return undefined
    const { rows, end } = table
    if (!rows) return { lines: fenced(head, 'text', dedented(this.lines.slice(index, end))), end }
    const cell = (text: string): string => inlineAsMarkdown(text, this.conversion.targets).replaceAll('|', '\\|')
    const [header = [], ...rest] = rows.map((row) => row.map(cell))
    const texts = [header, header.map(() => '-'), ...rest].map((cells) => `| ${cells.join(' | ')} |`)
    return { lines: framed(head, texts, []), end }
  }

  private title(head: Line, index: number): Block {
    const isOverlined = underline.test(head.text) && this.lines[index + 2]?.text === head.text
    const at = isOverlined ? index + 1 : index
    const [words, below] = [this.lines[at], this.lines[at + 1]?.text ?? '']
    if (!words || !underline.test(below) || (!isOverlined && marginOf(words) > 0)) return undefined
    const marks = '#'.repeat(['=', '-'].indexOf(below.charAt(0)) + 1 || 3)
    return { lines: framed(head, [], this.inline([{ ...words, text: `${marks} ${words.text.trim()}` }])), end: at + 2 }
  }

  /** One line with an indented block right under it, as in a list of definitions. */
  private term(head: Line, index: number): Block {
    const margin = marginOf(head)
    const isTerm = isBlank(this.lines[index - 1]) || marginOf(this.lines[index - 1]) > margin
    const hasBody = marginOf(this.lines[index + 1]) > margin && this.marginUnder(head) === margin
    if (!isTerm || !hasBody || !/^\s*[\w`*'":]/.test(head.text) || head.text.endsWith('::')) return undefined
    const end = endOfIndented(this.lines, index + 1, margin)
    const term = this.inline([{ ...head, text: head.text.trim() }])[0]?.text ?? ''
    return { lines: defined(head, term, this.inner(dedented(this.lines.slice(index + 1, end)))), end }
  }
}

export function asMarkdown(lines: Line[], conversion: Conversion): Line[] {
  return new Converter(lines, conversion).all()
}
