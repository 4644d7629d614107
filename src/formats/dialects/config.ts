import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { diagnostic } from '../../model/diagnostic.js'
import { accessTo, isInside, toSlashes } from '../../sources/boundary.js'
import type { Collection } from '../../sources/collection.js'
import { isRecord } from '../../util/collections.js'
import { messageOf } from '../../util/errors.js'
import { lineOfFault } from '../../util/syntax-fault.js'
import type { GeneratorConfig } from './model.js'
import { readData, textAt } from './values.js'

type Values = Record<string, unknown>

const dataFile = /\.(ya?ml|toml|json)$/

function merged(base: Values, over: Values): Values {
  const entries = Object.entries(over).map(([key, value]) => {
    const under = base[key]
    return [key, isRecord(under) && isRecord(value) ? merged(under, value) : value] as const
  })
  return { ...base, ...Object.fromEntries(entries) }
}

/** Hugo lets a folder hold the config, with a file for each key: `params.toml`, or `menus.de.toml` for one language. */
function valuesInFolder(folder: string, read: (file: string) => Values): Values {
  const files = readdirSync(folder).filter((name) => dataFile.test(name))
  return files.sort().reduce((all: Values, name) => {
    const [key = '', language] = name.replace(dataFile, '').split('.')
    const values = read(join(folder, name))
    if (key === 'hugo' || key === 'config') return merged(all, values)
    const own = { [key]: key in values && Object.keys(values).length === 1 ? values[key] : values }
    if (language === undefined) return merged(all, own)
    return merged(all, { languages: { [language]: key === 'languages' ? values : own } })
  }, {})
}

/** A generator's settings, with those of the file that MkDocs' `INHERIT` names. `onRead` may refuse a file by throwing. */
export function readConfig(path: string, onRead: (file: string) => void, depth = 0): Values {
  const read = (file: string): Values => {
    onRead(file)
    const values = readData(file)
    return isRecord(values) ? values : {}
  }
  if (basename(path) === '_default') return valuesInFolder(path, read)
  if (!dataFile.test(path)) return {}
  const values = read(path)
  const base = depth < 10 ? textAt(values, 'INHERIT') : undefined
  return base === undefined ? values : merged(readConfig(resolve(dirname(path), base), onRead, depth + 1), values)
}

/** The settings in those of the paths that exist in a folder. The first wins. */
export function readConfigs(folder: string, paths: string[], onRead: (file: string) => void): Values {
  const found = paths.map((path) => join(folder, path)).filter((path) => existsSync(path))
  return found.reduceRight((all: Values, path) => merged(all, readConfig(path, onRead)), {})
}

/** The nearest config at or above a collection, within the project. It may say what is private, so a fault in it is an error. */
export function findConfig(paths: string[], collection: Collection, root: string): GeneratorConfig {
  const top = isInside(root, collection.folder) ? root : collection.folder
  function holdsConfig(folder: string): boolean {
    const candidates = paths.map((path) => join(folder, path))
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
    const values = readConfigs(folder, paths, (file) => {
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
