import type { Parsed } from './files/lines.js'

/** One of the files that a spec is written in. */
export interface FileDocument {
  /** Set for the file that says `openapi:` or `swagger:`. */
  isRoot?: boolean
  /** Set where an internal part may be all that refers to it. */
  mayBePrivate?: boolean
  /** Set for a root that only a page's tag names. The site can be built without it. */
  isOptional?: boolean
}

export interface SpecFile extends Parsed {
  /** The other files that it refers to, as it writes them. */
  named: string[]
}

declare module '../../model/page.js' {
  interface Facts {
    specFile?: SpecFile
  }
}

export const isDataFile = (file: string): boolean => /\.(?:ya?ml|json)$/i.test(file)

/** As in `openapi.yaml`, `swagger-v2.json` or `pears.openapi.yml`. */
export const isNamedLikeSpec = (file: string): boolean =>
  isDataFile(file) && /(?:^|[/._-])(?:openapi|swagger)(?:[._-][^/]*)?\.\w+$/i.test(file)
