import type { RootContent } from 'mdast'
import { deprecationNotice, summaryOf } from '../../../api/nodes.js'
import type { DocSection, Entry, Piece } from '../../../api/symbol.js'
import type { ReadContext } from '../../../compile/reader.js'
import { text } from '../../../tree/builders.js'
import { callsOfType, isKind, literalOf, signaturesOf, typesOf } from '../json/reflections.js'
import type { BlockTag, Reflection, Type } from '../json/shape.js'
import { fits } from './layout.js'
import type { Origin, Prose } from './prose.js'
import { parameterName, valueOf, type PrintType } from './signatures.js'
import { isInstruction, labelsIn, sectionsOfTags } from './tags.js'

export interface Doc {
  summary?: string
  deprecation?: RootContent[]
  sections: DocSection[]
}

interface Said extends Omit<Doc, 'sections'> {
  text: RootContent[]
  /** What its tags say of the result, and then all else. */
  results: ReturnType<typeof sectionsOfTags>
  others: ReturnType<typeof sectionsOfTags>
}

const hasWords = ({ description }: Entry): boolean => description.length > 0

/** Makes the doc of a declaration, from its own comment and those of its parts. */
export class Docs {
  constructor(
    private readonly prose: Prose,
    private readonly print: PrintType,
    private readonly context: Pick<ReadContext<unknown>, 'strings' | 'omit'>,
  ) {}

  /** `apart` are the parts that have docs of their own. */
  of(own: Reflection, origin: Origin, apart: ReadonlySet<Reflection>): Doc {
    const { strings } = this.context
    const { text: nodes, results, others, ...rest } = this.said(own, origin)
    const list = (title: string, parts: Reflection[] = []): DocSection[] => {
      const entries = parts.flatMap((part) => this.entriesOf(part, parameterName(part), origin))
      return entries.some(hasWords) ? [{ title, entries }] : []
    }
    // A declaration whose type is a function is documented like one.
    const calls = callsOfType(own).filter(() => own.variant !== 'signature')
    const ofCalls = calls.map((call) => this.of(call, origin, apart))
    const inner = this.within(own, '', origin, new Set([...apart, ...calls]))
    const isResult = isKind(own, 'call', 'new')
    const sections: DocSection[] = [
      { nodes },
      ...list(strings.typeParameters, own.typeParameters),
      ...list(strings.parameters, own.parameters),
      ...ofCalls.flatMap((doc) => [{ nodes: deprecationNotice(doc.deprecation) }, ...doc.sections]),
      ...results,
      { title: isResult && results.length === 0 ? strings.returns : strings.members, entries: inner },
      ...others,
    ]
    return { ...rest, summary: rest.summary ?? ofCalls[0]?.summary, sections }
  }

  private said({ comment }: Reflection, origin: Origin): Said {
    const { strings, omit } = this.context
    const left = new Set(comment?.blockTags)
    const take = (test: (tag: string) => boolean): BlockTag[] =>
      [...left].filter((one) => test(one.tag) && left.delete(one))
    const read = (parts: BlockTag['content']): RootContent[] => this.prose.read(parts, origin)
    const nodesOf = (tags: BlockTag[]): RootContent[] => tags.flatMap(({ content }) => read(content))
    for (const { content } of take(isInstruction)) omit(content.map((part) => part.text).join(''))
    const deprecated = take((tag) => tag === '@deprecated')
    const nodes = [
      ...nodesOf(take((tag) => tag === '@summary')),
      ...read(comment?.summary ?? []),
      ...nodesOf(take((tag) => tag === '@remarks' || tag === '@description')),
    ]
    return {
      text: nodes,
      summary: summaryOf(nodes),
      deprecation: deprecated.length > 0 ? nodesOf(deprecated) : undefined,
      results: sectionsOfTags(
        take((tag) => /^@returns?$/.test(tag)),
        strings,
        read,
      ),
      others: sectionsOfTags([...left], strings, read),
    }
  }

  /** A whole comment as prose, for a place that has no room for sections. */
  private description(own: Reflection, origin: Origin, isLabelled: boolean): RootContent[] {
    const { text: nodes, deprecation, results, others } = this.said(own, origin)
    const titled = [...results, ...others].flatMap(({ title = '', nodes: content }): RootContent[] => {
      const lead = [{ type: 'strong' as const, children: [text(`${title}:`)] }, text(' ')]
      const [first, ...rest] = content
      if (first?.type === 'paragraph') return [{ ...first, children: [...lead, ...first.children] }, ...rest]
      return [{ type: 'paragraph', children: lead }, ...content]
    })
    const labels = isLabelled ? labelsIn(own.comment) : []
    const badges = labels.map((value) => ({ type: 'badge' as const, colour: 'grey' as const, value }))
    const first: RootContent[] = badges.length > 0 ? [{ type: 'paragraph', children: badges }] : []
    return [...first, ...deprecationNotice(deprecation), ...nodes, ...titled]
  }

  /** The signature shows a type that is too long for a list. */
  private brief(type: Type | undefined): Piece[] | undefined {
    const pieces = type && this.print(type)
    return pieces && fits(pieces) ? pieces : undefined
  }

  /** An entry for the reflection, and one for each part of it that has a comment. */
  private entriesOf(own: Reflection, name: string, origin: Origin): Entry[] {
    const isSignature = own.variant === 'signature'
    const entry: Entry = {
      name: name || undefined,
      type: isSignature ? undefined : this.brief(own.type),
      default: valueOf(own) ?? this.brief(own.default),
      description: this.description(own, origin, own.variant === 'declaration'),
    }
    const path = name === '' ? '' : `${name}.`
    const inner = [
      ...signaturesOf(own).flatMap((one) => this.entriesOf(one, name, origin)),
      ...[...(own.typeParameters ?? []), ...(own.parameters ?? [])].flatMap((one) =>
        this.entriesOf(one, `${name}(${parameterName(one)})`, origin),
      ),
    ]
    return [entry, ...inner.filter(hasWords), ...this.within(own, path, origin, new Set())]
  }

  /** The comments within a declaration's types. */
  private within(own: Reflection, path: string, origin: Origin, apart: ReadonlySet<Reflection>): Entry[] {
    const entries = typesOf(own).flatMap((type): Entry[] => {
      if (type.type === 'union')
        return (type.elementSummaries ?? []).map((parts, index) => ({
          type: type.types[index] && this.print(type.types[index]),
          description: this.prose.read(parts, origin),
        }))
      if (type.type === 'reference')
        return Object.entries(type.highlightedProperties ?? {}).map(([name, parts]) => ({
          name: path + name,
          description: this.prose.read(parts, origin),
        }))
      const literal = literalOf(type)
      if (!literal) return []
      const name = path.slice(0, -1)
      const parts = [...signaturesOf(literal), ...(literal.children ?? [])].filter((part) => !apart.has(part))
      return [
        { name: name || undefined, description: this.description(literal, origin, false) },
        ...parts.flatMap((part) =>
          this.entriesOf(part, part.variant === 'signature' ? name : path + part.name, origin),
        ),
      ]
    })
    return entries.filter(hasWords)
  }
}
