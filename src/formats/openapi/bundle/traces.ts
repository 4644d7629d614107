import { isRecord, lookUp } from '../../../util/collections.js'
import { listIn, objectIn, objectsIn, textIn, textsIn, type Bundle, type Json } from './bundle.js'
import type { Kind } from './grammar.js'
import { schemesOf, type PrivateNames } from './private.js'
import { keyOfStep } from './spots.js'

/** An object of the bundle, with the keys that were cut from it. */
export type Copy = [copy: Json, kind: Kind, cut: string[]]

function keep(holder: Json, key: string, isKept: (item: unknown) => boolean): void {
  const list = holder[key]
  if (!Array.isArray(list)) return
  holder[key] = list.filter(isKept)
  // An empty list can mean something of its own, as "no authentication" does.
  if (list.length > 0 && listIn(holder[key]).length === 0) Reflect.deleteProperty(holder, key)
}

function drop(table: unknown, isDropped: (value: unknown, key: string) => boolean): void {
  for (const [key, value] of Object.entries(objectIn(table)))
    if (isDropped(value, key)) Reflect.deleteProperty(objectIn(table), key)
}

/** Takes the names of what was cut out of a spec's lists, links and examples. */
export class Traces {
  constructor(
    private readonly bundle: Bundle,
    private readonly names: PrivateNames,
  ) {}

  remove(copies: Copy[]): void {
    const { names, bundle } = this
    const isPublicWay = (way: unknown): boolean => !Object.keys(objectIn(way)).some((name) => names.schemes.has(name))
    for (const [copy, kind, cut] of copies) {
      if (kind === 'operation' || kind === 'root') keep(copy, 'security', isPublicWay)
      if (kind === 'link[]') drop(copy, (link) => this.leadsToPrivate(bundle.follow(link)))
      if (kind === 'response' && cut.includes('schema')) delete copy.examples
      if (names.fields.size > 0) this.removeFields(copy, kind)
    }
    const usedSchemes = new Set(
      copies.flatMap(([copy, kind]) => (kind === 'operation' || kind === 'root' ? schemesOf(copy) : [])),
    )
    const schemes = objectIn(bundle.root.components).securitySchemes ?? bundle.root.securityDefinitions
    drop(schemes, (_, name) => names.schemesOfOperations.has(name) && !usedSchemes.has(name))
    const used = new Set(copies.flatMap(([copy, kind]) => (kind === 'operation' ? textsIn(copy.tags) : [])))
    const isPublicTag = (name: unknown): boolean =>
      !names.tags.has(String(name)) && (used.has(String(name)) || !names.tagsOfOperations.has(String(name)))
    keep(bundle.root, 'tags', (tag) => isPublicTag(objectIn(tag).name))
    for (const tag of objectsIn(bundle.root.tags)) if (!isPublicTag(tag.parent)) delete tag.parent
    for (const group of objectsIn(bundle.root['x-tagGroups'])) keep(group, 'tags', isPublicTag)
    keep(bundle.root, 'x-tagGroups', (group) => objectIn(group).tags !== undefined)
  }

  private leadsToPrivate({ operationId, operationRef }: Json): boolean {
    const [start, table, path = '', method] = textIn(operationRef)?.split('/') ?? []
    const item = lookUp(objectIn(this.bundle.root.paths), keyOfStep(path))
    const isGone = start === '#' && table === 'paths' && lookUp(this.bundle.follow(item), method) === undefined
    return isGone || this.names.operationIds.has(textIn(operationId) ?? '')
  }

  private removeFields(holder: Json, kind: Kind): void {
    if (!['schema', 'media', 'parameter', 'header', 'response'].includes(kind)) return
    const schemas = [kind === 'schema' ? holder : holder.schema]
    const isPublic = (name: unknown): boolean => !this.isPrivateField(String(name), this.partsOf(schemas))
    const clean = (owner: Json, key: string): void => {
      if (key in owner) owner[key] = this.cleaned(owner[key], schemas)
    }
    // An option of a choice may require a field of the schema around it.
    if (kind === 'schema' && (holder.properties ?? holder.allOf))
      for (const part of [holder, ...objectsIn(holder.allOf)]) keep(part, 'required', isPublic)
    for (const table of [holder.dependentRequired, holder.encoding]) drop(table, (_, name) => !isPublic(name))
    for (const name of Object.keys(objectIn(holder.dependentRequired)))
      keep(objectIn(holder.dependentRequired), name, isPublic)
    for (const key of ['example', 'default']) clean(holder, key)
    if (Array.isArray(holder.examples)) holder.examples = holder.examples.map((one) => this.cleaned(one, schemas))
    const examples = objectIn(holder.examples)
    for (const [name, example] of Object.entries(examples)) {
      if (kind === 'response') clean(examples, name)
      else
        for (const owner of this.bundle.chainOf(example))
          for (const key of ['value', 'dataValue', 'serializedValue']) clean(owner, key)
    }
  }

  /** A public schema may have a field of the same name as an internal one. */
  private isPrivateField(name: string, parts: Json[]): boolean {
    return this.names.fields.has(name) && !parts.some(({ properties }) => Object.hasOwn(objectIn(properties), name))
  }

  private cleaned(value: unknown, schemas: unknown[]): unknown {
    if (typeof value === 'string') return this.cleanedJson(value, schemas)
    if (typeof value !== 'object' || value === null) return value
    const parts = this.partsOf(schemas)
    if (Array.isArray(value))
      return value.map((item) =>
        this.cleaned(
          item,
          parts.map(({ items }) => items),
        ),
      )
    // An object of no stated shape has no internal fields.
    if (
      !parts.some(({ properties }) => properties) &&
      !parts.some(({ additionalProperties }) => isRecord(additionalProperties))
    )
      return value
    const schemasOf = (name: string): unknown[] =>
      parts.map(({ properties, additionalProperties }) => lookUp(objectIn(properties), name) ?? additionalProperties)
    const kept = Object.entries(value).filter(([name]) => !this.isPrivateField(name, parts))
    return Object.fromEntries(kept.map(([name, inner]) => [name, this.cleaned(inner, schemasOf(name))]))
  }

  /** Authors often write an example as a text. */
  private cleanedJson(text: string, schemas: unknown[]): string {
    try {
      const value: unknown = /^\s*[[{]/.test(text) ? JSON.parse(text) : undefined
      const cleaned = value === undefined ? undefined : this.cleaned(value, schemas)
      return JSON.stringify(cleaned) === JSON.stringify(value) ? text : JSON.stringify(cleaned, undefined, 2)
    } catch {
      return text
    }
  }

  /** Every schema that may describe a value of one of these. */
  private partsOf(schemas: unknown[]): Json[] {
    const parts = new Set(schemas.filter(isRecord))
    for (const part of parts)
      for (const inner of objectsIn([this.bundle.targetOf(part)?.value, part.allOf, part.oneOf, part.anyOf].flat()))
        parts.add(inner)
    return [...parts]
  }
}
