import { isRecord, lookUp } from '../../../util/collections.js'
import { toJson, toText } from '../files/values.js'
import type { Encoding } from '../model/api.js'

// How a value is written in each of OpenAPI's styles, most of which are those of URI templates (RFC 6570).

/** A name, and values with a delimiter between them. None is escaped yet. */
export interface Pair {
  name: string
  values: string[]
  delimiter: string
  allowReserved?: boolean
}

export const isJsonType = (mediaType: string): boolean => /[/+]json\s*(?:;|$)/i.test(mediaType)

const textOf = (value: unknown): string => (value === null || value === undefined ? '' : toText(value))

export function escaped(text: string, allowReserved = false): string {
  const all = encodeURIComponent(text.toWellFormed()).replace(
    /[!'()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  )
  // What has a meaning in a query, as `&`, `+` and `#` do, must be escaped even then.
  return allowReserved ? all.replace(/%(?:3A|2F|3F|40|21|24|28|29|2A|2C|3B)/g, decodeURIComponent) : all
}

const delimiters: Record<string, string> = { spaceDelimited: ' ', pipeDelimited: '|', tabDelimited: '\t' }

const asMedia = (value: unknown, mediaType: string): string => (isJsonType(mediaType) ? toJson(value) : textOf(value))

/** The items of a list, or the keys and values of an object in turn. */
function itemsOf(value: unknown): string[] {
  if (Array.isArray(value)) return value.map(textOf)
  return isRecord(value) ? Object.entries(value).flat().map(textOf) : [textOf(value)]
}

/** A list of lists, with each inner one written as a text. */
function withItemsJoined(value: unknown, [style, ...inner]: string[] = []): unknown {
  if (style === undefined || !Array.isArray(value)) return value
  return value.map((item) => itemsOf(withItemsJoined(item, inner)).join(lookUp(delimiters, style) ?? ','))
}

/** OpenAPI defines only one level. Below that, this is what the servers that use the style expect. */
function deepPairs(name: string, value: unknown): [string, string][] {
  if (typeof value !== 'object' || value === null) return [[name, textOf(value)]]
  return Object.entries(value).flatMap(([key, inner]) => deepPairs(`${name}[${key}]`, inner))
}

/** For a query, a cookie or a form. */
export function pairsOf(name: string, given: unknown, encoding: Encoding): Pair[] {
  const { style, explode, allowReserved, mediaType, itemStyles } = encoding
  const value = withItemsJoined(given, itemStyles)
  const pair = (key: string, values: string[]): Pair => ({
    name: key,
    values,
    delimiter: lookUp(delimiters, style) ?? ',',
    allowReserved,
  })
  if (mediaType !== undefined) return [pair(name, [asMedia(value, mediaType)])]
  if (style === 'deepObject') return deepPairs(name, value).map(([key, text]) => pair(key, [text]))
  if (explode && Array.isArray(value)) return value.map((item) => pair(name, [textOf(item)]))
  if (explode && isRecord(value)) return Object.entries(value).map(([key, inner]) => pair(key, [textOf(inner)]))
  return [pair(name, itemsOf(value))]
}

export function writtenPair({ name, values, delimiter, allowReserved }: Pair): string {
  return `${escaped(name)}=${values.map((value) => escaped(value, allowReserved)).join(delimiter === ',' ? ',' : escaped(delimiter))}`
}

/** For a path or a header. */
export function inLine(
  name: string,
  given: unknown,
  { style, explode, mediaType, itemStyles }: Encoding,
  escape: (text: string) => string,
): string {
  const value = withItemsJoined(given, itemStyles)
  if (mediaType !== undefined) return escape(asMedia(value, mediaType))
  const assigned = (key: string, text: string): string =>
    text === '' && style === 'matrix' ? escape(key) : `${escape(key)}=${text}`
  const items =
    explode && isRecord(value)
      ? Object.entries(value).map(([key, inner]) => assigned(key, escape(textOf(inner))))
      : itemsOf(value).map(escape)
  if (style === 'label') return `.${items.join(explode ? '.' : ',')}`
  if (style !== 'matrix') return items.join(Object.hasOwn(delimiters, style) ? escape(delimiters[style] ?? '') : ',')
  if (!explode) return `;${assigned(name, items.join(','))}`
  return items.map((item) => `;${isRecord(value) ? item : assigned(name, item)}`).join('')
}
