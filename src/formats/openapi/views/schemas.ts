import { limitExceeded, type Limits } from '../../../model/limits.js'
import { getOrCreate, isRecord } from '../../../util/collections.js'
import { isSet, markdownOf, objectIn, textIn, type Prose } from '../bundle/bundle.js'
import { toJson, toText } from '../files/numbers.js'
import type { Direction, Shape } from '../model/shape.js'
import type { Flag, SchemaView, TypePiece } from './page-data.js'

export const limitKeywords =
  `minimum exclusiveMinimum maximum exclusiveMaximum multipleOf minLength maxLength pattern minItems maxItems
  uniqueItems minContains maxContains minProperties maxProperties contentMediaType contentEncoding dependentRequired`.split(
    /\s+/,
  )

/** Keywords whose schema is shown as if it were a field of that name. */
const otherSchemas = 'contains propertyNames contentSchema unevaluatedProperties not if then else'.split(' ')

/** A named schema is written out in another only if it has no more fields than this, and is no deeper. */
const [largestCopy, deepestCopy] = [40, 3]
const longestExample = 120
/** A field takes at least this many characters of its page. */
const sizeOfField = 500

/** A view whose named schema is so far only a link. */
interface Pending {
  view: SchemaView
  shape: Shape
  above: Shape[]
  depth: number
}

const hasParts = (shape: Shape): boolean =>
  shape.properties().size + shape.choices().length + shape.positions.length > 0 ||
  ['items', 'additionalProperties', 'patternProperties', ...otherSchemas].some((keyword) =>
    isRecord(shape.get(keyword)),
  )

export const uniqueProse = (all: Prose[]): Prose[] => [
  ...new Map(all.map((one) => [markdownOf(one).trim(), one])).values(),
]

const joined = (lists: TypePiece[][], separator: string): TypePiece[] =>
  [...new Map(lists.map((list) => [JSON.stringify(list), list])).values()].flatMap((list, index) =>
    index > 0 ? [separator, ...list] : list,
  )

export function exampleFacts(examples: unknown[]): NonNullable<SchemaView['facts']> {
  const shown = [
    ...new Set(examples.filter((one) => one !== undefined && one !== null).map((one) => toText(one) || '""')),
  ]
  return shown.length > 0 ? [['example', shown]] : []
}

/** Draws up one schema of a page. What is written in place is always shown, since it has no other page. */
class Viewer {
  private readonly pending: Pending[] = []
  private size = 0

  constructor(
    private readonly routes: ReadonlyMap<string, string>,
    private readonly limits: Limits,
    private readonly direction: Direction | undefined,
  ) {}

  /** Named schemas are written out, the nearest first, for as long as there is room for their fields. */
  whole(shape: Shape, room: number): SchemaView {
    const top = this.view(shape, [], 0, true)
    for (const { view, shape: named, above, depth } of this.pending) {
      const [size, waiting] = [this.size, this.pending.length]
      const most = Math.min(room - size, above.length < 2 && top.fields === undefined ? room : largestCopy)
      if (depth >= deepestCopy || named.properties().size > most) continue
      const parts = this.partsOf(named, [...above, named], depth + 1)
      if (this.size - size <= most) Object.assign(view, parts, { isCopy: true })
      else [this.size, this.pending.length] = [size, waiting]
    }
    return top
  }

