import { loosely } from '../../../link/resolution.js'
import { limitExceeded, type Limits } from '../../../model/limits.js'
import { getOrCreate, isRecord, wordSet } from '../../../util/collections.js'
import { digestOf } from '../../../util/hash.js'
import { textIn } from '../bundle/bundle.js'
import { toText } from '../files/values.js'
import type { Direction, Shape } from '../model/shape.js'
import { isUnion, levelsOf, Outlines } from './outlines.js'
import type { SchemaView } from './page-data.js'

/** Keywords whose schema is shown as if it were a field of that name. */
const otherSchemas = 'contains propertyNames contentSchema unevaluatedProperties not if then else'.split(' ')
const partKeywords = wordSet(
  `properties oneOf anyOf discriminator items prefixItems additionalProperties patternProperties dependentSchemas ${otherSchemas.join(' ')}`,
)

/** A named schema is written out in another only if it has no more fields than this, and is no deeper. */
const [largestCopy, deepestCopy] = [30, 3]
const smallestRepeat = 4
/** A field takes about this many characters of its page. */
const sizeOfField = 500

export const anchorOfField = (prefix: string, name: string): string => `${prefix}-${name.replace(/\s+/g, '-')}`

/** Where in a schema a part is. */
interface Scope {
  /** The shapes around it, outermost first. */
  above: Shape[]
  /** How many named schemas it is in, besides the outermost. */
  depth: number
  /** Set where another page shows it too. */
  home?: SchemaView['more']
}

function mayHaveParts({ keywords }: Shape): boolean {
  if (typeof keywords.discriminator === 'string') return true
  for (const keyword in keywords)
    if (partKeywords.has(keyword) && (isRecord(keywords[keyword]) || Array.isArray(keywords[keyword]))) return true
  return false
}

/** Draws up one schema of a page. What has no other page is always shown. */
class Viewer {
  /** The views whose parts are so far only a link. */
  private readonly pending: { view: SchemaView; shape: Shape; scope: Scope }[] = []
  private readonly firsts = new Map<string, SchemaView>()
  private size = 0

  constructor(
    private readonly outlines: Outlines,
    private readonly named: ReadonlyMap<string, Shape>,
    private readonly limits: Limits,
    private readonly direction: Direction | undefined,
  ) {}

  /** The rest is written out, the nearest first, for as long as there is room. */
  whole(shape: Shape, room: number, isOwnPage: boolean): SchemaView {
    const levels = levelsOf(shape)
    const inner = levels.at(-1) ?? shape
    const name = levels.slice(isOwnPage ? 1 : 0).findLast((level) => !level.isInline && !mayHaveParts(level.own))
      ?.bases[0]
    const home = name === undefined ? undefined : this.outlines.linkTo(name)
    const top: SchemaView = {
      ...this.outlineOf(shape),
      ...this.partsOf(inner, { above: [inner], depth: 0, home }),
      isCopy: home && true,
    }
    for (const { view, shape: waiting, scope } of this.pending) {
      const [size, length] = [this.size, this.pending.length]
      const isNested = top.fields !== undefined || scope.above.length > 2
      const most = Math.min(room - size, isNested && !view.more ? largestCopy : room)
      if (scope.depth > deepestCopy || waiting.properties.size > most) continue
      const parts = this.partsOf(waiting, scope)
      if (this.size - size <= most) Object.assign(view, parts, view.more ? { more: undefined } : { isCopy: true })
      else [this.size, this.pending.length] = [size, length]
    }
    return top
  }

  private outlineOf(shape: Shape): SchemaView {
    if (++this.size * sizeOfField > this.limits.includeSize)
      throw limitExceeded('includeSize', this.limits, 'a schema has too many fields for one page')
    const view = { ...this.outlines.of(shape) }
    // On its own side, a field need not say that it is on no other.
    if (this.direction) view.flags &&= view.flags.filter((flag) => flag === 'deprecated')
    return view
  }

  private view(shape: Shape, { above, depth, home }: Scope): SchemaView {
    const view = this.outlineOf(shape)
    if (!mayHaveParts(shape)) return view
    const levels = levelsOf(shape)
    const inner = levels.at(-1) ?? shape
    if (!mayHaveParts(inner)) return view
    const [name] = levels.findLast((level) => !level.isInline)?.bases ?? []
    const within = [...above, inner]
    if (name === undefined && !home)
      return Object.assign(view, this.repeatOf(inner, view) ?? this.partsOf(inner, { above: within, depth }))
    if (name === undefined) {
      this.pending.push({ view, shape: inner, scope: { above: within, depth, home } })
      return Object.assign(view, { more: home })
    }
    const isCircular = above.some((outer) => outer === inner || outer.bases.includes(name))
    if (!isCircular)
      this.pending.push({
        view,
        shape: inner,
        scope: {
          above: within,
          depth: depth + 1,
          home: mayHaveParts(inner.own) && !inner.isInline ? home : this.outlines.linkTo(name),
        },
      })
    // What is written beside a named schema is on no page of that one.
    const isExtended = levels.slice(0, -1).every((level) => level.isInline) && mayHaveParts(inner.own)
    return isExtended ? Object.assign(view, this.partsOf(inner.own, { above: within, depth, home })) : view
  }

