import { sample } from 'openapi-sampler'
import { getOrCreate, isRecord } from '../../../util/collections.js'
import { objectIn, type Json } from '../bundle/bundle.js'
import { numberIn, toText } from '../files/values.js'
import type { Direction, Shape } from '../model/shape.js'
import { fits, sentIn } from './fitting.js'
import { leafOf } from './leaves.js'

// openapi-sampler follows every reference as far as it leads, which on a large spec is all of it. So it is given a small
// schema that is cut out of the real one.

const mostItems = 20
/** A request needs all that is required. Any other example is of no use if it is much longer than the page. */
const mostValues = { request: 3000, other: 250 }

/** Whether each other option asks for something that this one need not have. */
function isDistinct(option: Shape, options: Shape[]): boolean {
  const differs = (other: Shape): boolean =>
    other.types[0] !== option.types[0] ||
    [...other.required].some((name) => !option.required.has(name) || other.properties.get(name)?.values !== undefined)
  return options.every((other) => other === option || differs(other))
}

/** One of several items that must differ. */
function distinct(item: Json, { values, types: [type] }: Shape, index: number): Json {
  if (values) return { example: values[index] ?? values[0] }
  if (index === 0 || item.format !== undefined || type === 'object' || type === 'array') return item
  const first = sample(item)
  return { example: typeof first === 'number' ? first + index : `${String(first)}${index + 1}` }
}

/** A schema that stands for just this value, with the names that the shape has for XML. */
function schemaOfValue(value: unknown, shape: Shape | undefined): Json {
  const xml = shape?.keywords.xml
  if (Array.isArray(value))
    return { type: 'array', items: value.map((item) => schemaOfValue(item, shape?.under('items'))), xml }
  if (!isRecord(value)) return { example: toText(value), xml }
  const entries = Object.entries(value).map(
    ([name, inner]) => [name, schemaOfValue(inner, shape?.properties.get(name))] as const,
  )
  return { type: 'object', properties: Object.fromEntries(entries), xml }
}

/** Authors give the example of an XML body as data too. */
export function asXml(value: unknown, shape: Shape | undefined): unknown {
  if (typeof value !== 'object' || value === null) return value
  const schema = schemaOfValue(value, shape)
  schema.xml = { name: shape?.bases[0] ?? 'root', ...objectIn(schema.xml) }
  return sample(schema, { quiet: true, maxSampleDepth: 100, format: 'xml' })
}

/** Cuts the schema of one example out of a shape. */
class Cutter {
  size = 0
  private readonly above: Shape[] = []

  /** Fields that are not required are taken down to `depth`. */
  constructor(
    private readonly direction: Direction | undefined,
    private readonly depth: number,
    private readonly most: number,
  ) {}

  /** `unwanted` are fields that would make it fit another option of its choice as well. */
  cut(given: Shape, level: number, unwanted: string[] = []): Json {
    if (++this.size > this.most) return {}
    const stated = [...given.examples, given.keywords.default].find(
      (one) => one !== undefined && one !== null && fits(one, given),
    )
    if (stated !== undefined) return { example: sentIn(this.direction, stated, given) }
    if (given.values?.length)
      return { example: given.values.find((one) => one !== null && one !== '') ?? given.values[0] }
    const isEndless = this.above.includes(given) || this.above.length > 30
    if (isEndless && given.isNullable) return { example: null }
    this.above.push(given)
    const cut = this.made(given, level, isEndless, unwanted)
    this.above.pop()
    return cut
  }

