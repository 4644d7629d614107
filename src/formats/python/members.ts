import { compareText } from '../../util/collections.js'
import type { Classes } from './classes.js'
import type { Found, Names } from './names.js'
import { patternOf, type Options } from './options.js'
import type { Definition, Import } from './source/model.js'

export interface Member {
  name: string
  /** Absent for what is imported from outside the project. */
  found?: Found
  /** Set if it is imported. */
  imported?: Import
  isInherited?: boolean
  line: number
}

export type FoundMember = Member & { found: Found }

export const isFound = (member: Member): member is FoundMember => member.found !== undefined

const isSpecial = (name: string): boolean => name.startsWith('__') && name.endsWith('__')

export const kindOf = ({ definition }: Found): Definition['kind'] | 'module' => definition?.kind ?? 'module'

/** A filter that starts with `!` leaves out. The last that matches decides; if none does, a name stays unless all filters pick. */
function passes(name: string, filters: string[]): boolean {
  const last = filters.findLast((filter) => patternOf(filter).test(name))
  return last === undefined
    ? filters.length === 0 || filters.some((filter) => filter.startsWith('!'))
    : !last.startsWith('!')
}

/** Chooses the members of modules and classes. What a name is imported from is read only if the name is chosen. */
export class Members {
  constructor(
    private readonly names: Names,
    private readonly classes: Classes,
  ) {}

  /** Whether a module offers the name to others: by `__all__`, or else by the conventions of its name and import. */
  isPublic({ module, definition }: Found, member: Definition | Import): boolean {
    const { name } = member
    if (definition) return !name.startsWith('_') || (isSpecial(name) && member.kind === 'function')
    const exports = this.names.exportsOf(module)
    if (exports) return exports.includes(name)
    if (name.startsWith('_') || member.kind !== 'import') return !name.startsWith('_')
    // A package gathers the names of its own modules.
    return (
      member.isExported === true || (module.folders.length > 0 && `${member.module}.`.startsWith(`${module.name}.`))
    )
  }

  /** All that the test picks, the owner's own first. Submodules are not among them. */
  of(owner: Found, picks: (member: Definition | Import, isInherited: boolean) => boolean): Member[] {
    const seen = new Set<string>()
    return [owner, ...(owner.definition ? this.classes.ancestors(owner) : [])].flatMap((holder) => {
      const table = holder.definition ? holder.definition.members : this.names.membersOf(holder.module)
      const isInherited = holder !== owner
      return [...(table?.values() ?? [])].flatMap((member) => {
        const { name, line } = member
        const isHidden = seen.has(name)
        seen.add(name)
        if (isHidden || !picks(member, isInherited)) return []
        const imported = member.kind === 'import' ? member : undefined
        const found = this.names.ownMember(holder, name)
        return found && !found.definition ? [] : { name, line, found, imported, isInherited }
      })
    })
  }

  submodulesOf(owner: Found, picks: (name: string) => boolean): FoundMember[] {
    const names = owner.definition ? [] : this.names.modules.namesIn(owner.module).filter(picks)
    return names
      .map((name) => ({ name, line: Infinity, found: this.names.module(`${owner.path}.${name}`) }))
      .filter(isFound)
  }

  /** Whether it, or anything in it, has a docstring. */
  isDocumented(found: Found): boolean {
    const hasAny = (one: Definition | Import): boolean =>
      one.kind !== 'import' &&
      ((one.docstring ?? one.overloads?.find(hasAny) ?? one.parameters?.find(({ docstring }) => docstring)) !==
        undefined ||
        [...(one.members?.values() ?? [])].some(hasAny))
    const { definition, module } = found
    if (definition) return hasAny(definition)
    const isAnyInside = (): boolean => this.submodulesOf(found, () => true).some((one) => this.isDocumented(one.found))
    return module.docstring !== undefined || [...module.members.values()].some(hasAny) || isAnyInside()
  }

  /** Those that the options show, in their order. `members` counts only for the symbol that the tag names. */
  chosen(owner: Found, options: Options, isRoot: boolean, isDocumented: (found: Found) => boolean): FoundMember[] {
    const { filters, inherited_members: inherited } = options
    const named = isRoot ? options.members : undefined
    const isAskedFor = (name: string, isInherited = false): boolean =>
      isInherited && Array.isArray(inherited) && inherited.includes(name)
    const isNamed = (name: string): boolean => named === true || (Array.isArray(named) && named.includes(name))
    const passesFilters = (name: string): boolean =>
      filters === 'public' ? !name.startsWith('_') : passes(name, filters)

    const members = this.of(owner, (member, isInherited) => {
      const { name, kind } = member
      if (isAskedFor(name, isInherited)) return true
      if (isInherited && inherited !== true) return false
      if (named !== undefined)
        return isNamed(name) || (isInherited && (named === false || (named !== true && named.length === 0)))
      if (filters === 'public') return this.isPublic(owner, member)
      return passesFilters(name) && (kind !== 'import' || (this.names.exportsOf(owner.module)?.includes(name) ?? false))
    })
    const submodules = options.show_submodules
      ? this.submodulesOf(owner, named === undefined ? passesFilters : isNamed)
      : []
    const shown = [...members.filter(isFound), ...submodules].filter(
      ({ name, found, isInherited }) =>
        named !== undefined || options.show_if_no_docstring || isAskedFor(name, isInherited) || isDocumented(found),
    )
    return this.ordered(shown, owner, Array.isArray(named) && named.length > 0 ? named : undefined, options)
  }

  private ordered(members: FoundMember[], owner: Found, named: string[] | undefined, options: Options): FoundMember[] {
    const exports = owner.definition ? undefined : this.names.exportsOf(owner.module)
    const order = [options.members_order].flat().find((one) => one !== '__all__' || exports) ?? 'source'
    const list = named ?? (order === '__all__' ? exports : undefined)
    const rank = ({ name, line, isInherited }: Member): number => {
      if (list) return list.includes(name) ? list.indexOf(name) : list.length
      return isInherited ? Number.MAX_SAFE_INTEGER : Math.min(line, Number.MAX_SAFE_INTEGER)
    }
    return members.toSorted((a, b) =>
      !list && order === 'alphabetical' ? compareText(a.name, b.name) : rank(a) - rank(b),
    )
  }
}
