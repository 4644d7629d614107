import { firstDefined, isRecord, lookUp } from '../../../util/collections.js'
import { textIn } from '../bundle/bundle.js'
import { typeOfValue } from '../files/values.js'
import type { Direction, Shape } from '../model/shape.js'

/** What a text of these formats must at least look like. */
const looks: Record<string, RegExp> = {
  'date-time': /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d.*(?:Z|[+-]\d\d:?\d\d)$/i,
  date: /^\d{4}-\d\d-\d\d$/,
  uri: /^[a-z][\w+.-]*:[^\s{}"]*$/i,
  email: /^\S+@\S+\.\S+$/,
}

/** A rough check, which tells the examples that authors left behind when their schema changed. */
export function fits(value: unknown, shape: Shape, depth = 0): boolean {
  if (value === null) return shape.isNullable && (shape.values?.includes(null) ?? true)
  const [type, types] = [typeOfValue(value), shape.types]
  if (types.length > 0 && !types.includes(type) && !(type === 'integer' && types.includes('number'))) return false
  if (typeof value !== 'object' && shape.values?.includes(value) === false) return false
  if (type === 'string' && lookUp(looks, textIn(shape.keywords.format))?.test(value as string) === false) return false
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
  const shapes = [shape, ...shape.alternatives.flatMap(({ options }) => options)]
  const fieldOf = (name: string): Shape | undefined => firstDefined(shapes, ({ properties }) => properties.get(name))
  const sent = Object.entries(value).filter(([name]) => !fieldOf(name)?.isAbsentIn(direction))
  return Object.fromEntries(sent.map(([name, inner]) => [name, sentIn(direction, inner, fieldOf(name))]))
}
