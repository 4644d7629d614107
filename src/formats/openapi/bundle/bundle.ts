import type { Place } from '../../../model/diagnostic.js'
import { getOrCreate, isRecord, lookUp } from '../../../util/collections.js'
import { anyOf } from '../../../util/patterns.js'
import { ownLine } from '../files/lines.js'
import { toText } from '../files/values.js'
import { childOf, keyOfStep, objectIn, placeOf, type Spot, type Spots } from './spots.js'

export type Json = Record<string, unknown>

/** Markdown. One that could give a warning has its file, and its line as in `Lines`. */
export type Prose = string | { markdown: string; file?: string; line: number }

export const markdownOf = (prose: Prose): string => (typeof prose === 'string' ? prose : prose.markdown)

// Specs are data of no certain shape. These read what is there, and give nothing for the rest.

export { objectIn }
export const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])
export const objectsIn = (value: unknown): Json[] => listIn(value).filter(isRecord)
export const isSet = (value: unknown): boolean => value === true || value === 'true'

export function textIn(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? toText(value).trim() || undefined : undefined
}

/** A single text is a list of one. */
export const textsIn = (value: unknown): string[] => [value].flat().flatMap((one) => textIn(one) ?? [])

/** What could be markup, an address or an emoji, as in `*a*`, `a.com` or `1. a`. Markdown leaves any other line as it is. */
const mayBeMarkup = anyOf(
  {
    start: /^\P{L}/u,
    sign: /[^\p{L}\p{N} ,'"()/;?%.:_-]| {2}/u,
    inWord: /:\S|\D\.\S/,
    emphasis: /(?<![a-z\d])_|_(?![a-z\d])/,
  },
  'u',
)

export const pointerTo = (keys: string[]): string =>
  `#/${keys.map((key) => encodeURIComponent(key.toWellFormed().replaceAll('~', '~0').replaceAll('/', '~1'))).join('/')}`

interface Target {
  name: string
  value: unknown
}

/** A spec as one document without its private parts. Each reference in it leads to a named part, or is broken. */
export class Bundle {
  readonly isSwagger: boolean
  /** Whether anything was left out as private. */
  hasCuts = false
  private readonly targets = new Map<string, Target | undefined>()
  /** What each result of `follow` was merged from. */
  private readonly sources = new WeakMap<Json, Json[]>()

  constructor(
    readonly root: Json,
    private readonly origins: ReadonlyMap<object, Spot>,
    private readonly spots: Spots,
    /** The parts that the spec's own tables do not name. */
    readonly unnamed: ReadonlySet<unknown>,
  ) {
    this.isSwagger = root.openapi === undefined
  }

  /** The named part that the object refers to. */
  targetOf({ $ref }: Json): Target | undefined {
    if (typeof $ref !== 'string' || !$ref.startsWith('#/')) return undefined
    return getOrCreate(this.targets, $ref, () => {
      const keys = $ref.split('/').slice(1)
      let [name, value]: [string, unknown] = ['', this.root]
      for (const key of keys) {
        name = keyOfStep(key)
        value = lookUp(objectIn(value), name)
      }
      return value === undefined || keys.length !== (this.isSwagger ? 2 : 3) ? undefined : { name, value }
    })
  }

  /** The object, and then each that it refers to in turn. */
  chainOf(value: unknown): Json[] {
    const chain: Json[] = []
    for (let next = value; isRecord(next) && !chain.includes(next); next = this.targetOf(next)?.value) chain.push(next)
    return chain
  }

  /** What the object refers to, with the keys that stand beside the reference. For all but schemas. */
  follow(value: unknown): Json {
    const chain = this.chainOf(value)
    const [first = {}, last = first] = [chain[0], chain.at(-1)]
    if (chain.slice(0, -1).every((one) => Object.keys(one).length === 1)) return last
    const merged = Object.fromEntries(chain.toReversed().flatMap((one) => Object.entries(one)))
    this.sources.set(merged, chain)
    return merged
  }

  placeOf(owner: Json, key?: string): Place | undefined {
    const spot = this.spotOf(owner, key)
    return spot && placeOf(spot)
  }

  prose(owner: Json, key = 'description'): Prose | undefined {
    const value = owner[key]
    const markdown = textIn(value)
    if (markdown === undefined || !mayBeMarkup.test(markdown)) return markdown
    const spot = this.spotOf(owner, key)
    // A description may be a reference to a file.
    const written = spot && this.spots.chainFrom(spot, 8).at(-1)
    return {
      markdown: typeof value === 'string' ? value : markdown,
      file: written?.file,
      line: ownLine(written?.lines ?? 1),
    }
  }

  private spotOf(owner: Json, key: string | undefined): Spot | undefined {
    const holder = this.sources.get(owner)?.find((one) => key === undefined || key in one) ?? owner
    const spot = this.origins.get(holder)
    return spot && key !== undefined ? (childOf(spot, key) ?? spot) : spot
  }
}
