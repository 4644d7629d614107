import type { Macro } from '../model/nodes.js'

/** The first of the named parameters that has a value. Names are matched whatever their case. */
export function parameter({ parameters }: Pick<Macro, 'parameters'>, ...names: string[]): string | undefined {
  const entries = Object.entries(parameters)
  for (const name of names) {
    const value = entries.find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1].trim()
    if (value) return value
  }
  return undefined
}

export function isSet(macro: Macro, ...names: string[]): boolean {
  return /^(true|yes|on)$/i.test(parameter(macro, ...names) ?? '')
}

export function numberIn(macro: Macro, ...names: string[]): number | undefined {
  const number = Number.parseInt(parameter(macro, ...names) ?? '')
  return Number.isNaN(number) ? undefined : number
}
