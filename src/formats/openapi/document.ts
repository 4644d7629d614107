import type { Parsed } from './files/lines.js'
import type { PageData } from './views/page-data.js'

/** One of the files that a spec is written in. */
export interface FileDocument {
  /** Set for the file that says `openapi:` or `swagger:`. */
  isRoot?: boolean
}

/** Either a file to parse, or all that one page shows. */
export type OpenApiDocument = FileDocument | { page: PageData }

export interface SpecFile extends Parsed {
  /** The other files that it refers to, as it writes them. */
  named: string[]
  mayBePrivate?: boolean
}

declare module '../../model/page.js' {
  interface Facts {
    specFile?: SpecFile
  }
}

export const isDataFile = (file: string): boolean => /\.(?:ya?ml|json)$/i.test(file)
