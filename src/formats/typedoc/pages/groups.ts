import type { Strings } from '../../../model/strings.js'
import { groupBy, lookUp } from '../../../util/collections.js'
import { membersOf, ownLiteralsOf } from '../json/reflections.js'
import type { Group, Part, Reflection } from '../json/shape.js'

export interface Gathered {
  /** Absent for members that are in no group. */
  title?: string
  description: Part[]
  members: Reflection[]
}

/** TypeDoc's titles for the kinds, where the site has a word of its own. */
const stringOfTitle: Record<string, keyof Strings> = {
  Modules: 'modules',
  Namespaces: 'namespaces',
  Enumerations: 'enums',
  'Enumeration Members': 'enumValues',
  Classes: 'classes',
  Interfaces: 'interfaces',
  'Type Aliases': 'typeAliases',
  Variables: 'variables',
  Functions: 'functions',
  Constructors: 'constructors',
  Properties: 'properties',
  Methods: 'methods',
  References: 'reexports',
}

/** TypeDoc puts into this category all that has none. Those are better listed by their groups. */
const isChosen = ({ title }: Group): boolean => title !== 'Other'

/** A declaration's members: first by their categories, and the rest by their groups. A member may be in several. */
export function groupsOf(owner: Reflection, strings: Strings): Gathered[] {
  const holders = [owner, ...ownLiteralsOf(owner)]
  const groups = holders.flatMap((holder) => holder.groups ?? [])
  const categories = [...holders, ...groups].flatMap((holder) => holder.categories ?? []).filter(isChosen)
  const inCategory = new Set(categories.flatMap(({ children = [] }) => children))
  const rest = groups.map((group) => ({ ...group, children: group.children?.filter((id) => !inCategory.has(id)) }))

  const byId = new Map(membersOf(owner).map((member) => [member.id, member]))
  const gathered = [...groupBy([...categories, ...rest], ({ title }) => title)].map(([title, same]): Gathered => {
    const key = lookUp(stringOfTitle, title)
    const shown = key ? strings[key] : title
    return {
      // `@group none` asks for no heading.
      title: title === 'none' ? undefined : shown,
      description: same.find(({ description }) => description)?.description ?? [],
      members: same.flatMap(({ children = [] }) => children.flatMap((id) => byId.get(id) ?? [])),
    }
  })
  const placed = new Set(gathered.flatMap(({ members }) => members))
  return [{ description: [], members: [...byId.values()].filter((member) => !placed.has(member)) }, ...gathered]
}
