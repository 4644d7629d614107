import type { Node } from 'web-tree-sitter'
import { wordSet } from '../../../util/collections.js'
import { attributeOf, definitionOf, docstringIn, typeParametersOf } from './definitions.js'
import { annotationOf, argumentsOf, headOf } from './expressions.js'
import { lineOf, partsOf } from './grammar.js'
import type { Definition, Import, Members, ParsedModule, SourceFile } from './model.js'
import { commentOf, stringOf } from './strings.js'

/** Where statements stand. */
interface Scope {
  members: Members
  /** Set in `__init__`, where only what is assigned to this name's attributes counts. */
  self?: string
  /** Set in an `else` or `except`, which does not replace what the first branch made. */
  isFallback?: boolean
  isTop?: boolean
}

const branching = wordSet(
  'if_statement try_statement with_statement elif_clause else_clause except_clause finally_clause block',
)

function exportsIn(node: Node | null | undefined): NonNullable<ParsedModule['exports']> {
  if (!node) return []
  const name = stringOf(node)
  if (name !== undefined) return [name]
  if (node.type === 'attribute') return headOf(node) === '__all__' ? [{ allOf: node.firstChild?.text ?? '' }] : []
  if (node.type === 'identifier') return [{ allOf: node.text }]
  // What a loop picks cannot be known without running it.
  if (/comprehension|generator/.test(node.type)) return []
  return (node.type === 'call' ? argumentsOf(node) : partsOf(node)).flatMap(exportsIn)
}

function isHiddenFromCheckers({ parent: block }: Node): boolean {
  const isElse = block?.parent?.type === 'else_clause'
  const statement = isElse ? block.parent.parent : block?.parent
  const condition = statement?.childForFieldName('condition')
  return condition?.text.endsWith('TYPE_CHECKING') === true && (condition.type === 'not_operator') !== isElse
}

function replaces(made: Definition, earlier: Definition | Import, isSecondary: boolean): boolean {
  // After `prune = cached(prune)`, it is still the function.
  if (made.kind === 'attribute')
    return !isSecondary && !(earlier.kind === 'function' && made.value?.includes(`(${made.name}`))
  // The first branch is often for the type checker, and has only a stand-in for the real thing.
  return !isSecondary || earlier.kind !== made.kind || (made.docstring !== undefined && !earlier.docstring)
}

/** Reads the declarations of one module. Nothing is run, so both branches of an `if` count. */
export class StatementReader {
  private readonly module: ParsedModule = { members: new Map(), stars: [], faults: [] }

  /** `packageName` is where relative imports start. */
  constructor(
    private readonly source: SourceFile,
    private readonly packageName: string,
  ) {}

  read(root: Node): ParsedModule {
    this.module.docstring = docstringIn(partsOf(root)[0])
    this.block(root, { members: this.module.members, isTop: true })
    return { ...this.module, file: this.source.file }
  }

  private block(block: Node | null, scope: Scope): void {
    const statements = partsOf(block)
    for (const [index, node] of statements.entries()) {
      const { type } = node
      const expression = type === 'expression_statement' ? node.firstNamedChild : null
      if (expression && scope.isTop && /^__all__\b/.test(expression.firstChild?.text ?? '')) this.exports(expression)
      else if (expression) this.assignment(expression, statements[index + 1], scope)
      else if (type === 'if_statement' && /^__name__\s*==/.test(node.firstNamedChild?.text ?? '')) continue
      else if (branching.has(type))
        this.block(node, { ...scope, isFallback: scope.isFallback || /^(?:el|except)/.test(type) })
      else if (scope.self !== undefined) continue
      else if (type.endsWith('_definition')) this.definition(node, scope)
      else if (type === 'type_alias_statement') this.typeAlias(node, statements[index + 1], scope)
      else if (type.startsWith('import_') && scope.isTop) this.imports(node, scope)
    }
  }

  private definition(outer: Node, scope: Scope): void {
    const isDecorated = outer.type === 'decorated_definition'
    const decorators = isDecorated
      ? partsOf(outer)
          .slice(0, -1)
          .flatMap((one) => partsOf(one))
      : []
    const node = (isDecorated && outer.childForFieldName('definition')) || outer
    const made = definitionOf(node, decorators, this.source)
    if (made.name === '__getattr__') made.isHiddenFromCheckers = isHiddenFromCheckers(outer)
    const body = node.childForFieldName('body')
    const earlier = scope.members.get(made.name)
    const accessor = decorators.map(headOf).find((name) => name === 'setter' || name === 'deleter')
    if (accessor && earlier?.kind === 'attribute') {
      if (accessor === 'setter') earlier.labels.push('writable')
      earlier.docstring ??= made.docstring
      return
    }
    if (made.kind === 'class') {
      made.members = new Map()
      this.block(body, { members: made.members })
    }
    const overloads = earlier?.kind === 'function' && earlier.isOverload ? (earlier.overloads ?? []) : []
    if (made.isOverload) scope.members.set(made.name, { ...(overloads[0] ?? made), overloads: [...overloads, made] })
    else if (overloads.length > 0) scope.members.set(made.name, { ...made, overloads })
    else this.declare(made, scope)
    const self = made.name === '__init__' && !scope.isTop ? made.parameters?.[0]?.name : undefined
    if (self !== undefined) this.block(body, { members: scope.members, self })
  }

