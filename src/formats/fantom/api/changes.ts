import type { Change, Changes } from '../../../api/changes.js'
import { textOfPieces, type Piece } from '../../../api/symbol.js'
import type { Collection } from '../../../sources/collection.js'
import { compareText, groupBy } from '../../../util/collections.js'
import { compareTypes, has, hasImplicitSuperCall, isExtensible, SlotJudge, type Verdict } from './compatibility.js'
import { deprecationOf, isPublished, type ApiSlot, type Definition } from './facts.js'
import type { ApiModel, TypeEntry } from './model.js'
import { facetDeclaration, slotDeclaration, typeDeclaration } from './pieces.js'

/** The slot that code reaches by that name. A slot that only moved up or down the hierarchy has not come or gone. */
function reachable(api: ApiModel, entry: TypeEntry, name: string): ApiSlot | undefined {
  const inherited = api.inherited(entry, name).map(({ slot }) => slot)
  return entry.slots.get(name) ?? inherited.find((slot) => !has(slot, 'abstract')) ?? inherited[0]
}

/** Its own slots, and those whose changes no other type would show: of hidden supertypes, and the abstract ones of new supertypes. */
function slotNamesOf(api: ApiModel, old: TypeEntry, now: TypeEntry): Set<string> {
  const [before, after] = [api.ancestors(old), api.ancestors(now)]
  const hidden = [...before, ...after].filter((entry) => !api.isPublished(entry))
  const gained = after.filter(({ qname }) => !before.some((entry) => entry.qname === qname))
  return new Set([
    ...[old, now, ...hidden].flatMap(({ slots }) => [...slots.keys()]),
    ...gained.flatMap(({ slots }) =>
      [...slots.keys()].filter((name) => reachable(api, now, name)?.flags.includes('abstract')),
    ),
  ])
}

function* changesOf(
  name: string,
  verdict: Verdict,
  [was, is]: [Definition, Definition],
  [before, after]: string[],
): Generator<Change> {
  if (verdict !== 'same')
    yield { kind: verdict === 'recompile' ? verdict : 'changed', name, breaking: verdict === 'breaking', before, after }
  if (deprecationOf(was) === undefined && deprecationOf(is) !== undefined)
    yield { kind: 'deprecated', name, breaking: false, after }
}

const slotText = (slot: ApiSlot): string =>
  textOfPieces([
    ...slot.facets
      .filter(({ name }) => /\bOperator$/.test(name))
      .flatMap((facet) => [...facetDeclaration(facet), ['plain', ' '] as Piece]),
    ...slotDeclaration(slot),
  ])
const typeText = ({ type }: TypeEntry): string => textOfPieces(typeDeclaration(type))

function* changesOfType(api: ApiModel, old: TypeEntry, now: TypeEntry): Generator<Change> {
  yield* changesOf(now.qname, compareTypes(api, old, now), [old.type, now.type], [old, now].map(typeText))

  const judge = new SlotJudge(api, old, now)
  const breaksSubclasses = (slot: ApiSlot): boolean =>
    isExtensible(old) &&
    (slot.kind === 'constructor'
      ? !has(slot, 'static') && hasImplicitSuperCall(old) && !hasImplicitSuperCall(now)
      : has(slot, 'abstract'))
  for (const slotName of slotNamesOf(api, old, now)) {
    const name = `${now.qname}.${slotName}`
    const [was, is] = [reachable(api, old, slotName), reachable(api, now, slotName)]
    const isUnrecorded = was ? was.isImplicit && !is && now.type.bases : is?.isImplicit && old.type.bases
    // An override of a slot from outside the site is there whether or not it is declared.
    const isForeign = (slot: ApiSlot, entry: TypeEntry): boolean =>
      has(slot, 'override') && api.inherited(entry, slotName).length === 0
    if (isUnrecorded) continue
    if (was && isPublished(was) && is) {
      const compared = judge.compare(was, is)
      const verdict = compared !== 'same' && is.kind === 'constructor' && breaksSubclasses(is) ? 'breaking' : compared
      // One that is marked @NoDoc leaves the docs, but code can still call it.
      if (isPublished(is) || verdict === 'breaking') yield* changesOf(name, verdict, [was, is], [was, is].map(slotText))
      else yield { kind: 'removed', name, breaking: false, before: slotText(was) }
    } else if (was && isPublished(was)) {
      if (!isForeign(was, old)) yield { kind: 'removed', name, breaking: true, before: slotText(was) }
    } else if (is && !isForeign(is, now)) {
      const breaking = !was && breaksSubclasses(is)
      if (breaking || isPublished(is)) yield { kind: 'added', name, breaking, after: slotText(is) }
    }
  }
}

/** A type that is only marked @NoDoc is still there for code to use, as long as nothing else of it changed. */
function isStillUsable(api: ApiModel, old: TypeEntry, newer: Collection): boolean {
  const now = api.type(old.qname, newer)
  return (
    now !== undefined &&
    !has(now.type, 'internal', 'private') &&
    ![...changesOfType(api, old, now)].some(({ breaking }) => breaking)
  )
}

/** How the published API of one collection differs from that of another. */
export function changesBetween(api: ApiModel, older: Collection, newer: Collection): Changes {
  const typesIn = (collection: Collection): Map<string, Map<string, TypeEntry>> =>
    new Map(
      api
        .podsIn(collection)
        .map((pod) => [pod.name, new Map(api.publishedTypes(pod).map((entry) => [entry.qname, entry]))]),
    )
  const [before, after] = [typesIn(older), typesIn(newer)]
  const changes: Change[] = []
  for (const pod of new Set([...before.keys(), ...after.keys()])) {
    const [oldTypes, newTypes] = [before.get(pod), after.get(pod)]
    if (!oldTypes || !newTypes) {
      changes.push({ kind: newTypes ? 'added' : 'removed', name: pod, breaking: (oldTypes?.size ?? 0) > 0 })
      continue
    }
    for (const name of new Set([...oldTypes.keys(), ...newTypes.keys()])) {
      const [old, now] = [oldTypes.get(name), newTypes.get(name)]
      if (old && now) for (const change of changesOfType(api, old, now)) changes.push(change)
      else if (old)
        changes.push({ kind: 'removed', name, breaking: !isStillUsable(api, old, newer), before: typeText(old) })
      else if (now) changes.push({ kind: 'added', name, breaking: false, after: typeText(now) })
    }
  }
  changes.sort((a, b) => compareText(a.name.replace('::', ' '), b.name.replace('::', ' ')))
  return groupBy(changes, ({ name }) => name.replace(/::.*/, ''))
}
