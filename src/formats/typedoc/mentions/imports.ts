import { parse } from '@babel/parser'
import type { Statement } from '@babel/types'
import type { FoundMention } from '../../../compile/reader.js'

/** An example is seldom a whole program, so each statement that imports names is cut out and parsed alone. */
const namedImport = /^[ \t]*import\b[\w$ ,]*\{[^{}]*\}\s*from\s*(['"])[^'"\n]+\1/gm

function statementIn(text: string): Statement | undefined {
  try {
    return parse(text, { sourceType: 'module', plugins: ['typescript'], errorRecovery: true }).program.body[0]
  } catch {
    // Such as `import { ... } from 'orchard'`.
    return undefined
  }
}

/** The names that an example imports. */
export function importsIn(code: string): FoundMention[] {
  let [start, counted] = [0, 0]
  return [...code.matchAll(namedImport)].flatMap(({ 0: text, index }) => {
    start += code.slice(counted, index).split('\n').length - 1
    counted = index
    const statement = statementIn(text)
    if (statement?.type !== 'ImportDeclaration') return []
    return statement.specifiers.flatMap((specifier) => {
      if (specifier.type !== 'ImportSpecifier') return []
      const { imported, loc } = specifier
      const name = imported.type === 'Identifier' ? imported.name : imported.value
      return { name, module: statement.source.value, line: start + (loc?.start.line ?? 1) - 1 }
    })
  })
}
