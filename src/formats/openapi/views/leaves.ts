import { sample } from 'openapi-sampler'
import { textIn, type Json } from '../bundle/bundle.js'
import { numberIn } from '../files/values.js'
import type { Shape } from '../model/shape.js'

/** What stands for the content of a file. */
export const fileMark = 'file.bin'

const longestText = 500

/** The library writes out every repeat that a pattern asks for. */
function isModest(pattern: string): boolean {
  const repeats = Array.from(pattern.matchAll(/\{(\d+)/g), ([, count]) => Math.max(1, Number(count)))
  return (
    pattern.length < 200 &&
    repeats.every((count) => count < longestText) &&
    repeats.reduce((product, count) => product * count, 1) < 1e6
  )
}

/** The library knows classes in brackets, and no escapes: `\d` becomes `[0-9]`, and `\.` becomes `[.]`. */
function withoutEscapes(pattern: string): string {
  const meanings: Record<string, string | undefined> = { d: '0-9', w: 'a-z', S: 'a-z', s: ' ' }
  const inClass = (text: string): string => text.replace(/\\(.)/g, (_, sign: string) => meanings[sign] ?? sign)
  // Letters are seldom what a class such as `[^/]` leaves out.
  return pattern
    .replace(/\[\^(?:\\.|[^\]\\])*\]/g, '[a-z]')
    .replace(/\[(?:\\.|[^\]\\])*\]|\\./g, (found) => inClass(found.startsWith('[') ? found : `[${found}]`))
}

/** Undefined for a pattern that says more than the library knows, as one with alternatives does. */
function textFitting(pattern: string, shortest: number, longest: number): string | undefined {
  if (!isModest(pattern) || /\(\?|\|/.test(pattern)) return undefined
  try {
    const made = String(sample({ type: 'string', pattern: withoutEscapes(pattern) }, { enablePatterns: true }))
    // It takes a hundred of what may be repeated.
    const short = /[*+]\$?$/.test(pattern) ? made.slice(0, Math.max(shortest, 12)) : made
    return short.slice(0, longest).padEnd(shortest, made.at(-1))
  } catch {
    return undefined
  }
}

function textOf({ keywords }: Shape): Json {
  const [format, pattern] = [textIn(keywords.format), textIn(keywords.pattern)]
  // With a date, the library prints a complaint about lengths.
  if (/^(?:date|time)/.test(format ?? '')) return { type: 'string', format }
  const [minLength, maxLength] = [
    Math.min(longestText, numberIn(keywords.minLength) ?? 0),
    numberIn(keywords.maxLength),
  ]
  if (format === 'byte' || keywords.contentEncoding === 'base64' || pattern?.includes('[A-Za-z0-9+/]'))
    return { example: btoa('string') }
  const example =
    pattern === undefined || format !== undefined
      ? undefined
      : textFitting(pattern, minLength, maxLength ?? longestText)
  return { type: 'string', format, minLength, maxLength, example }
}

/** The tightest of those that its parts state. */
function boundOf(shape: Shape, keyword: string, tightest: (...bounds: number[]) => number): number | undefined {
  const bounds = shape.all(keyword).flatMap((bound) => numberIn(bound) ?? [])
  return bounds.length > 0 ? tightest(...bounds) : undefined
}

const multipleFrom = (lowest: number, step: number | undefined): number =>
  step ? Math.ceil(lowest / step) * step : lowest

/** What the library needs to make up a value that has no parts. */
export function leafOf(shape: Shape, type: string): Json {
  const { keywords } = shape
  if (type === 'file' || keywords.format === 'binary') return { example: fileMark }
  if (type === 'string') return textOf(shape)
  const [step, lowest] = [numberIn(keywords.multipleOf), boundOf(shape, 'minimum', Math.max)]
  // Those of 64 bits are no limit to an example.
  const minimum = lowest === undefined || lowest < -1e9 ? undefined : multipleFrom(lowest, step)
  const highest = boundOf(shape, 'maximum', Math.min)
  const { exclusiveMinimum, exclusiveMaximum, format } = keywords
  return {
    type,
    format,
    minimum: minimum ?? (highest !== undefined && highest > 0 && !exclusiveMinimum ? 0 : undefined),
    maximum: highest,
    exclusiveMinimum,
    exclusiveMaximum,
  }
}
