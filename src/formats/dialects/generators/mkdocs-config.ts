import { isRecord } from '../../../util/collections.js'
import { nameOf } from '../../../util/paths.js'
import { listAt } from '../values.js'

/** Names with their options, whether the config has a list of them or a map. */
const entriesAt = (config: unknown, key: string): [string, unknown][] =>
  listAt(config, key).flatMap((entry) => Object.entries(isRecord(entry) ? entry : { [String(entry)]: {} }))

/** A plugin's options, if the config turns it on. */
export function pluginIn(config: unknown, name: string): Record<string, unknown> | undefined {
  const found = entriesAt(config, 'plugins').find(([key]) => nameOf(key) === name)
  return found && (isRecord(found[1]) ? found[1] : {})
}

/** The options of the first of these extensions that the config turns on. */
export function extensionIn(config: unknown, ...names: string[]): unknown {
  return entriesAt(config, 'markdown_extensions').find(([name]) => names.includes(name))?.[1]
}
