// The project's own lint rules.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import typescript from 'typescript'

const fileOf = (specifier, from) => resolve(dirname(from), specifier).replace(/\.js$/, '.ts')

function importsOf(file) {
  const { importedFiles } = typescript.preProcessFile(existsSync(file) ? readFileSync(file, 'utf8') : '')
  return importedFiles.filter(({ fileName }) => fileName.startsWith('.')).map(({ fileName }) => fileOf(fileName, file))
}

const imports = new Map()

function wayBetween(file, goal, seen = new Set()) {
  if (file === goal) return [file]
  if (seen.has(file)) return undefined
  seen.add(file)
  if (!imports.has(file)) imports.set(file, importsOf(file))
  for (const next of imports.get(file)) {
    const way = wayBetween(next, goal, seen)
    if (way) return [file, ...way]
  }
  return undefined
}

/** Unlike eslint-plugin-import's no-cycle, this counts imports of types too. */
const noImportCircle = {
  create(context) {
    function check({ source }) {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return
      const way = wayBetween(fileOf(source.value, context.filename), context.filename)
      if (way)
        context.report({
          node: source,
          message: `Imports run in a circle: ${way.map((file) => relative(context.cwd, file)).join(' → ')}`,
        })
    }
    return { ImportDeclaration: check, ImportExpression: check, ExportNamedDeclaration: check }
  },
}

const longestBarePattern = 60
const longestPattern = 100

const isPart = ({ parent }) =>
  parent.type === 'Property' && ['anyOf', 'inOrder'].includes(parent.parent.parent.callee?.name)

/**
 * A long pattern has a name, a comment with an example of what it matches, and names for the groups that it captures. A
 * longer one is made of named parts.
 */
const explainedPattern = {
  create: (context) => ({
    Literal(node) {
      if (!node.regex || node.regex.pattern.length <= longestBarePattern) return
      if (node.regex.pattern.length > longestPattern)
        context.report({ node, message: 'Split this pattern into named parts, with anyOf or inOrder.' })
      // With an empty alternative it matches nothing at all, and so shows its groups.
      const match = new RegExp(`${node.regex.pattern}|`, node.regex.flags).exec('')
      if (match.length - 1 > Object.keys(match.groups ?? {}).length)
        context.report({ node, message: 'Name each group of a long pattern, or make it (?:…).' })

      let whole = node
      while (isPart(whole)) whole = whole.parent.parent.parent
      const declaration = whole.parent.type === 'VariableDeclarator' ? whole.parent.parent : undefined
      const statement = declaration?.parent.type === 'ExportNamedDeclaration' ? declaration.parent : declaration
      const comments = statement ? context.sourceCode.getCommentsBefore(statement) : []
      if (!comments.some(({ value }) => /`.+`/.test(value)))
        context.report({ node, message: 'Give a long pattern a name, and a comment with an `example`.' })
    },
  }),
}

export default { rules: { 'no-import-circle': noImportCircle, 'explained-pattern': explainedPattern } }
