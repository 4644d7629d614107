import * as v from 'valibot'
import { isRecord } from '../util/collections.js'
import { must, table, type Check } from './checks.js'

export type VariableValue =
  string | number | boolean | null | undefined | VariableValue[] | { [key: string]: VariableValue }

export type Variables = Record<string, VariableValue>

const deepest = 50

/** They are sent to threads, and are part of the cache's key. */
function isData(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null)
    return ['string', 'number', 'boolean', 'undefined', 'object'].includes(typeof value)
  const isPlain = Array.isArray(value) || (isRecord(value) && !('toJSON' in value) && !(Symbol.iterator in value))
  return isPlain && depth < deepest && Object.values(value).every((inner) => isData(inner, depth + 1))
}

export const variablesConfig: Check<Variables> = table(
  v.custom<VariableValue>(
    (value) => isData(value),
    must('text, a number, true or false, or a list or object of those'),
  ),
)
