import type { CodeRoot } from '../modules.js'

// A reference shows only a part of a package. So what guides name is looked up in the code itself.

/** Where the packages are that a document shows something of. */
export interface PythonCode {
  roots: CodeRoot[]
  packages: string[]
}

/** A document with no pages, which looks up the names that the guides have for the parts of one package, and
 * finds the names that its subpackages give those parts. */
export interface Inquiry {
  roots: CodeRoot[]
  package: string
  names: string[]
  /** Those of links, where no page shows a symbol by that name. It may be imported from one that is shown. */
  linked: string[]
}

/** The first part of a name that is surely not in the code. */
export interface Absence {
  owner: string
  member: string
  suggestion?: string
  /** Set where the code has the name as something else, such as that of a logger. Only an import of it is then wrong. */
  hasOtherMeaning?: boolean
}

export interface Answers {
  package: string
  absent: Record<string, Absence>
  deprecated: string[]
}

declare module '../../../model/page.js' {
  interface Facts {
    pythonCode?: PythonCode
    pythonAnswers?: Answers
  }
}
