import { nameOfOperation, namesInPath, type Api, type Body, type Operation, type Response } from '../model/api.js'
import type { Direction } from '../model/shape.js'
import { differing, listOf, placed, requirement, deprecation, type Difference } from './difference.js'
import { match, matchRest } from './matching.js'
import { mediaChanges } from './media.js'
import { parameterChanges, type ParameterList } from './parameters.js'
import { SchemaChanges } from './schemas.js'
import { securityChanges } from './security.js'

const opposite = (flow: Direction): Direction => (flow === 'request' ? 'response' : 'request')

const within = (start: string, { before, after, breaking }: Difference): Difference => ({
  before: before && `${start} ${before}`,
  after: after && `${start} ${after}`,
  breaking,
})

const parametersOf = ({ parameters, path }: Operation): ParameterList => ({ parameters, inPath: namesInPath(path) })

/** As `2XX` is of `200`. */
const isRangeOf = (range: Response, { code }: Response): boolean => range.code.toUpperCase() === `${code[0] ?? ''}XX`

/** Compares the operations of two versions of a spec. */
export class OperationChanges {
  private readonly schemas: SchemaChanges

  constructor(
    private readonly older: Api,
    private readonly newer: Api,
  ) {
    this.schemas = new SchemaChanges(older, newer)
  }

  /** `flow` is that of its request. The API sends that of a webhook, and its client answers. */
  between(
    older: Operation,
    newer: Operation,
    flow: Direction = newer.isWebhook ? 'response' : 'request',
  ): Difference[] {
    const all = [
      ...differing(older.id, newer.id, false).map((one) => placed('operationId', one)),
      ...securityChanges({ ways: older.security, api: this.older }, { ways: newer.security, api: this.newer }, flow),
      ...parameterChanges(parametersOf(older), parametersOf(newer), flow, this.schemas),
      ...this.body(older.body, newer.body, flow),
      ...this.responses(older.responses, newer.responses, opposite(flow)),
      ...this.callbacks(older, newer, opposite(flow)),
    ]
    // A parameter and its schema can say the same.
    return [...new Map(all.map((one) => [JSON.stringify([one.before, one.after, one.breaking]), one])).values()]
  }

  private body(older: Body | undefined, newer: Body | undefined, flow: Direction): Difference[] {
    if (older && newer)
      return [
        ...requirement(older.isRequired, newer.isRequired, flow).map((one) => placed('body', one)),
        ...mediaChanges('body', older.media, newer.media, flow, this.schemas),
      ]
    const [before, after] = [older, newer].map(
      (body) => body && listOf([...body.media.map(({ type }) => type), body.isRequired ? 'required' : 'optional']),
    )
    const breaking = newer ? newer.isRequired && flow === 'request' : true
    return differing(before, after, breaking).map((one) => placed('body', one))
  }

  private responses(older: Response[], newer: Response[], flow: Direction): Difference[] {
    const { pairs, removed, added } = matchRest(
      match(older, newer, ({ code }) => code.toUpperCase()),
      (was, is) => Number(isRangeOf(is, was) || isRangeOf(was, is)),
    )
    return [
      // A client has to be ready for any failure, but counts on how it is told of success.
      ...removed.map(({ code }) => ({ before: `response ${code}`, breaking: code.startsWith('2') })),
      ...added.map(({ code }) => ({ after: `response ${code}`, breaking: false })),
      ...pairs.flatMap(([was, is]) => {
        const place = `response ${is.code}`
        const headers = parameterChanges({ parameters: was.headers }, { parameters: is.headers }, flow, this.schemas)
        return [
          ...differing(`response ${was.code.toUpperCase()}`, `response ${is.code.toUpperCase()}`, false),
          ...headers.map((one) => within(place, one)),
          ...mediaChanges(place, was.media, is.media, flow, this.schemas),
        ]
      }),
    ]
  }

  private callbacks(older: Operation, newer: Operation, flow: Direction): Difference[] {
    const { pairs, removed, added } = match(
      older.callbacks,
      newer.callbacks,
      ({ name, operation }) => `${name} ${nameOfOperation(operation)}`,
      ({ operation }) => nameOfOperation(operation),
    )
    const textOf = ({ name, operation }: Operation['callbacks'][number]): string =>
      `callback ${name}: ${nameOfOperation(operation)}`
    return [
      ...removed.map((one) => ({ before: textOf(one), breaking: true })),
      ...added.map((one) => ({ after: textOf(one), breaking: false })),
      ...pairs.flatMap(([{ operation: was }, { name, operation: is }]) => [
        ...deprecation(was.isDeprecated, is.isDeprecated).map((one) => placed(`callback ${name}`, one)),
        ...this.between(was, is, flow).map((one) => within(`callback ${name}`, one)),
      ]),
    ]
  }
}
