import { typeNamed } from '../../../api/model.js'
import type { ApiSymbol, Mention } from '../../../api/symbol.js'
import type { Strings } from '../../../model/strings.js'
import { firstDefined } from '../../../util/collections.js'
import type { Api } from '../api.js'
import type { NamedType, Reflection } from '../json/shape.js'

/** The member of another type that a member is, overrides or implements. */
export function originOf(member: Reflection, api: Api): ApiSymbol['origin'] {
  const { inheritedFrom, overwrites, implementationOf } = member
  const relations = [
    ['inheritedFrom', inheritedFrom],
    ['overrides', overwrites],
    ['implements', implementationOf],
  ] as const
  return firstDefined(
    relations,
    ([relation, type]) => type && { relation, name: type.name, target: api.targetOf(type) ?? typeNamed(type.name) },
  )
}

/** The published types that extend or implement a type. */
export function subtypesOf(
  { extendedBy = [], implementedBy = [] }: Reflection,
  api: Api,
  strings: Strings,
): ApiSymbol['lists'] {
  const mentionOf = ({ name, target }: NamedType): Mention[] => {
    const found = api.find(target)
    return found ? [{ name, target: found.target }] : []
  }
  return [{ title: strings.subtypes, items: [...extendedBy, ...implementedBy].flatMap(mentionOf) }]
}
