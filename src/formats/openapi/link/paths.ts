import { getOrCreate, groupBy } from '../../../util/collections.js'
import { decodeLeniently } from '../../../util/paths.js'
import type { Operation } from '../model/api.js'

const namesIn = (path: string): string[] =>
  path
    .replace(/[?#].*/s, '')
    .split('/')
    .filter(Boolean)

/** As in `{id}`, `:id`, `<id>`, `$ID` or `{{ id }}`. */
export const isPlaceholder = (name: string): boolean => /^[{:<$[*]|^\.\.\.$|^…$/.test(name)

/** How well a name fits one of a path: 0 not at all, and more the more of it is spelt out. */
function fitOf(wanted: string, name: string): number {
  if (!wanted.includes('{')) return wanted === name || wanted === decodeLeniently(name) ? 3 : 0
  const [start = '', ...rest] = wanted.split(/\{[^{}]*\}/)
  const end = rest.at(-1) ?? ''
  if (!name.startsWith(start) || !name.endsWith(end)) return 0
  return start + end === '' ? 1 : 2
}

/** Finds the operations that an address, or a path with other names for its parameters, belongs to. */
export class PathTable {
  private readonly byLength: Map<number, { names: string[]; operation: Operation }[]>
  private readonly found = new Map<string, Operation[]>()

  constructor(operations: Operation[]) {
    const all = operations
      .filter(({ isWebhook }) => !isWebhook)
      .map((operation) => ({ names: namesIn(operation.path), operation }))
    this.byLength = groupBy(all, ({ names }) => names.length)
  }

  /** Of every method, the best fit first. */
  fitting(path: string): Operation[] {
    return getOrCreate(this.found, path, () => {
      const given = namesIn(path)
      const scored = (this.byLength.get(given.length) ?? []).flatMap(({ names, operation }) => {
        const fits = names.map((wanted, index) => fitOf(wanted, given[index] ?? ''))
        return fits.includes(0) ? [] : { operation, score: fits.join('') + String(Number(operation.path === path)) }
      })
      return scored
        .sort((a, b) => Number(a.score < b.score) - Number(a.score > b.score))
        .map(({ operation }) => operation)
    })
  }
}
