import { getOrCreate, wordSet } from '../../../util/collections.js'
import { isSet, markdownOf, objectIn, textIn, textsIn, type Prose } from '../bundle/bundle.js'
import { toJson, toText } from '../files/values.js'
import type { Shape } from '../model/shape.js'
import type { Flag, SchemaView, TypePiece } from './page-data.js'

type Facts = NonNullable<SchemaView['facts']>

/** What a schema says of itself, without its parts. */
export type Outline = Pick<SchemaView, 'type' | 'flags' | 'descriptions' | 'facts'>

const limits =
  wordSet(`minimum exclusiveMinimum maximum exclusiveMaximum multipleOf minLength maxLength pattern minItems
  maxItems uniqueItems minContains maxContains minProperties maxProperties contentMediaType contentEncoding
  dependentRequired`)
const flags: Flag[] = ['deprecated', 'readOnly', 'writeOnly']
const longestExample = 120
const [mostOptionsInType, deepestType] = [6, 5]

export const uniqueProse = (all: Prose[]): Prose[] =>
  all.length < 2 ? all : [...new Map(all.map((one) => [markdownOf(one).trim(), one])).values()]

function joined(lists: TypePiece[][], separator: string): TypePiece[] {
  if (lists.length === 1) return lists[0] ?? []
  return [...new Map(lists.map((list) => [JSON.stringify(list), list])).values()].flatMap((list, index) =>
    index > 0 ? [separator, ...list] : list,
  )
}

const shown = (value: unknown): string => toText(value) || '""'

export function exampleFacts(examples: unknown[]): Facts {
  const given = examples.filter((one) => one !== undefined && one !== null)
  return given.length > 0 ? [['example', [...new Set(given.map(shown))]]] : []
}

/** The shape, and its items if it is a list, and so on. A list is shown with the fields of the last. */
export function levelsOf(shape: Shape): Shape[] {
  const levels = [shape]
  for (let list = shape; levels.length < deepestType && !list.has('prefixItems') && !list.has('contains');) {
    const items = list.under('items')
    if (!items || levels.includes(items)) break
    levels.push((list = items))
  }
  return levels
}

/** Whether its type is written as those of its options. */
export function isUnion({ types, properties, choices: [choice] }: Shape): boolean {
  return (
    choice !== undefined &&
    choice.options.length <= mostOptionsInType &&
    (types.length === 0 || (types[0] === 'object' && properties.size === 0))
  )
}

function addFacts(facts: Facts, shape: Shape): void {
  const { values, discriminator, keywords, required, examples } = shape
  if (values)
    facts.push(['enum', values.map(new Set(values.map(shown)).size < values.length ? (value) => toJson(value) : shown)])
  for (const [value, meaning] of Object.entries(objectIn(keywords['x-enumDescriptions'])))
    facts.push([value, [toText(meaning)]])
  if (shape.has('default')) facts.push(['default', [shown(keywords.default)]])
  for (const keyword in keywords)
    if (limits.has(keyword))
      for (const value of new Set(shape.all(keyword)))
        if (value !== false && value !== null) facts.push([keyword, [toText(value)]])
  const unlisted = required.size > 0 ? [...required].filter((name) => !shape.properties.has(name)) : []
  if (unlisted.length > 0) facts.push(['required', unlisted])
  if (discriminator !== undefined && shape.alternatives.length === 0)
    facts.push(
      shape.discriminatorValue === undefined
        ? ['discriminator', [discriminator]]
        : [discriminator, [shape.discriminatorValue]],
    )
  for (const keyword of ['additionalProperties', 'unevaluatedProperties'])
    if (keywords[keyword] === false) facts.push([keyword, ['false']])
  if (keywords.externalDocs) facts.push(['externalDocs', textsIn(objectIn(keywords.externalDocs).url)])
  // A named schema has its long examples beside its own page.
  const isBeside = (example: unknown): boolean =>
    typeof example === 'object' && shape.own.examples.length === 0 && toJson(example).length > longestExample
  if (examples.length > 0)
    facts.push(...exampleFacts(examples.filter((example) => !isBeside(example) && !values?.includes(example))))
}

export class Outlines {
  private readonly known = new Map<Shape, Outline>()

  /** `routes` are those of the named schemas. */
  constructor(readonly routes: ReadonlyMap<string, string>) {}

  of(shape: Shape): Outline {
    return shape.isInline ? this.make(shape) : getOrCreate(this.known, shape, () => this.make(shape))
  }

  /** What a named schema is made of, in the place of its name. */
  definitionOf(shape: Shape): TypePiece[] {
    const parts = [...shape.extended.map((name) => [this.linkTo(name)]), this.plainTypeOf(shape, 0)]
    return [...joined(parts, ' & '), ...(shape.isNullable ? [' | null'] : [])]
  }

  linkTo(name: string): Exclude<TypePiece, string> {
    return { name, route: this.routes.get(name) ?? '' }
  }

  private make(shape: Shape): Outline {
    const outline: Outline = { type: this.typeOf(shape, 0) }
    const [descriptions, facts]: [Prose[], Facts] = [[], []]
    for (const level of levelsOf(shape)) {
      descriptions.push(...(descriptions.length > 0 ? level.own : level).descriptions)
      addFacts(facts, level)
    }
    const set = flags.filter((flag) => (flag === 'deprecated' ? shape.isDeprecated : isSet(shape.keywords[flag])))
    if (set.length > 0) outline.flags = set
    if (descriptions.length > 0) outline.descriptions = uniqueProse(descriptions)
    if (facts.length > 0) outline.facts = facts
    return outline
  }

  private typeOf(shape: Shape, depth: number): TypePiece[] {
    const pieces = shape.isInline ? this.plainTypeOf(shape, depth) : this.namedTypeOf(shape, depth)
    return shape.isNullable && pieces[0] !== 'null' ? [...pieces, ' | null'] : pieces
  }

  /** As in `Tree`, or `Season: string` for one that is no object. */
  private namedTypeOf(shape: Shape, depth: number): TypePiece[] {
    const names = joined(
      shape.bases.map((name) => [this.linkTo(name)]),
      ' & ',
    )
    const isPlain = depth === 0 && shape.types.length > 0 && !shape.types.includes('object')
    return isPlain ? [...names, ': ', ...this.plainTypeOf(shape, depth + 1)] : names
  }

  private plainTypeOf(shape: Shape, depth: number): TypePiece[] {
    const { types, choices, keywords } = shape
    const options = choices[0]?.options ?? []
    if (depth < deepestType && isUnion(shape))
      return joined(
        options.map((option) => this.typeOf(option, depth + 1)),
        ' | ',
      )
    const format = textIn(keywords.format)
    const pieceOf = (type: string): TypePiece[] => {
      const items = type === 'array' && depth < deepestType ? shape.under('items') : undefined
      if (items) return ['array<', ...this.typeOf(items, depth + 1), '>']
      return [format === undefined || type === 'array' ? type : `${type} (${format})`]
    }
    if (types.length > 0) return joined(types.map(pieceOf), ' | ')
    const ofValues =
      shape.values?.map((value) => [value === null ? 'null' : typeof value]) ??
      options.map((option) => option.types.slice(0, 1))
    const known = joined(
      ofValues.filter(({ length }) => length > 0),
      ' | ',
    )
    return known.length > 0 ? known : [shape.broken ?? (keywords.type === 'null' ? 'null' : 'any')]
  }
}
