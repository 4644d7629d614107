import type { Detail, DiagnosticCode } from '../../../model/diagnostic.js'
import { limitExceeded, tooDeep, type Limits } from '../../../model/limits.js'
import { getOrCreate, groupBy, isRecord } from '../../../util/collections.js'
import type { Refusal } from '../files/load.js'
import { objectIn, pointerTo, type Json } from './bundle.js'
import { faultsIn } from './faults.js'
import { isTable, kindUnder, sectionsOf, type Kind } from './grammar.js'
import { namesFor } from './names.js'
import { childOf, childrenOf, idOf, isSpot, placeOf, referenceIn, type Spot, type Spots } from './spots.js'

/** The top of the spec, or a part that references can name. */
export interface Part {
  spot: Spot
  kind: Kind
  /** Absent until the end for a part that is not in the spec's own tables. */
  name?: string
  copy?: unknown
  /** Each is told the part's address, once that is known. */
  referrers: ((pointer: string) => void)[]
  uses: Set<Part>
  faults: [DiagnosticCode, string, Detail][]
}

export interface BundlerOptions {
  limits: Limits
  /** Whether to leave a part out. */
  isCut: (spot: Spot, kind: Kind) => boolean
  /** Is shown each object once it is copied, with the keys that were left out of it. */
  onCopy?: (copy: Json, kind: Kind, cut: string[]) => void
}

/**
 * Copies a spec's files into one document. What a reference leads to is copied once, into a table of named parts, so
 * that the result is no larger than the files. Only what has no such table is put in the reference's place.
 */
export class Bundler {
  readonly top: Part
  /** By `idOf` their spots. */
  readonly parts = new Map<string, Part>()
  readonly origins = new Map<object, Spot>()
  private readonly sections: Map<Kind, string[]>
  private current: Part
  /** What is being put in the place of references, outermost first. */
  private readonly inlining: unknown[] = []
  private readonly inlinedSizes = new Map<unknown, number>()
  private repeatedSize = 0

  constructor(
    root: Spot,
    private readonly spots: Spots,
    private readonly options: BundlerOptions,
  ) {
    this.sections = sectionsOf(objectIn(root.value).openapi === undefined)
    this.current = this.top = newPart(root, 'root')
    for (const [kind, keys] of this.sections) this.registerTable(root, kind, keys)
    this.top.copy = this.copy(root, 'root', 0)
    // This also reaches the parts that are added meanwhile.
    for (const part of this.parts.values()) this.copyPart(part)
  }

  /** The document, with these of the parts. */
  assemble(kept: Set<Part>): Json {
    const root = objectIn(this.top.copy)
    for (const [kind, parts] of groupBy(new Set(this.parts.values()), (part) => part.kind)) {
      const keys = this.sections.get(kind) ?? []
      const own = parts.filter((part) => kept.has(part))
      const taken = new Set(own.flatMap(({ name }) => name?.toLowerCase() ?? []))
      const names = namesFor(
        own.filter(({ name }) => name === undefined),
        taken,
      )
      const entries = own.map((part): [string, unknown] => {
        const name = part.name ?? names.get(part) ?? ''
        for (const tell of part.referrers) tell(pointerTo([...keys, name]))
        return [name, part.copy]
      })
      const holder = keys.length > 1 ? (root.components = objectIn(root.components)) : root
      if (entries.length > 0) holder[keys.at(-1) ?? ''] = Object.fromEntries(entries)
    }
    return root
  }

  private copyPart(part: Part): void {
    this.current = part
    part.copy ??= this.copy(part.spot, part.kind, 0)
  }

  private registerTable(root: Spot, kind: Kind, keys: string[]): void {
    const { nesting } = this.options.limits
    let table: Spot | undefined = root
    for (const key of keys) {
      const inner: Spot | undefined = table && childOf(table, key)
      table = inner && this.spots.chainFrom(inner, nesting).at(-1)
    }
    if (!table) return
    const broken = referenceIn(table.value)
    if (broken !== undefined) return void this.target(broken, table, kind)
    for (const entry of childrenOf(table)) {
      if (this.options.isCut(entry, kind)) continue
      // `Pear: { $ref: 'pear.yaml' }` gives that file its name.
      const [, target] = Object.keys(objectIn(entry.value)).length === 1 ? this.spots.chainFrom(entry, 1) : []
      const isNaming = target !== undefined && target.file !== entry.file && !this.parts.has(idOf(target))
      const part = { ...newPart(isNaming ? target : entry, kind), name: entry.key }
      this.parts.set(idOf(entry), part).set(idOf(part.spot), part)
    }
  }

  private copy(spot: Spot, kind: Kind, depth: number): unknown {
    const { value } = spot
    if (typeof value !== 'object' || value === null) return value
    if (depth > this.options.limits.nesting) throw tooDeep(this.options.limits, placeOf(spot))
    const reference = referenceIn(value)
    if (kind === 'literal') {
      // Some tools take an example from the file that it refers to.
      const target = reference?.startsWith('#') === false ? this.spots.resolve(reference, spot) : undefined
      return target && isSpot(target) ? target.value : value
    }
    if (reference !== undefined) return this.followed(reference, spot, kind, depth)
    if (!Array.isArray(value)) return this.copyKeys(spot, kind, depth)
    if (value.every((item) => typeof item !== 'object')) return value
    const itemKind = isTable(kind) ? kindUnder(kind, '') : kind
    return childrenOf(spot).flatMap((item) =>
      this.options.isCut(item, itemKind) ? [] : [this.copy(item, itemKind, depth + 1)],
    )
  }

