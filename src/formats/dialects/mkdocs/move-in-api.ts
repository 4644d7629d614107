import type { Config } from '../../../config/config.js'
import type { PythonConfig, SourceConfig } from '../../../config/source-config.js'
import { isRecord } from '../../../util/collections.js'
import { folderOf, joinPath, nameOf } from '../../../util/paths.js'
import { builtInExtensions, extensionNames, isUsedOption, optionsFrom, withFlags } from '../../python/options.js'
import type { Values } from '../dialect.js'
import type { OldSite } from '../moving-in/old-site.js'
import { webAddress } from '../moving-in/parts.js'
import { listAt, recordAt, textAt, textsAt, valueAt } from '../values.js'
import { extensionIn, pluginIn, pythonHandlerIn } from './config.js'
import { findPackages, namesInTags } from './packages.js'

// What mkdocstrings, mkautodoc and the plugins around them need in the new config.

export interface MovedApi extends Pick<Config, 'inventories'> {
  /** For the source of the pages. */
  python?: PythonConfig
  /** For the pages that a script made of each module. */
  sources: SourceConfig[]
  /** The plugins whose work those do. */
  plugins: string[]
}

/** Where the repository shows a line, if its host has the addresses of GitHub or GitLab. */
function sourceUrlOf(config: unknown): string | undefined {
  const repository = webAddress(textAt(config, 'repo_url') ?? '')?.replace(/(?:\.git)?\/?$/, '')
  return repository && /\/\/git(?:hub|lab)\./.test(repository) ? `${repository}/blob/{ref}/{path}#L{line}` : undefined
}

function inventoriesOf(handler: Values, site: OldSite): Config['inventories'] {
  const entries = listAt(handler, 'inventories', 'import').flatMap((entry) => {
    const url = webAddress((isRecord(entry) ? textAt(entry, 'url') : String(entry)) ?? '')
    const name = url?.replace(/^https?:\/\/|\/objects\.inv$/g, '').replace(/[^\w.]+/g, '-')
    return url ? [[`inventories/${name ?? ''}.inv`, url] as const] : []
  })
  if (entries.length > 0)
    site.miss('the inventories of other sites; to link to their symbols, run: fanfold inventories')
  return Object.fromEntries(entries)
}

/** Paths from the config's folder. */
interface Generated {
  /** The folder of code that gets pages. */
  code?: string
  /** Where the names of its modules start, if not at the nearest folder that is no package. */
  top?: string
  /** Where the pages' paths start, if not there too. */
  pagesTop?: string
  mount: string
}

