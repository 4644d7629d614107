import { joined, type Piece } from '../../../api/symbol.js'
import { namesInSignature, unqualified, type ApiSlot, type ApiType, type Facet } from './facts.js'

// A declaration as pieces of text with their roles, from which both linked and plain signatures are written.

const typePiece = (name: string, shown = unqualified(name)): Piece => ['type', shown, { kind: 'type', name }]

/** As Fantom is written: without brackets that a map does not need, or a function's `->Void`. */
function typePieces(signature: string): Piece[] {
  const short = signature
    .replace(/(?<!\|)->(?:sys::)?Void\|/g, '|')
    .replace(/->(?:sys::)?Void\|/g, '->|')
    .replace(/^\[(?!java\])([^[\]]*(?:\[\][^[\]]*)*)\]$/, '$1')
  const pieces: Piece[] = []
  let at = 0
  for (const { 0: name, index } of short.matchAll(namesInSignature)) {
    pieces.push(['plain', short.slice(at, index)], typePiece(name))
    at = index + name.length
  }
  return [...pieces, ['plain', short.slice(at)]]
}

const keywords = (words: string[]): Piece[] =>
  words.flatMap((word): Piece[] => [
    ['keyword', word],
    ['plain', ' '],
  ])

const assigned = (value: string | undefined): Piece[] =>
  value === undefined
    ? []
    : [
        ['plain', ' := '],
        ['value', value],
      ]

export function slotDeclaration({ kind, flags, type, name, params, initial, setter }: ApiSlot): Piece[] {
  const head: Piece[] =
    kind === 'constructor' ? keywords([...flags, 'new']) : [...keywords(flags), ...typePieces(type), ['plain', ' ']]
  if (!params) {
    const accessor: Piece[] =
      setter === undefined ? [] : [['plain', ' { '], ...keywords([setter, 'set']), ['plain', '}']]
    return [...head, ['name', name], ...assigned(initial), ...accessor]
  }
  const list = joined(
    params.map((param): Piece[] => [
      ...typePieces(param.type),
      ['plain', ` ${param.name}`],
      ...assigned(param.default),
    ]),
    ', ',
  )
  return [...head, ['name', name], ['plain', '('], ...list, ['plain', ')']]
}

export function typeDeclaration({ kind, flags, name, supertypes }: ApiType, pod?: string): Piece[] {
  const words = kind === 'enum' || kind === 'facet' ? [kind, 'class'] : [kind]
  // A type that extends its namesake in another pod, or in Java, would seem to extend itself.
  const piecesOf = (base: string): Piece[] => (unqualified(base) === name ? [typePiece(base, base)] : typePieces(base))
  const inheritance: Piece[] =
    supertypes.length === 0 ? [] : [['plain', ' : '], ...joined(supertypes.map(piecesOf), ', ')]
  return [...keywords([...flags, ...words]), ['name', pod === undefined ? name : `${pod}::${name}`], ...inheritance]
}

export function facetDeclaration({ name, values }: Facet): Piece[] {
  const body = values.map(([key, value]) => `${key} = ${value}`).join('; ')
  return [['plain', '@'], typePiece(name), ['plain', body && ` { ${body} }`]]
}