  private copyKeys(spot: Spot, kind: Kind, depth: number): Json {
    // Only what is no plain value has to be replaced.
    const copy = { ...objectIn(spot.value) }
    const cut: string[] = []
    for (const key of Object.keys(copy)) {
      const child = typeof copy[key] === 'object' ? childOf(spot, key) : undefined
      if (!child) continue
      const inner = kindUnder(kind, key)
      if (this.isSection(kind, key)) Reflect.deleteProperty(copy, key)
      else if (this.options.isCut(child, inner)) cut.push(key)
      else copy[key] = this.copy(child, inner, depth + 1)
    }
    for (const key of cut) Reflect.deleteProperty(copy, key)
    this.origins.set(copy, spot)
    if (kind === 'schema') this.followMapping(copy, spot)
    for (const [key, message, hint] of faultsIn(copy, kind))
      this.current.faults.push(['invalid-spec', message, { at: placeOf(childOf(spot, key) ?? spot), hint }])
    this.options.onCopy?.(copy, kind, cut)
    return copy
  }

  /** Those tables are made anew by `assemble`. */
  private isSection(holder: Kind, key: string): boolean {
    if (holder !== 'root' && holder !== 'components') return false
    return [...this.sections.values()].some(
      (keys) => keys.at(-1) === key && keys.length === (holder === 'root' ? 1 : 2),
    )
  }

  private followed(reference: string, spot: Spot, kind: Kind, depth: number): unknown {
    const target = this.target(reference, spot, kind)
    const beside = this.copyKeys(
      spot,
      kind === 'schema' || isTable(kind) || kind === 'pathItem' ? kind : 'other',
      depth,
    )
    if (!target) return beside
    delete beside.$dynamicRef
    const hasTable = this.sections.has(kind) && kind !== 'pathItem' && kind !== 'media'
    if (hasTable || this.parts.has(idOf(target))) {
      this.refer(target, kind, (pointer) => (beside.$ref = pointer))
      return beside
    }
    const inlined = this.inlined(target, kind, depth)
    delete beside.$ref
    return isRecord(inlined) ? Object.assign(inlined, beside) : inlined
  }

  /** Reports a reference that leads nowhere, or back to itself. */
  private target(reference: string, spot: Spot, kind: Kind): Spot | undefined {
    const { limits } = this.options
    let found: Spot | Refusal = this.spots.resolve(reference, spot)
    if (isSpot(found) && referenceIn(found.value) !== undefined) {
      const chain = this.spots.chainFrom(spot, limits.nesting)
      if (chain.length > limits.nesting) throw tooDeep(limits, placeOf(spot))
      const last = chain.at(-1) ?? spot
      const next = referenceIn(last.value)
      if (next !== undefined && isSpot(this.spots.resolve(next, last))) found = { reason: 'leads round in a circle' }
    }
    if (isSpot(found) && this.inlining.includes(found.value)) found = { reason: 'leads to what it is part of' }
    if (isSpot(found)) return found
    const at = placeOf(childOf(spot, '$ref') ?? spot)
    if (kind !== 'extension')
      this.current.faults.push([
        'unresolved-ref',
        `the reference ${reference} ${found.reason}`,
        { at, hint: found.hint },
      ])
    return undefined
  }

  private refer(target: Spot, kind: Kind, tell: Part['referrers'][number]): void {
    const part = getOrCreate(this.parts, idOf(target), () => newPart(target, kind))
    part.referrers.push(tell)
    this.current.uses.add(part)
  }

  private inlined(target: Spot, kind: Kind, depth: number): unknown {
    const { limits } = this.options
    const size = this.inlinedSizes.get(target.value)
    // Most are used once, and need not be measured.
    this.inlinedSizes.set(target.value, size === undefined ? 0 : size || JSON.stringify(target.value).length + 100)
    this.repeatedSize += this.inlinedSizes.get(target.value) ?? 0
    if (this.repeatedSize > limits.includeSize)
      throw limitExceeded('includeSize', limits, 'the references stand for too much text', placeOf(target))
    this.inlining.push(typeof target.value === 'object' ? target.value : undefined)
    const copy = this.copy(target, kind, depth + 1)
    this.inlining.pop()
    return copy
  }

  /** The values of a discriminator's mapping are references too, or else the names of schemas. */
  private followMapping(schema: Json, spot: Spot): void {
    const mapping = objectIn(objectIn(schema.discriminator).mapping)
    const origin = this.origins.get(mapping) ?? spot
    for (const [key, value] of Object.entries(mapping)) {
      const table = this.sections.get('schema') ?? []
      const byName = this.spots.resolve(pointerTo([...table, String(value)]), this.top.spot)
      const target = isSpot(byName) ? byName : this.target(String(value), childOf(origin, key) ?? origin, 'schema')
      if (target && this.options.isCut(target, 'schema')) Reflect.deleteProperty(mapping, key)
      else if (target) this.refer(target, 'schema', (pointer) => (mapping[key] = pointer))
    }
  }
}

const newPart = (spot: Spot, kind: Kind): Part => ({ spot, kind, referrers: [], uses: new Set(), faults: [] })
