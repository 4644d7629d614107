import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { inputsOfConfig, packageFolder } from '../config/imports.js'
import { languageOf } from '../config/languages.js'
import { hasPageCode } from '../config/page-code.js'
import { hasOwnTemplates, type Settings } from '../config/settings.js'
import type { Source } from '../config/sources.js'
import { filesAt } from '../sources/walk.js'
import { getOrCreate, lazy } from '../util/collections.js'
import { digest, digestOf } from '../util/hash.js'
import { packageFile } from '../util/package.js'

/** Each changes whenever its stage could give another result for the same input. None holds a path of the machine. */
export interface Keys {
  /** Absent where the config has code that is in no file, and so cannot be compared. */
  compile?: (source: Source) => string
  /** Likewise. */
  templates?: string
}

/** Fanfold's own code, its libraries' versions, and the Unicode data of this Node. */
export const programKey = lazy(() => {
  const manifest = packageFile('package.json')
  const read = (file: string): { version: string; dependencies: object } =>
    JSON.parse(readFileSync(file, 'utf8')) as ReturnType<typeof read>
  const versions = Object.keys(read(manifest).dependencies).map((name) => {
    const folder = packageFolder(name, manifest)
    return folder && read(join(folder, 'package.json')).version
  })
  return digestOf([readFileSync(packageFile('dist/build-id'), 'utf8'), versions, process.versions.icu])
})

function codeKeyOf(configFile: string, pluginInputs: string[]): string {
  const { files, variables } = inputsOfConfig(configFile)
  const contentOf = (file: string): string => digest(readFileSync(file))
  const declared = pluginInputs.map((path) => [...filesAt(path)].map(([name, disk]) => [name, contentOf(disk)]))
  return digestOf([files.map(contentOf), declared, variables.map((name) => process.env[name])])
}

/** Plugins' options are in the key as well, in case the config computed them. */
function optionsOf({ remarkPlugins, rehypePlugins }: Settings): string {
  const seen = new Set<unknown>()
  return JSON.stringify([remarkPlugins, rehypePlugins], (_, value: unknown) => {
    if (typeof value !== 'object' || value === null) return typeof value === 'bigint' ? String(value) : value
    if (seen.has(value)) return undefined
    seen.add(value)
    return value
  })
}

export function keysOf(settings: Settings): Keys {
  const { configFile, root, limits, languages, theme, pluginInputs, hasLinkResolvers } = settings
  const codeKey = lazy(() => (configFile === undefined ? undefined : codeKeyOf(configFile, pluginInputs)))
  const compileCode = hasPageCode(settings) ? codeKey() : ''
  const templateCode = hasOwnTemplates(settings) ? codeKey() : ''
  const shared = [programKey(), compileCode, optionsOf(settings), limits, hasLinkResolvers]
  const bySource = new Map<Source, string>()
  const compile = (source: Source): string =>
    getOrCreate(bySource, source, () =>
      digestOf([
        shared,
        languageOf(source, languages).strings,
        { ...source, path: relative(root, source.path), navigation: undefined },
      ]),
    )
  return {
    compile: compileCode === undefined ? undefined : compile,
    templates:
      templateCode === undefined ? undefined : digestOf([programKey(), templateCode, theme.base, settings.head]),
  }
}
