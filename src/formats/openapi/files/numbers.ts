// JavaScript rounds the integers that specs give for 64-bit limits and ids. So those are kept as their digits, behind a
// character that Unicode keeps out of texts.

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
