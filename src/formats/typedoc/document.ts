/** How to have TypeDoc make the JSON. Paths start from the top of the source. */
export interface Run {
  /** Where TypeDoc is run, and looks for its options. */
  project: string
  /** Absent where TypeDoc's options name them. */
  entryPoints?: string[]
  tsconfig?: string
  /** The folder of the installed package, from the source's own `path`. Absent if it is not installed. */
  installed?: string
  /** TypeDoc writes it into the links to the code. */
  commit?: string
}

/** Either TypeDoc's JSON, or a file that stands for a run of TypeDoc. */
export interface TypedocDocument {
  /** The folder of its pages, from the mount. */
  home: string
  run?: Run
}

export const isTypeScript = (file: string): boolean => /\.(?:[cm]?ts|tsx)$/i.test(file)

export const isJson = (file: string): boolean => /\.jsonc?$/i.test(file)

/** The files of TypeDoc's options that are data, and not code. */
export const optionsFiles = ['typedoc.json', 'typedoc.jsonc']
