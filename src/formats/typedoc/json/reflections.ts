import { isRecord } from '../../../util/collections.js'
import type { Reflection, Type } from './shape.js'

// What can be asked of a reflection by itself.

/** TypeDoc's kinds, by their numbers. */
const kinds = new Map([
  [0x1, 'project'],
  [0x2, 'module'],
  [0x4, 'namespace'],
  [0x8, 'enum'],
  [0x10, 'enumMember'],
  [0x20, 'variable'],
  [0x40, 'function'],
  [0x80, 'class'],
  [0x100, 'interface'],
  [0x200, 'constructor'],
  [0x400, 'property'],
  [0x800, 'method'],
  [0x1000, 'call'],
  [0x2000, 'index'],
  [0x4000, 'new'],
  [0x8000, 'parameter'],
  [0x10000, 'literal'],
  [0x20000, 'typeParameter'],
  [0x40000, 'accessor'],
  [0x80000, 'get'],
  [0x100000, 'set'],
  [0x200000, 'type'],
  // Its number in 0.24. Later this is a re-export's, which its variant tells.
  [0x400000, 'type'],
] as const)

export type Kind = NonNullable<ReturnType<typeof kinds.get>> | 'reference' | 'document'

/** One that is not known is shown as a property, with whatever it has. */
export function kindOf({ variant, kind }: Reflection): Kind {
  if (variant === 'reference' || variant === 'document') return variant
  return (kinds as ReadonlyMap<number, Kind>).get(kind) ?? 'property'
}

export const isKind = (reflection: Reflection, ...any: Kind[]): boolean => any.includes(kindOf(reflection))

export const isContainer = (reflection: Reflection): boolean => isKind(reflection, 'project', 'module', 'namespace')

export const hasPage = (reflection: Reflection): boolean =>
  isContainer(reflection) ||
  isKind(reflection, 'class', 'interface', 'enum', 'type', 'function', 'variable', 'document')

export const literalOf = (type: Type | undefined): Reflection | undefined =>
  type?.type === 'reflection' ? type.declaration : undefined

export function signaturesOf({
  signatures = [],
  indexSignatures = [],
  getSignature,
  setSignature,
}: Reflection): Reflection[] {
  return [signatures, indexSignatures, getSignature ?? [], setSignature ?? []].flat()
}

/** The signatures of a declaration's type, where that is just a function. */
export function callsOfType({ type }: Reflection): Reflection[] {
  const literal = literalOf(type)
  return literal?.children?.length || literal?.indexSignatures?.length ? [] : (literal?.signatures ?? [])
}

/** The signatures that are all there is to a declaration, and that hold its comments. */
export function formsOf(reflection: Reflection): Reflection[] {
  const isOnlySignatures = isKind(reflection, 'function', 'method', 'constructor', 'accessor')
  return isOnlySignatures ? signaturesOf(reflection) : callsOfType(reflection)
}

const isType = (value: unknown): value is Type => isRecord(value) && typeof value.type === 'string'

/** The type and all that it is made of, but not the members of its literals. */
export function typesIn(type: Type): Type[] {
  return [type, ...Object.values(type).flat(2).filter(isType).flatMap(typesIn)]
}

/** The types that are written in a declaration. */
export function typesOf({ type, default: fallback, extendedTypes = [], implementedTypes = [] }: Reflection): Type[] {
  return [type ?? [], fallback ?? [], extendedTypes, implementedTypes].flat().flatMap(typesIn)
}

/** All that is directly within a reflection, in the order in which TypeDoc gives out addresses. */
export function partsOf(reflection: Reflection): Reflection[] {
  const { typeParameters = [], parameters = [], children = [], documents = [] } = reflection
  const literals = typesOf(reflection).flatMap((type) => literalOf(type) ?? [])
  return [typeParameters, literals, signaturesOf(reflection), parameters, children, documents].flat()
}

/** The literals whose members are the declaration's own, as in `type A = B & { c: C }`. */
export function ownLiteralsOf(reflection: Reflection): Reflection[] {
  const { type } = reflection
  if (!type || !hasPage(reflection)) return []
  return (type.type === 'intersection' ? type.types : [type]).flatMap((part) => literalOf(part) ?? [])
}

/** What has a heading or a page under it. */
export function membersOf(reflection: Reflection): Reflection[] {
  return [reflection, ...ownLiteralsOf(reflection)].flatMap(({ documents = [], children = [] }) => [
    ...documents,
    ...children,
  ])
}

/** Whether the test holds for the declaration, or for each of its signatures. */
export function holdsFor(reflection: Reflection, test: (one: Reflection) => boolean): boolean {
  const forms = formsOf(reflection)
  return test(reflection) || (forms.length > 0 && forms.every(test))
}

export const isDeprecated = (reflection: Reflection): boolean =>
  holdsFor(reflection, ({ comment }) => comment?.blockTags?.some(({ tag }) => tag === '@deprecated') ?? false)
