import { readFileSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { parse } from '@babel/parser'
import type { Node, Statement } from '@babel/types'
import { isInside, realPath } from '../../../../sources/boundary.js'
import { decodeText } from '../../../../sources/decode.js'
import { SyntaxFault } from '../../../../util/syntax-fault.js'

/** What a name stands for at the top of a module. */
export type Declaration = { node: Node; key?: string } | { from: string; exported: string }

/** A JavaScript or TypeScript file, parsed and never run. */
export interface Module {
  file: string
  names: Map<string, Declaration>
  /** Under `default` is also what CommonJS exports. */
  exports: Map<string, Declaration>
}

const nameOf = (node: Node): string | undefined => {
  if (node.type === 'Identifier') return node.name
  return node.type === 'StringLiteral' ? node.value : undefined
}

/** The names that a statement declares, with their values. */
export function declaredBy(statement: Node): [string, Declaration][] {
  if (statement.type === 'FunctionDeclaration' && statement.id) return [[statement.id.name, { node: statement }]]
  if (statement.type !== 'VariableDeclaration') return []
  return statement.declarations.flatMap(({ id, init: node }): [string, Declaration][] => {
    if (node && id.type === 'Identifier') return [[id.name, { node }]]
    if (!node || id.type !== 'ObjectPattern') return []
    return id.properties.flatMap((property): [string, Declaration][] =>
      property.type === 'ObjectProperty' && property.value.type === 'Identifier'
        ? [[property.value.name, { node, key: nameOf(property.key) }]]
        : [],
    )
  })
}

function addStatement({ names, exports }: Module, statement: Statement): void {
  for (const [name, declaration] of declaredBy(statement)) names.set(name, declaration)
  if (statement.type === 'ImportDeclaration') {
    for (const specifier of statement.specifiers) {
      const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
      const exported = specifier.type === 'ImportSpecifier' ? (nameOf(specifier.imported) ?? '') : whole
      names.set(specifier.local.name, { from: statement.source.value, exported })
    }
  } else if (statement.type === 'ExportDefaultDeclaration') exports.set('default', { node: statement.declaration })
  else if (statement.type === 'ExportNamedDeclaration') {
    for (const [name, declaration] of statement.declaration ? declaredBy(statement.declaration) : [])
      for (const table of [names, exports]) table.set(name, declaration)
    for (const specifier of statement.specifiers) {
      if (specifier.type !== 'ExportSpecifier') continue
      const { local, exported } = specifier
      exports.set(
        nameOf(exported) ?? '',
        statement.source ? { from: statement.source.value, exported: local.name } : { node: local },
      )
    }
  } else if (statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression') {
    const { left, right } = statement.expression
    if (left.type === 'MemberExpression' && nameOf(left.object) === 'module') exports.set('default', { node: right })
  }
}

/** JSON that its own tools read with comments and trailing commas, and that is therefore parsed as a script. */
export const mayHaveComments = (file: string): boolean => /^(?:typedoc|tsconfig)\.jsonc?$/.test(basename(file))

function statementsIn(file: string): Statement[] {
  const plugins = /\.[cm]?ts$/.test(file) ? (['typescript'] as const) : (['jsx', 'typescript'] as const)
  const text = decodeText(readFileSync(file))
  try {
    return parse(mayHaveComments(file) ? `export default ${text}` : text, {
      sourceType: 'module',
      errorRecovery: true,
      plugins: [...plugins],
    }).program.body
  } catch (error) {
    throw new SyntaxFault(error, file, (error as { loc?: { line: number } }).loc?.line ?? 1, text)
  }
}

export function parseModule(file: string): Module {
  const module: Module = { file, names: new Map(), exports: new Map() }
  for (const statement of statementsIn(file)) addStatement(module, statement)
  return module
}

const extensions = ['.ts', '.mts', '.js', '.mjs', '.cjs', '.json']

/** The file that a relative import names, if it is in the project. */
export function locateModule(specifier: string, from: string, project: string): string | undefined {
  if (!/^\.{0,2}\//.test(specifier)) return undefined
  const path = resolve(dirname(from), specifier)
  const stems = [path, path.replace(/\.m?js$/, ''), join(path, 'index')]
  return [path, ...stems.flatMap((stem) => extensions.map((extension) => stem + extension))].find(
    (file) => statSync(file, { throwIfNoEntry: false })?.isFile() && isInside(realPath(project), realPath(file)),
  )
}