  private view(shape: Shape, above: Shape[], depth: number, isTop = false): SchemaView {
    if (++this.size * sizeOfField > this.limits.includeSize)
      throw limitExceeded('includeSize', this.limits, 'a schema has too many fields for one page')
    // The fields of a list are those of its items.
    const levels = [shape]
    for (
      let items = shape.under('items');
      items && !levels.includes(items) && levels.length < 5;
      items = items.under('items')
    )
      levels.push(items)
    const inner = levels.at(-1) ?? shape
    const view: SchemaView = { type: this.typeOf(shape, 0) }
    const flags = (['deprecated', 'readOnly', 'writeOnly'] as Flag[]).filter(
      (flag) => isSet(shape.get(flag)) && (flag === 'deprecated' || !this.direction),
    )
    const descriptions = uniqueProse(
      levels.flatMap((level, index) => (index > 0 && shape.descriptions.length > 0 ? level.own() : level).descriptions),
    )
    const facts = levels.flatMap((level) => this.factsOf(level, isTop))
    if (flags.length > 0) view.flags = flags
    if (descriptions.length > 0) view.descriptions = descriptions
    if (facts.length > 0) view.facts = facts
    if (!hasParts(inner)) return view

    const namedAt = levels.findIndex((level) => level.bases().length > 0)
    if (isTop || namedAt < 0)
      return Object.assign(
        view,
        this.partsOf(inner, [...above, inner], depth),
        isTop && namedAt > 0 && { isCopy: true },
      )
    const isCircular = above.some(
      (outer) => outer === inner || inner.bases().some((name) => outer.bases().includes(name)),
    )
    if (!isCircular) this.pending.push({ view, shape: inner, above, depth })
    const own = inner.own()
    return namedAt === levels.length - 1 && hasParts(own)
      ? Object.assign(view, this.partsOf(own, [...above, inner], depth))
      : view
  }

  private partsOf(shape: Shape, above: Shape[], depth: number): Pick<SchemaView, 'fields' | 'choices'> {
    const fieldOf = (name: string, inner: Shape): SchemaView => Object.assign(this.view(inner, above, depth), { name })
    const keywordOf = (name: string, inner: Shape | undefined): SchemaView[] =>
      inner ? [Object.assign(fieldOf(name, inner), { isKeyword: true })] : []
    const properties = [...shape.properties()].filter(([, inner]) => !inner.isAbsentIn(this.direction))
    const more = shape.under('additionalProperties')
    const fields = [
      ...properties.map(([name, inner]) => {
        const field = fieldOf(name, inner)
        if (shape.required().has(name)) field.flags = ['required', ...(field.flags ?? [])]
        return field
      }),
      ...shape.positions.flatMap((inner, index) => keywordOf(`[${index}]`, inner)),
      ...[...shape.table('patternProperties')].flatMap(([pattern, inner]) => keywordOf(`/${pattern}/`, inner)),
      ...keywordOf(`{${textIn(more?.get('x-additionalPropertiesName')) ?? 'key'}}`, more),
      ...[...shape.table('dependentSchemas')].flatMap(([name, inner]) => keywordOf(`if ${name}`, inner)),
      ...otherSchemas.flatMap((keyword) => keywordOf(keyword, shape.under(keyword))),
    ]
    const choices = shape.choices().flatMap(({ keyword, options: shapes }) => {
      const { discriminator } = shape
      const options = shapes.map((option) => this.optionOf(option, shape, above, depth))
      // Where the options are no more than their types, the type has said it all.
      const saysMore = options.some(
        (option, index) => option.fields ?? option.choices ?? option.facts ?? shapes[index]?.own().descriptions[0],
      )
      return saysMore || above.length < 2 ? { keyword, discriminator, options } : []
    })
    return { fields: fields.length > 0 ? fields : undefined, choices: choices.length > 0 ? choices : undefined }
  }

  private optionOf(option: Shape, holder: Shape, above: Shape[], depth: number): SchemaView {
    const view = this.view(option, above, depth)
    const { discriminator, mapping } = holder
    const [name] = option.bases()
    const stated = option
      .properties()
      .get(discriminator ?? '')
      ?.values?.map(toText)
    const values = (name === undefined ? undefined : mapping.get(name)) ?? stated ?? (name === undefined ? [] : [name])
    if (discriminator !== undefined && values.length > 0) view.facts = [[discriminator, values], ...(view.facts ?? [])]
    view.name = name === undefined ? textIn(option.get('title')) : undefined
    return view
  }

