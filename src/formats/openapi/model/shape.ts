import { tooDeep, type Limits } from '../../../model/limits.js'
import { firstDefined, getOrCreate, groupBy, isRecord } from '../../../util/collections.js'
import {
  isSet,
  listIn,
  objectIn,
  objectsIn,
  textIn,
  textsIn,
  type Bundle,
  type Json,
  type Prose,
} from '../bundle/bundle.js'
import { jsonOf } from '../files/values.js'

export type Direction = 'request' | 'response'

/** The alternatives of one `oneOf` or `anyOf`. */
export interface Choice {
  keyword: 'oneOf' | 'anyOf'
  options: Shape[]
}

const choiceKeywords = ['oneOf', 'anyOf'] as const

/** The keywords that give a schema parts of its own. */
const structure = ['properties', 'patternProperties', 'items', 'prefixItems', 'allOf', 'oneOf', 'anyOf']

const isNull = (schema: unknown): boolean => {
  const { type, enum: values } = objectIn(schema)
  return (
    type === 'null' ||
    type === null ||
    (type === undefined && listIn(values).length === 1 && listIn(values)[0] === null)
  )
}

/** `X or null` is no choice to a reader, and neither is a choice of one. */
function optionsIn(schema: Json, keyword: Choice['keyword']): unknown[] {
  return listIn(schema[keyword]).filter((option) => !isNull(option))
}

/** One of the objects that a shape is merged from. */
interface Part {
  schema: Json
  /** The named schema that brought it in, if it is not written in place. */
  via?: string
}

/** Makes the shapes of one spec. The same schemas give the same shape, so a cycle is one of objects. */
export class Shapes {
  private readonly known = new Map<unknown, Shape>()
  private readonly numbers = new Map<unknown, number>()
  /** The schemas that have a page, by their names. */
  readonly named = new Map<string, Json>()
  private readonly names = new Map<unknown, string>()
  private extensions: Map<unknown, { schema: Json }[]> | undefined

  /** A part of another file that is no more than a described text or number is shown wherever it is used. */
  constructor(
    readonly bundle: Bundle,
    private readonly limits: Limits,
  ) {
    const { root, isSwagger } = bundle
    for (const [name, schema] of Object.entries(
      objectIn(isSwagger ? root.definitions : objectIn(root.components).schemas),
    )) {
      if (!isRecord(schema)) continue
      const hasParts = structure.some((key) => key in schema) || isRecord(schema.additionalProperties)
      if (!hasParts && bundle.unnamed.has(schema)) continue
      this.named.set(name, schema)
      this.names.set(schema, name)
    }
  }

  nameOf(schema: unknown): string | undefined {
    return this.names.get(schema)
  }

  /** The named schemas whose `allOf` has this one. */
  extending(base: Json): Json[] {
    const extensions = (): { schema: Json; base: unknown }[] =>
      [...this.named.values()].flatMap((schema) =>
        objectsIn(schema.allOf).map((part) => ({ schema, base: this.bundle.targetOf(part)?.value })),
      )
    this.extensions ??= groupBy(extensions(), (one) => one.base)
    return this.extensions.get(base)?.map(({ schema }) => schema) ?? []
  }

  /** The shape of a value that has to fit all of the schemas. */
  of(...given: unknown[]): Shape {
    const schemas = given
      .map((one) => this.withoutDetour(one))
      .map((one) => (one === false ? nothing : one))
      .filter(isRecord)
    const numberOf = (schema: Json): number => getOrCreate(this.numbers, schema, () => this.numbers.size)
    const key = schemas.length === 1 ? schemas[0] : [...new Set(schemas.map(numberOf))].join()
    return getOrCreate(this.known, key, () => new Shape(this.partsOf(schemas), this))
  }

  /** What the object of a mere reference leads to, so that all such references share one shape. */
  private withoutDetour(schema: unknown): unknown {
    const target = isRecord(schema) ? this.bundle.targetOf(schema) : undefined
    return target && Object.keys(objectIn(schema)).length === 1 ? target.value : schema
  }

  /** Bases come first, so that a later part overrides them. */
  private partsOf(schemas: Json[]): Part[] {
    const [only, second] = schemas
    if (only && !second && !(only.$ref ?? only.allOf ?? only.oneOf ?? only.anyOf))
      return [{ schema: only, via: this.names.get(only) }]
    const parts: Part[] = []
    const seen = new Set<Json>()
    const add = (schema: unknown, outer: string | undefined, depth: number): void => {
      if (!isRecord(schema) || seen.has(schema)) return
      if (depth > this.limits.nesting) throw tooDeep(this.limits, this.bundle.placeOf(schema))
      seen.add(schema)
      const via = outer ?? this.names.get(schema)
      const sole = choiceKeywords.map((key) => optionsIn(schema, key)).filter(({ length }) => length === 1)
      for (const base of [this.bundle.targetOf(schema)?.value, ...listIn(schema.allOf), ...sole.flat()])
        add(base, via, depth + 1)
      parts.push({ schema, via })
    }
    for (const schema of schemas) add(schema, undefined, 0)
    return parts
  }
}

