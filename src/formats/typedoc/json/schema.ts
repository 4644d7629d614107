import * as v from 'valibot'
import type { Group, Project, Reflection, Type } from './shape.js'

// Keys that are not named here are kept, so that the audit misses any text in them.

const object = v.looseObject
const [string, number, boolean] = [v.string(), v.number(), v.boolean()]
const word = v.optional(string)
const list = <Item extends v.GenericSchema>(item: Item): v.OptionalSchema<v.ArraySchema<Item, undefined>, undefined> =>
  v.optional(v.array(item))

const outside = object({ qualifiedName: string, packageName: word, packagePath: word, sourceFileName: word })
const target = v.optional(v.union([number, string, outside]))
const parts = v.array(object({ kind: string, text: string, tag: word, target, targetAnchor: word }))

const comment = object({
  summary: parts,
  blockTags: list(object({ tag: string, name: word, typeAnnotation: word, content: parts })),
  modifierTags: list(string),
})

const group: v.GenericSchema<unknown, Group> = object({
  title: string,
  description: v.optional(parts),
  children: list(number),
  categories: list(v.lazy(() => group)),
})

const type: v.GenericSchema<unknown, Type> = v.lazy(() => anyType)
const reflection: v.GenericSchema<unknown, Reflection> = v.lazy(() => anyReflection)
const someType = v.optional(type)

const namedType = object({
  type: v.literal('reference'),
  name: string,
  target: v.optional(v.union([number, outside])),
  typeArguments: list(type),
  package: word,
  externalUrl: word,
  highlightedProperties: v.optional(v.record(string, parts)),
})

const anyType = v.variant('type', [
  namedType,
  object({ type: v.picklist(['array', 'optional', 'rest']), elementType: type }),
  object({ type: v.literal('conditional'), checkType: type, extendsType: type, trueType: type, falseType: type }),
  object({ type: v.literal('indexedAccess'), objectType: type, indexType: type }),
  object({ type: v.literal('inferred'), name: string, constraint: someType }),
  object({ type: v.picklist(['intersection', 'union']), types: v.array(type), elementSummaries: list(parts) }),
  object({ type: v.picklist(['intrinsic', 'unknown']), name: string }),
  object({
    type: v.literal('literal'),
    value: v.union([string, number, boolean, v.null(), object({ value: string, negative: boolean })]),
  }),
  object({
    type: v.literal('mapped'),
    parameter: string,
    parameterType: type,
    templateType: someType,
    nameType: someType,
    readonlyModifier: word,
    optionalModifier: word,
  }),
  object({ type: v.literal('namedTupleMember'), name: string, isOptional: boolean, element: type }),
  object({ type: v.literal('predicate'), name: string, asserts: boolean, targetType: someType }),
  object({ type: v.literal('query'), queryType: type }),
  object({ type: v.literal('reflection'), declaration: reflection }),
  object({ type: v.literal('templateLiteral'), head: string, tail: v.array(v.tuple([type, string])) }),
  object({ type: v.literal('tuple'), elements: list(type) }),
  object({ type: v.literal('typeOperator'), operator: string, target: type }),
])

const reflectionKeys = {
  id: number,
  name: string,
  variant: string,
  kind: number,
  flags: v.record(string, boolean),
  comment: v.optional(comment),
  sources: list(object({ fileName: string, line: number, url: word })),
  readme: v.optional(parts),
  content: v.optional(parts),
  children: list(reflection),
  documents: list(reflection),
  groups: list(group),
  categories: list(group),
  signatures: list(reflection),
  indexSignatures: list(reflection),
  getSignature: v.optional(reflection),
  setSignature: v.optional(reflection),
  parameters: list(reflection),
  typeParameters: list(reflection),
  type: someType,
  default: someType,
  defaultValue: word,
  varianceModifier: word,
  target: v.optional(number),
  extendedTypes: list(type),
  implementedTypes: list(type),
  extendedBy: list(namedType),
  implementedBy: list(namedType),
  inheritedFrom: v.optional(namedType),
  overwrites: v.optional(namedType),
  implementationOf: v.optional(namedType),
}

/** Two keys had other names before 0.26. */
const anyReflection = v.pipe(
  object({ ...reflectionKeys, indexSignature: v.optional(reflection), typeParameter: list(reflection) }),
  v.transform(({ indexSignature, typeParameter, ...rest }) => ({
    ...rest,
    indexSignatures: rest.indexSignatures ?? (indexSignature && [indexSignature]),
    typeParameters: rest.typeParameters ?? typeParameter,
  })),
)

export const projectSchema: v.GenericSchema<unknown, Project> = object({
  ...reflectionKeys,
  packageName: word,
  symbolIdMap: v.optional(v.record(string, outside)),
  files: v.optional(object({ entries: v.record(string, string), reflections: v.record(string, number) })),
})
