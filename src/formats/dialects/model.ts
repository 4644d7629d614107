import type { DialectName } from '../../model/dialects.js'

export interface GeneratorConfig {
  /** Empty if there is no config, or it is code. */
  values: Record<string, unknown>
  /** The way to its folder from the top of the collection, as in `../..`. Absent if there is none. */
  folder?: string
}

export interface DialectData {
  /** The route that Fanfold's own rules give the file. Absent for a file that orders a folder. */
  route?: string
  configs: Partial<Record<DialectName, GeneratorConfig>>
}

/** What a folder's name says, where its address does not. */
export interface FolderFacts {
  place: string
  title?: string
  order?: number
}

/** A path that may lack its leading folders, as in a wiki link. */
export interface NameReference {
  kind: 'name'
  url: string
  /** An address elsewhere, for when there is no such page. */
  otherwise?: string
}

/** The page that stands for a folder, by the folder's place in its source. */
export interface FolderReference {
  kind: 'folder'
  place: string
}

declare module '../../model/reference.js' {
  interface ReferenceKinds {
    name: NameReference
    folder: FolderReference
  }
}

declare module '../../model/page.js' {
  interface Facts {
    folders?: FolderFacts[]
    /** Addresses from the top of the source, by links to their pages. */
    oldAddresses?: [url: string, address: string][]
  }
  interface PageMeta {
    /** Set where a path that leads nowhere is looked for by its end, and then under these folders. */
    findsByName?: { under: string[] }
    /** Addresses to which only a template of the old site gave a meaning. */
    templateAddresses?: string[]
    /** The titles of the pages above it, nearest first, in a theme whose pages name their parents. Empty at the top. */
    parentTitles?: string[]
  }
}
