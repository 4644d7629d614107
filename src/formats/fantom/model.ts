import type { ApiFacts } from './api/facts.js'

// What Fantom adds to the model of pages and links.

/** A type in a signature, qualified or not. */
export interface TypeReference {
  kind: 'type'
  name: string
}

export interface ApiQuery {
  kind: 'api'
  about: 'members' | 'hierarchy' | 'notes' | 'otherSlots' | 'inheritedSummary' | 'inheritedComment'
  slot?: string
}

declare module '../../model/reference.js' {
  interface ReferenceKinds {
    type: TypeReference
  }
  interface QueryKinds {
    api: ApiQuery
  }
}

declare module '../../model/page.js' {
  interface PageMeta {
    /** The pod that the page belongs to, whose names its links may use unqualified. */
    pod?: string
    /** Set on a source listing that is published only if one of these types is. */
    listedTypes?: string[]
  }
  interface Facts {
    api?: ApiFacts
  }
}
