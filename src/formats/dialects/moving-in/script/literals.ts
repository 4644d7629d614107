import { dirname, join, relative, resolve } from 'node:path'
import type * as Babel from '@babel/types'
import { toSlashes } from '../../../../sources/boundary.js'
import { getOrCreate, isRecord, lookUp } from '../../../../util/collections.js'
import { lineOfFault } from '../../../../util/syntax-fault.js'
import { readData } from '../../values.js'
import { declaredBy, locateModule, mayHaveComments, parseModule, type Declaration, type Module } from './modules.js'

/** Stands for a value that only running the code would give. */
export class Unread {
  readonly #place: string
  constructor(place: string) {
    this.#place = place
  }

  /** As in `sidebars.js:12`. */
  get place(): string {
    return this.#place
  }
}

/** Stands for the sidebar that a plugin of TypeDoc generates, whether or not that has been run. */
export const generatedSidebar = Object.freeze({})

const isGeneratedSidebar = (specifier: string, name: string): boolean =>
  /(?:^|\/)typedoc-sidebar(?:\.\w+)?$/.test(specifier) ||
  (specifier === 'starlight-typedoc' && name === 'typeDocSidebarGroup')

/** Gives the value of a call. `place` is as in `astro.config.js:12`. */
type StandIn = (values: unknown[], place: string) => unknown

interface Scope {
  module: Module
  locals: Map<string, Declaration | { value: unknown }>
}

/** A function of the config's own. A call of it gives the literals that it returns. */
class Closure {
  // Private, so that it looks empty to whatever reads the config's values.
  readonly #parts: [Babel.Function, Scope]
  constructor(node: Babel.Function, scope: Scope) {
    this.#parts = [node, scope]
  }

  get node(): Babel.Function {
    return this.#parts[0]
  }

  get scope(): Scope {
    return this.#parts[1]
  }
}

const mostSteps = 1_000_000
const deepest = 200

const isPlain = (value: unknown): value is string | number => typeof value === 'string' || typeof value === 'number'

/** Joins texts, or compares plain values. Undefined for any other operation. */
function combined(operator: string, parts: unknown[]): string | boolean | undefined {
  const [left, right] = parts
  if (parts.some((part) => part instanceof Unread)) return undefined
  if (operator === '+') return parts.every(isPlain) && parts.join('').length < 100_000 ? parts.join('') : undefined
  return lookUp(
    { '!': !left, '===': left === right, '==': left === right, '!==': left !== right, '!=': left !== right },
    operator,
  )
}

/** Reads the literals of a JavaScript config, as they are with no variable set in the environment, following its constants, relative imports and functions that only return. */
export class Literals {
  /** The package whose function an object was given to, as with `starlight({ … })`. */
  readonly givenTo = new WeakMap<object, string>()
  /**
   * What imports are taken for: a package's export under `package name`, or a file that may not have been generated yet
   * under its absolute path without the extension.
   */
  readonly standIns = new Map<string, StandIn | object>()
  private readonly modules = new Map<string, Module>()
  private steps = 0
  private depth = 0

  constructor(private readonly project: string) {}

  /** What a file exports by default. If that is a function, what it returns. */
  read(file: string): unknown {
    const value = this.exported(file, 'default')
    return value instanceof Closure ? this.call(value, []) : value
  }

  private exported(file: string, name: string): unknown {
    if (/\.(json|ya?ml)$/.test(file) && !mayHaveComments(file))
      return name === 'default' || name === '*' ? readData(file) : this.member(readData(file), name)
    const module = getOrCreate(this.modules, file, () => parseModule(file))
    const scope: Scope = { module, locals: new Map() }
    if (name === '*')
      return Object.fromEntries(
        [...module.exports].map(([key, declaration]) => [key, this.declared(declaration, scope)]),
      )
    const [own, whole] = [module.exports.get(name), module.exports.get('default')]
    if (own) return this.declared(own, scope)
    return whole ? this.member(this.declared(whole, scope), name) : new Unread(this.placeOf(module))
  }

