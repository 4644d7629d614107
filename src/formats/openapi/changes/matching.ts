import { groupBy } from '../../../util/collections.js'

export interface Matching<Item> {
  pairs: [older: Item, newer: Item][]
  removed: Item[]
  added: Item[]
}

/** Pairs the items that have the same first key, then the rest by the second key, and so on. */
export function match<Item>(older: Item[], newer: Item[], ...keys: ((item: Item) => unknown)[]): Matching<Item> {
  const found: Matching<Item> = { pairs: [], removed: older, added: newer }
  for (const keyOf of keys) {
    if (found.removed.length === 0 || found.added.length === 0) break
    const waiting = groupBy(found.added, keyOf)
    waiting.delete(undefined)
    pairUp(found, (item) => waiting.get(keyOf(item))?.shift())
  }
  return found
}

/** Pairs each item that is left with the one most like it, if their likeness is above 0. */
export function matchRest<Item>(found: Matching<Item>, likeness: (older: Item, newer: Item) => number): Matching<Item> {
  const ranked = found.removed
    .flatMap((older) => found.added.map((newer) => ({ older, newer, score: likeness(older, newer) })))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
  const [partners, taken] = [new Map<Item, Item>(), new Set<Item>()]
  for (const { older, newer } of ranked) {
    if (partners.has(older) || taken.has(newer)) continue
    partners.set(older, newer)
    taken.add(newer)
  }
  pairUp(found, (item) => partners.get(item))
  return found
}

function pairUp<Item>(found: Matching<Item>, partnerOf: (older: Item) => Item | undefined): void {
  const taken = new Set<Item>()
  found.removed = found.removed.filter((item) => {
    const partner = partnerOf(item)
    if (partner === undefined) return true
    found.pairs.push([item, partner])
    taken.add(partner)
    return false
  })
  found.added = found.added.filter((item) => !taken.has(item))
}
