// What passes between the reader and the process that runs TypeDoc. That process works in the project's folder.

export interface Request {
  /** The folder of the installed package. */
  typedoc: string
  entryPoints?: string[]
  tsconfig?: string
  /** For where neither `tsconfig` nor TypeDoc's options name one. */
  nearestTsconfig?: string
}

export interface Fault {
  kind: 'syntax' | 'import'
  file: string
  line: number
  message: string
}

/** Its paths are absolute. */
export interface Answer {
  /** Absent if TypeDoc failed. */
  json?: string
  errors: string[]
  warnings: string[]
  faults: Fault[]
  /** The plugins that the options name, and the files of options that are code. Neither is run. */
  plugins: string[]
  scripts: string[]
  read: string[]
  /** Those of them that were read for their text, such as a readme or what `{@include}` names. */
  included: string[]
  /** Looked for, and not there. */
  missing: string[]
}
