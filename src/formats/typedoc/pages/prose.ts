import type { PhrasingContent, RootContent } from 'mdast'
import { linkTo } from '../../../api/nodes.js'
import type { ReadContext } from '../../../compile/reader.js'
import type { Reference } from '../../../model/reference.js'
import { text } from '../../../tree/builders.js'
import { replaceEach, rewriteChildren } from '../../../tree/rewrite.js'
import { encodePath } from '../../../util/paths.js'
import { readMarkdownContent } from '../../markdown/content.js'
import type { Api } from '../api.js'
import type { Part } from '../json/shape.js'
import type { Places } from '../places.js'

/** Where a comment was written. */
export interface Origin {
  /** From `lineIn`. */
  line: number
  /** Set for a whole file, whose lines go on from there. */
  isFile?: boolean
  /** Set where it is another package's, whose faults the project cannot mend. */
  isForeign?: boolean
}

// An inline tag goes through the Markdown parser as its number, between two characters that Unicode keeps out of texts.
const tokenOf = (index: number): string => `\ufdd0${index}\ufdd1`
const tokens = /\ufdd0(\d+)\ufdd1/g

const isLink = ({ tag }: Part): boolean => ['@link', '@linkcode', '@linkplain'].includes(tag ?? '')

const wordsOf = (part: Part): string => (isLink(part) ? part.text.trim() : `${part.tag ?? ''} ${part.text}`.trim())

/** Reads the text of comments, which is Markdown with TypeDoc's inline tags. */
export class Prose {
  constructor(
    private readonly api: Api,
    private readonly places: Places,
    private readonly context: ReadContext<unknown>,
  ) {}

  read(parts: Part[], origin: Origin): RootContent[] {
    const { context } = this
    const markdown = parts
      .map((part, index) => (part.kind === 'inline-tag' ? tokenOf(index) : this.textOf(part)))
      .join('')
    if (markdown.trim() === '') return []
    const lineOf = (line: number): number => origin.line + (origin.isFile ? line - 1 : 0)
    const tree = context.deadline.run(markdown.length, () => readMarkdownContent(markdown, context, { lineOf }))
    // As in TypeDoc, code in a comment is TypeScript unless it says otherwise.
    if (!origin.isFile) for (const node of tree.children) if (node.type === 'code') node.lang ??= 'ts'
    if (!parts.some(({ kind }) => kind === 'inline-tag')) return tree.children

    const asWords = (value: string): string =>
      value.replace(tokens, (_, index: string) => wordsOf(parts[Number(index)] ?? { kind: 'text', text: '' }))
    rewriteChildren(tree, (children, parent) =>
      replaceEach(children, (node) => {
        if (node.type === 'macro')
          for (const [name, value] of Object.entries(node.parameters))
            if (typeof value === 'string') node.parameters[name] = asWords(value)
        if (!('value' in node) || !node.value.includes('\ufdd0')) return node
        if (node.type !== 'text' || parent.type === 'link') return { ...node, value: asWords(node.value) }
        return node.value.split(tokens).map((piece, index) => {
          const part = index % 2 === 1 ? parts[Number(piece)] : undefined
          return { ...(part ? this.inlineTag(part, origin) : text(piece)), position: node.position }
        })
      }),
    )
    return tree.children
  }

  /** A relative link starts from the file of its comment, so it is written anew. */
  private textOf({ kind, text: written, target, targetAnchor }: Part): string {
    if (kind !== 'relative-link' || typeof target !== 'number') return written
    const page = this.api.find(this.api.project.files?.reflections[target])
    const path = page ? `/${page.target.route}.html` : this.places.wayTo(target)
    return path === undefined ? written : encodePath(path) + (targetAnchor === undefined ? '' : `#${targetAnchor}`)
  }

  private inlineTag(part: Part, origin: Origin): PhrasingContent {
    if (!isLink(part)) return { type: 'inlineCode', value: wordsOf(part) }
    // Where TypeDoc found no target, the text is still all that was written: a name, and perhaps a label.
    const [, name = '', label] = /^([^\s|]*)[\s|]*(.+)?$/s.exec(wordsOf(part)) ?? []
    const words = part.target === undefined ? (label ?? name) : wordsOf(part)
    const inTicks = /^`([^`]+)`$/.exec(words)?.[1]
    const isCode = part.tag === '@linkcode' || inTicks !== undefined
    return linkTo(this.targetOf(part, name, origin), [
      isCode ? { type: 'inlineCode', value: inTicks ?? words } : text(words),
    ])
  }

  private targetOf({ target }: Part, name: string, { isForeign }: Origin): Reference {
    if (typeof target === 'string') return { kind: 'url', url: target }
    const found = this.api.find(target)?.target
    if (found) return found
    if (/^https?:\/\//.test(name)) return { kind: 'url', url: name }
    // What the compiler knows exists, though it is not documented here.
    const use = target === undefined && !isForeign ? 'link' : 'mention'
    return { kind: 'symbol', name: typeof target === 'object' ? target.qualifiedName : name.replaceAll('#', '.'), use }
  }
}
