import type { RootContent } from 'mdast'
import { related, type DocSection, type Entry, type Piece } from '../../api/symbol.js'
import type { ReadContext } from '../../compile/reader.js'
import { calloutNames } from '../../macros/callout.js'
import { macro } from '../../tree/builders.js'
import { lookUp } from '../../util/collections.js'
import { titleFromName } from '../../util/names.js'
import type { PlacedParameter } from './classes.js'
import { targetsIn } from './docstring/markdown.js'
import { isResultList, type Item, type Line, type ListKind, type Part } from './docstring/model.js'
import { linesOf, parseDocstring } from './docstring/parse.js'
import { visibleDocstring } from './docstring/visible-text.js'
import type { Found } from './names.js'
import type { Options } from './options.js'
import type { Prose, ProsePlace } from './prose.js'
import { writtenName, type Signatures } from './signatures.js'
import type { Docstring } from './source/model.js'

/** A docstring, with what it is about. */
export interface Subject {
  docstring?: Docstring
  /** Where the docstring is written. */
  found: Found
  /** The qualified name under which it is shown, and its other names. */
  path: string
  aliases: string[]
  parameters: PlacedParameter[]
}

/** As in `[id]: https://example.org`. */
const definitionLine = /^\[[^\]^]+\]: +\S/

