import { existsSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { diagnostic } from '../../model/diagnostic.js'
import { accessTo, isInside, toSlashes } from '../../sources/boundary.js'
import type { Collection } from '../../sources/collection.js'
import { isRecord } from '../../util/collections.js'
import { messageOf } from '../../util/errors.js'
import { lineOfFault } from '../../util/syntax-fault.js'
import type { ConfigRules, Values } from './dialect.js'
import type { GeneratorConfig } from './model.js'
import { readData } from './values.js'

export const dataFile = /\.(ya?ml|toml|json)$/

export function merged(base: Values, over: Values): Values {
  const entries = Object.entries(over).map(([key, value]) => {
    const under = base[key]
    return [key, isRecord(under) && isRecord(value) ? merged(under, value) : value] as const
  })
  return { ...base, ...Object.fromEntries(entries) }
}

/** The settings in those of a generator's config files that exist in a folder. The first wins. `onRead` may refuse a file by throwing. */
export function readConfigs(
  folder: string,
  { configFiles = [], readConfig }: ConfigRules,
  onRead: (file: string) => void,
): Values {
  function readFile(file: string): Values {
    if (!dataFile.test(file)) return {}
    onRead(file)
    const values = readData(file)
    return isRecord(values) ? values : {}
  }
  const found = configFiles.map((path) => join(folder, path)).filter((path) => existsSync(path))
  return found.reduceRight((all: Values, path) => merged(all, readConfig?.(path, readFile) ?? readFile(path)), {})
}

/** The nearest config at or above a collection, within the project. It may say what is private, so a fault in it is an error. */
export function findConfig(rules: ConfigRules, collection: Collection, root: string): GeneratorConfig {
  const top = isInside(root, collection.folder) ? root : collection.folder
  function holdsConfig(folder: string): boolean {
    const candidates = (rules.configFiles ?? []).map((path) => join(folder, path))
    // One that is made later counts too.
    collection.places.push(...candidates)
    return candidates.some((path) => existsSync(path))
  }
  let folder = collection.folder
  while (folder !== top && !holdsConfig(folder)) folder = dirname(folder)
  if (!holdsConfig(folder)) return { values: {} }
  const way = toSlashes(relative(collection.folder, folder))
  let current = folder
  try {
    const values = readConfigs(folder, rules, (file) => {
      current = file
      collection.places.push(file)
      if (accessTo(file, collection.boundary) !== 'allowed') throw new Error('it is missing, or outside the project')
    })
    return { values, folder: way }
  } catch (error) {
    const [reason = ''] = messageOf(error).split('\n')
    const file = toSlashes(relative(collection.folder, current))
    collection.diagnostics.push(
      diagnostic('unreadable-page', file, `this config cannot be read: ${reason}`, {
        at: { line: lineOfFault(error) },
      }),
    )
    return { values: {}, folder: way }
  }
}