  private declare(made: Definition, { members, isFallback, self }: Scope): void {
    const earlier = members.get(made.name)
    // What the class itself says of an attribute comes before what `__init__` assigns to it.
    const isSecondary = isFallback === true || self !== undefined
    if (earlier?.kind === 'attribute' && made.kind === 'attribute') {
      const [first, second] = isSecondary ? [earlier, made] : [made, earlier]
      members.set(made.name, {
        ...first,
        type: first.type ?? second.type,
        docstring: first.docstring ?? second.docstring,
      })
    } else if (!earlier || replaces(made, earlier, isSecondary)) members.set(made.name, made)
  }

  private assignment(node: Node, next: Node | undefined, scope: Scope): void {
    const targets: Node[] = []
    let value: Node | null = node
    for (; value?.type === 'assignment'; value = value.childForFieldName('right'))
      targets.push(value.firstChild ?? value)
    const start = scope.self === undefined ? '' : `${scope.self}.`
    for (const target of targets) {
      const isUnpacked = target.type === 'pattern_list' || target.type === 'tuple_pattern'
      for (const { text } of isUnpacked ? partsOf(target) : [target]) {
        const name = text.slice(start.length)
        if (!text.startsWith(start) || !/^\p{XID_Continue}+$/u.test(name)) continue
        const made = attributeOf(name, node, isUnpacked ? null : value, this.source.file)
        made.docstring = docstringIn(next) ?? made.docstring ?? commentOf(node, this.source.text)
        if (start !== '') made.labels.push('instance attribute')
        this.declare(made, scope)
      }
    }
  }

  private exports(node: Node): void {
    const { exports = [] } = this.module
    if (node.type === 'assignment') {
      const given = node.childForFieldName('right')
      const named = exportsIn(given).flatMap((one) =>
        typeof one !== 'string' && one.allOf === '__all__' ? exports : one,
      )
      // A list that only running would fill says nothing of what is public.
      const isKnown = named.length > 0 || (given !== null && partsOf(given).length === 0)
      this.module.exports = isKnown ? named : undefined
    } else if (node.type === 'augmented_assignment' || /^(?:extend|append)$/.test(headOf(node)))
      this.module.exports &&= [...exports, ...exportsIn(node.type === 'call' ? node : node.lastNamedChild)]
  }

  private typeAlias(node: Node, next: Node | undefined, scope: Scope): void {
    const left = node.childForFieldName('left')?.firstNamedChild
    // The grammar takes `type(a).b = c` for one too.
    if (left?.type !== 'identifier' && left?.type !== 'generic_type') return
    const { type: value, docstring } = annotationOf(node.childForFieldName('right'))
    const typeParameters = typeParametersOf(left.lastNamedChild, this.source.text)
    const made = { name: headOf(left), file: this.source.file, line: lineOf(node), labels: [], value, typeParameters }
    this.declare({ ...made, kind: 'typeAlias', docstring: docstringIn(next) ?? docstring }, scope)
  }

  private imports(node: Node, { members, isFallback }: Scope): void {
    const line = lineOf(node)
    const written = node.childForFieldName('module_name')?.text
    const from = written === undefined ? undefined : this.absolute(written.replace(/\s/g, ''))
    if (from !== undefined && node.lastNamedChild?.type === 'wildcard_import')
      this.module.stars.push({ module: from, line })
    for (const item of node.childrenForFieldName('name')) {
      const [path = '', alias] = item.type === 'aliased_import' ? partsOf(item).map(({ text }) => text) : [item.text]
      const name = alias ?? path.replace(/\..*/, '')
      const target = from === undefined ? { module: alias === undefined ? name : path } : { module: from, member: path }
      if (name === '__all__') this.module.exports = [{ allOf: from ?? '' }]
      // A faster version from elsewhere, say, is documented by the one that it replaces.
      else if (!members.has(name) || (!isFallback && /^(?:import|attribute)$/.test(members.get(name)?.kind ?? '')))
        members.set(name, { kind: 'import', name, line, ...target, isExported: alias === path })
    }
  }

  private absolute(written: string): string {
    const rest = written.replace(/^\.+/, '')
    const dots = written.length - rest.length
    const parts = this.packageName.split('.')
    return [...(dots === 0 ? [] : parts.slice(0, Math.max(0, parts.length + 1 - dots))), rest].filter(Boolean).join('.')
  }
}