  private made(shape: Shape, level: number, isEndless: boolean, unwanted: string[]): Json {
    const options = shape.alternatives[0]?.options.filter((one) => !this.above.includes(one)) ?? []
    const option = options.find((one) => isDistinct(one, options)) ?? options[0]
    if (option && !isEndless) {
      const ofOthers = options.flatMap(({ required }) => [...required])
      return this.withDiscriminator(this.cut(shape.narrowedTo(option), level, ofOthers), shape, option)
    }
    const [type = shape.required.size > 0 ? 'object' : undefined] = shape.types
    if (type === undefined) return { example: shape.isNullable ? null : {} }
    if (type === 'object') return isEndless ? { example: {} } : this.object(shape, level, unwanted)
    if (type !== 'array') return leafOf(shape, type)
    const items = shape.under('items')
    if (shape.positions.length > 0 && !isEndless)
      return { type, items: shape.positions.map((one) => this.cut(one, level + 1)) }
    if (!items || isEndless || this.above.includes(items)) return { example: [] }
    const before = this.size
    const item = this.cut(items, level)
    const each = this.size - before
    const minItems = Math.min(mostItems, numberIn(shape.keywords.minItems) ?? 1, Math.ceil(this.most / each))
    this.size += each * Math.max(0, minItems - 1)
    if (minItems > 1 && shape.keywords.uniqueItems === true)
      return { type, items: Array.from({ length: minItems }, (_, index) => distinct(item, items, index)) }
    return { type, items: item, minItems, maxItems: numberIn(shape.keywords.maxItems) }
  }

  private object(shape: Shape, level: number, unwanted: string[]): Json {
    const sent = [...shape.properties].filter(
      ([, inner]) => !inner.isAbsentIn(this.direction) && inner.types[0] !== 'never',
    )
    const isRequired = ([name]: [string, Shape]): boolean => shape.required.has(name)
    const optional = sent.filter(
      (field) =>
        !isRequired(field) && !unwanted.includes(field[0]) && !field[1].isDeprecated && !this.above.includes(field[1]),
    )
    // An empty object shows nothing, so the outermost has a few fields at least.
    const fewest = Math.max(numberIn(shape.keywords.minProperties) ?? 0, level === 0 && !sent.some(isRequired) ? 3 : 0)
    const taken = new Set(level < this.depth ? optional : optional.slice(0, fewest))
    const fields = sent.filter((field) => isRequired(field) || taken.has(field))
    const entries = fields.map(([name, inner]) => [name, this.cut(inner, level + 1)] as const)
    const more = shape.under('additionalProperties')
    for (const name of shape.required)
      if (!shape.properties.has(name)) entries.push([name, more ? this.cut(more, level + 1) : { type: 'string' }])
    if (more && sent.length === 0 && !this.above.includes(more)) entries.push(['key', this.cut(more, level + 1)])
    const { discriminator, discriminatorValue } = shape
    if (discriminator !== undefined && discriminatorValue !== undefined)
      entries.push([discriminator, { example: discriminatorValue }])
    const maxProperties = numberIn(shape.keywords.maxProperties)
    return { type: 'object', properties: Object.fromEntries(entries), required: [...shape.required], maxProperties }
  }

  private withDiscriminator(cut: Json, { discriminator, mapping }: Shape, option: Shape): Json {
    const [name] = option.bases
    if (discriminator === undefined || name === undefined || !cut.properties) return cut
    const value = mapping.get(name)?.[0] ?? option.properties.get(discriminator)?.values?.[0] ?? name
    return { ...cut, properties: { ...objectIn(cut.properties), [discriminator]: { example: value } } }
  }
}

/** Makes up examples for the schemas that have none. */
export class Examples {
  private readonly known = new Map<string, Map<Shape, unknown>>()

  /** With as many of the optional fields as `room` values allow. Undefined if it would be too long. */
  of(shape: Shape, direction: Direction | undefined, room: number): unknown {
    const known = getOrCreate(this.known, `${direction ?? ''} ${room}`, () => new Map())
    return getOrCreate(known, shape, () => {
      const schema = schemaWithin(shape, direction, room)
      return schema && sample(schema, { quiet: true, maxSampleDepth: 100 })
    })
  }
}

function schemaWithin(shape: Shape, direction: Direction | undefined, room: number): Json | undefined {
  const most = mostValues[direction === 'request' ? direction : 'other']
  const least = new Cutter(direction, 0, most)
  const required = least.cut(shape, 0)
  if (least.size > most && direction !== 'request') return undefined
  for (const depth of least.size < room ? [4, 2, 1] : []) {
    const cutter = new Cutter(direction, depth, room)
    const schema = cutter.cut(shape, 0)
    if (cutter.size <= room) return schema
  }
  return required
}
