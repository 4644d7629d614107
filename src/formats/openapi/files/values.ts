// JavaScript rounds the integers that specs give for 64-bit limits and ids. So those are kept as their digits, behind a
// character that Unicode keeps out of texts.

import { compareText, isRecord } from '../../../util/collections.js'

const mark = '\ufdd0'

export const exactNumber = (value: number, written: string): number | string =>
  Number.isSafeInteger(value) || !/^-?[1-9]\d*$/.test(written) ? value : mark + written

export const isLongInteger = (value: unknown): value is string => typeof value === 'string' && value.startsWith(mark)

export function numberIn(value: unknown): number | undefined {
  if (isLongInteger(value)) return Number(value.slice(1))
  return typeof value === 'number' ? value : undefined
}

export function toJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(value ?? null, undefined, indent)
  return json.includes(mark) ? json.replace(/"\ufdd0(-?\d+)"/g, '$1') : json
}

/** A text as it is, and any other value as JSON. */
export const toText = (value: unknown): string =>
  typeof value === 'string' && !isLongInteger(value) ? value : toJson(value)

/** As JSON Schema names it. */
export function typeOfValue(value: unknown): string {
  const number = numberIn(value)
  if (number !== undefined) return isLongInteger(value) || Number.isInteger(number) ? 'integer' : 'number'
  if (value === null) return 'null'
  return Array.isArray(value) ? 'array' : typeof value
}

/** The same text for equal values: the order of an object's keys says nothing. */
export function jsonOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(jsonOf).join(',')}]`
  if (!isRecord(value)) return toJson(value)
  const entries = Object.entries(value).sort(([a], [b]) => compareText(a, b))
  return `{${entries.map(([key, inner]) => `${toJson(key)}:${jsonOf(inner)}`).join(',')}}`
}
