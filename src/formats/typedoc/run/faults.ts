import type { DocumentationEntryPoint, TypeScript } from 'typedoc'
import type { Fault } from './messages.js'

/** The module that a statement takes names from. */
function specifierOf(statement: TypeScript.Statement, ts: typeof TypeScript): TypeScript.Expression | undefined {
  const takesNames = ts.isExportDeclaration(statement) || (ts.isImportDeclaration(statement) && statement.importClause)
  return takesNames ? statement.moduleSpecifier : undefined
}

/**
 * What would make the reference wrong, in the files that the entry points lead to: code that does not parse, and imports
 * that lead nowhere. A full check of types takes far longer, and is the project's own business.
 */
export function faultsIn(entries: readonly DocumentationEntryPoint[], ts: typeof TypeScript): Fault[] {
  const faults: Fault[] = []
  const pending = new Map(entries.map(({ sourceFile, program }) => [sourceFile, program]))
  for (const [file, program] of pending) {
    const add = (kind: Fault['kind'], offset: number, message: string): unknown =>
      faults.push({ kind, message, file: file.fileName, line: file.getLineAndCharacterOfPosition(offset).line + 1 })
    const [first] = program.getSyntacticDiagnostics(file)
    if (first) add('syntax', first.start, ts.flattenDiagnosticMessageText(first.messageText, ' '))
    for (const specifier of file.statements.flatMap((statement) => specifierOf(statement, ts) ?? [])) {
      const found = program.getTypeChecker().getSymbolAtLocation(specifier)
      if (!found) add('import', specifier.getStart(file), specifier.getText(file))
      const target = found?.declarations?.find(ts.isSourceFile)
      if (target && !program.isSourceFileFromExternalLibrary(target)) pending.set(target, program)
    }
  }
  return faults
}
