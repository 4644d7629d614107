import { isSet, objectIn, textIn, textsIn } from '../bundle/bundle.js'
import { isLongInteger, numberIn, toText } from '../files/values.js'
import type { Shape } from '../model/shape.js'
import { effectOf, type Effect } from './difference.js'

/** A rule of a schema that has no schema inside it. */
export interface Limit {
  text: string
  /** For a bound: how far it reaches, with a lower one negated, so that more always allows more. */
  reach?: number | bigint
  isExclusive?: boolean
  /** For `multipleOf`. */
  step?: number
}

const counted = ['Length', 'Items', 'Properties', 'Contains']
const anyText = /^\^?\.\*\$?$/

const exactly = (value: unknown): number | bigint | undefined =>
  isLongInteger(value) ? BigInt(toText(value)) : numberIn(value)

function isTighter({ reach: one = 0, isExclusive }: Limit, { reach: other = 0, ...rest }: Limit): boolean {
  return one < other || (!(one > other) && isExclusive === true && rest.isExclusive !== true)
}

/** Under `allOf` a value has to keep to every bound, so the tightest counts. */
function boundOf(shape: Shape, keyword: string, exclusive?: string): Limit | undefined {
  const [last, isFlagged] = [shape.keywords[keyword], exclusive !== undefined && isSet(shape.keywords[exclusive])]
  const stated = [
    // Before OpenAPI 3.1 "exclusiveMaximum" is a flag beside "maximum".
    ...shape.all(keyword).map((value) => ({ value, isExclusive: isFlagged && value === last })),
    ...(exclusive === undefined ? [] : shape.all(exclusive)).map((value) => ({ value, isExclusive: true })),
  ]
  const bounds = stated.flatMap(({ value, isExclusive }): Limit[] => {
    const number = exactly(value)
    const isUsual = exclusive === undefined && keyword.startsWith('min') && number === Number(keyword === 'minContains')
    if (number === undefined || isUsual) return []
    const text = `${(isExclusive ? exclusive : undefined) ?? keyword} ${toText(value)}`
    return [{ text, reach: keyword.startsWith('min') ? -number : number, isExclusive }]
  })
  return bounds.find((bound) => !bounds.some((other) => isTighter(other, bound)))
}

/** By a key that the same rule has in any version. */
export function limitsOf(shape: Shape): Map<string, Limit> {
  const limits = new Map<string, Limit>()
  const addBound = (keyword: string, exclusive?: string): void => {
    const isStated = shape.has(keyword) || (exclusive !== undefined && shape.has(exclusive))
    const bound = isStated ? boundOf(shape, keyword, exclusive) : undefined
    if (bound) limits.set(keyword, bound)
  }
  addBound('minimum', 'exclusiveMinimum')
  addBound('maximum', 'exclusiveMaximum')
  for (const what of counted) for (const end of ['min', 'max']) addBound(end + what)
  const { keywords } = shape
  const step = numberIn(keywords.multipleOf)
  if (step !== undefined) limits.set('multipleOf', { text: `multipleOf ${step}`, step })
  if (isSet(keywords.uniqueItems)) limits.set('uniqueItems', { text: 'uniqueItems' })
  const patterns = [...new Set(textsIn(shape.all('pattern')))].filter((pattern) => !anyText.test(pattern)).sort()
  if (patterns.length > 0) limits.set('pattern', { text: `pattern ${patterns.join(' & ')}` })
  for (const keyword of ['contentMediaType', 'contentEncoding']) {
    const value = textIn(keywords[keyword])
    if (value !== undefined) limits.set(keyword, { text: `${keyword} ${value}` })
  }
  for (const keyword of ['unevaluatedProperties', 'unevaluatedItems'])
    if (keywords[keyword] === false) limits.set(keyword, { text: `${keyword} false` })
  for (const [name, others] of Object.entries(objectIn(keywords.dependentRequired)))
    for (const text of textsIn(others).map((other) => `dependentRequired ${name} → ${other}`))
      limits.set(text, { text })
  return limits
}

/** With room for the rounding of decimals such as 0.1. */
const divides = (step: number, value: number): boolean => Math.abs(value / step - Math.round(value / step)) < 1e-9

/** Of two limits whose texts differ. Nobody can tell in general whether one pattern allows all that another does. */
export function effectOfLimit(older: Limit | undefined, newer: Limit | undefined): Effect {
  if (!older || !newer) return older ? 'widens' : 'narrows'
  if (older.reach !== undefined) return effectOf(isTighter(newer, older), isTighter(older, newer))
  if (older.step === undefined || newer.step === undefined) return 'both'
  return effectOf(!divides(newer.step, older.step), !divides(older.step, newer.step))
}
