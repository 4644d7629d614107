import { isRecord } from '../../../util/collections.js'
import { isSet, listIn, objectIn, objectsIn, textIn, textsIn, type Bundle, type Json } from './bundle.js'
import type { Bundler, Part } from './bundler.js'
import { methods, type Kind } from './grammar.js'
import { childOf, childrenOf, idOf, isSpot, referenceIn, type Spot, type Spots } from './spots.js'

const longestChain = 20

/** Says what `x-internal` keeps out of a spec, and then takes out what would give that away. */
export class PrivateParts {
  private readonly cuts = new Map<unknown, Spot>()
  /** Of the tags that are internal themselves. */
  private readonly tags: Set<string>
  /** The objects that may name what was cut, by their kind. */
  private readonly copies: [Json, Kind][] = []
  /** The names of the fields that were cut, by the table of properties that had them. */
  private readonly fields = new Map<unknown, string[]>()

  constructor(
    private readonly root: Spot,
    private readonly spots: Spots,
  ) {
    const tags = this.under(root, 'tags').filter((tag) => this.isMarked(tag))
    this.tags = new Set(tags.flatMap((tag) => textIn(this.valueAt(tag).name) ?? []))
  }

  get count(): number {
    return [...this.cuts.values()].filter(({ value }) => referenceIn(value) === undefined).length || this.cuts.size
  }

  readonly isCut = (spot: Spot, kind: Kind): boolean => {
    if (kind === 'literal' || !isRecord(spot.value)) return false
    const hasTag = (): boolean => textsIn(this.valueAt(spot).tags).some((tag) => this.tags.has(tag))
    // A list or a table of what is private tells of it too.
    const holdsOnlyPrivate = (): boolean =>
      ['items', 'additionalProperties', 'allOf'].some((key) => {
        const inner = childOf(spot, key)
        return (
          inner &&
          (key === 'allOf'
            ? childrenOf(inner).length === 1 && this.under(spot, key).every((one) => this.isMarked(one))
            : this.isMarked(inner))
        )
      }) && !('properties' in objectIn(spot.value))
    const isCut = this.isMarked(spot) || (kind === 'operation' && hasTag()) || (kind === 'schema' && holdsOnlyPrivate())
    if (isCut) this.cuts.set(spot.value, spot)
    return isCut
  }

  readonly onCopy = (copy: Json, kind: Kind, cut: string[]): void => {
    if (kind === 'schema[]' && cut.length > 0) this.fields.set(copy, cut)
    this.copies.push([copy, kind])
  }

  /** The parts to publish: all but those that only private ones use. */
  publicParts({ top, parts }: Bundler): Set<Part> {
    const usedPrivately = this.reachedFromCuts()
    const kept = new Set([
      top,
      ...[...parts.values()].filter(({ spot, name }) => name !== undefined && !usedPrivately.has(idOf(spot))),
    ])
    for (const part of kept) for (const used of part.uses) kept.add(used)
    return kept
  }

  /** Takes the names of what was cut out of lists, links and examples. */
  cutMentions(bundle: Bundle): void {
    if (this.cuts.size === 0) return
    const gone = [...this.cuts.values()].flatMap((spot) => [spot, ...childrenOf(spot)].map((one) => this.valueAt(one)))
    const ids = new Set(gone.flatMap(({ operationId }) => textIn(operationId) ?? []))
    const names = new Set([...this.fields.values()].flat())
    const schemes = new Set(
      [...this.cuts.values()].filter(({ parent }) => /^security[SD]/.test(parent?.key ?? '')).map(({ key }) => key),
    )
    const usedTags = new Set<string>()
    for (const [copy, kind] of this.copies) {
      if (kind === 'operation') for (const tag of textsIn(copy.tags)) usedTags.add(tag)
      if (kind === 'operation' || kind === 'root')
        keep(copy, 'security', (way) => !Object.keys(objectIn(way)).some((name) => schemes.has(name)))
      if (kind === 'schema')
        keep(copy, 'required', (name) => !names.has(String(name)) || this.hasField(copy, String(name), bundle))
      if (kind === 'link[]') drop(copy, (link) => ids.has(textIn(bundle.follow(link).operationId) ?? ''))
      if (kind === 'pathItem[]')
        drop(
          copy,
          (item) =>
            isRecord(item) &&
            !Object.keys(item).some((key) => [...methods, '$ref', 'additionalOperations'].includes(key)),
        )
      if (names.size > 0) this.cutFromExamples(copy, kind, bundle)
    }
    const privateTags = new Set([
      ...this.tags,
      ...gone.flatMap(({ tags }) => textsIn(tags)).filter((tag) => !usedTags.has(tag)),
    ])
    keep(bundle.root, 'tags', (tag) => !privateTags.has(textIn(objectIn(tag).name) ?? ''))
    for (const group of objectsIn(bundle.root['x-tagGroups']))
      keep(group, 'tags', (tag) => !privateTags.has(String(tag)))
    keep(bundle.root, 'x-tagGroups', (group) => listIn(objectIn(group).tags).length > 0)
  }

