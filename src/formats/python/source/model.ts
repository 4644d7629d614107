// What one Python file declares. Types and values are their source on one line, with names as that file knows them.

export interface SourceFile {
  text: string
  /** From the top of the source. */
  file: string
}

export interface Docstring {
  /** Without its margin. */
  text: string
  /** Set where it is in another file than its definition, as a stub's is. */
  file?: string
  /** Of its first line. */
  line: number
}

/** What an annotation says, apart from the docs in it. */
export interface Annotation {
  type?: string
  /** The first argument, if the type is `Annotated[…]`. */
  bareType?: string
  /** From `Doc("…")`. */
  docstring?: Docstring
  /** Set if it is deprecated. It may be empty. */
  deprecation?: Docstring
}

export interface Parameter extends Annotation {
  name: string
  kind: 'positional' | 'either' | 'keyword' | '*' | '**'
  /** The default. */
  value?: string
}

export interface Definition extends Annotation {
  kind: 'class' | 'function' | 'attribute' | 'typeAlias'
  name: string
  /** From the top of the source. */
  file: string
  line: number
  /** Words such as `property`, `async` or `dataclass`. */
  labels: string[]
  /** With their brackets. */
  typeParameters?: string
  value?: string
  /** Only functions have these. Their `type` is that of their result. */
  parameters?: Parameter[]
  overloads?: Definition[]
  /** Set where a function has overloads and nothing else, as in a stub. */
  isOverload?: boolean
  /** Set under `if not TYPE_CHECKING`, where its author does not want it to count. */
  isHiddenFromCheckers?: boolean
  bases?: string[]
  /** The keyword arguments of a class, of its `@dataclass`, or of an attribute's `field()`. */
  keywords?: Record<string, string>
  members?: Members
}

export interface Import {
  kind: 'import'
  name: string
  line: number
  /** Absolute. */
  module: string
  /** Absent where the module itself is imported. */
  member?: string
  /** Set for `import a as a`, by which a module says that it exports the name. */
  isExported?: boolean
}

export type Members = Map<string, Definition | Import>

export interface ParsedModule {
  /** Absent for a namespace package. */
  file?: string
  docstring?: Docstring
  members: Members
  /** The modules of `from a import *`. */
  stars: { module: string; line: number }[]
  /** `__all__`, which may take in that of other modules. */
  exports?: (string | { allOf: string })[]
  /** The lines of statements that could not be read. */
  faults: number[]
}