/** The usual script walks a folder of code, and writes `::: module` into a page for each file. */
function generatedReference(script: string): Generated | undefined {
  if (!script.includes(':::') || !/glob\(|walk/.test(script)) return undefined
  /** The quoted names in an expression, or in the one that a variable is given. */
  function pathOf(expression = ''): string | undefined {
    const value = /^\w+$/.test(expression)
      ? new RegExp(`^\\s*${expression}\\s*=(.*)`, 'm').exec(script)?.[1]
      : expression
    const names = Array.from(value?.matchAll(/["']([\w./-]+)["']/g) ?? [], ([, name = '']) => name)
    return names.length > 0 || value?.includes('__file__') ? names.join('/') || '.' : undefined
  }
  return {
    code: pathOf(/(\w+|Path\(["'][^"']+["']\))\.r?glob\(/.exec(script)?.[1]),
    top: pathOf(/\.relative_to\(([^()]*)\)/.exec(script)?.[1]),
    pagesTop: pathOf(/\.relative_to\(([^()]*)\)\.with_suffix\(["']\.md/.exec(script)?.[1]),
    mount: /Path\(\s*["']([\w/-]+)["']\s*,\s*\w*doc/.exec(script)?.[1] ?? 'reference',
  }
}

function sourceOf({ code, top, pagesTop, mount }: Generated, python: PythonConfig, site: OldSite): SourceConfig[] {
  const folder = [code, 'src'].find((path) => path !== undefined && path !== '.' && site.has(path))
  if (folder === undefined) return []
  const isPackage = site.has(folder, '__init__.py')
  const below = (start: string): string => joinPath(joinPath(folder).slice(joinPath(start).length))
  const inside = below(top ?? (isPackage ? folderOf(joinPath(folder)) : folder))
  const files = site.filesIn(folder)
  const tops = files.flatMap((file) => /^(\w+)(?:\.py$|\/.*\.py$)/.exec(file)?.[1] ?? [])
  const name = inside.replaceAll('/', '.') || (isPackage ? nameOf(joinPath(folder)) : undefined)
  // A whole package's pages have other defaults than those lines had.
  const defaults = {
    filters: ['!^_[^_]'],
    members_order: 'alphabetical',
    show_if_no_docstring: false,
    show_category_heading: false,
    merge_init_into_class: false,
    docstring_section_style: 'table',
    extensions: [],
  }
  const own = {
    modules: name === undefined ? [...new Set(tops)] : [name],
    classPages: false,
    options: { ...defaults, ...python.options },
    sourceUrl: python.sourceUrl,
  }
  const exclude = files.some((file) => file.endsWith('.md')) ? ['**/*.md'] : []
  return [
    {
      path: site.path(folder),
      mount: joinPath(mount, pagesTop === undefined ? inside : below(pagesTop)),
      exclude,
      python: own,
    },
  ]
}

function generatedSources(config: unknown, python: PythonConfig, site: OldSite): Pick<MovedApi, 'sources' | 'plugins'> {
  const scripts = textsAt(pluginIn(config, 'gen-files'), 'scripts').filter((script) => site.file(script))
  const known = scripts.flatMap((script) => generatedReference(site.text(script)) ?? [])
  const autonav = pluginIn(config, 'api-autonav')
  const listed = textsAt(autonav, 'modules').map((code) => ({
    code,
    mount: textAt(autonav, 'api_root_uri') ?? 'reference',
  }))
  const sources = [...known, ...listed].flatMap((generated) => sourceOf(generated, python, site))
  const isAll = sources.length === scripts.length + listed.length
  return { sources, plugins: isAll ? ['gen-files', 'api-autonav'] : [] }
}

/** Only those that mean something here. */
function optionsOf(given: Values, site: OldSite): Values {
  const { extensions } = optionsFrom(given, (_, message) => site.miss(`of mkdocstrings, ${message}`))
  const foreign = extensionNames(extensions).filter((name) => !builtInExtensions.has(name))
  if (foreign.length > 0)
    site.miss(`what these extensions of mkdocstrings add, since they are Python: ${foreign.join(', ')}`)
  return Object.fromEntries(Object.entries(withFlags(given)).filter(([key, value]) => isUsedOption(key, value)))
}

export function apiOf(config: unknown, docs: string, site: OldSite): MovedApi {
  const plugin = pluginIn(config, 'mkdocstrings')
  if (!plugin && extensionIn(config, 'mkautodoc') === undefined) return { sources: [], plugins: [] }
  const { paths: given, options, handler } = pythonHandlerIn(config)
  const stated = given.map((path) => site.path(path))
  const { folders, missing } = findPackages(
    [...namesInTags(docs, site), ...textsAt(options, 'preload_modules')],
    stated,
    site,
  )
  if (missing.length > 0)
    site.miss(
      `the reference of ${missing.join(', ')}, whose code is not in the project; add the folder that holds it to python.paths`,
    )
  const handlers = Object.keys(recordAt(plugin, 'handlers')).filter((name) => name !== 'python')
  if (handlers.length > 0) site.miss(`what these handlers of mkdocstrings add: ${handlers.join(', ')}`)
  if (valueAt(plugin, 'custom_templates') !== undefined) site.miss("mkdocstrings' custom templates")
  const python = {
    paths: [...new Set([...stated, ...folders])],
    options: optionsOf(options, site),
    sourceUrl: sourceUrlOf(config),
  }
  if (plugin && options.show_source !== false)
    site.miss(
      `the source code under each symbol; ${python.sourceUrl ? 'a link leads to it instead' : 'to link to it, set python.sourceUrl'}`,
    )
  return { python, inventories: inventoriesOf(handler, site), ...generatedSources(config, python, site) }
}
