import { toHtml } from 'hast-util-to-html'
import {
  filters,
  isTruthy,
  toValue,
  toValueSync,
  Value,
  type Context,
  type FilterImplOptions,
  type Liquid,
} from 'liquidjs'
import { toHast } from 'mdast-util-to-hast'
import { compareText, groupBy, isRecord, lookUp } from '../../../../util/collections.js'
import { parseMarkdown } from '../../../markdown/parse.js'
import { textOfValue } from '../../../metadata.js'
import { unquieted } from '../../tokens.js'
import type { SiteAddress } from './addresses.js'
import { Unknown } from './unknown.js'

// The filters of Jekyll that LiquidJS lacks, or runs by other rules.

type Call = ThisParameterType<Extract<FilterImplOptions, (...all: never[]) => unknown>>
type Filter = (this: Call, input: unknown, ...rest: unknown[]) => unknown

const builtIn = (name: string): Filter => lookUp(filters, name) as Filter

const isNil = (value: unknown): value is null | undefined => value === null || value === undefined

/** What an output shows of a value. */
export function textOf(given: unknown): string {
  const value: unknown = toValue(given)
  if (value instanceof Unknown) throw value
  if (Array.isArray(value)) return value.map(textOf).join('')
  if (isRecord(value)) throw new Unknown("Ruby's way to print a table")
  return textOfValue(value) ?? ''
}

/** Jekyll also searches the values of a table, such as a folder of data files. */
function itemsOf(given: unknown): unknown[] {
  const input: unknown = toValue(given)
  return isRecord(input) ? Object.values(input) : [input ?? []].flat()
}

const propertyOf = (item: unknown, path: unknown, context: Context): unknown =>
  toValueSync(context._getFromScope(item, textOf(path)))

/** Values are compared as text, and a list matches if one of its items does. */
function having({ context }: Call, path: unknown, wanted: unknown): (item: unknown) => boolean {
  return (item) => {
    const value = propertyOf(item, path, context)
    if (isNil(toValue(wanted))) return isNil(value)
    const values = [value ?? []].flat().map(textOfValue)
    return values.includes(textOf(wanted)) || (values.length === 0 && typeof wanted === 'object')
  }
}

/** Works out an expression for an item, which it calls by `name`. */
function evaluator({ context, liquid }: Call, name: unknown, expression: unknown): (item: unknown) => unknown {
  const value = new Value(textOf(expression), liquid)
  return (item) => {
    context.push({ [textOf(name)]: item })
    try {
      return toValue(toValueSync(value.value(context))) as unknown
    } finally {
      context.pop()
    }
  }
}

function passing(call: Call, name: unknown, expression: unknown): (item: unknown) => boolean {
  const evaluate = evaluator(call, name, expression)
  return (item) => isTruthy(evaluate(item), call.context)
}

const groupsOf = (input: unknown, keyOf: (item: unknown) => unknown): unknown[] =>
  Array.from(groupBy(itemsOf(input), keyOf), ([name, items]) => ({ name, items, size: items.length }))

function compareProperties(a: unknown, b: unknown, nilsOrder: number): number {
  if (isNil(a) || isNil(b)) return (Number(isNil(a)) - Number(isNil(b))) * nilsOrder
  const [first = '', second = ''] = [a, b].map(textOf)
  const difference = first === '' || second === '' ? NaN : Number(first) - Number(second)
  return Number.isNaN(difference) ? compareText(first, second) : difference
}

const ofLists: Record<string, Filter> = {
  where(input, path, wanted) {
    return itemsOf(input).filter(having(this, path, wanted))
  },
  find(input, path, wanted) {
    return itemsOf(input).find(having(this, path, wanted))
  },
  where_exp(input, name, expression) {
    return itemsOf(input).filter(passing(this, name, expression))
  },
  find_exp(input, name, expression) {
    return itemsOf(input).find(passing(this, name, expression))
  },
  group_by(input, path) {
    return groupsOf(input, (item) => textOf(propertyOf(item, path, this.context)))
  },
  group_by_exp(input, name, expression) {
    return groupsOf(input, evaluator(this, name, expression))
  },
  sort(input, path, nils) {
    if (isRecord(input)) return Object.entries(input).sort(([a], [b]) => compareText(a, b))
    if (isNil(path)) return builtIn('sort').call(this, input)
    const keyOf = (item: unknown): unknown => propertyOf(item, path, this.context)
    return itemsOf(input).sort((a, b) => compareProperties(keyOf(a), keyOf(b), nils === 'last' ? 1 : -1))
  },
}

/** As in `10:30Z` or `10:30:00 +0100`, at the end. */
const zone = /:\d\d(?:\.\d+)? ?(?:Z|UTC|GMT|[+-]\d\d:?\d\d)$/i

/** A date that reads the same on every machine: with no zone it is in UTC. */
function fixedDate(input: unknown): unknown {
  if (input === 'now' || input === 'today') throw new Unknown('the time of the build')
  if (typeof input !== 'string' || /^\d*$/.test(input) || zone.test(input)) return input
  const time = Date.parse(`${input.replace(/(?<=\d)T(?=\d)/, ' ')} UTC`)
  return Number.isNaN(time) ? input : new Date(time).toISOString()
}

const dateFilter = (name: string): Filter =>
  function (input, ...rest) {
    return builtIn(name).call(this, fixedDate(toValue(input)), ...rest)
  }

/** Ruby divides whole numbers without a remainder. JavaScript cannot tell 2.0 from 2, so the tag's text has to. */
const dividedBy: Filter = function (input, divisor) {
  const { input: text, begin, end } = this.token
  const isWhole = [input, divisor].every((value) => Number.isInteger(Number(value)))
  const quotient = Number(input) / Number(divisor)
  return isWhole && !/\d\.\d/.test(text.slice(text.lastIndexOf('{', begin) + 1, end)) ? Math.floor(quotient) : quotient
}

/** A blank line, which only code has, would end the block of HTML that this stands in. */
const htmlOf = (markdown: string): string =>
  toHtml(toHast(parseMarkdown(markdown), { allowDangerousHtml: true }), { allowDangerousHtml: true }).replace(
    /\n(?=\n)/g,
    '&#10;',
  )

export function registerFilters(liquid: Liquid, address: SiteAddress): void {
  const addressOf: Filter = (input) => (isNil(input) ? input : address.of(textOf(input)))
  const dateFilters = Object.keys(filters).filter((name) => name.startsWith('date'))
  const all: Record<string, Filter> = {
    ...ofLists,
    ...Object.fromEntries(dateFilters.map((name) => [name, dateFilter(name)])),
    divided_by: dividedBy,
    relative_url: addressOf,
    absolute_url: addressOf,
    strip_index: (input) => textOf(input).replace(/\/index\.html?$/, '/'),
    markdownify: (input) => htmlOf(unquieted(address.settled(textOf(input)))),
    // Fanfold shows quotes as they are written.
    smartify: textOf,
  }
  for (const [name, filter] of Object.entries(all)) liquid.registerFilter(name, filter)
  Reflect.deleteProperty(liquid.filters, 'sample')
  // LiquidJS would pass over a plugin's filter as if it changed nothing.
  const refusing = (_: object, name: string) => (): never => {
    throw new Unknown(`the filter ${name}`)
  }
  Object.setPrototypeOf(liquid.filters, new Proxy({}, { get: refusing }))
}
