import { isRecord } from '../../../util/collections.js'
import { isSet, objectIn, objectsIn, textIn, textsIn, type Json } from './bundle.js'
import type { Bundler, Part } from './bundler.js'
import { methods, type Kind } from './grammar.js'
import { childOf, childrenOf, idOf, isSpot, referenceIn, type Spot, type Spots } from './spots.js'

const longestChain = 20
const deepestWrapper = 4

/** The names of what was cut, which other parts of the spec may still hold. */
export interface PrivateNames {
  fields: Set<string>
  operationIds: Set<string>
  /** Those that are internal themselves, and those of internal operations. */
  schemes: Set<string>
  schemesOfOperations: Set<string>
  tags: Set<string>
  tagsOfOperations: Set<string>
}

export const schemesOf = ({ security }: Json): string[] => objectsIn(security).flatMap((way) => Object.keys(way))

/** Says what `x-internal` keeps out of a spec. */
export class PrivateParts {
  private readonly cuts = new Map<unknown, Spot>()
  private readonly tags: Set<string>
  private readonly schemes: Set<string>

  constructor(
    private readonly root: Spot,
    private readonly spots: Spots,
  ) {
    const tags = this.under(root, 'tags').filter((tag) => this.isMarked(tag))
    const components = this.under(root, 'components').filter(({ key }) => key === 'securitySchemes')
    const schemes = [
      ...this.under(root, 'securityDefinitions'),
      ...components.flatMap((table) => this.membersOf(table)),
    ]
    this.tags = new Set(tags.flatMap((tag) => textIn(this.valueAt(tag).name) ?? []))
    this.schemes = new Set(schemes.filter((scheme) => this.isMarked(scheme)).map(({ key }) => key))
  }

  get count(): number {
    return [...this.cuts.keys()].filter((value) => referenceIn(value) === undefined).length || this.cuts.size
  }

  readonly isCut = (spot: Spot, kind: Kind): boolean => {
    const isCut = kind !== 'literal' && this.isPrivate(spot, kind, 0)
    if (isCut) this.cuts.set(spot.value, spot)
    return isCut
  }

  /** The parts to publish, and the names of the others. */
  settle({ top, parts }: Bundler): { kept: Set<Part>; names: PrivateNames } {
    const { reached, fields } = this.reachedFromCuts()
    const kept = closureOf([top])
    const unused = [...new Set(parts.values())].filter((part) => !kept.has(part))
    const doubtful = new Set(unused.filter(({ spot }) => reached.has(idOf(spot))))
    // What no public operation uses, and is built on such a part, is as likely internal.
    const users = new Map<Part, Part[]>(unused.map((part) => [part, []]))
    for (const part of unused) for (const used of part.uses) users.get(used)?.push(part)
    for (const part of doubtful) for (const user of users.get(part) ?? []) doubtful.add(user)
    for (const part of closureOf(unused.filter((one) => one.name !== undefined && !doubtful.has(one)))) kept.add(part)

    const gone = [...this.cuts.values()].flatMap((spot) =>
      [spot, ...this.membersOf(spot)].map((one) => this.valueAt(one)),
    )
    const operationIds = new Set(gone.flatMap(({ operationId }) => textIn(operationId) ?? []))
    const tagsOfOperations = new Set(gone.flatMap(({ tags }) => textsIn(tags)))
    const schemesOfOperations = new Set(gone.flatMap(schemesOf))
    return {
      kept,
      names: { fields, operationIds, schemes: this.schemes, schemesOfOperations, tags: this.tags, tagsOfOperations },
    }
  }

  /** Marked, or of no use without what is. */
  private isPrivate(spot: Spot, kind: Kind, depth: number): boolean {
    if (!isRecord(spot.value) || depth > deepestWrapper) return false
    if (this.isMarked(spot)) return true
    const value = this.valueAt(spot)
    const areAll = (spots: Spot[], inner: Kind): boolean =>
      spots.length > 0 && spots.every((one) => this.isPrivate(one, inner, depth + 1))
    const named = (...keys: string[]): Spot[] => this.membersOf(spot).filter(({ key }) => keys.includes(key))
    if (kind === 'pathItem') return areAll(named(...methods), 'operation') && !value.additionalOperations
    if (kind === 'parameter' || kind === 'header' || kind === 'media') return areAll(named('schema'), 'schema')
    if (kind === 'operation') {
      const ways = objectsIn(value.security)
      const needsPrivate =
        ways.length > 0 && ways.every((way) => Object.keys(way).some((name) => this.schemes.has(name)))
      return needsPrivate || textsIn(value.tags).some((tag) => this.tags.has(tag))
    }
    // OpenAPI 3.0 allows nothing beside a reference, so authors put the mark in an `allOf`.
    if (objectsIn(value.allOf).some((part) => isSet(part['x-internal']) && Object.keys(part).length === 1)) return true
    if (kind !== 'schema' || value.properties) return false
    const options = named('allOf', 'oneOf', 'anyOf')
      .flatMap(childrenOf)
      .filter((one) => objectIn(one.value).type !== 'null')
    return areAll(
      [...named('items', 'additionalProperties').filter((one) => isRecord(one.value)), ...options],
      'schema',
    )
  }

  private valueAt(spot: Spot): Json {
    return objectIn(this.spots.chainFrom(spot, longestChain).at(-1)?.value)
  }

  private membersOf(spot: Spot): Spot[] {
    return this.spots.chainFrom(spot, longestChain).slice(-1).flatMap(childrenOf)
  }

  private under(spot: Spot, key: string): Spot[] {
    const inner = childOf(spot, key)
    return inner ? this.membersOf(inner) : []
  }

  /** A reference may also lead into the middle of what is marked. */
  private isMarked(spot: Spot): boolean {
    const has = ({ value }: Spot): boolean => isSet(objectIn(value)['x-internal'])
    const isWithin = (target: Spot | undefined): boolean =>
      target !== undefined && (has(target) || isWithin(target.parent))
    return has(spot) || this.spots.chainFrom(spot, longestChain).slice(1).some(isWithin)
  }

  /** The ids of all that the cut parts refer to, and the names of the fields in them. */
  private reachedFromCuts(): { reached: Set<string>; fields: Set<string> } {
    const [reached, fields] = [new Set<string>(), new Set<string>()]
    const pending = [...this.cuts.values()]
    for (let spot = pending.pop(); spot; spot = pending.pop()) {
      if (spot.parent?.key === 'properties') fields.add(spot.key)
      const mapped = spot.key === 'discriminator' ? Object.values(objectIn(objectIn(spot.value).mapping)) : []
      for (const reference of [referenceIn(spot.value), ...mapped]) {
        const target = typeof reference === 'string' ? this.spots.resolve(reference, spot) : undefined
        if (!target || !isSpot(target) || target.value === this.root.value || reached.has(idOf(target))) continue
        reached.add(idOf(target))
        pending.push(target)
      }
      for (const child of childrenOf(spot)) if (typeof child.value === 'object') pending.push(child)
    }
    return { reached, fields }
  }
}

function closureOf(parts: Part[]): Set<Part> {
  const all = new Set(parts)
  for (const part of all) for (const used of part.uses) all.add(used)
  return all
}
