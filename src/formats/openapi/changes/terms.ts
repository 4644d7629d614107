import { getOrCreate, groupBy, lazy } from '../../../util/collections.js'
import { textIn } from '../bundle/bundle.js'
import { jsonOf, typeOfValue } from '../files/values.js'
import type { Api } from '../model/api.js'
import type { Choice, Shape } from '../model/shape.js'
import { limitsOf, type Limit } from './limits.js'

/** What a schema allows, in one form however it was written. */
export interface Terms {
  /** Without `null`. None if it allows any. */
  types: string[]
  format?: string
  isNullable: boolean
  /** As JSON, without `null`. */
  values?: string[]
  /** Set where clients are told to expect other values too. */
  isExtensible: boolean
  limits: Map<string, Limit>
  /** Whether it refuses fields that it does not name. */
  isClosed: boolean
  fields: ReadonlyMap<string, Shape>
  /** Its other schemas, by the step that leads to each in a path such as `pets[].name`. */
  inner: Map<string, Shape>
  choices: Choice[]
  /** Set where a choice is given here as types or values: the same with that choice. */
  unfolded?: Terms
}

const stepOfKeyword = Object.entries({
  items: '[]',
  additionalProperties: '.*',
  ...Object.fromEntries(
    'not if then else contains propertyNames contentSchema unevaluatedProperties unevaluatedItems'
      .split(' ')
      .map((keyword) => [keyword, `(${keyword})`]),
  ),
})

function innerOf(shape: Shape): Map<string, Shape> {
  const inner = new Map<string, Shape>()
  for (const [keyword, step] of stepOfKeyword) {
    const under = shape.has(keyword) ? shape.under(keyword) : undefined
    if (under) inner.set(step, under)
  }
  for (const [index, item] of shape.positions.entries()) inner.set(`[${index}]`, item)
  for (const keyword of ['patternProperties', 'dependentSchemas'])
    for (const [name, under] of shape.table(keyword)) inner.set(`(${keyword} ${name})`, under)
  return inner
}

const distinct = (texts: string[]): string[] => [...new Set(texts)]

function plainTermsOf(shape: Shape): Terms {
  const listed = shape.values
  const values = listed?.filter((value) => value !== null)
  const types = shape.types.length > 0 ? shape.types : (values ?? []).map(typeOfValue)
  // Swagger's file is OpenAPI's binary string.
  const isFile = types.includes('file')
  return {
    types: distinct(isFile ? ['string'] : types).sort(),
    format: isFile ? 'binary' : textIn(shape.keywords.format),
    isNullable: shape.isNullable || (shape.types.length === 0 && listed?.includes(null) === true),
    values: values && distinct(values.map(jsonOf)),
    isExtensible: shape.has('x-extensible-enum') && !shape.has('enum'),
    limits: limitsOf(shape),
    isClosed: shape.all('additionalProperties').includes(false),
    fields: shape.properties,
    inner: innerOf(shape),
    choices: shape.choices,
  }
}

/** Whether it says more than its types, values and choices. */
const hasDetails = (shape: Shape, { format, limits, isClosed, fields, inner }: Terms): boolean =>
  format !== undefined || isClosed || limits.size + fields.size + inner.size + shape.required.size > 0

/** The name of the schema that it is, if it is no mix of several. */
export const nameOfShape = ({ bases }: Shape): string | undefined => (bases.length === 1 ? bases[0] : undefined)

/** Reads the schemas of one spec. */
export class TermsReader {
  private readonly known = new Map<Shape, Terms>()
  private readonly heirs = lazy(() =>
    groupBy(
      [...this.api.schemas.values()].flatMap((heir) => heir.extended.map((base) => ({ base, heir }))),
      ({ base }) => base,
    ),
  )

  constructor(private readonly api: Api) {}

  of(shape: Shape): Terms {
    return getOrCreate(this.known, shape, () => {
      const terms = plainTermsOf(shape)
      if (terms.choices.length === 0) return terms
      const choices = terms.choices.map((choice) => ({ ...choice, options: this.flattened(choice) }))
      const isNullable = terms.isNullable || choices.some(({ options }) => options.some((one) => one.isNullable))
      return this.folded({ ...terms, choices, isNullable })
    })
  }

  allowsAnything(shape: Shape | undefined): boolean {
    if (!shape) return true
    const terms = this.of(shape)
    return terms.types.length + terms.choices.length === 0 && !terms.values && !hasDetails(shape, terms)
  }

  /** One option of a choice, with what the schema around it says. */
  narrowed(wrapper: Shape, option: Shape): Shape {
    // Choices that hold each other would otherwise give new shapes for ever.
    if (option.choices.length > 0) return option
    const shape = wrapper.narrowedTo(option)
    const terms = this.of(shape)
    terms.isNullable ||= wrapper.isNullable
    return shape
  }

  /** The schemas that its discriminator can name. Undefined unless it is a named base that no choice lists them in. */
  subtypesOf(shape: Shape): Shape[] | undefined {
    const name = shape.has('oneOf') || shape.has('anyOf') ? undefined : nameOfShape(shape)
    if (name === undefined) return undefined
    const { schemas } = this.api
    // A subtype inherits the mapping, which names its siblings.
    const isBase = schemas.get(name)?.extended.length === 0
    const mapped = isBase ? [...shape.mapping.keys()].filter((other) => other !== name) : []
    const heirs = (this.heirs().get(name) ?? []).map(({ heir }) => heir)
    return [...new Set([...heirs, ...mapped.flatMap((other) => schemas.get(other) ?? [])])]
  }

  /** An option that is no more than a choice stands for its own options. */
  private flattened({ options }: Choice): Shape[] {
    const all = new Set(options)
    const leaves: Shape[] = []
    for (const option of all) {
      const [only, second] = option.choices
      if (only && !second && option.discriminator === undefined && !hasDetails(option, plainTermsOf(option)))
        for (const inner of only.options) all.add(inner)
      else leaves.push(option)
    }
    return leaves
  }

  /** A choice of bare types is a list of types, and a choice of constants is an enum. */
  private folded(terms: Terms): Terms {
    const [only, second] = terms.choices
    if (!only || second || terms.values || only.options.some(({ choices }) => choices.length > 0)) return terms
    const options = only.options.map((option) => this.of(option))
    const isBare = only.options.every((option) => !hasDetails(option, this.of(option)))
    const listing = options.filter(({ values }) => values).length
    if (!isBare || options.some(({ types }) => types.length === 0) || (listing > 0 && listing < options.length))
      return terms
    const values = listing > 0 ? distinct(options.flatMap((option) => option.values ?? [])) : undefined
    return {
      ...terms,
      types: distinct(options.flatMap(({ types }) => types)).sort(),
      values,
      choices: [],
      unfolded: terms,
    }
  }
}

/** As in `string (date) | null`. */
export function typeText({ types, format, isNullable, choices }: Terms): string {
  const named = types.join(' | ') || (choices[0]?.keyword ?? 'any')
  return `${named}${format === undefined ? '' : ` (${format})`}${isNullable ? ' | null' : ''}`
}
