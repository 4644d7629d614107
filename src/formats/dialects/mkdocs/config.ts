import { basename, dirname, resolve } from 'node:path'
import { isRecord } from '../../../util/collections.js'
import { nameOf } from '../../../util/paths.js'
import { merged } from '../config.js'
import type { ConfigRules, Values } from '../dialect.js'
import { listAt, recordAt, textAt, textsAt } from '../values.js'
import { configFileIn, usualNames } from './config-file.js'

/** A file's settings, over those of the file that its `INHERIT` names. */
function withInherited(path: string, readFile: (file: string) => Values, depth = 0): Values {
  const values = readFile(path)
  const base = depth < 10 ? textAt(values, 'INHERIT') : undefined
  return base === undefined ? values : merged(withInherited(resolve(dirname(path), base), readFile, depth + 1), values)
}

/** Zensical has its settings in one table. There `pymdownx.snippets` may be written as a table within a table. */
function fromToml(values: Values): Values {
  const project = recordAt(values, 'project')
  const extensions = Object.entries(recordAt(project, 'markdown_extensions')).flatMap(([name, options]) =>
    name === 'pymdownx' && isRecord(options)
      ? Object.entries(options).map(([inner, own]): [string, unknown] => [`${name}.${inner}`, own])
      : [[name, options] as [string, unknown]],
  )
  return { ...project, markdown_extensions: Object.fromEntries(extensions) }
}

function readConfig(path: string, readFile: (file: string) => Values): Values {
  // A project that is changing its generator has both configs for a while.
  if (!/^mkdocs/.test(basename(path)) && basename(path) !== configFileIn(dirname(path))) return {}
  return path.endsWith('.toml') ? fromToml(readFile(path)) : withInherited(path, readFile)
}

export const configRules: ConfigRules = { configFiles: usualNames, readConfig }

/** Names with their options, whether the config has a list of them or a map. */
export const entriesAt = (config: unknown, key: string): [string, unknown][] =>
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

/** Where mkdocstrings looks for Python code, from the config's folder, and how it shows that. */
export function pythonHandlerIn(config: unknown): { paths: string[]; options: Values; handler: Values } {
  const handler = recordAt(pluginIn(config, 'mkdocstrings'), 'handlers.python')
  const paths = textsAt(handler, 'paths')
  // Before version 0.19, the options were under these two keys.
  const options = {
    ...recordAt(handler, 'selection'),
    ...recordAt(handler, 'rendering'),
    ...recordAt(handler, 'options'),
  }
  return { paths: paths.length > 0 ? paths : ['.'], options, handler }
}