/** A callout, a directive, a heading or code. */
const noOpening = /^(?:!!!|\?\?\?|\.\.|#| )|\n[-=~^*]{3,}$/

const signOfMarkdown = /^\s*(?:```|!!! )|\]\(\S+\)/m

const snakeCase = (kind: string): string => kind.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
const isParameterList = (kind: Part['kind']): boolean => kind === 'parameters' || kind === 'otherParameters'
const fileOf = (docstring: Docstring, { definition, module }: Found): string =>
  docstring.file ?? definition?.file ?? module.file ?? ''

/** Turns a docstring into the sections of a symbol's doc, and adds what its signature knows. */
export class Docs {
  constructor(
    private readonly context: ReadContext<unknown>,
    private readonly prose: Prose,
    private readonly signatures: Signatures,
    private readonly options: Options,
  ) {}

  private get isTable(): boolean {
    return this.options.docstring_section_style === 'table'
  }

  sectionsOf(subject: Subject): DocSection[] {
    const { docstring, parameters } = subject
    const { parts, place, read } = this.parse(docstring, subject)
    const shown = parts.filter((part) => !this.isHidden(part))
    if (docstring && shown.length === parts.length) this.expect(docstring, place)
    // A parameter's own `Doc()` stands in for an entry that the docstring lacks.
    const named = new Set(
      parts.flatMap((part) => ('items' in part && isParameterList(part.kind) ? part.items.map(bareName) : [])),
    )
    const annotated = this.options.hiddenSections.has('parameters')
      ? []
      : parameters.filter((one) => (one.docstring ?? one.deprecation) && !named.has(one.name))
    const sections = shown.map((part) => this.section(part, subject, read))
    if (annotated.length === 0) return sections
    const entries = annotated.map((parameter) =>
      this.parameterEntry(
        parameter,
        subject,
        this.message(parameter.docstring, { ...subject, found: parameter.place }),
      ),
    )
    const list = sections[shown.findIndex(({ kind }) => kind === 'parameters')]
    const firstList = shown.findIndex((part) => 'items' in part)
    const own = { title: this.context.strings.parameters, entries, isTable: this.isTable }
    if (list && 'entries' in list) list.entries.push(...entries)
    else sections.splice(firstList < 0 ? sections.length : firstList, 0, own)
    return sections
  }

  /** A short text that has no sections, such as the message of a deprecation. */
  message(docstring: Docstring | undefined, subject: Pick<Subject, 'found' | 'path'>): RootContent[] {
    if (!docstring?.text) return []
    const { place, read } = this.parse(docstring, subject)
    this.expect(docstring, place)
    return read(linesOf(docstring))
  }

  /** The first paragraph, for a table. Its faults are reported where all of it is shown. */
  opening(docstring: Docstring | undefined, found: Found): RootContent[] {
    const text = docstring?.text.split('\n\n').find((paragraph) => !noOpening.test(paragraph))
    if (!docstring || text === undefined) return []
    const { parts, read } = this.parse({ ...docstring, text }, { found, path: found.path })
    return parts[0]?.kind === 'text' ? read(parts[0].lines) : []
  }

  private parse(
    docstring: Docstring | undefined,
    { found, path }: Pick<Subject, 'found' | 'path'>,
  ): { parts: Part[]; place: ProsePlace; read: (lines: Line[]) => RootContent[] } {
    const { docstring_style: style } = this.options
    const { parts, isRst } = docstring
      ? parseDocstring(docstring, style === 'auto' ? undefined : style)
      : { parts: [], isRst: false }
    const lines = docstring ? linesOf(docstring) : []
    const place = {
      found,
      path,
      isRst,
      isMarkdown: signOfMarkdown.test(docstring?.text ?? ''),
      file: docstring ? fileOf(docstring, found) : '',
      targets: targetsIn(isRst ? lines : []),
    }
    const definitions = lines.filter(({ text }) => definitionLine.test(text))
    return { parts, place, read: (own) => this.prose.read(own, place, definitions) }
  }

  private expect({ text, line }: Docstring, { file }: ProsePlace): void {
    const { shown } = this.context
    shown.expect(visibleDocstring(text), shown.lineIn(file, line))
  }

  private isHidden(part: Part): boolean {
    const { hiddenSections: hidden } = this.options
    if (part.kind === 'titled') return hidden.has(/^examples$/i.test(part.name) ? 'examples' : 'description')
    return hidden.has(lookUp({ text: 'description', methods: 'functions' }, part.kind) ?? snakeCase(part.kind))
  }

  private section(part: Part, subject: Subject, read: (lines: Line[]) => RootContent[]): DocSection {
    const { strings } = this.context
    if (part.kind === 'text') return { nodes: read(part.lines) }
    if (part.kind !== 'titled') {
      const entries = part.items.map((item) =>
        this.entry(part.kind, item, part.items.length, subject, read(item.lines)),
      )
      return { title: part.title ?? strings[part.kind], entries, isTable: this.isTable }
    }
    const { name, title, lines } = part
    const kind = name.toLowerCase().replace(/^warnings$/, 'warning')
    if (kind !== 'example' && calloutNames.includes(kind))
      return { nodes: [macro(kind, title === undefined ? {} : { title }, read(lines))] }
    const known = lookUp({ examples: strings.examples, 'see also': strings.seeAlso }, kind)
    return { title: [known ?? titleFromName(name), title].filter(Boolean).join(': '), nodes: read(lines) }
  }

  private entry(
    kind: ListKind | 'seeAlso',
    item: Item,
    count: number,
    subject: Subject,
    description: RootContent[],
  ): Entry {
    const { found, parameters } = subject
    const typeOf = (written: string | undefined): Piece[] | undefined =>
      written === undefined ? undefined : this.signatures.expression(written, found)
    const type = typeOf(item.type)
    if (kind === 'seeAlso') return { type: type?.map((piece) => this.mentioned(piece, subject)), description }
    const parameter = isParameterList(kind) ? parameters.find(({ name }) => name === bareName(item)) : undefined
    if (parameter) {
      const entry = this.parameterEntry(
        parameter,
        subject,
        [...description, ...(parameter.place === found ? this.message(parameter.docstring, subject) : [])],
        item.name,
      )
      const isStated = /\b(?:optional|default)\b/.test(item.type ?? '')
      return {
        ...entry,
        type: type ?? entry.type,
        ...(isStated && { isRequired: false }),
        ...(item.type?.includes('default') && { default: undefined }),
      }
    }
    if (isResultList(kind)) {
      const annotation =
        kind === 'returns' && count === 1 && found.definition?.type !== undefined
          ? related(this.signatures.typeOf(found.definition, found) ?? [], 'returnedBy')
          : undefined
      const isName =
        annotation !== undefined &&
        /^[a-z_]\w*$/.test(item.nameOrType ?? '') &&
        !found.definition?.type?.includes(item.nameOrType ?? '')
      return {
        name: isName ? item.nameOrType : item.name,
        type: type ?? (isName ? undefined : typeOf(item.nameOrType)) ?? annotation,
        description,
      }
    }
    const attribute =
      kind === 'attributes' ? (found.definition ?? found.module).members?.get(item.name ?? '') : undefined
    return {
      name: item.name,
      type: type ?? (attribute?.kind === 'attribute' ? this.signatures.typeOf(attribute, found) : undefined),
      description,
    }
  }

  private mentioned(piece: Piece, subject: Subject): Piece {
    return piece[0] === 'type' && piece[2].kind === 'symbol'
      ? ['type', piece[1], { ...this.prose.reference(piece[2].name, 'mention', subject), use: 'type' }]
      : piece
  }

  private parameterEntry(
    parameter: PlacedParameter,
    subject: Subject,
    description: RootContent[],
    nameInDocstring?: string,
  ): Entry {
    const { kind, value, place, deprecation } = parameter
    const name = writtenName(parameter)
    const [anchor = '', ...aliases] = [subject.path, ...subject.aliases].map(
      (path) => `${path}(${nameInDocstring ?? name})`,
    )
    const notice = deprecation ? [macro('deprecated', {}, this.message(deprecation, { ...subject, found: place }))] : []
    return {
      name,
      symbol: this.options.parameter_headings
        ? { qualifiedName: anchor, anchor, role: 'py:parameter', aliases }
        : undefined,
      type: this.signatures.typeOf(parameter, place),
      default: value === undefined ? undefined : this.signatures.expression(value, place),
      isRequired: value === undefined && !kind.startsWith('*'),
      description: [...description, ...notice],
    }
  }
}

const bareName = ({ name = '' }: Item): string => name.replace(/^\*+/, '')
