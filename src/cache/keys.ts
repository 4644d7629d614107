import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { graphvizManifest } from '../config/diagram-packages.js'
import { packageFolder } from '../config/files.js'
import { languageOf } from '../config/languages.js'
import { hasOwnTemplates, type Settings } from '../config/settings.js'
import type { Source } from '../config/sources.js'
import { getOrCreate, lazy } from '../util/collections.js'
import { digestOf } from '../util/hash.js'
import { packageFile } from '../util/package.js'

/** Each changes whenever its stage could give another result for the same input. None holds a path of the machine. */
export interface Keys {
  compile: (source: Source) => string
  /** Is added to that for a document for which the user's code has run. */
  ownCode: string
  /** Absent where the templates are in no file, and so cannot be compared. */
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

/** `generation` stands for the user's code and all that it has read. */
export function keysOf(settings: Settings, generation: string | undefined): Keys {
  const { root, limits, languages, theme, macros, remarkPlugins, rehypePlugins, hasLinkResolvers } = settings
  // A unified plugin can change the parser, and so a page for which none of its functions is called.
  const everywhere = remarkPlugins.length + rehypePlugins.length > 0 ? generation : ''
  const templateCode = hasOwnTemplates(settings) ? generation : ''
  const ownTags = [Object.keys(macros), settings.variables, settings.macroFiles, settings.dataFiles]
  const drawing = [settings.frameHosts, graphvizManifest(root)]
  const shared = [programKey(), everywhere, ownTags, optionsOf(settings), limits, hasLinkResolvers, drawing]
  const bySource = new Map<Source, string>()
  return {
    compile: (source) =>
      getOrCreate(bySource, source, () =>
        digestOf([
          shared,
          languageOf(source, languages).strings,
          { ...source, path: relative(root, source.path), navigation: undefined },
        ]),
      ),
    ownCode: generation ?? '',
    templates:
      templateCode === undefined ? undefined : digestOf([programKey(), templateCode, theme.base, settings.head]),
  }
}
