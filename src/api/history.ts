import { versionsOf, type Collection } from '../sources/collection.js'
import { getOrCreate, groupBy } from '../util/collections.js'
import { allChanges, ownerOf, type Change, type Changes, type Comparable } from './changes.js'

/** The way from one version to the next. */
export interface Step {
  older: Collection
  newer: Collection
  changes: Changes
  byName: Map<string, Change[]>
  /** By the name of their owner. */
  removedMembers: Map<string, Change[]>
}

/** What happened to each symbol over the versions of its source. */
export class ApiHistory {
  private readonly steps = new Map<Collection, Step>()

  constructor(
    private readonly apis: Comparable[],
    private readonly collections: Collection[],
  ) {}

  /** The steps that led to a version, and those that follow it; each list starts with the nearest. */
  around(collection: Collection): { past: Step[]; future: Step[] } {
    const versions = versionsOf(collection, this.collections)
    const steps = versions
      .slice(1)
      .map((older, index) => getOrCreate(this.steps, older, () => this.step(older, versions[index] ?? older)))
    const rank = versions.indexOf(collection)
    return { past: steps.slice(rank), future: steps.slice(0, rank).reverse() }
  }

  /** The version that last added the name, unless it has been there since the oldest. */
  since(name: string, collection: Collection): string | undefined {
    return this.find(this.around(collection).past, 'added', [name])?.newer.source.version?.name
  }

  /** The first of the steps in which that happened to any of the names. */
  find(steps: Step[], kind: Change['kind'], names: string[]): Step | undefined {
    const lasting = names.map((name) => this.lasting(name))
    return steps.find(({ byName }) => lasting.some((name) => byName.get(name)?.some((change) => change.kind === kind)))
  }

  private lasting(name: string): string {
    return this.apis.reduce((known, { lastingName }) => lastingName?.(known) ?? known, name)
  }

  private step(older: Collection, newer: Collection): Step {
    const changes = allChanges(this.apis, older, newer)
    const all = [...changes.values()].flat()
    const removed = all.filter(({ kind }) => kind === 'removed')
    return {
      older,
      newer,
      changes,
      byName: groupBy(all, ({ name }) => this.lasting(name)),
      removedMembers: groupBy(removed, ({ name }) => ownerOf(name)),
    }
  }
}
