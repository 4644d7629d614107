import type { Direction } from '../model/shape.js'

/** One thing that two versions say differently. A side that says nothing of it is absent. */
export interface Difference {
  before?: string
  after?: string
  breaking: boolean
}

/** What a change does to the values that a schema allows. */
export type Effect = 'narrows' | 'widens' | 'both' | 'neither'

export function effectOf(losesSome: boolean, gainsSome: boolean): Effect {
  if (losesSome) return gainsSome ? 'both' : 'narrows'
  return gainsSome ? 'widens' : 'neither'
}

/** Data that flows to the API is a `request` here, even as the answer to a webhook, and all other data a `response`. */
export const breaks = (effect: Effect, flow: Direction): boolean =>
  effect === 'both' || effect === (flow === 'request' ? 'narrows' : 'widens')

/** Puts where it is in front of each side. */
export const placed = (place: string, { before, after, breaking }: Difference): Difference => ({
  before: before === undefined ? undefined : `${place}: ${before}`,
  after: after === undefined ? undefined : `${place}: ${after}`,
  breaking,
})

/** Nothing, if the two are the same. */
export const differing = (before: string | undefined, after: string | undefined, breaking: boolean): Difference[] =>
  before === after ? [] : [{ before, after, breaking }]

export const deprecation = (was: boolean, is: boolean): Difference[] =>
  differing(was ? 'deprecated' : undefined, is ? 'deprecated' : undefined, false)

export const requirement = (was: boolean, is: boolean, flow: Direction): Difference[] =>
  differing(was ? 'required' : 'optional', is ? 'required' : 'optional', breaks(is ? 'narrows' : 'widens', flow))

const mostListed = 12

/** A long list ends with the number of the rest. */
export const listOf = (items: string[]): string =>
  (items.length > mostListed ? [...items.slice(0, mostListed), `… +${items.length - mostListed}`] : items).join(', ')
