// The part of TypeDoc's JSON that is read, from version 0.24 on. TypeDoc's own types describe only its newest.

/** A symbol that the JSON does not hold. */
export interface Outside {
  qualifiedName: string
  packageName?: string
  packagePath?: string
  /** Before 0.28. */
  sourceFileName?: string
}

export interface Part {
  kind: string
  text: string
  tag?: string
  /** An id, or an address. For a relative link it is the id of a file. */
  target?: number | string | Outside
  targetAnchor?: string
}

export interface BlockTag {
  tag: string
  name?: string
  typeAnnotation?: string
  content: Part[]
}

export interface Comment {
  summary: Part[]
  blockTags?: BlockTag[]
  modifierTags?: string[]
}

export interface Group {
  title: string
  description?: Part[]
  children?: number[]
  categories?: Group[]
}

export interface NamedType {
  type: 'reference'
  name: string
  target?: number | Outside
  typeArguments?: Type[]
  package?: string
  externalUrl?: string
  refersToTypeParameter?: boolean
  highlightedProperties?: Record<string, Part[]>
}

export interface MappedType {
  type: 'mapped'
  parameter: string
  parameterType: Type
  templateType?: Type
  nameType?: Type
  readonlyModifier?: string
  optionalModifier?: string
}

export type Type =
  | NamedType
  | MappedType
  | { type: 'array' | 'optional' | 'rest'; elementType: Type }
  | { type: 'conditional'; checkType: Type; extendsType: Type; trueType: Type; falseType: Type }
  | { type: 'indexedAccess'; objectType: Type; indexType: Type }
  | { type: 'inferred'; name: string; constraint?: Type }
  | { type: 'intersection' | 'union'; types: Type[]; elementSummaries?: Part[][] }
  | { type: 'intrinsic' | 'unknown'; name: string }
  | { type: 'literal'; value: string | number | boolean | null | { value: string; negative: boolean } }
  | { type: 'namedTupleMember'; name: string; isOptional: boolean; element: Type }
  | { type: 'predicate'; name: string; asserts: boolean; targetType?: Type }
  | { type: 'query'; queryType: Type }
  | { type: 'reflection'; declaration: Reflection }
  | { type: 'templateLiteral'; head: string; tail: [Type, string][] }
  | { type: 'tuple'; elements?: Type[] }
  | { type: 'typeOperator'; operator: string; target: Type }

/** TypeDoc's word for anything that has a name: a module, a declaration, a signature, a parameter or a document. */
export interface Reflection {
  id: number
  name: string
  variant: string
  kind: number
  flags: Partial<Record<`is${string}`, boolean>>
  comment?: Comment
  sources?: { fileName: string; line: number; url?: string }[]
  readme?: Part[]
  content?: Part[]

  children?: Reflection[]
  documents?: Reflection[]
  groups?: Group[]
  categories?: Group[]
  signatures?: Reflection[]
  indexSignatures?: Reflection[]
  getSignature?: Reflection
  setSignature?: Reflection
  parameters?: Reflection[]
  typeParameters?: Reflection[]

  type?: Type
  default?: Type
  defaultValue?: string
  varianceModifier?: string
  /** What a re-export stands for. */
  target?: number
  extendedTypes?: Type[]
  implementedTypes?: Type[]
  extendedBy?: NamedType[]
  implementedBy?: NamedType[]
  inheritedFrom?: NamedType
  overwrites?: NamedType
  implementationOf?: NamedType
}

export interface Project extends Reflection {
  packageName?: string
  symbolIdMap?: Record<string, Outside>
  files?: { entries: Record<string, string>; reflections: Record<string, number> }
}
