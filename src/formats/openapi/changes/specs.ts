import type { Change, Changes } from '../../../api/changes.js'
import { compareText, getOrCreate } from '../../../util/collections.js'
import { nameOfOperation, withoutNames, type Operation } from '../model/api.js'
import type { Spec } from '../spec.js'
import { match } from './matching.js'
import { OperationChanges } from './operations.js'

/** Each operation's heading in the list of changes: that of its place in the sidebar. */
function headingsOf(specs: Spec[], isAlone: boolean): Map<Operation, string> {
  const headings = new Map<Operation, string>()
  for (const { api, file, sections } of specs) {
    const whole = api.title ?? file
    for (const operation of api.operations) headings.set(operation, whole)
    for (const { title, own } of sections)
      for (const operation of own) headings.set(operation, isAlone ? title : `${whole}: ${title}`)
  }
  return headings
}

const whole = (kind: 'added' | 'removed', operation: Operation): [Operation, Change] => [
  operation,
  { kind, name: nameOfOperation(operation), breaking: kind === 'removed' },
]

function* changesOfSpec({ api: older }: Spec, { api: newer }: Spec): Generator<[Operation, Change]> {
  const { pairs, removed, added } = match(
    older.operations,
    newer.operations,
    (one) => `${String(one.isWebhook)} ${nameOfOperation(one)}`,
    (one) => `${String(one.isWebhook)} ${withoutNames(nameOfOperation(one))}`,
  )
  for (const operation of removed) yield whole('removed', operation)
  for (const operation of added) yield whole('added', operation)
  const operations = new OperationChanges(older, newer)
  for (const [was, is] of pairs) {
    const name = nameOfOperation(is)
    if (is.isDeprecated && !was.isDeprecated) yield [is, { kind: 'deprecated', name, breaking: false }]
    if (was.isDeprecated && !is.isDeprecated)
      yield [is, { kind: 'changed', name, breaking: false, before: 'deprecated' }]
    // The other kinds are said of the operation itself, and give its page a badge.
    for (const { breaking, before, after } of operations.between(was, is))
      yield [is, { kind: 'changed', name, breaking, before, after }]
  }
}

/** How the specs of one version of a source differ from those of another. */
export function changesOfSpecs(older: Spec[], newer: Spec[]): Changes {
  const isAlone = older.length <= 1 && newer.length <= 1
  const { pairs, removed, added } = match(
    older,
    newer,
    ({ file }) => file,
    ({ routes }) => routes.overview,
    ({ api }) => api.title,
    () => isAlone || undefined,
  )
  const all = [
    ...removed.flatMap(({ api }) => api.operations.map((one) => whole('removed', one))),
    ...added.flatMap(({ api }) => api.operations.map((one) => whole('added', one))),
    ...pairs.flatMap(([was, is]) => [...changesOfSpec(was, is)]),
  ]
  const headings = headingsOf([...older, ...newer], isAlone)
  const changes: Changes = new Map()
  all.sort(([a], [b]) => compareText(a.path, b.path) || compareText(a.method, b.method))
  for (const [operation, change] of all) getOrCreate(changes, headings.get(operation) ?? '', () => []).push(change)
  return changes
}
