import type { Api, Scheme, Way } from '../model/api.js'
import type { Direction } from '../model/shape.js'
import { placed, type Difference } from './difference.js'

/** What a request has to carry. A scheme's name is only the spec's own word for that. */
interface Credential {
  name: string
  kind: string
  flows: string[]
  scopes: string[]
}

export interface Secured {
  ways: Way[]
  api: Api
}

function kindOf({ type, scheme, place, key }: Scheme): string {
  if (type === 'apiKey') return [type, place, place === 'header' ? key?.toLowerCase() : key].join(' ')
  return type === 'http' ? `${type} ${scheme ?? ''}` : type
}

/** To ask for nothing is one way too. */
function waysOf({ ways, api }: Secured): Credential[][] {
  return (ways.length > 0 ? ways : [[]]).map((way) =>
    way.map(({ name, scopes }) => {
      const scheme = api.schemes.find((one) => one.name === name)
      return { name, scopes, kind: scheme ? kindOf(scheme) : name, flows: scheme?.flows.map((one) => one.name) ?? [] }
    }),
  )
}

const isAmong = (some: string[], all: string[]): boolean => some.every((one) => all.includes(one))

/** Whether whoever has kept to the first way gets in by the second. */
const satisfies = (held: Credential[], wanted: Credential[]): boolean =>
  wanted.every(({ kind, scopes, flows }) =>
    held.some((one) => one.kind === kind && isAmong(scopes, one.scopes) && isAmong(one.flows, flows)),
  )

function textOf(way: Credential[]): string {
  const texts = way.map(({ name, kind, flows, scopes }) => {
    const needs = scopes.length > 0 ? ` [${scopes.join(', ')}]` : ''
    return `${name} (${[kind, ...flows].join(' ')})${needs}`
  })
  return texts.join(' + ') || '{}'
}

/** `flow` is that of the request. For a webhook it is the API that has to get in. */
export function securityChanges(older: Secured, newer: Secured, flow: Direction): Difference[] {
  const [was, is] = [waysOf(older), waysOf(newer)]
  const onlyIn = (ways: Credential[][], others: Credential[][]): string | undefined =>
    ways
      .filter((way) => !others.some((other) => satisfies(way, other) && satisfies(other, way)))
      .map(textOf)
      .join(' | ') || undefined
  const [before, after] = [onlyIn(was, is), onlyIn(is, was)]
  if (before === undefined && after === undefined) return []
  const [sent, accepted] = flow === 'request' ? [was, is] : [is, was]
  const breaking = sent.some((held) => !accepted.some((wanted) => satisfies(held, wanted)))
  return [placed('security', { before, after, breaking })]
}
