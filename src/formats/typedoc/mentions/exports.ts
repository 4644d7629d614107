import { groupBy } from '../../../util/collections.js'
import type { Api } from '../api.js'
import { hasPage, isKind, membersOf } from '../json/reflections.js'
import type { Reflection } from '../json/shape.js'
import type { EntryPoint, Exports } from './model.js'

const namesIn = (owner: Reflection): string[] =>
  membersOf(owner)
    .filter((member) => !isKind(member, 'document'))
    .map(({ name }) => name)

function entryPointsIn(owner: Reflection, specifier: string, api: Api): [string, EntryPoint][] {
  const modules = membersOf(owner).filter((member) => isKind(member, 'module'))
  const { qualifiedName } = api.of(owner)
  const names = namesIn(owner)
  // After `export =`, the members of that one value can be imported.
  if (modules.length === 0)
    return names.includes('export=') ? [] : [[specifier, { prefix: qualifiedName && `${qualifiedName}.`, names }]]
  return modules.flatMap((module) => {
    const { name, readme } = module
    // In a monorepo, a module is a package.
    const isPackage = name.startsWith('@') || readme !== undefined || `${name}/`.startsWith(`${specifier}/`)
    return entryPointsIn(module, isPackage ? name : `${specifier}/${name}`.replace(/\/(?:index)?$/, ''), api)
  })
}

const errorMembers = ['name', 'message', 'stack', 'cause', 'captureStackTrace', 'stackTraceLimit', 'isError']

const isLanguageError = (base: NonNullable<Reflection['extendedTypes']>[number]): boolean =>
  base.type === 'reference' && /^(?:Type|Range|Syntax)?Error$/.test(base.name)

/** TypeDoc may have left out what a type inherits from another package. This gives those members, if they are known. */
function inheritedUnseen(type: Reflection, api: Api, seen: Reflection[] = []): string[] | undefined {
  if (!isKind(type, 'class', 'interface', 'enum') || type.indexSignatures?.length || seen.includes(type))
    return undefined
  const lists = (type.extendedTypes ?? []).map((base) => {
    const found = base.type === 'reference' ? api.find(base.target) : undefined
    if (found) return inheritedUnseen(found.reflection, api, [...seen, type])
    return isLanguageError(base) ? errorMembers : undefined
  })
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined
}

const pagesUnder = (owner: Reflection): Reflection[] =>
  membersOf(owner)
    .filter(hasPage)
    .flatMap((member) => [member, ...pagesUnder(member)])

export function exportsOf(api: Api): Exports {
  const { project } = api
  const named = pagesUnder(project).flatMap((type) => {
    const { qualifiedName, shortName } = api.of(type)
    return [...new Set([qualifiedName, shortName])].map((name) => ({ name, type }))
  })
  // A type may share its name with a value or a namespace, which has members of its own.
  const members = [...groupBy(named, ({ name }) => name)]
    .filter(([, same]) => same.every(({ type }) => inheritedUnseen(type, api)))
    .map(
      ([name, same]) =>
        [name, same.flatMap(({ type }) => [...namesIn(type), ...(inheritedUnseen(type, api) ?? [])])] as const,
    )
  return {
    entryPoints: Object.fromEntries(entryPointsIn(project, project.packageName ?? project.name, api)),
    members: Object.fromEntries(members),
  }
}
