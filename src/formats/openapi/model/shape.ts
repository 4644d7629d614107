import { tooDeep, type Limits } from '../../../model/limits.js'
import { getOrCreate, isRecord, lazy } from '../../../util/collections.js'
import { isSet, listIn, objectIn, textIn, textsIn, type Bundle, type Json, type Prose } from '../bundle/bundle.js'

export type Direction = 'request' | 'response'

/** The alternatives of one `oneOf` or `anyOf`. */
export interface Choice {
  keyword: 'oneOf' | 'anyOf'
  options: Shape[]
}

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

  /** The shape of a value that has to fit all of the schemas. */
  of(...given: unknown[]): Shape {
    const schemas = given.flatMap((one) => (isRecord(one) ? this.withoutDetour(one) : one === false ? [nothing] : []))
    const numberOf = (schema: Json): number => getOrCreate(this.numbers, schema, () => this.numbers.size)
    const key = schemas.length === 1 ? schemas[0] : [...new Set(schemas.map(numberOf))].join()
    return getOrCreate(this.known, key, () => new Shape(this.partsOf(schemas), this))
  }

  /** What the object of a mere reference leads to, so that all such references share one shape. */
  private withoutDetour(schema: Json): Json[] {
    const target = Object.keys(schema).length === 1 ? this.bundle.targetOf(schema)?.value : undefined
    return [isRecord(target) ? target : schema]
  }

  /** Bases come first, so that a later part overrides them. */
  private partsOf(schemas: Json[]): Part[] {
    const parts: Part[] = []
    const seen = new Set<Json>()
    const add = (schema: unknown, outer: string | undefined, depth: number): void => {
      if (!isRecord(schema) || seen.has(schema)) return
      if (depth > this.limits.nesting) throw tooDeep(this.limits, this.bundle.placeOf(schema))
      seen.add(schema)
      const via = outer ?? this.names.get(schema)
      const sole = (['oneOf', 'anyOf'] as const)
        .map((key) => optionsIn(schema, key))
        .filter(({ length }) => length === 1)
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

/** A schema, with its references followed and its `allOf` merged. */
export class Shape {
  private readonly schemas: Json[]

  constructor(
    private readonly parts: Part[],
    private readonly shapes: Shapes,
  ) {
    this.schemas = parts.map(({ schema }) => schema)
  }

  /** The named schemas that it is, or extends. */
  readonly bases = lazy(() => [...new Set(this.parts.flatMap(({ via }) => via ?? []))])

  /** Of a named schema, the others that it extends itself. */
  readonly extended = lazy(() => {
    const own = this.schemas.at(-1) ?? {}
    const bases = [own, ...listIn(own.allOf)].map((base) => this.shapes.bundle.targetOf(objectIn(base))?.value)
    return bases.flatMap((base) => this.shapes.nameOf(base) ?? [])
  })

  /** The same without its bases. */
  readonly own = lazy(
    () =>
      new Shape(
        this.parts.filter(({ via }) => via === undefined),
        this.shapes,
      ),
  )

  readonly properties = lazy(() => this.table('properties'))

  readonly required = lazy(() => {
    const listed = this.schemas.flatMap(({ required }) => (Array.isArray(required) ? textsIn(required) : []))
    // Swagger's form fields say it themselves, and so do many careless schemas.
    const said = this.schemas.flatMap(({ properties }) =>
      Object.entries(objectIn(properties)).flatMap(([name, one]) => (objectIn(one).required === true ? name : [])),
    )
    return new Set([...listed, ...said])
  })

  /** Without `null`. None if it allows any. */
  readonly types = lazy((): string[] => {
    const stated = this.schemas
      .map(({ type }) => textsIn(type).filter((one) => one !== 'null'))
      .findLast(({ length }) => length > 0)
    if (stated) return stated
    if (this.has('properties') || this.has('additionalProperties') || this.has('patternProperties')) return ['object']
    return this.has('items') || this.has('prefixItems') ? ['array'] : []
  })

  readonly choices = lazy(() =>
    this.schemas.flatMap((schema) =>
      (['oneOf', 'anyOf'] as const).flatMap((keyword): Choice[] => {
        const options = optionsIn(schema, keyword)
        // A pear that extends "pear or plum" is no choice.
        const isChosen = options.some((option) =>
          this.schemas.includes(this.shapes.bundle.targetOf(objectIn(option))?.value as Json),
        )
        return options.length < 2 || isChosen
          ? []
          : [{ keyword, options: options.map((option) => this.shapes.of(option)) }]
      }),
    ),
  )

  /** The value of the last part that has the keyword. */
  get(keyword: string): unknown {
    return this.schemas.findLast((schema) => schema[keyword] !== undefined)?.[keyword]
  }

  /** The values of all the parts that have it. */
  all(keyword: string): unknown[] {
    return this.schemas.flatMap((schema) => (schema[keyword] === undefined ? [] : [schema[keyword]]))
  }

  has(keyword: string): boolean {
    return this.get(keyword) !== undefined
  }

  /** The shape under a keyword such as `items`, if it holds one. */
  under(keyword: string): Shape | undefined {
    const schemas = this.all(keyword).filter(isRecord)
    return schemas.length > 0 ? this.shapes.of(...schemas) : undefined
  }

  /** The shapes under a keyword such as `patternProperties`. */
  table(keyword: string): Map<string, Shape> {
    const schemas = new Map<string, unknown[]>()
    for (const table of this.all(keyword))
      for (const [name, schema] of Object.entries(objectIn(table))) getOrCreate(schemas, name, () => []).push(schema)
    return new Map([...schemas].map(([name, all]) => [name, this.shapes.of(...all)]))
  }

  /** The items of a tuple. */
  get positions(): Shape[] {
    return listIn(this.get('prefixItems') ?? this.get('items')).map((schema) => this.shapes.of(schema))
  }

  /** This shape, where a value also fits one of its options. */
  narrowedTo(option: Shape): Shape {
    const rest = this.parts.map(({ schema, via }) => ({
      schema: { ...schema, oneOf: undefined, anyOf: undefined },
      via,
    }))
    return new Shape([...rest, ...option.parts.filter(({ schema }) => !this.schemas.includes(schema))], this.shapes)
  }

  get isNullable(): boolean {
    return this.schemas.some(
      (schema) =>
        isSet(schema.nullable ?? schema['x-nullable']) ||
        [schema.type].flat().some((type) => type === 'null' || type === null) ||
        [...listIn(schema.oneOf), ...listIn(schema.anyOf)].some(isNull),
    )
  }

  /** The values that it allows, if it lists them. */
  get values(): unknown[] | undefined {
    if (this.has('const')) return [this.get('const')]
    const listed = this.get('enum') ?? this.get('x-extensible-enum')
    return listed === undefined ? undefined : [listed].flat()
  }

  get examples(): unknown[] {
    const schema = this.schemas.findLast((one) => 'example' in one || 'examples' in one) ?? {}
    return 'example' in schema ? [schema.example] : listIn(schema.examples)
  }

  /** Whether no value is sent that way. */
  isAbsentIn(direction: Direction | undefined): boolean {
    return direction !== undefined && isSet(this.get(direction === 'request' ? 'readOnly' : 'writeOnly'))
  }

  /** A reference in it that leads nowhere. */
  get broken(): string | undefined {
    return textIn(this.schemas.find((schema) => '$ref' in schema && !this.shapes.bundle.targetOf(schema))?.$ref)
  }

  /** What is written in place; or else what its named schema says. */
  get descriptions(): Prose[] {
    const proseOf = (schemas: Json[]): Prose[] => schemas.flatMap((schema) => this.shapes.bundle.prose(schema) ?? [])
    const own = proseOf(this.own().schemas)
    return own.length > 0 ? own : proseOf(this.schemas).slice(-1)
  }

  /** The values of its discriminator, by the names of the schemas that they stand for. */
  get mapping(): Map<string, string[]> {
    const values = new Map<string, string[]>()
    for (const [value, $ref] of Object.entries(objectIn(objectIn(this.get('discriminator')).mapping)))
      getOrCreate(values, this.shapes.bundle.targetOf({ $ref })?.name ?? '', () => []).push(value)
    return values
  }

  get discriminator(): string | undefined {
    const stated = this.get('discriminator')
    return textIn(isRecord(stated) ? stated.propertyName : stated)
  }
}
