import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import { UsageError } from '../model/diagnostic.js'
import { isRecord } from '../util/collections.js'
import { messageOf } from '../util/errors.js'
import { packageFile } from '../util/package.js'
import type { Config } from './config.js'

const configNames = ['site.config.ts', 'site.config.mts', 'site.config.js', 'site.config.mjs']

export function findConfigFile(folder: string): string | undefined {
  return configNames.map((name) => join(folder, name)).find((file) => existsSync(file))
}

export async function checkedConfig(value: unknown, origin: string): Promise<Config> {
  // A build with no config has no need of the checks.
  return (await import('./config.js')).validConfig(value, origin)
}

export async function loadConfigFile(file: string): Promise<Config> {
  const name = relative(process.cwd(), file)
  if (!existsSync(file)) throw new UsageError(`the config file ${name} does not exist`)
  const { createJiti } = await import('jiti')
  // The alias lets a config import from 'fanfold' wherever the command was installed.
  const alias = {
    'fanfold/fandoc': packageFile('dist/src/formats/fandoc/index.js'),
    fanfold: packageFile('dist/src/index.js'),
  }
  let module: unknown
  try {
    module = await createJiti(file, { alias, moduleCache: false, interopDefault: false }).import(file)
  } catch (error) {
    throw new UsageError(`${name} could not be loaded: ${messageOf(error).split('\nRequire stack')[0] ?? ''}`)
  }
  if (!isRecord(module) || module.default === undefined) {
    throw new UsageError(`${name} has no default export`, 'end it with: export default defineConfig({ ... })')
  }
  return checkedConfig(module.default, name)
}