  private factsOf(shape: Shape, isTop: boolean): NonNullable<SchemaView['facts']> {
    const facts: NonNullable<SchemaView['facts']> = []
    const { values, discriminator } = shape
    const shown = (value: unknown): string => toText(value) || '""'
    if (values) facts.push(['enum', values.map(shown)])
    for (const [value, meaning] of Object.entries(objectIn(shape.get('x-enumDescriptions'))))
      facts.push([value, [toText(meaning)]])
    if (shape.has('default')) facts.push(['default', [shown(shape.get('default'))]])
    for (const keyword of limitKeywords)
      for (const value of new Set(shape.all(keyword)))
        if (value !== false && value !== null) facts.push([keyword, [toText(value)]])
    const unlisted = [...shape.required()].filter((name) => !shape.properties().has(name))
    if (unlisted.length > 0) facts.push(['required', unlisted])
    if (discriminator !== undefined && shape.choices().length === 0)
      facts.push(['discriminator', [discriminator, ...[...shape.mapping.values()].flat()]])
    if (shape.get('additionalProperties') === false && (isTop || shape.bases().length === 0))
      facts.push(['additionalProperties', ['false']])
    // A whole object is shown beside the page.
    const isBeside = (example: unknown): boolean =>
      typeof example === 'object' &&
      (isTop || (shape.own().examples.length === 0 && toJson(example).length > longestExample))
    return facts.concat(
      exampleFacts(shape.examples.filter((example) => !isBeside(example) && !values?.includes(example))),
    )
  }

  private typeOf(shape: Shape, depth: number): TypePiece[] {
    const pieces = this.namedTypeOf(shape) ?? this.plainTypeOf(shape, depth)
    return shape.isNullable && pieces[0] !== 'null' ? [...pieces, ' | null'] : pieces
  }

  private namedTypeOf(shape: Shape): TypePiece[] | undefined {
    const links = shape.bases().map((name) => [{ name, route: this.routes.get(name) ?? '' }])
    if (links.length === 0) return undefined
    const kinds = shape.types().filter((type) => type !== 'object')
    return [...joined(links, ' & '), ...(kinds.length > 0 ? [` (${kinds.join(' | ')})`] : [])]
  }

  plainTypeOf(shape: Shape, depth: number): TypePiece[] {
    const format = textIn(shape.get('format'))
    const each = shape.types().map((type): TypePiece[] => {
      const items = type === 'array' && depth < 5 ? shape.under('items') : undefined
      if (!items) return [format === undefined || type === 'array' ? type : `${type} (${format})`]
      return ['array<', ...this.typeOf(items, depth + 1), '>']
    })
    const options = depth < 5 ? (shape.choices()[0]?.options ?? []) : []
    const isVague = each.length === 0 || (shape.types()[0] === 'object' && shape.properties().size === 0)
    if (isVague && options.length > 0 && options.length <= 6)
      return joined(
        options.map((option) => this.typeOf(option, depth + 1)),
        ' | ',
      )
    if (each.length > 0) return joined(each, ' | ')
    const ofValues =
      shape.values?.map((value) => [value === null ? 'null' : typeof value]) ??
      options.map((option) => option.types().slice(0, 1))
    const known = joined(
      ofValues.filter(({ length }) => length > 0),
      ' | ',
    )
    return known.length > 0 ? known : [shape.broken ?? (shape.get('type') === 'null' ? 'null' : 'any')]
  }
}

/** Draws up the schemas of one spec. Many pages show the same, which is then made once. */
export class SchemaViews {
  private readonly known = new Map<string, Map<Shape, SchemaView>>()

  constructor(
    private readonly routes: ReadonlyMap<string, string>,
    private readonly limits: Limits,
  ) {}

  /** `room` is for how many fields. The result is shared, and must not be changed. */
  of(shape: Shape, direction: Direction | undefined, room: number): SchemaView {
    const known = getOrCreate(this.known, `${direction ?? ''}${room}`, () => new Map())
    return getOrCreate(known, shape, () => new Viewer(this.routes, this.limits, direction).whole(shape, room))
  }

  /** What a named schema is made of, in the place of its name. */
  definitionOf(shape: Shape): TypePiece[] {
    const bases = shape.extended().map((name) => [{ name, route: this.routes.get(name) ?? '' }])
    const own = new Viewer(this.routes, this.limits, undefined).plainTypeOf(shape, 0)
    return [...joined([...bases, own], ' & '), ...(shape.isNullable ? [' | null'] : [])]
  }
}
