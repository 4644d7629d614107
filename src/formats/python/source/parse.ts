import type { WithTree } from './grammar.js'
import { mended, withoutTypeDefaults } from './mending.js'
import type { Definition, Members, ParsedModule, SourceFile } from './model.js'
import { StatementReader } from './statements.js'

/** `packageName` is where its relative imports start. */
export function parseModule(file: SourceFile, packageName: string, withTree: WithTree): ParsedModule {
  const source = file.text
  const reader = new StatementReader(file, packageName)
  const readWhole = (text: string): ParsedModule | undefined =>
    withTree(text, (root) => (root.hasError ? undefined : reader.read(root)))
  const whole = readWhole(source) ?? readWhole(withoutTypeDefaults(source))
  if (whole) return whole
  const { text, faults } = mended(withoutTypeDefaults(source), withTree)
  return withTree(text, (root) => {
    // Statements that parse alone may still not fit together, as when a margin is wrong.
    const left =
      root.hasError && faults.length === 0 ? [(root.descendantsOfType('ERROR')[0]?.startPosition.row ?? 0) + 1] : []
    return { ...reader.read(root), faults: [...faults, ...left] }
  })
}

function mergedDefinition(code: Definition, stub: Definition): Definition {
  const parameters = stub.parameters?.map((parameter) => {
    const real = code.parameters?.find(({ name }) => name === parameter.name)
    return {
      ...parameter,
      value: parameter.value === '...' ? (real?.value ?? '...') : parameter.value,
      docstring: parameter.docstring ?? real?.docstring,
    }
  })
  return {
    ...stub,
    file: code.file,
    line: code.line,
    docstring: code.docstring ?? docstringOf(stub),
    value: code.value ?? stub.value,
    ...(stub.isOverload && code.parameters
      ? { isOverload: false, parameters: code.parameters, type: code.type }
      : { parameters }),
    members: stub.members && mergedMembers(code.members ?? new Map<never, never>(), stub.members),
  }
}

/** With its file, for a definition in another. */
const docstringOf = (definition: Definition | undefined): Definition['docstring'] =>
  definition?.docstring && { ...definition.docstring, file: definition.file }

function mergedMembers(code: Members, stub: Members): Members {
  const merged = new Map(code)
  for (const [name, told] of stub) {
    const real = code.get(name)
    const defined = real?.kind === 'import' ? undefined : real
    if (defined && told.kind === defined.kind) merged.set(name, mergedDefinition(defined, told))
    // To please a type checker, a stub may call a class a function. Its docs would go with it.
    else if (defined?.docstring && defined.kind === 'class') continue
    else if (told.kind !== 'import') merged.set(name, { ...told, docstring: told.docstring ?? docstringOf(defined) })
    else if (!real || told.isExported) merged.set(name, told)
  }
  return merged
}

/** A module's types are those of its stub, and its docs and values its own. */
export function withStub(code: ParsedModule, stub: ParsedModule): ParsedModule {
  return {
    file: code.file,
    docstring: code.docstring ?? (stub.docstring && { ...stub.docstring, file: stub.file }),
    members: mergedMembers(code.members, stub.members),
    stars: [...code.stars, ...stub.stars],
    exports: stub.exports ?? code.exports,
    faults: [],
  }
}