/** JSON Schema's `false`. */
const nothing = { type: 'never' }

const noFields: ReadonlyMap<string, Shape> = new Map()
const noNames: ReadonlySet<string> = new Set()

/** A schema, with its references followed and its `allOf` merged. A large spec has 100,000, so they are made lazily. */
export class Shape {
  /** Each with the value of the last part that has it. */
  readonly keywords: Json
  private known: {
    own?: Shape
    properties?: ReadonlyMap<string, Shape>
    required?: ReadonlySet<string>
    choices?: Choice[]
  } = {}

  constructor(
    private readonly parts: Part[],
    private readonly shapes: Shapes,
  ) {
    const [only, second] = parts
    this.keywords = only && !second ? only.schema : (Object.assign({}, ...parts.map(({ schema }) => schema)) as Json)
  }

  /** The named schemas that it is, or extends. */
  get bases(): string[] {
    return this.isInline ? [] : [...new Set(this.parts.flatMap(({ via }) => via ?? []))]
  }

  get isInline(): boolean {
    return this.parts.every(({ via }) => via === undefined)
  }

  /** Of a named schema, the others that it extends itself. */
  get extended(): string[] {
    const own = this.parts.at(-1)?.schema ?? {}
    const bases = [own, ...listIn(own.allOf)].map((base) => this.shapes.bundle.targetOf(objectIn(base))?.value)
    return bases.flatMap((base) => this.shapes.nameOf(base) ?? [])
  }

  /** The same without its bases. */
  get own(): Shape {
    return this.isInline
      ? this
      : (this.known.own ??= new Shape(
          this.parts.filter(({ via }) => via === undefined),
          this.shapes,
        ))
  }

  get properties(): ReadonlyMap<string, Shape> {
    return (this.known.properties ??= this.table('properties'))
  }

  get required(): ReadonlySet<string> {
    if (!this.has('required') && !this.has('properties')) return noNames
    if (this.known.required) return this.known.required
    const names = new Set(this.all('required').flatMap((listed) => (Array.isArray(listed) ? textsIn(listed) : [])))
    // Swagger's form fields say it themselves, and so do many careless schemas.
    for (const table of this.all('properties'))
      for (const [name, field] of Object.entries(objectIn(table)))
        if (objectIn(field).required === true) names.add(name)
    return (this.known.required = names)
  }

  /** Without `null`. None if it allows any. */
  get types(): string[] {
    const { type } = this.keywords
    if (type === 'number' && this.all('type').includes('integer')) return ['integer']
    if (typeof type === 'string' && type !== 'null') return [type]
    const stated = this.all('type')
      .map((one) => textsIn(one).filter((name) => name !== 'null'))
      .findLast(({ length }) => length > 0)
    if (stated) return stated
    if (this.has('properties') || this.has('additionalProperties') || this.has('patternProperties')) return ['object']
    return this.has('items') || this.has('prefixItems') ? ['array'] : []
  }

  get choices(): Choice[] {
    if (!this.has('oneOf') && !this.has('anyOf')) return []
    const isPart = (option: unknown): boolean =>
      this.parts.some(({ schema }) => schema === this.shapes.bundle.targetOf(objectIn(option))?.value)
    return (this.known.choices ??= this.parts.flatMap(({ schema }) =>
      choiceKeywords.flatMap((keyword): Choice[] => {
        const options = optionsIn(schema, keyword)
        // A pear that extends "pear or plum" is no choice.
        return options.length < 2 || options.some(isPart)
          ? []
          : [{ keyword, options: options.map((option) => this.shapes.of(option)) }]
      }),
    ))
  }

  /** The values of all the parts that have the keyword. */
  all(keyword: string): unknown[] {
    return this.has(keyword)
      ? this.parts.map(({ schema }) => schema[keyword]).filter((value) => value !== undefined)
      : []
  }

  has(keyword: string): boolean {
    return this.keywords[keyword] !== undefined
  }

  /** The shape under a keyword such as `items`, if it holds one. */
  under(keyword: string): Shape | undefined {
    const schemas = this.all(keyword).filter(isRecord)
    return schemas.length > 0 ? this.shapes.of(...schemas) : undefined
  }

  /** The shapes under a keyword such as `patternProperties`. */
  table(keyword: string): ReadonlyMap<string, Shape> {
    if (!this.has(keyword)) return noFields
    const schemas = new Map<string, unknown[]>()
    for (const table of this.all(keyword))
      for (const [name, schema] of Object.entries(objectIn(table))) getOrCreate(schemas, name, () => []).push(schema)
    const shapes = new Map<string, Shape>()
    for (const [name, all] of schemas) shapes.set(name, this.shapes.of(...all))
    return shapes
  }

  /** The items of a tuple. */
  get positions(): Shape[] {
    return listIn(this.keywords.prefixItems ?? this.keywords.items).map((schema) => this.shapes.of(schema))
  }

