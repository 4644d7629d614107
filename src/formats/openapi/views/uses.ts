import { getOrCreate } from '../../../util/collections.js'
import type { SchemaView } from './page-data.js'

/** Adds the names of the schemas that a view refers to itself, and not through another named one. */
function addNames(view: SchemaView, found: Set<string>): void {
  const names = view.type.flatMap((piece) => (typeof piece === 'string' ? [] : piece.name))
  for (const name of names) found.add(name)
  if (!view.isCopy) addInnerNames(view, found)
}

function addInnerNames({ fields = [], choices = [] }: SchemaView, found: Set<string>): void {
  for (const inner of [...fields, ...choices.flatMap(({ options }) => options)]) addNames(inner, found)
}

/** Where each named schema is used. */
export class SchemaUses<User> {
  private readonly users = new Map<string, User[]>()

  of(name: string): User[] {
    return this.users.get(name) ?? []
  }

  /** The views are all that the user shows. */
  add(user: User, views: SchemaView[], own?: string): void {
    const found = new Set<string>()
    for (const view of views) {
      const isNamed = own === undefined && view.type.some((piece) => typeof piece !== 'string')
      addNames(isNamed ? { ...view, fields: undefined } : view, found)
    }
    for (const name of found) if (name !== own) getOrCreate(this.users, name, () => []).push(user)
  }
}
