import type { StoredDocument } from '../link/page.js'
import type { Collection } from '../sources/collection.js'
import { compareText, getOrCreate, groupBy } from '../util/collections.js'
import { ownerOf, type Change, type Changes, type Comparable } from './changes.js'

// For languages whose types cannot be compared without a compiler. What is removed, renamed or newly required breaks
// a client. Any other change of a signature is shown, and left to the reader to judge.

export interface Argument {
  name: string
  /** How a caller may give it. */
  by: 'position' | 'name' | 'either'
  isOptional?: boolean
  /** It takes all further arguments that are given that way. */
  isRest?: boolean
}

/** What a client may rely on, of one public name. */
export interface Contract {
  name: string
  /** The package or module under which its changes are listed. */
  section: string
  /** Its signatures. */
  text: string
  /** How clients use it, where that is certain. A variable may hold anything, and a type may be a class as well. */
  use?: 'called' | 'read' | 'type'
  /** The ways to call it, if they are known. */
  calls?: Argument[][]
  /** Set on a member that clients must supply, such as a key of the options that they pass. */
  isRequired?: boolean
  /** Set on one that clients may assign to, in a language that can forbid that. */
  isWritable?: boolean
  isDeprecated?: boolean
  /** The name that it repeats, if it is inherited or exported again. A change to both is listed there alone. */
  origin?: string
}

const isNeeded = ({ isOptional, isRest }: Argument): boolean => !isOptional && !isRest
const positional = (call: Argument[]): Argument[] => call.filter(({ by, isRest }) => by !== 'name' && !isRest)
const restOf = (call: Argument[], by: Argument['by']): Argument | undefined =>
  call.find((one) => one.isRest && one.by === by)

/** The argument that takes what callers gave as `old`; none if one of the ways to give it no longer works. */
function successorOf(old: Argument, before: Argument[], after: Argument[]): Argument | undefined {
  if (old.isRest) return restOf(after, old.by)
  const byPosition = positional(after)[positional(before).indexOf(old)] ?? restOf(after, 'position')
  const byName =
    after.find(({ name, by, isRest }) => name === old.name && by !== 'position' && !isRest) ?? restOf(after, 'name')
  if (old.by !== 'either') return old.by === 'name' ? byName : byPosition
  return byPosition === byName || (byPosition?.isRest && byName?.isRest) ? byName : undefined
}

/** Whether every call that fitted `before` fits `after`. */
function accepts(before: Argument[], after: Argument[]): boolean {
  const successors = before.map((old) => successorOf(old, before, after))
  const supplied = successors.filter((_, index) => before[index] && isNeeded(before[index]))
  return !successors.includes(undefined) && after.filter(isNeeded).every((needed) => supplied.includes(needed))
}

function breaks(old: Contract, now: Contract): boolean {
  if ((now.isRequired && !old.isRequired) || (old.isWritable && now.isWritable === false)) return true
  if (old.use && now.use && old.use !== now.use) return true
  return old.calls?.some((before) => now.calls?.some((after) => accepts(before, after)) === false) ?? false
}

function changesOf(old: Contract | undefined, now: Contract | undefined, name: string): Change[] {
  const [before, after] = [old?.text, now?.text]
  if (!now) return [{ kind: 'removed', name, breaking: true, before }]
  if (!old) return [{ kind: 'added', name, breaking: now.isRequired ?? false, after }]
  const breaking = breaks(old, now)
  const changes: Change[] = breaking || before !== after ? [{ kind: 'changed', name, breaking, before, after }] : []
  if (now.isDeprecated && !old.isDeprecated) changes.push({ kind: 'deprecated', name, breaking: false, after })
  return changes
}

function compare(before: Map<string, Contract>, after: Map<string, Contract>): Changes {
  const cameOrWent = (name: string): boolean => before.has(name) !== after.has(name)
  const names = [...new Set([...before.keys(), ...after.keys()])].sort(compareText)
  const all = new Map(names.map((name) => [name, changesOf(before.get(name), after.get(name), name)]))
  const contractOf = ({ name }: Change): Contract | undefined => after.get(name) ?? before.get(name)
  const isRepeat = (change: Change): boolean =>
    all
      .get(contractOf(change)?.origin ?? '')
      ?.some(({ kind, breaking }) => kind === change.kind && breaking === change.breaking) ?? false
  const listed = [...all.values()].flat().filter((change) => !cameOrWent(ownerOf(change.name)) && !isRepeat(change))
  return groupBy(listed, (change) => contractOf(change)?.section ?? '')
}

/** The APIs whose documents state contracts. */
export function contractsIn(documents: StoredDocument[]): Comparable {
  const tables = new Map<Collection, Map<string, Contract>>()
  for (const { collection, summary } of documents)
    for (const contract of summary.facts?.contracts ?? [])
      getOrCreate(
        getOrCreate(tables, collection, () => new Map()),
        contract.name,
        () => contract,
      )
  const tableOf = (collection: Collection): Map<string, Contract> => tables.get(collection) ?? new Map<never, never>()
  return {
    holds: (collection) => tables.has(collection),
    changesBetween: (older, newer) => compare(tableOf(older), tableOf(newer)),
  }
}
