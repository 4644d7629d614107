import type { Place } from '../../../model/diagnostic.js'
import { getOrCreate, isRecord } from '../../../util/collections.js'
import { decodeLeniently } from '../../../util/paths.js'
import { didYouMean } from '../../../util/suggest.js'
import { ownLine, type Lines } from '../files/lines.js'
import { fileNamed, isRemote, missing, type Refusal, type SpecFiles } from '../files/load.js'

/** A value, and where it is written. */
export interface Spot {
  value: unknown
  lines: Lines
  file: string
  key: string
  parent?: Spot
}

export const objectIn = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {})

export const isSpot = (found: Spot | Refusal): found is Spot => 'lines' in found

export const placeOf = ({ file, lines }: Spot): Required<Omit<Place, 'column'>> => ({
  file,
  line: Math.abs(ownLine(lines)),
})

export function childOf(parent: Spot, key: string): Spot | undefined {
  const { value, lines, file } = parent
  if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined
  const inner = typeof lines === 'number' ? undefined : (lines[1] as Record<string, Lines>)[key]
  return { value: (value as Record<string, unknown>)[key], lines: inner ?? ownLine(lines), file, key, parent }
}

export function childrenOf(parent: Spot): Spot[] {
  const { value } = parent
  return typeof value === 'object' && value !== null
    ? Object.keys(value).flatMap((key) => childOf(parent, key) ?? [])
    : []
}

/** The keys that lead to it from the top of its file. */
export const keysOf = ({ parent, key }: Spot): string[] => (parent ? [...keysOf(parent), key] : [])

export const idOf = (spot: Spot): string => (spot.parent ? `${idOf(spot.parent)}\n${spot.key}` : spot.file)

export function referenceIn(value: unknown): string | undefined {
  const reference = isRecord(value) ? (value.$ref ?? value.$dynamicRef) : undefined
  return typeof reference === 'string' ? reference : undefined
}

/** One step of a JSON pointer, without its escapes. */
export const keyOfStep = (step: string): string => decodeLeniently(step).replaceAll('~1', '/').replaceAll('~0', '~')

/** A pointer may pass through a reference to another file, but not through more than this many. */
const mostDetours = 8

/** Finds what references lead to. */
export class Spots {
  /** The files that have been looked into. */
  readonly used = new Set<string>()
  private readonly found = new Map<string, Spot | Refusal>()
  private readonly named = new Map<string, Map<string, Spot>>()

  /** A name that is suggested could be a private one. */
  constructor(
    private readonly files: SpecFiles,
    private readonly options: { suggestsNames: boolean },
  ) {}

  topOf(file: string): Spot | Refusal {
    this.used.add(file)
    const parsed = this.files.get(file) ?? missing
    return 'reason' in parsed ? parsed : { value: parsed.value, lines: parsed.lines, file, key: '' }
  }

  resolve(reference: string, from: Spot, detours = 0): Spot | Refusal {
    const found = getOrCreate(this.found, `${from.file}\n${reference}`, () => this.find(reference, from.file, detours))
    if (isSpot(found)) return found
    if (!reference.startsWith('#/')) return this.fromId(reference, from) ?? found
    // A schema that was pasted in still points into itself, as in `#/$defs/Pear`.
    for (let above = from.parent; above?.parent; above = above.parent) {
      const inner = this.descend(above, reference.slice(1), mostDetours)
      if (isSpot(inner)) return inner
    }
    return found
  }

  /** The spot, and each that its reference leads on to, until one has none or has been met. */
  chainFrom(start: Spot, most: number): Spot[] {
    const chain = [start]
    for (let spot = start; chain.length <= most;) {
      const reference = referenceIn(spot.value)
      const next = reference === undefined ? undefined : this.resolve(reference, spot)
      if (!next || !isSpot(next) || chain.some(({ value }) => value === next.value && isRecord(value))) break
      chain.push((spot = next))
    }
    return chain
  }

  private find(reference: string, from: string, detours: number): Spot | Refusal {
    const hash = reference.includes('#') ? reference.indexOf('#') : reference.length
    const [path, fragment] = [reference.slice(0, hash), reference.slice(hash + 1)]
    const top = isRemote(path) ? this.remote(path, from) : this.topOf(fileNamed(path, from))
    if (!isSpot(top)) return this.namesIn(from).get(reference) ?? top
    if (fragment === '' || fragment.includes('/')) return this.descend(top, fragment, detours)
    return this.namesIn(top.file).get(`#${fragment}`) ?? this.descend(top, fragment, detours)
  }

  /** Under an `$id`, a reference starts from that address. */
  private fromId(reference: string, from: Spot | undefined): Spot | undefined {
    const base = objectIn(from?.value).$id
    if (!from || typeof base !== 'string') return from && this.fromId(reference, from.parent)
    const found = URL.canParse(reference, base) ? this.find(new URL(reference, base).href, from.file, 0) : undefined
    return found && isSpot(found) ? found : undefined
  }

  private remote(address: string, from: string): Spot | Refusal {
    const hint = 'save the file in the project, and refer to it by its path'
    return this.namesIn(from).get(address) ?? { reason: 'is remote, and a build uses no network', hint }
  }

  private descend(top: Spot, pointer: string, detours: number): Spot | Refusal {
    let spot = top
    for (const step of pointer === '' ? [] : pointer.replace(/^\//, '').split('/')) {
      const key = keyOfStep(step)
      const reference = detours < mostDetours && !childOf(spot, key) ? referenceIn(spot.value) : undefined
      const holder = reference === undefined ? spot : this.resolve(reference, spot, detours + 1)
      const next = isSpot(holder) ? childOf(holder, key) : undefined
      if (!next)
        return {
          reason: 'leads nowhere',
          hint: didYouMean(key, this.options.suggestsNames ? Object.keys(spot.value ?? {}).slice(0, 2000) : []),
        }
      spot = next
    }
    return spot
  }

  /** The schemas of a file that JSON Schema's `$id` and `$anchor` give names to. */
  private namesIn(file: string): Map<string, Spot> {
    return getOrCreate(this.named, file, () => {
      const names = new Map<string, Spot>()
      const pending = [this.topOf(file)].filter(isSpot)
      for (let spot = pending.pop(); spot; spot = pending.pop()) {
        const { $id, $anchor, $dynamicAnchor, $self } = objectIn(spot.value)
        for (const name of [$id, $self]) if (typeof name === 'string') names.set(name, spot)
        for (const name of [$anchor, $dynamicAnchor]) if (typeof name === 'string') names.set(`#${name}`, spot)
        for (const child of childrenOf(spot)) if (typeof child.value === 'object') pending.push(child)
      }
      return names
    })
  }
}
