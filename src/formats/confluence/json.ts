import { ContentError } from '../../model/diagnostic.js'
import { isRecord } from '../../util/collections.js'
import { messageOf } from '../../util/errors.js'
import { pointFinder } from '../../util/lines.js'

export function parseJson(json: string): unknown {
  try {
    return JSON.parse(json)
  } catch (error) {
    const offset = /position (\d+)/.exec(messageOf(error))?.[1] ?? json.length
    throw new ContentError('unreadable-page', `this is not valid JSON: ${messageOf(error)}`, {
      at: pointFinder(json)(Number(offset)),
    })
  }
}

export function stringOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value).replaceAll('\0', '\uFFFD') : undefined
}

export const recordOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {})
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])

/** As in `at(page, 'version.number')`. */
export const at = (value: unknown, path: string): unknown =>
  path.split('.').reduce((inner, key) => recordOf(inner)[key], value)

/** The first of the paths that has text. */
export const textAt = (value: unknown, ...paths: string[]): string | undefined =>
  paths.map((path) => stringOf(at(value, path))).find(Boolean)
