import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { parse as parseToml } from 'smol-toml'
import type * as Yaml from 'yaml'
import type { Report } from '../../model/diagnostic.js'
import { decodeText } from '../../sources/decode.js'
import { isRecord, lookUp } from '../../util/collections.js'
import { textOfValue } from '../metadata.js'

// Other generators' settings are data of no known shape. These read what is there, and give nothing for the rest.

/** YAML, JSON or TOML, by the file's name. Tags such as `!ENV` are passed over. */
export function parseData(text: string, file: string): unknown {
  if (file.endsWith('.toml')) return JSON.parse(JSON.stringify(parseToml(text))) as unknown
  const yaml = createRequire(import.meta.url)('yaml') as typeof Yaml
  const document = yaml.parseDocument(text, { logLevel: 'silent', merge: true, uniqueKeys: false, prettyErrors: false })
  if (document.errors[0]) throw document.errors[0]
  return JSON.parse(JSON.stringify(document.toJS() ?? null)) as unknown
}

export function readData(disk: string): unknown {
  const refuseGarbled: Report = (code, message) => {
    if (code === 'garbled-text') throw new Error(`${message}; save it as UTF-8`)
  }
  return parseData(decodeText(readFileSync(disk), refuseGarbled), disk)
}

function member(value: unknown, key: string): unknown {
  if (!isRecord(value)) return undefined
  return lookUp(value, key) ?? Object.entries(value).find(([name]) => name.toLowerCase() === key.toLowerCase())?.[1]
}

/** The value at the first of some paths such as `book.title` that has one, whatever the case of the keys. */
export function valueAt(value: unknown, ...paths: string[]): unknown {
  return paths
    .map((path) => path.split('.').reduce(member, value))
    .find((found) => found !== undefined && found !== null)
}

export const textAt = (value: unknown, ...paths: string[]): string | undefined =>
  textOfValue(valueAt(value, ...paths)) || undefined

export function recordAt(value: unknown, ...paths: string[]): Record<string, unknown> {
  const found = valueAt(value, ...paths)
  return isRecord(found) ? found : {}
}

/** A single value is a list of one. */
export const listAt = (value: unknown, ...paths: string[]): unknown[] => [valueAt(value, ...paths) ?? []].flat()

export const textsAt = (value: unknown, ...paths: string[]): string[] =>
  listAt(value, ...paths).flatMap((item) => textOfValue(item) ?? [])
