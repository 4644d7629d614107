import type { Argument, Contract } from '../../api/contracts.js'
import { textOfPieces } from '../../api/symbol.js'
import { groupBy } from '../../util/collections.js'
import type { Api } from './api.js'
import { callsOfType, hasPage, isDeprecated, isKind, membersOf, ownLiteralsOf } from './json/reflections.js'
import type { Reflection, Type } from './json/shape.js'
import { linesOf } from './pages/declarations.js'
import { typePrinter } from './pages/types.js'

/** `this` is a parameter that no caller passes. */
const argumentsOf = ({ parameters = [] }: Reflection): Argument[] =>
  parameters
    .filter(({ name }) => name !== 'this')
    .map(({ name, flags, defaultValue }) => ({
      name,
      by: 'position',
      isOptional: flags.isOptional === true || defaultValue !== undefined,
      isRest: flags.isRest,
    }))

/** Each member has a contract of its own, so a change to one is not a change to its owner as well. */
function withoutMembers(own: Reflection): Reflection {
  const literals = ownLiteralsOf(own)
  const emptied = (type: Type): Type => {
    if (type.type === 'intersection') return { ...type, types: type.types.map(emptied) }
    const isOwn = type.type === 'reflection' && literals.includes(type.declaration)
    return isOwn ? { ...type, declaration: { ...type.declaration, children: [] } } : type
  }
  return { ...own, children: [], type: own.type && emptied(own.type) }
}

function useOf(own: Reflection): Contract['use'] {
  if (isKind(own, 'function', 'method')) return 'called'
  return isKind(own, 'interface', 'type') ? 'type' : undefined
}

/** Clients supply the members of an interface, and the abstract ones of a class. */
function isRequired({ flags }: Reflection, owner: Reflection): boolean {
  return (
    !flags.isOptional && (isKind(owner, 'interface', 'type') || (isKind(owner, 'class') && flags.isAbstract === true))
  )
}

function isWritable(own: Reflection): boolean | undefined {
  if (isKind(own, 'accessor')) return own.setSignature !== undefined
  return isKind(own, 'property') ? !own.flags.isReadonly : undefined
}

/** A type and a value may share a name, and so may a static member and another. */
function merged([first, ...others]: Contract[]): Contract[] {
  if (!first || others.length === 0) return first ? [first] : []
  const all = [first, ...others]
  const calls = all.flatMap((one) => one.calls ?? [])
  return [
    {
      ...first,
      use: undefined,
      text: all.map(({ text }) => text).join('\n'),
      calls: calls.length > 0 ? calls : undefined,
    },
  ]
}

/** What clients may rely on. A re-export has all that its original has, since either may be the one that is imported. */
export function contractsOf(api: Api): Contract[] {
  const print = typePrinter(api)
  function under(owner: Reflection, prefix: string, section: string, open: Reflection[]): Contract[] {
    return membersOf(owner).flatMap((member) => {
      const own = api.originalOf(member)?.reflection ?? member
      if (isKind(own, 'document')) return []
      const name = prefix + member.name
      const home = api.of(own).qualifiedName
      const lines = linesOf(withoutMembers(own), owner, api, print).map(({ pieces }) => textOfPieces(pieces))
      const calls = [...(own.signatures ?? []), ...callsOfType(own)].map(argumentsOf)
      const contract: Contract = {
        name,
        section: isKind(own, 'module') ? name : section,
        text: lines
          .map((line) => line.replace(/[,;]\n *(?=[)\]}>])|(?<=[([{<])\n */g, '').replace(/\n */g, ' '))
          .join('\n'),
        use: useOf(own),
        calls: calls.length > 0 ? calls : undefined,
        isRequired: !hasPage(own) && isRequired(own, owner),
        isWritable: isWritable(own),
        isDeprecated: isDeprecated(own),
        origin: home === name ? api.find(own.inheritedFrom?.target)?.qualifiedName : home,
      }
      // A namespace may export itself.
      const isOpened = hasPage(own) && !open.includes(own)
      return [contract, ...(isOpened ? under(own, `${name}.`, contract.section, [...open, own]) : [])]
    })
  }
  const { project } = api
  const all = under(project, '', project.name, [project])
  return [...groupBy(all, ({ name }) => name).values()].flatMap(merged)
}
