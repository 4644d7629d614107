/** What can be imported from one entry point of a package. */
export interface EntryPoint {
  /** What the qualified names of its exports start with. */
  prefix: string
  names: string[]
}

/** What guides are checked against. */
export interface Exports {
  /** By what an import calls them, as in `orchard` or `orchard/tools`. */
  entryPoints: Record<string, EntryPoint>
  /** The names of the members of each type that can have no others, by each name of the type. */
  members: Record<string, string[]>
}

declare module '../../../model/page.js' {
  interface Facts {
    exports?: Exports
  }
}
