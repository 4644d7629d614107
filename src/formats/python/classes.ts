import type { Found, Names } from './names.js'
import { isProperty } from './source/definitions.js'
import { lastName } from './source/expressions.js'
import type { Definition, Parameter } from './source/model.js'
import { isInStandardLibrary } from './standard-library.js'

/** Python's C3 order. Where the bases allow none, the first that is left is taken. */
function merged(lists: Found[][]): Found[] {
  const order: Found[] = []
  let rest = lists.filter((list) => list.length > 0)
  while (rest[0]?.[0]) {
    const isInTail = ({ path }: Found): boolean => rest.some((list) => list.findIndex((one) => one.path === path) > 0)
    const next = rest.flatMap((list) => list.slice(0, 1)).find((head) => !isInTail(head)) ?? rest[0][0]
    order.push(next)
    rest = rest.map((list) => list.filter(({ path }) => path !== next.path)).filter((list) => list.length > 0)
  }
  return order
}

const withoutArguments = (type: string): string => type.replace(/\[.*/s, '')
const isWrappedIn = (name: string, type = ''): boolean => lastName(withoutArguments(type)) === name

const labelOfBase: [RegExp, string][] = [
  [/^(?:Int|Str)?(?:Enum|Flag)$/, 'enum'],
  [/^TypedDict$/, 'typed dict'],
  [/^NamedTuple$/, 'named tuple'],
  [/^(?:Base)?Exception$|(?:Error|Warning)$/, 'exception'],
]

/** A parameter, with the definition in whose module its names are written. */
export type PlacedParameter = Parameter & { place: Found }

export interface Constructor {
  parameters: PlacedParameter[]
  /** Absent where it is made from the class's fields. */
  method?: Found
}

/** What classes inherit, as far as their bases are in the project. */
export class Classes {
  private readonly orders = new Map<string, Found[]>()

  constructor(private readonly names: Names) {}

  /** Nearest first, without the class itself. */
  ancestors(own: Found): Found[] {
    const known = this.orders.get(own.path)
    if (known) return known
    // A class can seem to be its own base, as in `class Path(Path)`.
    this.orders.set(own.path, [])
    const bases = this.basesOf(own)
    const order = merged([...bases.map((base) => [base, ...this.ancestors(base)]), bases]).filter(
      ({ path }) => path !== own.path,
    )
    this.orders.set(own.path, order)
    return order
  }

  /** The names of the ancestors of each class that was asked about so far, and has any. */
  ancestry(): Record<string, string[]> {
    const all = [...this.orders].filter(([, order]) => order.length > 0)
    return Object.fromEntries(all.map(([path, order]) => [path, order.map((one) => one.path)]))
  }

  /** The first of its bases, or of theirs, that is outside the project. */
  outsideBaseOf(own: Found): string | undefined {
    const all = [own, ...this.ancestors(own)].flatMap((one) =>
      (one.definition?.bases ?? []).map((base) => this.names.qualify(withoutArguments(base), one)),
    )
    return all.find((base) => !isInStandardLibrary(base) && !this.names.find(base))
  }

  /** Whether it has no base outside the project, from which it could inherit anything. */
  isAllKnown(own: Found): boolean {
    return [own, ...this.ancestors(own)].every((one) => this.basesOf(one).length === one.definition?.bases?.length)
  }

  /** Every definition of a member in the class and above it, nearest first. */
  definitionsOf(owner: Found, name: string): Found[] {
    return [owner, ...this.ancestors(owner)].flatMap((one) => this.names.ownMember(one, name) ?? [])
  }

  /** A qualified name, which may be that of an inherited member. */
  find(path: string): Found | undefined {
    return this.names.find(
      path,
      (owner, name) => this.names.ownMember(owner, name) ?? this.definitionsOf(owner, name)[0],
    )
  }

  /** What kind of class it is, such as `enum`. */
  labelOf(own: Found): string | undefined {
    if (own.definition?.bases?.some((base) => isWrappedIn('Protocol', base))) return 'protocol'
    const bases = [own, ...this.ancestors(own)].flatMap(({ definition }) => definition?.bases ?? [])
    return labelOfBase.find(([pattern]) => bases.some((base) => pattern.test(lastName(withoutArguments(base)))))?.[1]
  }

  /** How the class is called, without `self`. */
  constructorOf(own: Found): Constructor | undefined {
    for (const one of [own, ...this.ancestors(own)]) {
      const method = this.names.ownMember(one, '__init__') ?? this.names.ownMember(one, '__new__')
      const parameters = method?.definition?.parameters
      if (parameters)
        return { method, parameters: parameters.slice(1).map((parameter) => ({ ...parameter, place: method })) }
      const { labels = [], keywords, bases = [] } = one.definition ?? {}
      const isRecord =
        (labels.includes('dataclass') && keywords?.init !== 'False') ||
        bases.some((base) => isWrappedIn('NamedTuple', base))
      if (isRecord)
        return {
          parameters: this.fieldsOf(
            one,
            ({ labels }) => one.definition?.labels.includes('dataclass') === labels.includes('dataclass'),
          ),
        }
    }
    return undefined
  }

  /** The keys of a typed dict, as the keywords that make one. Those that may be left out have the default `...`. */
  keysOf(own: Found): PlacedParameter[] {
    return this.fieldsOf(own, () => true).map((field) => {
      const isTotal = field.place.owner?.definition?.keywords?.total !== 'False'
      const isRequired = isWrappedIn('Required', field.type) || (isTotal && !isWrappedIn('NotRequired', field.type))
      return { ...field, kind: 'keyword', value: isRequired ? undefined : '...' }
    })
  }

  private basesOf(own: Found): Found[] {
    return (own.definition?.bases ?? [])
      .flatMap((base) => this.names.find(this.names.qualify(withoutArguments(base), own)) ?? [])
      .filter(({ definition, path }) => definition?.kind === 'class' && path !== own.path)
  }

  /** The annotated attributes of the classes that `counts` picks, those of the bases first. */
  private fieldsOf(own: Found, counts: (definition: Definition) => boolean): PlacedParameter[] {
    const fields = new Map<string, PlacedParameter>()
    for (const owner of [own, ...this.ancestors(own)].reverse()) {
      if (!owner.definition || !counts(owner.definition)) continue
      let isKeywordOnly = owner.definition.keywords?.kw_only === 'True'
      for (const name of owner.definition.members?.keys() ?? []) {
        const place = this.names.ownMember(owner, name)
        const field = place?.definition
        if (!place || field?.kind !== 'attribute' || field.type === undefined || isProperty(field)) continue
        const { type, bareType, docstring, keywords, labels } = field
        if (isWrappedIn('KW_ONLY', type)) isKeywordOnly = true
        else if (keywords?.init === 'False') fields.delete(name)
        else if (!isWrappedIn('ClassVar', type) && !labels.includes('instance attribute')) {
          const factory = keywords?.default_factory
          const value = keywords
            ? (keywords.default ?? (factory && `${factory.startsWith('lambda') ? `(${factory})` : factory}()`))
            : field.value
          const kind = (keywords?.kw_only ?? (isKeywordOnly ? 'True' : '')) === 'True' ? 'keyword' : 'either'
          fields.set(name, { name, kind, type, bareType, docstring, value, place })
        }
      }
    }
    return [...fields.values()].sort((a, b) => Number(a.kind === 'keyword') - Number(b.kind === 'keyword'))
  }
}
