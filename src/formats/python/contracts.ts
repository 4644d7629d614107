import type { Argument, Contract } from '../../api/contracts.js'
import { textOfPieces } from '../../api/symbol.js'
import type { PlacedParameter } from './classes.js'
import type { Code } from './code.js'
import { isDeprecated } from './describer.js'
import { kindOf } from './members.js'
import type { Found } from './names.js'
import { optionsFrom } from './options.js'
import { Signatures } from './signatures.js'
import { isProperty } from './source/definitions.js'
import { lastName } from './source/expressions.js'

const wayOfKind = { positional: 'position', '*': 'position', either: 'either', keyword: 'name', '**': 'name' } as const

const argumentOf = ({ name, kind, value }: PlacedParameter): Argument => ({
  name,
  by: wayOfKind[kind],
  isOptional: value !== undefined,
  isRest: kind.startsWith('*'),
})

/** What clients may rely on, of a symbol and all that is public in it. No option changes that. */
export function contractsOf(
  code: Code,
  top: Found,
  topPath: string,
  isShownElsewhere: (found: Found, path: string) => boolean,
): Contract[] {
  const { names, classes, members, context } = code
  const options = optionsFrom({ merge_init_into_class: true, line_length: Infinity }, context.report)
  const signatures = new Signatures(names, classes, options)
  const section = top.definition ? topPath.replace(/\..*/, '') : topPath

  function callsOf(found: Found): Argument[][] | undefined {
    const made = kindOf(found) === 'class' ? signatures.constructorOf(found) : undefined
    const method = made ? made.method : found
    const { parameters, overloads, isOverload } = method?.definition ?? {}
    if (!method || !parameters) return made && [made.parameters.map(argumentOf)]
    return (isOverload && overloads ? overloads : [method.definition]).map((one) =>
      signatures.parametersOf(method, one).map(argumentOf),
    )
  }

  function all(found: Found, path: string, inside: string[], more: Partial<Contract> = {}): Contract[] {
    const { definition } = found
    const isPlainClass = definition?.kind === 'class' && classes.isAllKnown(found)
    const isRead = definition?.kind === 'attribute' && isProperty(definition)
    const { signatures: shown, overloads = [] } = signatures.of(found, lastName(path))
    const own: Contract = {
      name: path,
      section,
      text: [...overloads, ...shown].map(textOfPieces).join('\n') || path,
      use:
        (isRead && 'read') || (definition?.kind === 'function' || definition?.kind === 'class' ? 'called' : undefined),
      calls: callsOf(found) ?? (isPlainClass ? [[]] : undefined),
      isWritable:
        definition?.kind === 'attribute'
          ? !isRead || definition.labels.some((label) => /writable|cached/.test(label))
          : undefined,
      isDeprecated: isDeprecated(found),
      origin: isShownElsewhere(found, path) ? found.path : undefined,
      ...more,
    }
    if (inside.includes(found.path)) return [own]
    const keys = definition?.kind === 'class' && classes.labelOf(found) === 'typed dict' ? classes.keysOf(found) : []
    const inner = members
      .of(found, (member) => member.name !== '__init__' && members.isPublic(found, member))
      .flatMap((member) => {
        const name = `${path}.${member.name}`
        if (!member.found) return [{ name, section, text: member.name }]
        const isRequired = keys.some((key) => key.name === member.name && key.value === undefined)
        const origin = member.isInherited || own.origin !== undefined ? { origin: member.found.path } : undefined
        return all(member.found, name, [...inside, found.path], { isRequired, ...origin })
      })
    return [own, ...inner]
  }
  return all(top, topPath, [])
}
