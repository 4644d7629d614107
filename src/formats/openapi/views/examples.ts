import { sample } from 'openapi-sampler'
import { getOrCreate, isRecord } from '../../../util/collections.js'
import { isSet, objectIn, textIn, type Json } from '../bundle/bundle.js'
import { isLongInteger, numberIn } from '../files/numbers.js'
import type { Direction, Shape } from '../model/shape.js'

// openapi-sampler follows every reference as far as it leads, which on a large spec is all of it. So it is given a small
// schema that is cut out of the real one.

const mostItems = 20
const longestText = 500
/** A request needs all that is required. Any other example is of no use if it is much longer than the page. */
const mostValues = { request: 3000, other: 250 }

function typeOfValue(value: unknown): string {
  const number = numberIn(value)
  if (number !== undefined) return isLongInteger(value) || Number.isInteger(number) ? 'integer' : 'number'
  if (value === null) return 'null'
  return Array.isArray(value) ? 'array' : typeof value
}

/** What a text of these formats must at least look like. */
const looks: Record<string, RegExp | undefined> = {
  'date-time': /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d.*(?:Z|[+-]\d\d:?\d\d)$/i,
  date: /^\d{4}-\d\d-\d\d$/,
  uri: /^[a-z][\w+.-]*:[^\s{}"]*$/i,
  email: /^\S+@\S+\.\S+$/,
}

/** A rough check, which tells the examples that authors left behind when their schema changed. */
function fits(value: unknown, shape: Shape, depth = 0): boolean {
  if (value === null) return shape.isNullable && (shape.values?.includes(null) ?? true)
  const [type, types] = [typeOfValue(value), shape.types]
  if (types.length > 0 && !types.includes(type) && !(type === 'integer' && types.includes('number'))) return false
  if (typeof value !== 'object' && shape.values?.includes(value) === false) return false
  if (type === 'string' && looks[textIn(shape.keywords.format) ?? '']?.test(value as string) === false) return false
  if (depth > 8) return true
  if (!shape.choices.every(({ options }) => options.some((option) => fits(value, option, depth + 3)))) return false
  const items = shape.under('items')
  if (Array.isArray(value)) return !items || value.every((item) => fits(item, items, depth + 1))
  if (!isRecord(value)) return true
  const isFitting = ([name, inner]: [string, Shape]): boolean =>
    Object.hasOwn(value, name)
      ? fits(value[name], inner, depth + 1)
      : !shape.required.has(name) || inner.isAbsentIn('request')
  return [...shape.properties].every(isFitting)
}

/** Without the fields that are not sent that way. */
export function sentIn(direction: Direction | undefined, value: unknown, shape: Shape | undefined): unknown {
  if (!shape || typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map((item) => sentIn(direction, item, shape.under('items')))
  const properties = shape.properties
  const sent = Object.entries(value).filter(([name]) => !properties.get(name)?.isAbsentIn(direction))
  return Object.fromEntries(sent.map(([name, inner]) => [name, sentIn(direction, inner, properties.get(name))]))
}

/** The library writes out every repeat that a pattern asks for. */
function isModest(pattern: string): boolean {
  const repeats = Array.from(pattern.matchAll(/\{(\d+)/g), ([, count]) => Math.max(1, Number(count)))
  return (
    pattern.length < 200 &&
    repeats.reduce((product, count) => product * count, 1) < 1e6 &&
    repeats.every((count) => count < longestText)
  )
}

function leafOf(shape: Shape, type: string): Json {
  const [format, pattern] = [textIn(shape.keywords.format), textIn(shape.keywords.pattern)]
  if (type === 'file' || format === 'binary') return { example: fileMark }
  const number = (keyword: string): unknown => numberIn(shape.keywords[keyword]) ?? shape.keywords[keyword]
  if (type !== 'string') {
    const step = numberIn(shape.keywords.multipleOf)
    const minimum = numberIn(shape.keywords.minimum)
    const lowest = step && minimum !== undefined ? Math.ceil(minimum / step) * step : minimum
    return {
      type,
      format,
      minimum: lowest,
      maximum: number('maximum'),
      exclusiveMinimum: number('exclusiveMinimum'),
      exclusiveMaximum: number('exclusiveMaximum'),
    }
  }
  // With a date, the library prints a complaint about lengths.
  if (/^(?:date|time)/.test(format ?? '')) return { type, format }
  const minLength = Math.min(longestText, numberIn(shape.keywords.minLength) ?? 0)
  return {
    type,
    format,
    minLength,
    maxLength: number('maxLength'),
    pattern: pattern !== undefined && isModest(pattern) ? pattern : undefined,
  }
}

/** What stands for the content of a file. */
export const fileMark = 'file.bin'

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

  cut(given: Shape, level: number): Json {
    if (++this.size > this.most) return {}
    const xml = given.keywords.xml
    const stated = [...given.examples, given.keywords.default].find(
      (one) => one !== undefined && one !== null && fits(one, given),
    )
    if (stated !== undefined) return { example: sentIn(this.direction, stated, given), xml }
    if (given.values?.length)
      return { example: given.values.find((one) => one !== null && one !== '') ?? given.values[0], xml }
    const isEndless = this.above.includes(given) || this.above.length > 30
    if (isEndless && given.isNullable) return { example: null }
    this.above.push(given)
    const cut = this.made(given, level, isEndless)
    this.above.pop()
    return { ...cut, xml }
  }

  private made(shape: Shape, level: number, isEndless: boolean): Json {
    const [choice] = shape.choices
    const option = choice?.options.find((one) => !this.above.includes(one))
    if (option && !isEndless) return this.withDiscriminator(this.cut(shape.narrowedTo(option), level), shape, option)
    const [type = shape.required.size > 0 ? 'object' : undefined] = shape.types
    if (type === undefined) return { example: shape.isNullable ? null : {} }
    if (type === 'object') return isEndless ? { example: {} } : this.object(shape, level)
    if (type !== 'array') return leafOf(shape, type)
    const items = shape.under('items')
    if (shape.positions.length > 0 && !isEndless)
      return { type, items: shape.positions.map((one) => this.cut(one, level + 1)) }
    if (!items || isEndless || this.above.includes(items)) return { example: [] }
    const [before, minItems] = [this.size, Math.min(mostItems, numberIn(shape.keywords.minItems) ?? 1)]
    const item = this.cut(items, level)
    this.size += (this.size - before) * Math.max(0, minItems - 1)
    return { type, items: item, minItems, maxItems: numberIn(shape.keywords.maxItems) }
  }

  private object(shape: Shape, level: number): Json {
    const sent = [...shape.properties].filter(([, inner]) => !inner.isAbsentIn(this.direction))
    const isRequired = ([name]: [string, Shape]): boolean => shape.required.has(name)
    const optional = sent.filter(
      (field) => !isRequired(field) && !isSet(field[1].keywords.deprecated) && !this.above.includes(field[1]),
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

  /** As many of the optional fields as `room` values allow. For XML it is a text. Undefined if it would be too long. */
  of(shape: Shape, direction: Direction | undefined, room: number, format: 'json' | 'xml' = 'json'): unknown {
    return getOrCreate(
      getOrCreate(this.known, `${direction ?? ''} ${room} ${format}`, () => new Map()),
      shape,
      () => {
        const schema = schemaWithin(shape, direction, room)
        if (!schema) return undefined
        if (format === 'xml') schema.xml = { name: shape.bases[0] ?? 'root', ...objectIn(schema.xml) }
        try {
          return sample(schema, { quiet: true, enablePatterns: true, maxSampleDepth: 100, format })
        } catch {
          // It knows only a part of what patterns can say.
          return sample(schema, { quiet: true, maxSampleDepth: 100 })
        }
      },
    )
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
