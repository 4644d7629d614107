import type { Element, Root } from 'hast'
import type { CodeData } from 'mdast'
import type { CodeBlock } from '../highlight/index.js'
import type { HighlightedCode } from '../model/compiled.js'
import { digest } from '../util/hash.js'
import { escapeText } from '../util/html.js'
import type { ElementNotes } from './element-notes.js'
import { classesOf, eachElement, raw, textIn } from './hast.js'

/** A block that was cut out of its page. Its language is '' if it names none. */
export type CutBlock = Omit<CodeBlock, 'key'> & {
  lines: Pick<CodeData, 'firstLine' | 'lineAnchors' | 'marks'> & { annotations?: Record<number, number[]> }
}

// As with the marks of holes, content cannot forge this.
const codeMark = (block: number): string => `<\0code ${block}>`
const codeMarks = /<\0code (\d+)>/g

/** Numbers and marks are attributes and classes, so that the text of the block stays exactly the code. */
function withLines(markup: string, { firstLine, lineAnchors, marks, annotations }: CutBlock['lines']): string {
  if (firstLine === undefined && marks === undefined && annotations === undefined) return markup
  const lines = markup.split('\n')
  const last = lines.length - 1
  const wrapped = lines.map((line, index) => {
    const mark = marks?.[index + 1]
    const number =
      firstLine === undefined
        ? ''
        : ` data-line="${firstLine + index}"${lineAnchors ? ` id="line${firstLine + index}"` : ''}`
    const notes = (annotations?.[index + 1] ?? []).map((note) => `<span data-annotation="${note}"></span>`).join('')
    return `<span class="line${mark ? ` ${mark}` : ''}"${number}>${line}${notes}${index < last ? '\n' : ''}</span>`
  })
  return wrapped.join('')
}

/** '' if it names none. */
export function languageOfCode(code: Element): string {
  const name = classesOf(code).find((one) => one.startsWith('language-'))
  return name?.slice('language-'.length) ?? ''
}

/** Replaces the text of each block of code with a mark, and adds the block to the list. */
export function cutCode(tree: Root, notes: ElementNotes, cut: CutBlock[]): void {
  const blocks: [pre: Element, code: Element][] = []
  eachElement(tree, (pre) => {
    const [code] = pre.children
    if (pre.tagName !== 'pre' || pre.children.length !== 1 || code?.type !== 'element' || code.tagName !== 'code')
      return true
    // Markup inside the code is the author's, or a plugin's, and stays.
    if (code.children.every(({ type }) => type === 'text')) blocks.push([pre, code])
    return false
  })
  for (const [pre, element] of blocks) {
    const language = languageOfCode(element)
    const code = textIn(element).replace(/\n$/, '')
    const { firstLine, lineAnchors, marks, annotations } = notes.of(pre)?.code ?? {}
    const number = cut.push({
      code,
      language,
      at: pre.position?.start,
      lines: { firstLine, lineAnchors, marks, annotations: annotations?.byLine },
    })
    element.children = [raw(codeMark(number - 1))]
  }
}

export type KeyedBlock = CutBlock & CodeBlock

export const withKey = (block: CutBlock): KeyedBlock => ({ ...block, key: digest(`${block.language}\n${block.code}`) })

/** The markup with the blocks back in the place of their marks. */
export function withCode(markup: string, blocks: KeyedBlock[], highlighted: HighlightedCode): string {
  return markup.replace(codeMarks, (_, number: string) => {
    const { key, code, lines } = blocks[Number(number)] as KeyedBlock
    return withLines(highlighted[key] ?? escapeText(code), lines)
  })
}
