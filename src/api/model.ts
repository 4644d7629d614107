import type { Contract } from './contracts.js'

// What API references add to the model of pages and links.

/** A symbol of this site or another, or a heading of this one, by its name. */
export interface SymbolReference {
  kind: 'symbol'
  /** As its author wrote it. */
  name: string
  /** What it may be short for where it is written. They are tried first, in order. */
  candidates?: string[]
  /**
   * What it means if nothing has the name. A `link` was meant to be one, so that is a warning. A `mention` is a link
   * only where it can be. A `type` is part of a signature. A `guess` may be mere brackets, as in `[a][b]`.
   */
  use: 'link' | 'mention' | 'type' | 'guess'
  /** What a type is to the symbol whose signature has it, if more than used. */
  relation?: 'subclassedBy' | 'returnedBy'
  /** Set where its text is the name itself, as in `[name][]`, and is not yet code. */
  showsName?: boolean
  /** For a guess, what was written in its second brackets. */
  label?: string
}

/** What only the other versions of a source can tell: all changes, or one symbol's badges, or its removed members. */
export type VersionsQuery = { kind: 'versions' } & (
  { about: 'changes' } | { about: 'badges' | 'removed'; name: string }
)

declare module '../model/reference.js' {
  interface ReferenceKinds {
    symbol: SymbolReference
  }
  interface QueryKinds {
    versions: VersionsQuery
    /** The places that link to any of these symbols. */
    uses: { kind: 'uses'; names: string[] }
  }
}

declare module '../model/page.js' {
  interface Facts {
    /** Qualified names that stand for others, as imports make them. What is under the one is under the other too. */
    aliases?: Record<string, string>
    /** The qualified names of all that each class inherits from, nearest first. A name under the class may be under one of those. */
    bases?: Record<string, string[]>
    /** Only in a source that has versions. */
    contracts?: Contract[]
  }
}

export const typeNamed = (name: string): SymbolReference => ({ kind: 'symbol', name, use: 'type' })
