import { isUtf8 } from 'node:buffer'
import { existsSync, readFileSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { UsageError } from '../model/diagnostic.js'
import { isRecord } from '../util/collections.js'
import { detectEncoding, iconv } from '../util/encodings.js'
import { messageOf } from '../util/errors.js'
import { packageFile } from '../util/package.js'
import type { Config } from './config.js'
import { partsOf } from './reads/inputs.js'
import { ReadRecord, unrecorded } from './reads/record.js'
import { recordedConfig } from './reads/recorded-config.js'

export const configNames = ['site.config.ts', 'site.config.mts', 'site.config.js', 'site.config.mjs']

export function findConfigFile(folder: string): string | undefined {
  return configNames.map((name) => join(folder, name)).find((file) => existsSync(file))
}

export async function checkedConfig(value: unknown, origin: string): Promise<Config> {
  // A build with no config has no need of the checks.
  return (await import('./config.js')).validConfig(value, origin)
}

async function importConfig(file: string, record: ReadRecord): Promise<unknown> {
  const [{ createJiti }, { installProbes }] = await Promise.all([import('jiti'), import('./reads/probes.js')])
  // The alias lets a config import from 'fanfold' wherever the command was installed.
  const alias = {
    'fanfold/fandoc': packageFile('dist/src/formats/fandoc/index.js'),
    fanfold: packageFile('dist/src/index.js'),
  }
  const { transform, fsCache } = createJiti(file).options
  const jiti = createJiti(file, {
    alias,
    moduleCache: false,
    interopDefault: false,
    transform: transform && ((options) => unrecorded(() => transform(options))),
  })
  if (typeof fsCache === 'string') record.ignored.add(fsCache)
  installProbes()
  return record.load(() => {
    const bytes = readFileSync(file)
    const { name } = detectEncoding(bytes)
    // Node and the loader take every file for UTF-8.
    return name === 'utf-8'
      ? jiti.import(file)
      : jiti.evalModule(
          unrecorded(() => iconv().decode(bytes, name)),
          { filename: file, async: true, forceTranspile: true },
        )
  })
}

/** The modules that the config imports and that are not in UTF-8, from its folder. */
export function garbledModules(configFile: string): string[] {
  const { states, root } = ReadRecord.of(configFile)
  const isGarbled = (disk: string): boolean => disk !== configFile && existsSync(disk) && !isUtf8(readFileSync(disk))
  return [...states.keys()]
    .map(partsOf)
    .filter(({ kind, name }) => kind === 'file' && /\.[cm]?[jt]s$/.test(name) && isGarbled(resolve(root, name)))
    .map(({ name }) => name)
}

export async function loadConfigFile(file: string): Promise<Config> {
  const name = relative(process.cwd(), file)
  if (!existsSync(file)) throw new UsageError(`the config file ${name} does not exist`)
  const record = ReadRecord.of(file)
  const module = await importConfig(file, record).catch((error: unknown) => {
    const [garbled] = garbledModules(file)
    throw new UsageError(
      `${name} could not be loaded: ${messageOf(error).split('\nRequire stack')[0] ?? ''}`,
      garbled && `${garbled} is in another encoding; save it as UTF-8`,
    )
  })
  if (!isRecord(module) || module.default === undefined) {
    throw new UsageError(`${name} has no default export`, 'end it with: export default defineConfig({ ... })')
  }
  return recordedConfig(await checkedConfig(module.default, name), record)
}
