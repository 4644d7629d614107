import type { Node } from 'web-tree-sitter'
import type { FoundMention } from '../../../compile/reader.js'
import { loadGrammar } from '../source/grammar.js'

/** What was typed in a session, without the prompts and the output. */
function typedIn(code: string): string {
  if (!/^\s*>>> /m.test(code)) return code
  return code.replace(/^.*$/gm, (line) => /^\s*(?:>>>|\.\.\.) (.*)/.exec(line)?.[1] ?? '')
}

/** Code that catches the failure of an import expects it. */
function isAllowedToFail({ parent: block }: Node): boolean {
  const statement = block?.parent?.type === 'except_clause' ? block.parent.parent : block?.parent
  return statement?.type === 'try_statement' && /\b(?:Import|ModuleNotFound)Error\b/.test(statement.text)
}

function namesIn(statement: Node): FoundMention[] {
  const from = statement.childForFieldName('module_name')
  if (statement.hasError || from?.type === 'relative_import' || isAllowedToFail(statement)) return []
  const module = from?.text
  const names = statement.childrenForFieldName('name').map((item) => {
    const { text } = item.childForFieldName('name') ?? item
    return { name: module === undefined ? text : `${module}.${text}`, module, line: item.startPosition.row }
  })
  return from ? [{ name: from.text, line: from.startPosition.row }, ...names] : names
}

/** The modules and members that an example imports. */
export async function importsIn(example: string): Promise<FoundMention[]> {
  const code = typedIn(example)
  // Most of an example comes after its imports, and need not be parsed.
  const blankLine = code.indexOf('\n\n', code.lastIndexOf('import '))
  const start = code.slice(0, blankLine < 0 ? undefined : blankLine)
  const isWhole = start.includes('try:') || /"""|'''/.test(start) || start.lastIndexOf('(') > start.lastIndexOf(')')
  const withTree = await loadGrammar()
  return withTree(isWhole ? code : start, (root) =>
    root
      .descendantsOfType(['import_statement', 'import_from_statement'])
      .flatMap(namesIn)
      .filter(({ name }) => name.includes('.')),
  )
}
