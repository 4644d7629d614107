// The parsers differ on some untidy Markdown, and ours differs from the standard. These are the signs of either in a tree.
// Each is wider than the difference that it stands for, since a passage that goes to remark only takes longer.
import type { Code, FootnoteDefinition, Html, Link, ListItem, Nodes, Parents, Root, Table } from 'mdast'
import type { Additions } from '../parse-with-remark.js'
import { endOf, startOf } from './offsets.js'

/** As in `https://example.org/a-b?c=d`, about whose end there is no doubt. */
const plainAddress = /^https?:\/\/[a-z\d][a-z\d.-]*(?::\d+)?(?:[/?#][\w/?#=&%+.~:@-]*)?(?<=[a-z\d/=])$/i
const plainEnd = /^[.,:;)]{0,2}(?:\s|$)/
const addressLike = /https?:\/\/[^\s.]|www\.|[\w.+-]@[\w-]+\.\w/i
/** As in `$x$`: all that could be a formula, and more. */
const mathLike = /\$(?=[^\s`][^`\n]*\$|\$)/g
/** As in `    - a`, which in MDX starts a block however far it is indented. */
const indentedMark = /\n[ >]*(?: {4}|\t)[ \t]*(?:[#>|:<`~_=+*-]|\d+[.)]|\[\^)/
/** As in `<!--` or `<pre>`: HTML that a blank line does not end. */
const lastingHtml = /^\s*<(?:[!?]|(?:pre|script|style|textarea)\b)/i

/** As in `<!-- a -->` or `<pre>a</pre>`. */
const closedHtml = /^\s*(?:<!--[^]*-->.*|<(?<tag>\w+)[^]*<\/\k<tag>>)$/

/** As in `-|-`, on any line but the first. */
const delimiterRow = /\n[ \t>|:-]*(?:-[ \t]*\||\|[ \t:]*-|:-|-:)[ \t|:-]*(?:\n|$)/

/** As in `~*` or `\**`: marks of emphasis beside one of another kind, or an escaped one. */
const touchingMarks = /~[*_]|[*_]~|\\[*_~][*_~]|[*_~]\\[*_~]/
/** As in `- |`, which is both an item and a delimiter row. */
const itemOrDelimiters = /^[ \t>]*-[ \t]+\|[ \t|:-]*$/gm

const containers = new Set(['list', 'blockquote', 'footnoteDefinition', 'indentedBlock'])
/** Blocks whose first line could also go on with the paragraph in a container above. */
const mayBeLazy = new Set(['paragraph', 'table', 'html', 'definition'])

const offsetsOf = (pattern: RegExp, text: string): number[] => Array.from(text.matchAll(pattern), ({ index }) => index)
const touches = (node: Nodes, next: Nodes): boolean =>
  (next.position?.start.line ?? 0) - (node.position?.end.line ?? 0) < 2

class Check {
  /** The stretches of the text that are code, in order. */
  private readonly code: [start: number, end: number][] = []

  constructor(
    private readonly text: string,
    private readonly added: Additions,
  ) {}

  /** The offsets of the blocks at the top that remark might read otherwise. */
  doubtsIn(tree: Root): number[] {
    return tree.children.flatMap((node, index) => {
      const next = tree.children[index + 1]
      const agrees = this.blockAgrees(node, tree)
      if (next && !this.pairAgrees(node, next, tree)) return [startOf(node), startOf(next)]
      return agrees ? [] : startOf(node)
    })
  }

  /** The offsets of what could be formulas. Only `doubtsIn` finds out where the code is. */
  formulas(): number[] {
    let range = 0
    return offsetsOf(mathLike, this.text).filter((offset) => {
      while ((this.code[range]?.[1] ?? Infinity) <= offset) range++
      return (this.code[range]?.[0] ?? Infinity) > offset
    })
  }

  private blocksAgree(parent: Parents): boolean {
    const blocks: Nodes[] = parent.children
    return blocks.every((node, index) => {
      const next = blocks[index + 1]
      return this.blockAgrees(node, parent) && (!next || this.pairAgrees(node, next, parent))
    })
  }

  private sourceOf(node: Nodes): string {
    return this.text.slice(startOf(node), endOf(node))
  }

  private after(node: Nodes): string {
    return this.text.slice(endOf(node), endOf(node) + 200)
  }

  private isIndentedCode(node: Nodes): boolean {
    return node.type === 'code' && !/^(```|~~~)/.test(this.sourceOf(node))
  }

  /** Whether the line after the node is blank, but for spaces or the marks of quotes. */
  private precedesSpaces(node: Nodes): boolean {
    return /^\n+[ \t>]+(\n|$)/.test(this.after(node))
  }

  private pairAgrees(node: Nodes, next: Nodes, parent: Parents): boolean {
    if (containers.has(next.type) && this.isIndentedCode(node)) return false
    if (next.type === 'list' && node.type === 'list' && parent.type !== 'root') return false
    if (!touches(node, next)) return true
    if (node.type === 'paragraph' && (next.type === 'paragraph' || (next.type === 'html' && parent.type !== 'root')))
      return false
    if (node.type === 'definition') return next.type === 'definition'
    if (this.isIndentedCode(node) || this.isIndentedCode(next)) return false
    return !containers.has(node.type) || !mayBeLazy.has(next.type)
  }

  private blockAgrees(node: Nodes, parent: Parents): boolean {
    switch (node.type) {
      case 'code':
        return this.codeAgrees(node)
      case 'html':
        return this.htmlAgrees(node, parent)
      case 'definition':
        return !/^\^|\n/.test(node.label ?? '')
      case 'table':
        return this.tableAgrees(node) && this.blocksAgree(node)
      case 'paragraph':
      case 'heading':
      case 'tableCell':
        return this.textAgrees(node, parent)
      case 'listItem':
        return this.itemAgrees(node) && this.blocksAgree(node)
      case 'footnoteDefinition':
        return (
          parent.type === 'root' && this.footnoteAgrees(node) && !this.precedesSpaces(node) && this.blocksAgree(node)
        )
      case 'indentedBlock':
        return !this.precedesSpaces(node) && this.blocksAgree(node)
      default:
        return !('children' in node) || this.blocksAgree(node)
    }
  }

  private codeAgrees(node: Code): boolean {
    this.code.push([startOf(node), endOf(node)])
    if (this.isIndentedCode(node))
      return !this.added.isMdx && !this.precedesSpaces(node) && !/\n[ \t>]*$/.test(this.sourceOf(node))
    const source = this.sourceOf(node)
    const isClosed =
      /\n[ \t>]*(```|~~~)[`~]*[ \t]*$/.test(source) &&
      source.split('\n').length === (node.value === '' ? 2 : node.value.split('\n').length + 2)
    return isClosed && !(this.added.isMdx && /^[ \t]+(```|~~~)/m.test(node.value))
  }

  private htmlAgrees(node: Html, parent: Parents): boolean {
    if (this.added.isHtmlText) return false
    return (
      parent.type === 'root' ||
      (!this.precedesSpaces(node) &&
        !/\n[ \t>]*$/.test(this.sourceOf(node)) &&
        (!lastingHtml.test(node.value) || closedHtml.test(node.value)))
    )
  }

  /** Its delimiter row must stand under its header, and not look like an item of a list. */
  private tableAgrees(table: Table): boolean {
    const margin = (table.position?.start.column ?? 1) - 1
    const [, delimiters = '', ...rows] = this.sourceOf(table).split('\n')
    if (rows.some((row) => /^[ \t>]*</.test(row))) return false
    return /^[ >]*$/.test(delimiters.slice(0, margin)) && /^ ?(?!- )[|:-]/.test(delimiters.slice(margin))
  }

  private footnoteAgrees(note: FootnoteDefinition): boolean {
    const { children, position } = note
    const source = this.sourceOf(note)
    if (children[0]?.type !== 'paragraph' || source.includes('[^', 1)) return false
    const margin = this.text.slice(startOf(note) + 1 - (position?.start.column ?? 1), startOf(note))
    if (margin !== '')
      return /^ {1,3}$/.test(margin) && children.length === 1 && !/^\n+(?: {4}| *\t)/.test(this.after(note))
    // Remark ends a container within a footnote a few lines later, which can make a list loose.
    return !children.some(({ type }) => containers.has(type))
  }

  /** A task's box counts only at the very start of an item's first paragraph. */
  private itemAgrees(item: ListItem): boolean {
    const [first] = item.children
    const isPlain = first?.type === 'paragraph' && first.position?.start.line === item.position?.start.line
    // After indented code, the native parser can miss a list that starts on the line of another's mark.
    if (isPlain && /^\d+[.)](\s|$)/.test(this.sourceOf(first))) return false
    if (typeof item.checked === 'boolean') return isPlain && first.children[0]?.type === 'text'
    return isPlain || (first !== undefined && !/\[[\sxX]\]/.test(this.sourceOf(item)))
  }

  private textAgrees(block: Parents, parent: Parents): boolean {
    const source = this.sourceOf(block)
    const isNested = parent.type !== 'root' && source.includes('\n')
    if ((this.added.isMdx && indentedMark.test(source)) || touchingMarks.test(source)) return false
    if (delimiterRow.test(source) || /\\\n[ \t>]*\]/.test(source) || (source.includes('[^') && source.includes(']:')))
      return false
    if (source.includes('![^')) return false
    const mixesMarks = /\*_|_\*/.test(source)
    let [hasOpenBracket, hasIdleMark] = [false, false]
    const agrees = (node: Nodes, isInLink: boolean): boolean => {
      if (!node.position) return false
      if (node.type === 'inlineCode') this.code.push([startOf(node), endOf(node)])
      if (node.type === 'html') return !this.added.isHtmlText && !(isNested && node.value.includes('\n'))
      if (node.type === 'text') {
        hasOpenBracket ||= node.value.includes('[')
        if (mixesMarks && (/[*_]/.test(node.value) || /[\\<]/.test(source))) return false
        hasIdleMark ||= /[`<[]/.test(node.value)
        if (!isInLink && addressLike.test(node.value)) return false
      }
      // After a mark that opens nothing, remark counts a line's indent to what ended the line before.
      const endsLine = node.type === 'break' || (node.type === 'text' && node.value.endsWith('\n'))
      if (isNested && hasIdleMark && endsLine) return false
      if (node.type === 'link' && !/[[<]/.test(this.text.charAt(startOf(node))))
        return !hasOpenBracket && this.isPlainAutolink(node)
      if ('label' in node && node.label?.includes('\n') && (isNested || /\s\n|\n\s/.test(source))) return false
      const isLink = isInLink || node.type === 'link' || node.type === 'linkReference'
      return !('children' in node) || node.children.every((child) => agrees(child, isLink))
    }
    return agrees(block, false)
  }

  private isPlainAutolink(link: Link): boolean {
    const [start, end] = [startOf(link), endOf(link)]
    const isSetOff =
      /(^|\s|[^\]]\(|^\()$/.test(this.text.slice(Math.max(0, start - 2), start)) &&
      plainEnd.test(this.text.slice(end, end + 3))
    return isSetOff && this.sourceOf(link) === link.url && plainAddress.test(link.url)
  }
}

/** The offsets in a text around which remark might give another tree. */
export function doubtsAbout(tree: Root, text: string, added: Additions): number[] {
  const check = new Check(text, added)
  return check.doubtsIn(tree).concat(check.formulas(), offsetsOf(itemOrDelimiters, text))
}
