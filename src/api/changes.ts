import type { Collection } from '../sources/collection.js'

export const changeKinds = ['removed', 'changed', 'recompile', 'deprecated', 'added'] as const

export interface Change {
  kind: (typeof changeKinds)[number]
  /** Qualified. */
  name: string
  /** Whether code that worked with the old version may no longer. */
  breaking: boolean
  before?: string
  after?: string
}

/** Changes, by the package or module that they are in. */
export type Changes = Map<string, Change[]>

/** The APIs of one kind that a site holds, and how two versions of them differ. */
export interface Comparable {
  holds: (collection: Collection) => boolean
  changesBetween: (older: Collection, newer: Collection) => Changes
  /** A name without the parts that can differ between versions. It leaves the names of other APIs as they are. */
  lastingName?: (name: string) => string
}

export function allChanges(apis: Comparable[], older: Collection, newer: Collection): Changes {
  return new Map(apis.flatMap(({ changesBetween }) => [...changesBetween(older, newer)]))
}

/** The name of what a member belongs to; '' for one at the top. */
export const ownerOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('.')))
