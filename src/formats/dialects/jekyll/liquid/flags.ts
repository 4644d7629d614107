import { createRequire } from 'node:module'
import type * as Yaml from 'yaml'
import { isRecord, lazy } from '../../../../util/collections.js'
import { asFlag } from '../../values.js'

function asOldYaml(text: string): unknown {
  const yaml = createRequire(import.meta.url)('yaml') as typeof Yaml
  try {
    // Of a page, the first document is its front matter.
    return yaml.parseDocument(text, { version: '1.1', logLevel: 'silent', uniqueKeys: false }).toJS()
  } catch {
    return undefined
  }
}

/**
 * Jekyll reads YAML 1.1, in which `no` and `off` are false unless they are quoted. Taken for text they would pass an `if`.
 * The text that the values came from is read again only if they hold such a word.
 */
export function withFlags<T>(values: T, textOf: () => string | undefined): T {
  const reread = lazy(() => asOldYaml(textOf() ?? ''))
  const oldValueAt = (keys: string[]): unknown =>
    keys.reduce((value, key) => (value instanceof Object ? Reflect.get(value, key) : undefined) as unknown, reread())
  function convert(value: unknown, keys: string[]): unknown {
    if (Array.isArray(value)) return value.map((item, index) => convert(item, [...keys, String(index)]))
    if (isRecord(value))
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item, [...keys, key])]))
    const flag = asFlag(value)
    return flag === value || typeof oldValueAt(keys) === 'string' ? value : flag
  }
  return convert(values, []) as T
}
