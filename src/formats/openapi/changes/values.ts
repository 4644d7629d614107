import { lookUp } from '../../../util/collections.js'
import type { Direction } from '../model/shape.js'
import { breaks, differing, effectOf, listOf, type Difference } from './difference.js'
import { effectOfLimit } from './limits.js'
import { typeText, type Terms } from './terms.js'

// What two schemas say differently of a value itself, whatever is inside it.

/** How a value travels. */
export interface Passage {
  flow: Direction
  /** Set where a number is only its digits, as in a query or a form. */
  isText: boolean
}

const widerFormat = { int32: 'int64', float: 'double' }

function allowsType({ types }: Terms, type: string, isText: boolean): boolean {
  if (types.length === 0 || types.includes(type) || (type === 'integer' && types.includes('number'))) return true
  return isText && types.includes('string') && type !== 'object' && type !== 'array'
}

/** Whether every value of the inner type is one of the outer. */
function covers(outer: Terms, inner: Terms, isText: boolean): boolean {
  if (inner.isNullable && !outer.isNullable && outer.types.length > 0) return false
  if (inner.types.length === 0 && outer.types.length > 0) return false
  if (!inner.types.every((type) => allowsType(outer, type, isText))) return false
  if (outer.format === undefined || outer.format === inner.format) return true
  const isWholeInReal = inner.types.join() === 'integer' && outer.types.join() === 'number'
  return isWholeInReal || lookUp(widerFormat, inner.format) === outer.format
}

export const shareAType = (one: Terms, other: Terms): boolean =>
  one.types.length === 0 ||
  one.types.some((type) => allowsType(other, type, false)) ||
  other.types.some((type) => allowsType(one, type, false))

export function typeDifferences(older: Terms, newer: Terms, { flow, isText }: Passage): Difference[] {
  const effect = effectOf(!covers(newer, older, isText), !covers(older, newer, isText))
  return differing(typeText(older), typeText(newer), breaks(effect, flow))
}

function enumDifferences(older: Terms, newer: Terms, flow: Direction): Difference[] {
  const textOf = (values: string[] | undefined): string | undefined => values && `enum ${listOf(values)}`
  if (!older.values || !newer.values) {
    const isBinding = !(older.values ? older : newer).isExtensible
    const effect = older.values ? 'widens' : 'narrows'
    return differing(textOf(older.values), textOf(newer.values), isBinding && breaks(effect, flow))
  }
  const [had, has] = [new Set(older.values), new Set(newer.values)]
  const lost = older.values.filter((value) => !has.has(value))
  const gained = newer.values.filter((value) => !had.has(value))
  return [
    ...(lost.length > 0 ? [{ before: textOf(lost), breaking: breaks('narrows', flow) }] : []),
    ...(gained.length > 0 ? [{ after: textOf(gained), breaking: !older.isExtensible && breaks('widens', flow) }] : []),
  ]
}

export function valueDifferences(older: Terms, newer: Terms, flow: Direction): Difference[] {
  const limits = [...new Set([...older.limits.keys(), ...newer.limits.keys()])].flatMap((key) => {
    const [was, is] = [older.limits.get(key), newer.limits.get(key)]
    return differing(was?.text, is?.text, breaks(effectOfLimit(was, is), flow))
  })
  const [wasClosed, isClosed] = [older, newer].map((one) => (one.isClosed ? 'additionalProperties false' : undefined))
  // A client must be ready for new fields in what it receives.
  const closing = differing(wasClosed, isClosed, newer.isClosed && flow === 'request')
  return [...enumDifferences(older, newer, flow), ...limits, ...closing]
}
