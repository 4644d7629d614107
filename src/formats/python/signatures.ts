import { typeNamed } from '../../api/model.js'
import { callPieces, related, type Declaration, type Piece } from '../../api/symbol.js'
import { wordSet } from '../../util/collections.js'
import { anyOf } from '../../util/patterns.js'
import type { Classes, PlacedParameter } from './classes.js'
import { titleAndTarget } from './docstring/rst-inline.js'
import type { Found, Names } from './names.js'
import { hasExtension, type Options } from './options.js'
import type { Annotation, Definition } from './source/model.js'

/** As in `` :class:`Tree` ``, `"pear"`, `1.5`, `os.PathLike` or the `height=` of a call. */
const tokens = anyOf(
  {
    role: /(?:(?::[\w-]+)+:)?``?(?<quoted>[^`]+)``?/,
    text: /(?:\b[rbuf]{1,2})?(?:"{3}[^]*?"{3}|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')/,
    number: /\b\d[\w.]*/,
    name: /(?<![\w.)\]])~?(?<name>[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*)(?<isKeyword>=(?!=))?/u,
  },
  'gu',
)
const constants = wordSet('None True False')
const words = wordSet('and or not in is if else for lambda of optional default')

/** A table of thousands of lines is no part of a signature. */
const longestValue = 1500

type Shown = Omit<Declaration, 'doc'>

/** The signatures of definitions, with each name in them as a link. */
export class Signatures {
  constructor(
    private readonly names: Names,
    private readonly classes: Classes,
    private readonly options: Options,
  ) {}

  /** A type or value that is written at this place. One from a docstring may have roles in it. */
  expression(source: string, place: Found): Piece[] {
    const pieces: Piece[] = []
    let done = 0
    for (const { 0: written, index, groups = {} } of source.matchAll(tokens)) {
      const { quoted, name, isKeyword } = groups
      if (name !== undefined && (isKeyword !== undefined || words.has(name))) continue
      pieces.push(['plain', source.slice(done, index)])
      done = index + written.length
      if (quoted !== undefined) {
        const { title, target } = titleAndTarget(quoted)
        pieces.push(...(title === undefined ? this.expression(target, place) : [this.name(target, place, title)]))
      } else if (name === undefined || constants.has(name)) pieces.push(['value', written])
      else pieces.push(this.name(name, place, written.startsWith('~') ? name.replace(/.*\./, '') : undefined))
    }
    return [...pieces, ['plain', source.slice(done)]]
  }

  typeOf({ type, bareType }: Annotation, place: Found): Piece[] | undefined {
    const shown = this.options.unwrap_annotated ? (bareType ?? type) : type
    return shown === undefined ? undefined : this.expression(shown, place)
  }

  /** Without `self` or `cls`, and with the keys of an unpacked typed dict in place of `**kwargs` if the options ask. */
  parametersOf(found: Found, definition = found.definition): PlacedParameter[] {
    const { parameters = [], labels = [] } = definition ?? {}
    const isBound = found.owner !== undefined && !labels.includes('staticmethod') && parameters[0]?.kind !== '*'
    return this.unpacked(parameters.slice(Number(isBound)).map((parameter) => ({ ...parameter, place: found })))
  }

  /** How a class is called, if that is known. */
  constructorOf(found: Found): { parameters: PlacedParameter[]; method?: Found } | undefined {
    const isMadeOfKeys = hasExtension(this.options, 'unpack_typeddict') && this.classes.labelOf(found) === 'typed dict'
    const made = isMadeOfKeys ? { parameters: this.classes.keysOf(found) } : this.classes.constructorOf(found)
    return made && { ...made, parameters: this.unpacked(made.parameters) }
  }

  of(found: Found, name: string): Shown {
    const { definition } = found
    if (!definition) return { signatures: [] }
    if (definition.kind === 'function')
      return this.variants(definition, (variant) => this.ofFunction(found, variant, name))
    if (definition.kind !== 'class') return { signatures: [this.ofValue(found, definition, name)] }
    const { signatures, overloads } = this.ofConstructor(found, name)
    return { signatures: [this.ofClass(found, definition, name), ...signatures], overloads }
  }

  private name(written: string, place: Found, label?: string): Piece {
    const full = this.names.qualify(written, place)
    const { annotations_path: path } = this.options
    return ['type', label ?? (path === 'full' ? full : written), typeNamed(full.replace(/^builtins\./, ''))]
  }

  private unpacked(parameters: PlacedParameter[]): PlacedParameter[] {
    const last = parameters.at(-1)
    const [, name] = /^(?:\w+\.)?Unpack\[([\w.]+)\]$/.exec((last?.kind === '**' && last.type) || '') ?? []
    const keys =
      last &&
      name !== undefined &&
      hasExtension(this.options, 'unpack_typeddict') &&
      this.names.find(this.names.qualify(name, last.place))
    return keys ? [...parameters.slice(0, -1), ...this.classes.keysOf(keys)] : parameters
  }

  private variants(definition: Definition, draw: (variant: Definition) => Piece[]): Shown {
    const { overloads = [], isOverload } = definition
    if (isOverload || (this.options.overloads_only && overloads.length > 0)) return { signatures: overloads.map(draw) }
    return { signatures: [draw(definition)], overloads: this.options.show_overloads ? overloads.map(draw) : [] }
  }

  private head(keyword: string, name: string, { typeParameters = '' }: Definition, place: Found): Piece[] {
    return [['keyword', keyword], ['plain', keyword && ' '], ['name', name], ...this.expression(typeParameters, place)]
  }

  private annotation(annotated: Annotation, place: Found): Piece[] | undefined {
    return this.options.show_signature_annotations ? this.typeOf(annotated, place) : undefined
  }

  private ofValue(found: Found, definition: Definition, name: string): Piece[] {
    const { kind, labels, value = '' } = definition
    // As in `self.height = height`, which says nothing.
    const isEcho = labels.includes('instance attribute') && value === name
    const cut = value.length > longestValue ? `${value.slice(0, longestValue)} …` : value
    const shown = this.options.show_attribute_values && !isEcho && cut !== '' ? this.expression(cut, found) : undefined
    return [
      ...this.head(kind === 'typeAlias' ? 'type' : '', name, definition, found),
      ...after(': ', this.annotation(definition, found)),
      ...after(' = ', shown),
    ]
  }

  private ofFunction(found: Found, variant: Definition, name: string): Piece[] {
    const head = this.head(variant.labels.includes('async') ? 'async def' : 'def', name, variant, found)
    const result = this.annotation(variant, found)
    return this.call(head, this.parametersOf(found, variant), after(' -> ', result && related(result, 'returnedBy')))
  }

  private ofClass(found: Found, definition: Definition, name: string): Piece[] {
    const head = this.head('class', name, definition, found)
    const bases = this.options.show_bases ? (definition.bases ?? []) : []
    const list = bases.map((base) => related(this.expression(base, found), 'subclassedBy'))
    return list.length > 0 ? callPieces(head, list, [], this.options.line_length) : head
  }

  /** One that the class defines is a member of its own, unless the options merge it. */
  private ofConstructor(found: Found, name: string): Shown {
    const { method, parameters } = this.constructorOf(found) ?? {}
    if (!parameters || (method && !this.options.merge_init_into_class)) return { signatures: [] }
    const draw = (list: PlacedParameter[]): Piece[] => this.call([['name', name]], list, [])
    return method?.definition
      ? this.variants(method.definition, (variant) => draw(this.parametersOf(method, variant)))
      : { signatures: [draw(parameters)] }
  }

  private call(head: Piece[], parameters: PlacedParameter[], tail: Piece[]): Piece[] {
    const list = parameters.flatMap((parameter, index): Piece[][] => {
      const { kind, value, place } = parameter
      const [before, next] = [parameters[index - 1]?.kind, parameters[index + 1]?.kind]
      const type = this.annotation(parameter, place)
      const own: Piece[] = [
        ['plain', writtenName(parameter)],
        ...after(': ', type),
        ...after(type ? ' = ' : '=', value === undefined ? undefined : this.expression(value, place)),
      ]
      const star: Piece[][] = kind === 'keyword' && before !== 'keyword' && before !== '*' ? [[['plain', '*']]] : []
      const slash: Piece[][] = kind === 'positional' && next !== 'positional' ? [[['plain', '/']]] : []
      return [...star, own, ...slash]
    })
    return callPieces(head, list, tail, this.options.line_length)
  }
}

const after = (sign: string, pieces: Piece[] | undefined): Piece[] => (pieces ? [['plain', sign], ...pieces] : [])

/** With its stars. */
export const writtenName = ({ name, kind }: PlacedParameter): string => (kind.startsWith('*') ? kind + name : name)
