import { basename, dirname, resolve } from 'node:path'
import { UsageError } from '../model/diagnostic.js'
import { defaultLimits, type Limits } from '../model/limits.js'
import type { Config, UrlStyle } from './config.js'
import { declaredLanguages } from './declared-languages.js'
import { existing, locateFile, nearestFolder } from './files.js'
import { languagesOf, type Languages } from './languages.js'
import { checkedConfig, findConfigFile, loadConfigFile } from './load.js'
import { pageCodeOf, type PageCode } from './page-code.js'
import { sourcesFrom, type Source } from './sources.js'
import type { BuiltInTheme, Theme } from './theme-config.js'

export interface ProjectOptions {
  /** A folder or a single file to build, instead of the config's sources. No config file is then looked for. */
  input?: string
  /** A config, or the path of a config file. Default: site.config.ts in `cwd`. */
  config?: string | Config
  /** The folder that relative paths in these options start from. Default: the process's. */
  cwd?: string
  /** Overrides the config's `out`. */
  out?: string
}

/** A config with its defaults filled in and its paths made absolute. */
export interface Settings extends Omit<Config, keyof PageCode | 'theme' | 'lang' | 'languages' | 'strings'>, PageCode {
  cwd: string
  /** The project's folder. Pages can read and publish nothing outside it and their own source. */
  root: string
  configFile?: string
  /** Where the user keeps what belongs to the project: the config's folder, or else the working folder. */
  home: string
  sources: Source[]
  /** The path of the site on its host, between slashes. */
  top: string
  out: string
  public?: string
  /** Whether the config names the public folder. */
  isPublicNamed: boolean
  /** The default first. */
  languages: Languages
  /** Set where no config names them, and pages' front matter does. */
  hasGuessedLanguages: boolean
  urlStyle: UrlStyle

  limits: Limits
  /** The built-in theme, and the user's themes on top of it, the outermost last. */
  theme: { base: BuiltInTheme; layers: Theme[] }
  /** Whether any plugin resolves links. A thread knows this without loading the plugins. */
  hasLinkResolvers: boolean
  /** The files and folders that plugins say they depend on. */
  pluginInputs: string[]
}

export async function resolveSettings(options: ProjectOptions): Promise<Settings> {
  const cwd = resolve(options.cwd ?? '.')
  const input = options.input === undefined ? undefined : existing(resolve(cwd, options.input), cwd)
  if (input !== undefined && /^site\.config\.m?[jt]s$/.test(basename(input)))
    throw new UsageError(`${basename(input)} is a config, not an input`, 'name it with --config')
  const { config, folder, file } = await chooseConfig(options, cwd)
  const root = folder ?? (input === undefined ? cwd : nearestFolder(input))
  const guessedLanguages = folder === undefined && input !== undefined ? declaredLanguages(input) : undefined
  const languages = await languagesOf({ languages: guessedLanguages, ...config })
  const sources = sourcesFrom(input === undefined ? (config.sources ?? ['content']) : [input], root, languages)
  checkSourcesExist({ sources, cwd })
  if (config.public) existing(resolve(root, config.public), cwd)
  for (const path of [config.macroFiles, config.dataFiles].flatMap((files) => Object.values(files ?? {})))
    existing(resolve(root, path), cwd)
  const code = pageCodeOf(config)
  const url = config.url ? new URL(config.url.replace(/\/?([?#].*)?$/, '/')) : undefined
  return {
    ...config,
    cwd,
    root,
    configFile: file,
    home: folder ?? cwd,
    sources,
    url: url?.href,
    top: url?.pathname ?? '/',
    out: options.out === undefined ? resolve(folder ?? cwd, config.out ?? 'site') : resolve(cwd, options.out),
    public: config.public === false ? undefined : resolve(root, config.public ?? 'public'),
    isPublicNamed: Boolean(config.public),
    languages,
    hasGuessedLanguages: guessedLanguages !== undefined,
    urlStyle: config.urlStyle ?? 'html',

    limits: { ...defaultLimits, ...config.limits },
    ...code,
    theme: layersOf(config.theme),
    hasLinkResolvers: code.plugins.some(({ resolveLink }) => resolveLink),
    pluginInputs: code.plugins.flatMap(({ dependsOn = [] }) =>
      dependsOn.map((file) => existing(locateFile(file, root), cwd)),
    ),
  }
}

/** `folder` is where the config's own paths start; a build of bare input has none. */
async function chooseConfig(
  options: ProjectOptions,
  cwd: string,
): Promise<{ config: Config; folder?: string; file?: string }> {
  const { config, input } = options
  if (typeof config === 'object') return { config: await checkedConfig(config, 'config'), folder: cwd }
  if (config === undefined && input !== undefined) return { config: {} }
  const file = config === undefined ? findConfigFile(cwd) : resolve(cwd, config)
  if (file === undefined) {
    throw new UsageError(
      'there is no site.config.ts in this folder',
      'run fanfold init to write one; or name what to build, as in: fanfold build docs',
    )
  }
  return { config: await loadConfigFile(file), folder: dirname(file), file }
}

function layersOf(theme: Config['theme'] = 'default'): Settings['theme'] {
  if (typeof theme === 'string') return { base: theme, layers: [] }
  const { base, layers } = layersOf(theme.extends)
  return { base, layers: [...layers, theme] }
}

export function hasOwnTemplates({ theme, plugins }: Settings): boolean {
  return [...theme.layers, ...plugins].some(({ templates }) => templates)
}

export function checkSourcesExist({ sources, cwd }: Pick<Settings, 'sources' | 'cwd'>): void {
  for (const { path, ref } of sources) if (ref === undefined) existing(path, cwd)
}

/** The folders and files whose content is published: the sources, and the public folder. */
export function contentPaths({ sources, public: publicFolder }: Settings): string[] {
  return [...(publicFolder === undefined ? [] : [publicFolder]), ...sources.map(({ path }) => path)]
}
