import { isLongInteger, toJson } from '../files/values.js'

/** How a language writes data. JSON's texts and numbers are JavaScript's and Python's too. */
export interface Notation {
  indent: string
  keyOf: (name: string) => string
  words?: Record<string, string>
}

export const quoted = (text: string): string => JSON.stringify(text)

/** Items between brackets, one to a line. */
export function bracketed([open = '', close = '']: string, items: string[], indent: string): string {
  return items.length === 0
    ? open + close
    : `${open}\n${items.map((item) => `${indent}${item.replaceAll('\n', `\n${indent}`)},\n`).join('')}${close}`
}

export function literalOf(value: unknown, notation: Notation): string {
  const { indent, keyOf, words = {} } = notation
  if (typeof value !== 'object' || value === null)
    return (typeof value === 'string' ? undefined : words[String(value)]) ?? toJson(value)
  if (!Array.isArray(value))
    return bracketed(
      '{}',
      Object.entries(value).map(([name, inner]) => `${keyOf(name)}: ${literalOf(inner, notation)}`),
      indent,
    )
  const items = value.map((item) => literalOf(item, notation))
  const line = `[${items.join(', ')}]`
  return line.length < 50 && !line.includes('\n') ? line : bracketed('[]', items, indent)
}

export const hasLongInteger = (value: unknown): boolean =>
  isLongInteger(value) || (typeof value === 'object' && value !== null && Object.values(value).some(hasLongInteger))
