import type { Piece } from '../../../api/symbol.js'
import { isKind, kindOf, signaturesOf } from '../json/reflections.js'
import type { Reflection, Type } from '../json/shape.js'
import { called, enclosed, keyword, plain } from './layout.js'

// Members and their signatures, as TypeScript writes them. They stand under headings, and within types.

export type PrintType = (type: Type) => Piece[]

const modifiers = ['Private', 'Protected', 'Static', 'Abstract', 'Readonly']

export const modifiersOf = ({ flags }: Reflection): string[] =>
  modifiers.filter((name) => flags[`is${name}`]).map((name) => name.toLowerCase())

export const keywords = (words: string[]): Piece[] => words.flatMap((word) => [keyword(word), plain(' ')])

/** TypeDoc writes `...` for a value that is no simple literal. */
export const valueOf = ({ defaultValue }: Reflection): Piece[] | undefined =>
  defaultValue === undefined || defaultValue === '...' ? undefined : [['value', defaultValue]]

/** As in `: number = 1`. */
export function annotation(reflection: Reflection, print: PrintType): Piece[] {
  const { type } = reflection
  const value = valueOf(reflection)
  return [...(type ? [plain(': '), ...print(type)] : []), ...(value ? [plain(' = '), ...value] : [])]
}

export function typeParameters({ typeParameters: all = [] }: Reflection, print: PrintType): Piece[] {
  const items = all.map(({ name, flags, varianceModifier, type, default: fallback }) => [
    ...keywords([flags.isConst ? 'const' : [], varianceModifier ?? []].flat()),
    plain(name),
    ...(type ? [plain(' '), ...keywords(['extends']), ...print(type)] : []),
    ...(fallback ? [plain(' = '), ...print(fallback)] : []),
  ])
  return items.length > 0 ? enclosed('<', items, ',', '>') : []
}

/** TypeDoc's name for a parameter that is taken apart, as in `({ a, b })`, is not one for readers. */
export const parameterName = ({ name }: Reflection): string => (name === '__namedParameters' ? 'options' : name)

function parameter(reflection: Reflection, print: PrintType): Piece[] {
  const { flags, defaultValue } = reflection
  const isOptional = (flags.isOptional === true || defaultValue !== undefined) && !valueOf(reflection)
  const name = `${flags.isRest ? '...' : ''}${parameterName(reflection)}${isOptional ? '?' : ''}`
  return [plain(name), ...annotation(reflection, print)]
}

/** What follows a name: type parameters, parameters and the result. `arrow` comes before the result, if that is shown. */
export function callOf(head: Piece[], signature: Reflection, arrow: string | undefined, print: PrintType): Piece[] {
  const { parameters = [], type } = signature
  return called(
    [...head, ...typeParameters(signature, print)],
    parameters.map((one) => parameter(one, print)),
    type && arrow !== undefined ? [plain(arrow), ...print(type)] : [],
  )
}

/** A call, construct or index signature that has no name. */
export function bareSignature(signature: Reflection, print: PrintType): Piece[] {
  if (!isKind(signature, 'index'))
    return callOf(keywords(isKind(signature, 'new') ? ['new'] : []), signature, ': ', print)
  const keys = (signature.parameters ?? []).flatMap((key) => parameter(key, print))
  return [...keywords(modifiersOf(signature)), plain('['), ...keys, plain(']'), ...annotation(signature, print)]
}

/** In quotes unless it is a name, a number, or a symbol in brackets. */
export const keyOf = (name: string): string =>
  /^(?:[#\p{ID_Continue}$]+|\[.+\]|".*")$/u.test(name) ? name : JSON.stringify(name)

/** A member's declarations, one for each of its signatures. `role` says how its name is shown. */
export function memberLines(member: Reflection, role: 'name' | 'plain', print: PrintType): Piece[][] {
  const name: Piece[] = [[role, keyOf(member.name)], plain(member.flags.isOptional ? '?' : '')]
  const start = keywords(modifiersOf(member))
  const signatures = signaturesOf(member)
  if (signatures.length === 0) return [[...start, ...name, ...annotation(member, print)]]
  return signatures.map((signature) => {
    const kind = kindOf(signature)
    if (kind === 'new' || kind === 'index') return [...start, ...bareSignature(signature, print)]
    const head = [...start, ...keywords(kind === 'call' ? [] : [kind]), ...name]
    return callOf(head, signature, kind === 'set' ? undefined : ': ', print)
  })
}

/** As in `{ a: A; b(): B }`. */
export function objectOf(literal: Reflection, print: PrintType): Piece[] {
  const members = (literal.children ?? []).flatMap((member) => memberLines(member, 'plain', print))
  return enclosed('{ ', [...signaturesOf(literal).map((one) => bareSignature(one, print)), ...members], ';', ' }')
}
