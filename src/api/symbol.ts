import type { RootContent } from 'mdast'
import type { Reference } from '../model/reference.js'
import type { SymbolReference } from './model.js'

// What a format makes of a declaration, and all that is needed to draw it.

/** A piece of a signature. A type is a link if its reference leads anywhere, and otherwise just text. */
export type Piece =
  [role: 'keyword' | 'name' | 'value' | 'plain', text: string] | [role: 'type', text: string, target: Reference]

/** One parameter, result, error or the like. */
export interface Entry {
  name?: string
  /** Set if links can lead to it. */
  symbol?: Pick<ApiSymbol, 'qualifiedName' | 'role' | 'anchor' | 'aliases'>
  type?: Piece[]
  default?: Piece[]
  isRequired?: boolean
  description: RootContent[]
}

/** A part of a symbol's doc: prose, or a list. Examples are prose under a title. */
export type DocSection =
  { title?: string; nodes: RootContent[] } | { title: string; entries: Entry[]; isTable?: boolean }

/** One or more signatures, and the doc that they share. */
export interface Declaration {
  signatures: Piece[][]
  /** Narrower forms of those, which are folded away. */
  overloads?: Piece[][]
  doc: DocSection[]
}

/** A symbol as others name it, in a table or a list. */
export interface Mention {
  name: string
  target: Reference
  summary?: string
  isDeprecated?: boolean
}

export interface MemberGroup {
  /** Without one, the members follow their owner's doc directly. */
  heading?: { title: string; id?: string }
  members: ApiSymbol[]
}

export interface ApiSymbol {
  /** As its heading shows it. */
  name: string
  qualifiedName: string
  /** See `PageSymbol`. */
  role: string
  /** The id of its heading. */
  anchor: string
  /** Other ids that lead to it, from the site that it had before. */
  oldAnchors?: string[]
  aliases?: string[]
  /** Keeps it out of the site's table, where another page is its home. */
  isUnlisted?: boolean
  /** Set to list the places that link to it: its qualified name, and that of any member that it is inherited from. */
  usedAs?: string[]
  /** Words of its language that say what it is, such as `property` or `static`. */
  labels: string[]
  /** Set if it is deprecated. It may be empty. */
  deprecation?: RootContent[]
  /** The first sentence of its doc. */
  summary?: string
  source?: Reference
  /** The member of another type that it is, overrides, implements, or has its doc from. */
  origin?: { relation: 'inheritedFrom' | 'overrides' | 'implements' | 'commentFrom' } & Mention
  declarations: Declaration[]
  /** Tables of names with their summaries. */
  tables: { title?: string; rows: Mention[] }[]
  /** Lines of links, such as the members that it inherits from one type. */
  lists: { title: string; of?: Mention; items: Mention[] }[]
  groups: MemberGroup[]
}

export const textOfPieces = (pieces: Piece[]): string => pieces.map(([, text]) => text).join('')

const longestShortSignature = 200

/** A signature as one line of text, cut off if it is long. */
export function shortSignature(pieces: Piece[]): string {
  const line = textOfPieces(pieces)
    .replace(/[,;]?\n *(?=[)\]}>])|(?<=[([{<])\n */g, '')
    .replace(/\s+/g, ' ')
  if (line.length <= longestShortSignature) return line
  return `${line.slice(0, longestShortSignature).replace(/ \S*$|[\ud800-\udbff]$/, '')} …`
}

/** The pieces, with their types marked as a base or a result. */
export function related(pieces: Piece[], relation: SymbolReference['relation']): Piece[] {
  return pieces.map((piece) =>
    piece[0] === 'type' && piece[2].kind === 'symbol' ? ['type', piece[1], { ...piece[2], relation }] : piece,
  )
}

/** The items with `separator` between them. */
export function joined(items: Piece[][], separator: string): Piece[] {
  return items.flatMap((item, index): Piece[] => (index === 0 ? item : [['plain', separator], ...item]))
}

/** A head, its parameters in brackets, and a tail. If one line is wider than `width`, each parameter gets its own. */
export function callPieces(head: Piece[], parameters: Piece[][], tail: Piece[], width = 72): Piece[] {
  const onOneLine: Piece[] = [...head, ['plain', '('], ...joined(parameters, ', '), ['plain', ')'], ...tail]
  if (parameters.length === 0 || textOfPieces(onOneLine).length <= width) return onOneLine
  return [...head, ['plain', '(\n    '], ...joined(parameters, ',\n    '), ['plain', ',\n)'], ...tail]
}