  private valueAt(spot: Spot): Json {
    return objectIn(this.spots.chainFrom(spot, longestChain).at(-1)?.value)
  }

  private under(spot: Spot, key: string): Spot[] {
    const inner = childOf(spot, key)
    return inner ? this.spots.chainFrom(inner, longestChain).slice(-1).flatMap(childrenOf) : []
  }

  private isMarked(spot: Spot): boolean {
    return this.spots.chainFrom(spot, longestChain).some(({ value }) => isSet(objectIn(value)['x-internal']))
  }

  private reachedFromCuts(): Set<string> {
    const reached = new Set<string>()
    const pending = [...this.cuts.values()]
    for (let spot = pending.pop(); spot; spot = pending.pop()) {
      const reference = referenceIn(spot.value)
      const target = reference === undefined ? undefined : this.spots.resolve(reference, spot)
      if (target && isSpot(target) && target.value !== this.root.value && !reached.has(idOf(target))) {
        reached.add(idOf(target))
        pending.push(target)
      }
      for (const child of childrenOf(spot)) if (typeof child.value === 'object') pending.push(child)
    }
    return reached
  }

  private hasField(schema: Json, name: string, bundle: Bundle): boolean {
    return partsOf([schema], bundle).some(({ properties }) => Object.hasOwn(objectIn(properties), name))
  }

  private cutFromExamples(holder: Json, kind: Kind, bundle: Bundle): void {
    if (!['schema', 'media', 'parameter', 'header', 'response'].includes(kind)) return
    const schemas = [kind === 'schema' ? holder : holder.schema]
    const clean = (owner: Json, key: string): void => {
      if (key in owner) owner[key] = this.withoutFields(owner[key], schemas, bundle)
    }
    for (const key of ['example', 'default']) clean(holder, key)
    if (Array.isArray(holder.examples))
      holder.examples = holder.examples.map((one) => this.withoutFields(one, schemas, bundle))
    const examples = objectIn(holder.examples)
    for (const [name, example] of Object.entries(examples))
      if (kind === 'response') clean(examples, name)
      else for (const owner of bundle.chainOf(example)) for (const key of ['value', 'dataValue']) clean(owner, key)
  }

  private withoutFields(value: unknown, schemas: unknown[], bundle: Bundle): unknown {
    if (typeof value !== 'object' || value === null) return value
    const parts = partsOf(schemas, bundle)
    if (Array.isArray(value))
      return value.map((item) =>
        this.withoutFields(
          item,
          parts.map(({ items }) => items),
          bundle,
        ),
      )
    const cut = new Set(parts.flatMap(({ properties }) => this.fields.get(properties) ?? []))
    const schemasOf = (name: string): unknown[] =>
      parts.map(({ properties, additionalProperties }) => objectIn(properties)[name] ?? additionalProperties)
    return Object.fromEntries(
      Object.entries(value).flatMap(([name, inner]) =>
        cut.has(name) ? [] : [[name, this.withoutFields(inner, schemasOf(name), bundle)]],
      ),
    )
  }
}

/** Every schema that may describe a value of one of these. */
function partsOf(schemas: unknown[], bundle: Bundle): Json[] {
  const parts = new Set(schemas.filter(isRecord))
  for (const part of parts)
    for (const inner of objectsIn([bundle.targetOf(part)?.value, part.allOf, part.oneOf, part.anyOf].flat()))
      parts.add(inner)
  return [...parts]
}

function keep(holder: Json, key: string, isKept: (item: unknown) => boolean): void {
  const list = holder[key]
  if (Array.isArray(list)) holder[key] = list.filter(isKept)
}

function drop(table: Json, isDropped: (value: unknown) => boolean): void {
  for (const [key, value] of Object.entries(table)) if (isDropped(value)) Reflect.deleteProperty(table, key)
}
