import { joined, textOfPieces, type Piece } from '../../../api/symbol.js'
import type { Api } from '../api.js'
import { formsOf, isKind, kindOf, signaturesOf } from '../json/reflections.js'
import type { Reflection, Type } from '../json/shape.js'
import { fits, indented, keyword, plain } from './layout.js'
import {
  annotation,
  bareSignature,
  callOf,
  keyOf,
  keywords,
  memberLines,
  modifiersOf,
  objectOf,
  typeParameters,
  valueOf,
  type PrintType,
} from './signatures.js'

/** One line of code that declares something, and the reflection whose comment is about it. */
export interface Line {
  pieces: Piece[]
  about: Reflection
}

function withBases(head: Piece[], { extendedTypes, implementedTypes }: Reflection, print: PrintType): Piece[] {
  const clause = (word: string, types: Type[] = []): Piece[][] =>
    types.length > 0 ? [[...keywords([word]), ...joined(types.map(print), ', ')]] : []
  const clauses = [...clause('extends', extendedTypes), ...clause('implements', implementedTypes)]
  const onOneLine = joined([head, ...clauses], ' ')
  if (fits(onOneLine) || textOfPieces(head).includes('\n')) return onOneLine
  return [...head, ...indented(clauses.flatMap((one) => [plain('\n'), ...one]))]
}

function reexport(reference: Reflection, api: Api): Piece[] {
  const original = api.originalOf(reference)
  const { name = reference.name } = original?.reflection ?? {}
  const names: Piece[] = [original ? ['type', name, original.target] : plain(name)]
  if (name !== reference.name) names.push(plain(' '), ...keywords(['as']), ['name', reference.name])
  return [keyword('export'), plain(' { '), ...names, plain(' }')]
}

/** What declares a reflection, without its members. `owner` is what it is a member of. */
export function linesOf(own: Reflection, owner: Reflection | undefined, api: Api, print: PrintType): Line[] {
  const kind = kindOf(own)
  const named = (...words: string[]): Piece[] => [...keywords(words), ['name', own.name]]
  const whole = (pieces: Piece[]): Line[] => [
    { pieces, about: own },
    ...signaturesOf(own).map((about) => ({ pieces: bareSignature(about, print), about })),
  ]
  switch (kind) {
    case 'project':
    case 'module':
    case 'document':
      return []
    case 'reference':
      return whole(reexport(own, api))
    case 'namespace':
      return whole(named(kind))
    case 'enum':
      return whole(named(...(own.flags.isConst ? ['const', kind] : [kind])))
    case 'class':
    case 'interface':
      return whole(withBases([...named(...modifiersOf(own), kind), ...typeParameters(own, print)], own, print))
    case 'type': {
      const value = own.type ? print(own.type) : objectOf(own, print)
      return whole([...named(kind), ...typeParameters(own, print), plain(' = '), ...value])
    }
    case 'variable':
      return whole([...named(own.flags.isConst ? 'const' : 'let'), ...annotation(own, print)])
    case 'enumMember': {
      const value = own.type?.type === 'literal' ? print(own.type) : valueOf(own)
      return whole([['name', keyOf(own.name)], ...(value ? [plain(' = '), ...value] : [])])
    }
    case 'function':
      return formsOf(own).map((about) => ({ pieces: callOf(named(kind), about, ': ', print), about }))
    default: {
      const signatures = signaturesOf(own)
      if (kind !== 'constructor' || !owner || !isKind(owner, 'class'))
        return memberLines(own, 'name', print).map((pieces, index) => ({ pieces, about: signatures[index] ?? own }))
      // Its type parameters and its result only repeat the class.
      const head: Piece[] = [...keywords([...modifiersOf(own), 'new']), ['name', owner.name]]
      return signatures
        .map((signature) => ({ ...signature, typeParameters: [] }))
        .map((about) => ({ pieces: callOf(head, about, undefined, print), about }))
    }
  }
}
