import type { StoredDocument } from '../link/page.js'
import type { Resolution } from '../link/resolution.js'
import type { PageSymbol } from '../model/symbol.js'
import { isOldVersion, type Collection } from '../sources/collection.js'
import { firstDefined, getOrCreate, groupBy, lazy } from '../util/collections.js'
import { ownerOf } from './changes.js'

/** A name, and where it leads. */
export interface TableEntry extends Pick<PageSymbol, 'name' | 'role' | 'listedAs'> {
  target: Resolution
  /** Absent for a plugin's symbol, which every version sees. */
  collection?: Collection
  /** Set where the symbol's own name is another. */
  isAlias?: boolean
}

const lastOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1)

/** Aliases that lead on for longer than this go round in a circle. */
const mostHops = 12

/** How near a symbol is to a page. A page sees its own version, and then the current one of other sources. */
export function distance(home: Collection | undefined, from: Collection): number {
  if (home === from) return 0
  const [theirs, ours] = [home?.source.version, from.source.version]
  if (theirs && theirs.name === ours?.name) return 1
  return home && (isOldVersion(home) || (theirs && theirs.series === ours?.series)) ? Infinity : 2
}

/** Every symbol of the site, by each of its names. */
export class SymbolTable {
  private readonly entries = new Map<string, TableEntry[]>()
  private readonly aliases = new Map<string, Map<Collection, string>>()
  private readonly bases = new Map<string, Map<Collection, string[]>>()
  private readonly tops = new Set<string>()
  private readonly namesByLast = lazy(() => groupBy(this.entries.keys(), lastOf))

  constructor(entries: TableEntry[], documents: StoredDocument[]) {
    for (const entry of entries) {
      getOrCreate(this.entries, entry.name, () => []).push(entry)
      this.tops.add(topOf(entry.name))
    }
    for (const { collection, summary } of documents) {
      for (const [name, target] of Object.entries(summary.facts?.aliases ?? {}))
        getOrCreate(this.aliases, name, () => new Map()).set(collection, target)
      for (const [name, bases] of Object.entries(summary.facts?.bases ?? {}))
        getOrCreate(this.bases, name, () => new Map()).set(collection, bases)
    }
  }

  get isEmpty(): boolean {
    return this.entries.size === 0
  }

  /** Whether the name starts like those of the site, and so would be here if it were documented. */
  covers(name: string): boolean {
    return this.tops.has(topOf(name))
  }

  find(name: string, from: Collection): Resolution | undefined {
    return this.entryOf(name, from)?.target
  }

  /** What a name was first imported as, which may be of another package. */
  originOf(written: string, from: Collection): string {
    let name = written
    for (let hops = 0, next; hops < mostHops && (next = this.followed(name, from)) !== undefined; hops++) name = next
    return name
  }

  /** The one symbol whose name ends like this, if there is just one. */
  findByEnd(end: string, from: Collection): Resolution | undefined {
    const names = this.namesByLast().get(lastOf(end)) ?? []
    const targets = new Set(names.flatMap((name) => (name.endsWith(`.${end}`) ? (this.find(name, from) ?? []) : [])))
    return targets.size === 1 ? [...targets][0] : undefined
  }

  /** The names of the members that the owner of this name has. */
  siblingsOf(name: string): string[] {
    const owner = ownerOf(name)
    return [...this.entries.keys()].filter((other) => ownerOf(other) === owner)
  }

  /** Each name of the current version once, with those that only imports and inheritance give. */
  current(): TableEntry[] {
    const isCurrent = ({ collection }: TableEntry): boolean => !collection || !isOldVersion(collection)
    const own = [...this.entries.values()].flatMap((same) => {
      const current = same.filter(isCurrent)
      return current.find(({ isAlias }) => !isAlias) ?? current[0] ?? []
    })
    const byOwner = groupBy(this.entries.keys(), ownerOf)
    const inherited = [...new Set([...this.bases.keys(), ...this.entries.keys()])].flatMap((name) => {
      const byCollection = this.basesOf(name)
      if (!byCollection) return []
      const members = [...byCollection.values()].flat().flatMap((base) => byOwner.get(base) ?? [])
      return members.map((member) => [`${name}.${lastOf(member)}`, byCollection] as const)
    })
    const others = [...new Map<string, Map<Collection, unknown>>([...this.aliases, ...inherited])].flatMap(
      ([name, byCollection]) => {
        const from = [...byCollection.keys()].find((collection) => !isOldVersion(collection))
        const entry = from && !this.entries.get(name)?.some(isCurrent) ? this.entryOf(name, from) : undefined
        return entry ? { ...entry, name, isAlias: true } : []
      },
    )
    return own.concat(others)
  }

  /** Bases are known by the name that a class is defined under, and a page may show it under another. */
  private basesOf(written: string): Map<Collection, string[]> | undefined {
    let name: string | undefined = written
    for (let hops = 0; name !== undefined && hops < mostHops; hops++) {
      const bases = this.bases.get(name)
      if (bases) return bases
      ;[name] = this.aliases.get(name)?.values() ?? []
    }
    return undefined
  }

  private entryOf(written: string, from: Collection): TableEntry | undefined {
    let name: string | undefined = written
    for (let hops = 0; name !== undefined && hops < mostHops; hops++) {
      const found = this.named(name, from) ?? this.inherited(name, from)
      if (found) return found
      name = this.followed(name, from)
    }
    return undefined
  }

  private named(name: string, from: Collection): TableEntry | undefined {
    return nearest(
      this.entries.get(name) ?? [],
      (entry) => distance(entry.collection, from) * 2 + Number(entry.isAlias ?? false),
    )
  }

  private inherited(name: string, from: Collection): TableEntry | undefined {
    const bases = seenFrom(from, this.bases.get(ownerOf(name))) ?? []
    return firstDefined(bases, (base) => this.named(`${base}.${lastOf(name)}`, from))
  }

  /** The name with its longest start that is an alias replaced. */
  private followed(name: string, from: Collection): string | undefined {
    for (let start = name; start !== ''; start = ownerOf(start)) {
      const target = seenFrom(from, this.aliases.get(start))
      if (target !== undefined) return target + name.slice(start.length)
    }
    return undefined
  }
}

function seenFrom<Value>(from: Collection, byCollection: Map<Collection, Value> | undefined): Value | undefined {
  return nearest([...(byCollection ?? [])], ([collection]) => distance(collection, from))?.[1]
}

/** The package that a qualified name starts with. */
export const topOf = (name: string): string => name.split(/::|[.(]/, 1)[0] ?? ''

/** The first of the items with the least finite distance. */
export function nearest<Item>(items: Item[], distanceOf: (item: Item) => number): Item | undefined {
  let [best, least]: [Item | undefined, number] = [undefined, Infinity]
  for (const item of items) {
    const own = distanceOf(item)
    if (own < least) [best, least] = [item, own]
  }
  return best
}
