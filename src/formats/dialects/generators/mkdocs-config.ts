import { isRecord } from '../../../util/collections.js'
import { nameOf } from '../../../util/paths.js'
import { listAt } from '../values.js'

/** A plugin's options, if the config turns it on. */
export function pluginIn(config: unknown, name: string): Record<string, unknown> | undefined {
  const entries = listAt(config, 'plugins').flatMap((entry) =>
    Object.entries(isRecord(entry) ? entry : { [String(entry)]: {} }),
  )
  const found = entries.find(([key]) => nameOf(key) === name)
  return found && (isRecord(found[1]) ? found[1] : {})
}

/** The options of an extension, whether the config has a list of them or a map. */
export function extensionIn(config: unknown, ...names: string[]): unknown {
  const entries = listAt(config, 'markdown_extensions').flatMap((entry) =>
    isRecord(entry) ? Object.entries(entry) : [],
  )
  return entries.find(([name]) => names.includes(name))?.[1]
}
