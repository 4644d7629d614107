import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { parse as parseToml, TomlError } from 'smol-toml'
import type * as Yaml from 'yaml'
import { ContentError, type Report } from '../../model/diagnostic.js'
import { decodeText } from '../../sources/decode.js'
import { isRecord, lookUp } from '../../util/collections.js'
import { messageOf } from '../../util/errors.js'
import { pointFinder } from '../../util/lines.js'
import { lineOfFault, SyntaxFault } from '../../util/syntax-fault.js'
import { textOfValue } from '../metadata.js'

// Other generators' settings are data of no known shape. These read what is there, and give nothing for the rest.

function parseYaml(text: string): unknown {
  const yaml = createRequire(import.meta.url)('yaml') as typeof Yaml
  const document = yaml.parseDocument(text, { logLevel: 'silent', merge: true, uniqueKeys: false, prettyErrors: false })
  if (document.errors[0]) throw document.errors[0]
  // The library finds these only when it makes the values, and then does not say where.
  yaml.visit(document, {
    Alias(_, alias) {
      if (!alias.resolve(document))
        throw Object.assign(new Error(`there is no anchor named ${alias.source}`), { pos: alias.range })
    },
  })
  return document.toJS() ?? null
}

function lineOf(error: unknown, text: string): number {
  if (error instanceof TomlError) return error.line
  const [offset = 0] = (error as Partial<Yaml.YAMLError>).pos ?? []
  return pointFinder(text.trimEnd())(offset).line
}

/** YAML, JSON or TOML, by the file's name. Tags such as `!ENV` are passed over. */
export function parseData(text: string, file: string): unknown {
  try {
    return JSON.parse(JSON.stringify(file.endsWith('.toml') ? parseToml(text) : parseYaml(text))) as unknown
  } catch (error) {
    throw new SyntaxFault(error, file, lineOf(error, text), text)
  }
}

/** For a file that a page's dialect has found. Its path is from the top of the source. */
export function parseDataOfSource({ text, path }: { text: string; path: string }): unknown {
  try {
    return parseData(text, path)
  } catch (error) {
    const at = { file: path.replace(/^\//, ''), line: lineOfFault(error) }
    throw new ContentError('unreadable-page', `this file is not valid YAML or JSON: ${messageOf(error)}`, { at })
  }
}

/** MkDocs reads YAML 1.1, in which `no` and `off` are false. Any other value stays as it is. */
export function asFlag(value: unknown): unknown {
  return typeof value === 'string'
    ? (lookUp({ yes: true, on: true, no: false, off: false }, value.toLowerCase()) ?? value)
    : value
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