  private placeOf({ file }: Module, node?: Babel.Node): string {
    return `${toSlashes(relative(this.project, file))}:${node?.loc?.start.line ?? 1}`
  }

  private imported(specifier: string, name: string, { module }: Scope): unknown {
    if (isGeneratedSidebar(specifier, name)) return generatedSidebar
    const stem = resolve(dirname(module.file), specifier).replace(/\.[cm]?[jt]s$/, '')
    const standIn = this.standIns.get(`${specifier} ${name}`) ?? this.standIns.get(stem)
    if (standIn) return standIn
    const file = locateModule(specifier, module.file, this.project)
    if (file === undefined || this.depth > deepest) return new Unread(this.placeOf(module))
    this.depth++
    try {
      return this.exported(file, name)
    } catch (error) {
      return new Unread(`${toSlashes(relative(this.project, file))}:${lineOfFault(error)}`)
    } finally {
      this.depth--
    }
  }

  private declared(declaration: Declaration | { value: unknown }, scope: Scope): unknown {
    if ('value' in declaration) return declaration.value
    if ('from' in declaration) return this.imported(declaration.from, declaration.exported, scope)
    const value = this.valueOf(declaration.node, scope)
    return declaration.key === undefined ? value : this.member(value, declaration.key)
  }

  private member(owner: unknown, key: unknown): unknown {
    if (owner === generatedSidebar) return owner
    if (owner instanceof Unread || key instanceof Unread) return owner instanceof Unread ? owner : key
    return isRecord(owner) || Array.isArray(owner) ? lookUp(owner as Record<string, unknown>, String(key)) : undefined
  }

  private call({ node, scope }: Closure, values: unknown[]): unknown {
    const inner: Scope = { ...scope, locals: new Map(scope.locals) }
    for (const [index, parameter] of node.params.entries()) {
      const [name, fallback] = parameter.type === 'AssignmentPattern' ? [parameter.left, parameter.right] : [parameter]
      const value = values[index] ?? (fallback && this.valueOf(fallback, scope))
      if (name.type === 'Identifier') inner.locals.set(name.name, { value })
    }
    if (node.body.type !== 'BlockStatement') return this.valueOf(node.body, inner)
    for (const statement of node.body.body) {
      if (statement.type === 'ReturnStatement') return statement.argument && this.valueOf(statement.argument, inner)
      for (const [name, declaration] of declaredBy(statement)) inner.locals.set(name, declaration)
    }
    return new Unread(this.placeOf(scope.module, node))
  }

  private called(node: Babel.CallExpression, scope: Scope): unknown {
    const { callee } = node
    const values = node.arguments.map((argument) => this.valueOf(argument, scope))
    const [first] = values
    const last = callee.type === 'MemberExpression' ? callee.property : callee
    const name = last.type === 'Identifier' ? last.name : ''
    const isRequire =
      callee.type === 'MemberExpression' && callee.object.type === 'Identifier' && callee.object.name === 'require'
    if (name === 'require' && typeof first === 'string') return this.imported(first, 'default', scope)
    if (isRequire) return first
    if (/^(join|resolve)$/.test(name) && values.length > 0 && values.every((value) => typeof value === 'string'))
      return name === 'join' ? join(...values) : resolve(dirname(scope.module.file), ...values)
    const target = this.valueOf(callee, scope)
    if (target instanceof Closure) return this.call(target, values)
    if (typeof target === 'function') return (target as StandIn)(values, this.placeOf(scope.module, node))
    if (first instanceof Closure && name === 'defineConfig') return this.call(first, [])
    // A wrapper from a package, such as defineConfig, hands on what it is given.
    const wrapper = callee.type === 'Identifier' ? scope.module.names.get(name) : undefined
    if (!wrapper || !isRecord(first) || first instanceof Unread) return new Unread(this.placeOf(scope.module, node))
    if ('from' in wrapper) this.givenTo.set(first, wrapper.from)
    return first
  }

