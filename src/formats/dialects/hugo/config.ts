import { readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { dataFile, merged } from '../config.js'
import type { ConfigRules, Values } from '../dialect.js'

/** A folder can hold the config, with a file for each key: `params.toml`, or `menus.de.toml` for one language. */
function valuesInFolder(folder: string, readFile: (file: string) => Values): Values {
  const files = readdirSync(folder).filter((name) => dataFile.test(name))
  return files.sort().reduce((all: Values, name) => {
    const [key = '', language] = name.replace(dataFile, '').split('.')
    const values = readFile(join(folder, name))
    if (key === 'hugo' || key === 'config') return merged(all, values)
    const own = { [key]: key in values && Object.keys(values).length === 1 ? values[key] : values }
    if (language === undefined) return merged(all, own)
    return merged(all, { languages: { [language]: key === 'languages' ? values : own } })
  }, {})
}

export const configRules: ConfigRules = {
  configFiles: [
    ...['hugo', 'config'].flatMap((name) => ['toml', 'yaml', 'yml', 'json'].map((type) => `${name}.${type}`)),
    'config/_default',
  ],
  readConfig: (path, readFile) => (basename(path) === '_default' ? valuesInFolder(path, readFile) : readFile(path)),
}
