import { ownerOf } from '../../api/changes.js'
import { firstDefined, getOrCreate } from '../../util/collections.js'
import type { Module, Modules } from './modules.js'
import { lastName } from './source/expressions.js'
import type { Definition, Import } from './source/model.js'

/** A module, or something that one defines. */
export interface Found {
  /** The name under which it is defined. */
  path: string
  module: Module
  /** Absent for a module. */
  definition?: Definition
  /** The class that it is in. */
  owner?: Found
}

const pathOfImport = ({ module, member }: Import): string => (member === undefined ? module : `${module}.${member}`)

/** Follows names through imports, as Python would. Only the modules on the way are read. */
export class Names {
  private readonly tables = new Map<Module, Map<string, Definition | Import>>()
  private readonly exportLists = new Map<Module, { names?: string[] }>()
  private readonly following = new Set<string>()

  constructor(readonly modules: Modules) {}

  module(name: string): Found | undefined {
    const module = this.modules.get(name)
    return module && { path: name, module }
  }

  /** By a qualified name, without what classes inherit. */
  find(path: string, memberOf = (owner: Found, name: string) => this.ownMember(owner, name)): Found | undefined {
    const parts = path.split('.')
    // A package need not be there for its modules to be, if it is above the source's own.
    const depth = parts.findIndex((_, index) => this.modules.get(parts.slice(0, index + 1).join('.')))
    let found = depth < 0 ? undefined : this.module(parts.slice(0, depth + 1).join('.'))
    for (const name of parts.slice(depth + 1)) found &&= this.submodule(found, name) ?? memberOf(found, name)
    return found
  }

  ownMember(owner: Found, name: string): Found | undefined {
    const { module, definition, path } = owner
    const member = definition ? definition.members?.get(name) : (module.members.get(name) ?? this.starred(module, name))
    if (member?.kind === 'import') return this.follow(member)
    return member && { path: `${path}.${name}`, module, definition: member, owner: definition && owner }
  }

  /** With what `import *` brings. */
  membersOf(module: Module): Map<string, Definition | Import> {
    const known = this.tables.get(module)
    if (known) return known
    const table = new Map(module.members)
    // Modules can import each other.
    this.tables.set(module, table)
    for (const { module: from, line } of module.stars) {
      for (const name of this.starredNames(from))
        if (!module.members.has(name))
          table.set(name, { kind: 'import', name, line, module: from, member: name, isExported: true })
    }
    return table
  }

  /** Its `__all__`, if it has one. */
  exportsOf(module: Module): string[] | undefined {
    const known = this.exportLists.get(module)
    if (known) return known.names
    const entry = getOrCreate(this.exportLists, module, () => ({}))
    entry.names = module.exports?.flatMap((one) => {
      if (typeof one === 'string') return one
      const path = this.qualify(one.allOf, { path: module.name, module }).replace(/\.__all__$/, '')
      const other = this.modules.get(path) ?? this.modules.get(`${module.name}.${path}`)
      return (other && this.exportsOf(other)) ?? []
    })
    return entry.names
  }

  /** The full name of one that is written in a definition or a module. A builtin or unknown one stays as it is. */
  qualify(written: string, place: Found): string {
    const [first = '', ...rest] = written.split('.')
    const { module } = place
    for (let scope: Found | undefined = place; scope; scope = scope.owner) {
      // In `date: date`, the type is not the attribute.
      const kind = scope.definition?.members?.get(first)?.kind
      if (kind === 'class' || kind === 'typeAlias') return `${scope.path}.${written}`
    }
    const member = module.members.get(first) ?? this.starred(module, first)
    if (!member) return written
    return [member.kind === 'import' ? pathOfImport(member) : `${module.name}.${first}`, ...rest].join('.')
  }

  /** What a module's name was first imported as, as far as the project has the modules on the way. */
  originOf(path: string, seen: string[] = []): string {
    const next = this.modules.get(ownerOf(path))?.members.get(lastName(path))
    return next?.kind === 'import' && !seen.includes(path) ? this.originOf(pathOfImport(next), [...seen, path]) : path
  }

  /** The names that the modules read so far have for things of their own packages, and for what they export of others. */
  aliases(counts: (module: string) => boolean = () => true): Record<string, string> {
    const loaded = new Map(this.modules.loaded().map((module) => [module.name, module]))
    const tops = new Set([...loaded.keys()].map((name) => name.replace(/\..*/, '')))
    const aliases = new Map<string, string>()
    for (const { name, members, stars, exports } of loaded.values()) {
      if (!counts(name)) continue
      for (const { module: from } of stars)
        for (const own of this.namesSoFar(loaded.get(from)))
          if (!members.has(own)) aliases.set(`${name}.${own}`, `${from}.${own}`)
      for (const member of members.values())
        if (member.kind === 'import' && (tops.has(member.module.replace(/\..*/, '')) || exports?.includes(member.name)))
          aliases.set(`${name}.${member.name}`, pathOfImport(member))
    }
    return Object.fromEntries(aliases)
  }

  /** What a star would take from a module, as far as is known without reading another. */
  private namesSoFar(module: Module | undefined): string[] {
    const names = module?.exports ?? [...(module?.members.keys() ?? [])].filter((name) => !name.startsWith('_'))
    return names.filter((name) => typeof name === 'string')
  }

  /** The last star that brings a name wins, so those before it need not be read. */
  private starred(module: Module, name: string, seen = new Set([module])): Import | undefined {
    const star = module.stars.findLast(({ module: path }) => {
      const from = this.modules.get(path)
      if (!from || seen.has(from)) return false
      seen.add(from)
      return (
        this.exportsOf(from)?.includes(name) ??
        (!name.startsWith('_') && (from.members.has(name) || this.starred(from, name, seen)))
      )
    })
    return star && { kind: 'import', name, line: star.line, module: star.module, member: name, isExported: true }
  }

  private starredNames(from: string): string[] {
    const module = this.modules.get(from)
    return module
      ? (this.exportsOf(module) ?? [...this.membersOf(module).keys()].filter((name) => !name.startsWith('_')))
      : []
  }

  private submodule({ path, module, definition }: Found, name: string): Found | undefined {
    return definition || module.folders.length === 0 ? undefined : this.module(`${path}.${name}`)
  }

  private follow(imported: Import): Found | undefined {
    const { module, member } = imported
    const from = this.module(module)
    if (!from || member === undefined) return from
    const path = pathOfImport(imported)
    if (this.following.has(path)) return undefined
    this.following.add(path)
    try {
      // Where a package has a star, its submodule is the likelier meaning, and is found without reading more.
      const ways = [() => this.ownMember(from, member), () => this.submodule(from, member)]
      return firstDefined(from.module.members.has(member) ? ways : ways.toReversed(), (way) => way())
    } finally {
      this.following.delete(path)
    }
  }
}