  private object({ properties }: Babel.ObjectExpression, scope: Scope): unknown {
    const entries = properties.flatMap((property, index): [string, unknown][] => {
      if (property.type === 'SpreadElement') {
        const value = this.valueOf(property.argument, scope)
        return value instanceof Unread ? [[`...${index}`, value]] : Object.entries(isRecord(value) ? value : {})
      }
      const key =
        property.key.type === 'Identifier' && !property.computed ? property.key.name : this.valueOf(property.key, scope)
      const value = this.valueOf(property.type === 'ObjectProperty' ? property.value : property, scope)
      return [isPlain(key) ? [String(key), value] : [`...${index}`, key]]
    })
    return Object.fromEntries(entries)
  }

  /** What cannot be read is taken not to be set, if something else stands ready for that case. */
  private chosen(node: Babel.LogicalExpression | Babel.ConditionalExpression, scope: Scope): unknown {
    const test = this.valueOf(node.type === 'ConditionalExpression' ? node.test : node.left, scope)
    const isSet = !(test instanceof Unread) && Boolean(test)
    if (node.type === 'ConditionalExpression')
      return test instanceof Unread ? test : this.valueOf(isSet ? node.consequent : node.alternate, scope)
    if (node.operator === '&&') return isSet ? this.valueOf(node.right, scope) : test
    return isSet ? test : this.valueOf(node.right, scope)
  }

  private valueOf(node: Babel.Node, scope: Scope): unknown {
    if (++this.steps > mostSteps || this.depth > deepest) return new Unread(this.placeOf(scope.module, node))
    this.depth++
    try {
      return this.evaluate(node, scope)
    } finally {
      this.depth--
    }
  }

  private evaluate(node: Babel.Node, scope: Scope): unknown {
    const unread = (): Unread => new Unread(this.placeOf(scope.module, node))
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value
      case 'NullLiteral':
        return null
      case 'TemplateLiteral':
        return (
          combined(
            '+',
            node.quasis.flatMap(({ value }, index) => [
              value.cooked,
              ...node.expressions.slice(index, index + 1).map((part) => this.valueOf(part, scope)),
            ]),
          ) ?? unread()
        )
      case 'BinaryExpression':
        return combined(node.operator, [this.valueOf(node.left, scope), this.valueOf(node.right, scope)]) ?? unread()
      case 'UnaryExpression':
        return combined(node.operator, [this.valueOf(node.argument, scope)]) ?? unread()
      case 'ArrayExpression':
        return node.elements.flatMap((item) =>
          item?.type === 'SpreadElement' ? this.valueOf(item.argument, scope) : [item && this.valueOf(item, scope)],
        )
      case 'ObjectExpression':
        return this.object(node, scope)
      case 'Identifier': {
        if (node.name === 'process') return { env: { NODE_ENV: 'production' } }
        if (node.name === '__dirname') return dirname(scope.module.file)
        const local = scope.locals.get(node.name)
        const declaration = local ?? scope.module.names.get(node.name)
        if (declaration) return this.declared(declaration, local ? scope : { ...scope, locals: new Map() })
        return node.name === 'undefined' ? undefined : unread()
      }
      case 'MemberExpression':
        return this.member(
          this.valueOf(node.object, scope),
          node.property.type === 'Identifier' && !node.computed
            ? node.property.name
            : this.valueOf(node.property, scope),
        )
      case 'CallExpression':
        return this.called(node, scope)
      case 'LogicalExpression':
      case 'ConditionalExpression':
        return this.chosen(node, scope)
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
      case 'ObjectMethod':
        return new Closure(node, scope)
      case 'AwaitExpression':
        return this.valueOf(node.argument, scope)
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
        return this.valueOf(node.expression, scope)
      default:
        return unread()
    }
  }

  /** Where the value has parts that could not be read. A function is one, since nothing says what it would be given. */
  unreadIn(value: unknown): string[] {
    if (value instanceof Unread) return [value.place]
    if (value instanceof Closure) return [this.placeOf(value.scope.module, value.node)]
    return typeof value === 'object' && value !== null
      ? Object.values(value).flatMap((part) => this.unreadIn(part))
      : []
  }
}