  /** Generated specs write one object out again and again. The page shows it once, and then leads back to that. */
  private repeatOf(
    { properties, keywords, isInline }: Shape,
    view: SchemaView,
  ): Pick<SchemaView, 'sameAs'> | undefined {
    if (properties.size < smallestRepeat || !isInline || keywords.allOf || keywords.oneOf || keywords.anyOf)
      return undefined
    const id = `fields-${digestOf([keywords.properties, keywords.required, keywords.additionalProperties, this.direction]).slice(0, 8)}`
    const first = this.firsts.get(id)
    if (first?.name !== undefined) return { sameAs: { name: first.name, id: (first.id = id) } }
    this.firsts.set(id, view)
    return undefined
  }

  private partsOf(shape: Shape, scope: Scope): Pick<SchemaView, 'fields' | 'choices'> {
    const fields: SchemaView[] = []
    const { home } = scope
    for (const [name, inner] of shape.properties) {
      if (inner.isAbsentIn(this.direction)) continue
      const isOutermost =
        home &&
        home.anchor === undefined &&
        mayHaveParts(inner) &&
        this.named.get(home.name)?.properties.get(name) === inner
      const field = this.view(
        inner,
        isOutermost ? { ...scope, home: { ...home, anchor: anchorOfField('field', name) } } : scope,
      )
      field.name = name
      const title = textIn(inner.own.keywords.title)
      // Generators make a title of each name, which says nothing.
      if (title !== undefined && !field.descriptions && loosely(title) !== loosely(name)) field.descriptions = [title]
      if (shape.required.has(name)) field.flags = ['required', ...(field.flags ?? [])]
      fields.push(field)
    }
    const add = (name: string, inner: Shape | undefined): void => {
      if (inner) fields.push(Object.assign(this.view(inner, scope), { name, isKeyword: true }))
    }
    for (const [index, inner] of shape.positions.entries()) add(`[${index}]`, inner)
    if (shape.has('prefixItems') || shape.has('contains')) add('[…]', shape.under('items'))
    for (const [pattern, inner] of shape.table('patternProperties')) add(`/${pattern}/`, inner)
    const more = shape.under('additionalProperties')
    add(`{${textIn(more?.keywords['x-additionalPropertiesName']) ?? 'key'}}`, more)
    for (const [name, inner] of shape.table('dependentSchemas')) add(`if ${name}`, inner)
    for (const keyword of otherSchemas) add(keyword, shape.under(keyword))
    const choices = this.choicesOf(shape, scope)
    return { fields: fields.length > 0 ? fields : undefined, choices: choices.length > 0 ? choices : undefined }
  }

  private choicesOf(shape: Shape, scope: Scope): NonNullable<SchemaView['choices']> {
    const { alternatives: choices, discriminator } = shape
    const isMoreThanType = (option: Shape): boolean => {
      const { own } = option
      const { facts, descriptions } = this.outlines.of(own)
      return facts !== undefined || descriptions !== undefined || mayHaveParts(levelsOf(own).at(-1)?.own ?? own)
    }
    const isAllInType =
      scope.above.length > 1 &&
      choices.length === 1 &&
      discriminator === undefined &&
      isUnion(shape) &&
      !choices[0]?.options.some(isMoreThanType)
    if (isAllInType) return []
    return choices.map(({ keyword, options }) => ({
      keyword,
      discriminator,
      options: options.map((option) => this.optionOf(option, shape, scope)),
    }))
  }

  private optionOf(option: Shape, { discriminator, mapping }: Shape, scope: Scope): SchemaView {
    const view = this.view(option, scope)
    const [name] = option.bases
    view.name = name === undefined ? textIn(option.keywords.title) : undefined
    if (discriminator === undefined) return view
    const values =
      mapping.get(name ?? '') ?? option.properties.get(discriminator)?.values?.map(toText) ?? option.bases.slice(0, 1)
    if (values.length > 0)
      view.facts = [[discriminator, values], ...(view.facts ?? []).filter(([label]) => label !== discriminator)]
    return view
  }
}

/** Draws up the schemas of one spec. Many pages show the same, which is then made once. */
export class SchemaViews {
  private readonly known = new Map<string, Map<Shape, SchemaView>>()
  private readonly outlines: Outlines

  constructor(
    private readonly named: ReadonlyMap<string, Shape>,
    routes: ReadonlyMap<string, string>,
    private readonly limits: Limits,
  ) {
    this.outlines = new Outlines(routes)
  }

  /** `room` is for how many fields. The result is shared, and must not be changed. */
  of(shape: Shape, direction: Direction | undefined, room: number): SchemaView {
    const known = getOrCreate(this.known, `${direction ?? ''}${room}`, () => new Map())
    return getOrCreate(known, shape, () =>
      new Viewer(this.outlines, this.named, this.limits, direction).whole(shape, room, false),
    )
  }

  /** A named schema, for its own page. */
  definitionOf(shape: Shape, room: number): SchemaView {
    const view = new Viewer(this.outlines, this.named, this.limits, undefined).whole(shape, room, true)
    return { ...view, type: this.outlines.definitionOf(shape) }
  }
}