  /** What a reader can choose from: its choices, or the schemas that extend it and that its discriminator tells apart. */
  get alternatives(): Choice[] {
    const holder = this.choices.length === 0 && this.has('discriminator') ? this.ownerOf('discriminator') : undefined
    const options = holder ? this.shapes.extending(holder).map((schema) => this.shapes.of(schema)) : []
    return options.length > 0 ? [{ keyword: 'oneOf', options }] : this.choices
  }

  /** This shape, where a value also fits one of the options of its first choice. */
  narrowedTo(option: Shape): Shape {
    const chosen = this.parts.find(({ schema }) =>
      choiceKeywords.some((keyword) => optionsIn(schema, keyword).length > 1),
    )
    const rest = this.parts.map((part) =>
      part === chosen ? { ...part, schema: { ...part.schema, oneOf: undefined, anyOf: undefined } } : part,
    )
    const added = option.parts.filter((part) => !this.parts.some(({ schema }) => schema === part.schema))
    return new Shape([...rest, ...added], this.shapes)
  }

  get isNullable(): boolean {
    const listsNull = (type: unknown): boolean =>
      Array.isArray(type) ? type.includes('null') || type.includes(null) : type === 'null'
    return (
      (this.has('type') && listsNull(this.keywords.type) && this.all('type').every(listsNull)) ||
      this.parts.some(
        ({ schema }) =>
          isSet(schema.nullable ?? schema['x-nullable']) || listIn(schema.oneOf ?? schema.anyOf).some(isNull),
      )
    )
  }

  get isDeprecated(): boolean {
    return isSet(this.ownerOf('deprecated')?.deprecated)
  }

  /** The last part with the keyword, unless a later one makes another schema of it. An example of a base is none of what extends it. */
  private ownerOf(keyword: string): Json | undefined {
    if (!this.has(keyword)) return undefined
    const index = this.parts.findLastIndex(({ schema }) => schema[keyword] !== undefined)
    const isExtended = this.parts
      .slice(index + 1)
      .some(
        ({ schema }) =>
          schema.properties ??
          schema.required ??
          (keyword === 'discriminator' && schema.allOf && this.shapes.nameOf(schema)),
      )
    return isExtended ? undefined : this.parts[index]?.schema
  }

  /** What its discriminator holds in a value of this very schema, where it extends the one that has that. */
  get discriminatorValue(): string | undefined {
    const name =
      this.has('discriminator') && !this.ownerOf('discriminator')
        ? firstDefined(this.parts.toReversed(), ({ schema }) => this.shapes.nameOf(schema))
        : undefined
    return name === undefined ? undefined : (this.mapping.get(name)?.[0] ?? name)
  }

  /** The values that it allows, if it lists them. */
  get values(): unknown[] | undefined {
    if (this.has('const')) return [this.keywords.const]
    const [first, ...others] = this.all(this.has('enum') ? 'enum' : 'x-extensible-enum').map((listed) =>
      [listed].flat(),
    )
    // Where no value is in every list, its author meant the last to take the others' place.
    const allowed = others.map((list) => new Set(list.map(jsonOf)))
    const shared = first?.filter((value) => allowed.every((list) => list.has(jsonOf(value))))
    return shared?.length === 0 ? (others.at(-1) ?? first) : shared
  }

  get examples(): unknown[] {
    const single = this.ownerOf('example')?.example ?? this.keywords['x-example']
    return single === undefined ? listIn(this.ownerOf('examples')?.examples) : [single]
  }

  /** Whether no value is sent that way. */
  isAbsentIn(direction: Direction | undefined): boolean {
    return direction !== undefined && isSet(direction === 'request' ? this.keywords.readOnly : this.keywords.writeOnly)
  }

  /** A reference in it that leads nowhere. */
  get broken(): string | undefined {
    return textIn(this.all('$ref').find(($ref) => !this.shapes.bundle.targetOf({ $ref })))
  }

  /** What is written in place; or else what its named schema says. */
  get descriptions(): Prose[] {
    if (!this.has('description')) return []
    const proseOf = (parts: Part[]): Prose[] => parts.flatMap(({ schema }) => this.shapes.bundle.prose(schema) ?? [])
    const own = proseOf(this.own.parts)
    return own.length > 0 ? own : proseOf(this.parts).slice(-1)
  }

  /** The values of its discriminator, by the names of the schemas that they stand for. */
  get mapping(): Map<string, string[]> {
    const values = new Map<string, string[]>()
    for (const [value, $ref] of Object.entries(objectIn(objectIn(this.keywords.discriminator).mapping)))
      getOrCreate(values, this.shapes.bundle.targetOf({ $ref })?.name ?? '', () => []).push(value)
    return values
  }

  get discriminator(): string | undefined {
    const stated = this.keywords.discriminator
    return textIn(isRecord(stated) ? stated.propertyName : stated)
  }
}
