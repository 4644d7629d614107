import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { diagnostic } from '../../model/diagnostic.js'
import type { Collection } from '../../sources/collection.js'
import type { Discovery } from '../../sources/discovery.js'
import { readStart } from '../../sources/read.js'
import { groupBy, spreadSample, wordSet } from '../../util/collections.js'
import { isWithin, joinPath, withoutExtension } from '../../util/paths.js'
import { didYouMean } from '../../util/suggest.js'
import { isPublicModule, type PythonDocument } from './document.js'
import type { CodeRoot } from './modules.js'

export const isPythonFile = (file: string): boolean => /\.pyi?$/.test(file)

const projectFiles = ['pyproject.toml', 'setup.py', 'setup.cfg']
/** What a project has beside its packages. */
const notPackages = wordSet('benchmarks build dist doc docs docs_src examples noxfile scripts setup tasks tools venv')

const isPackage = (folder: string): boolean =>
  ['py', 'pyi'].some((type) => existsSync(join(folder, `__init__.${type}`)))

/** With the packages above it. The folder of a package of stubs has `-stubs` after its name. */
function packageNameOf(folder: string): string {
  const own = basename(folder)
    .replace(/-stubs$|\.zip$/, '')
    .replace(/\W/g, '_')
  return dirname(folder) !== folder && isPackage(dirname(folder)) ? `${packageNameOf(dirname(folder))}.${own}` : own
}

/** A folder with no `__init__.py` is a package itself if its modules import each other by its name, or relatively. */
function isNamespacePackage(name: string, files: string[], { files: disks, source }: Collection): boolean {
  if (files.some((file) => file.startsWith(`${name}/`))) return false
  if (basename(dirname(source.path)) === 'src') return true
  return spreadSample(files, 50).some((file) => {
    const climbs = '.'.repeat(file.split('/').length)
    const imports = readStart(disks.get(file) ?? '').matchAll(/^(?:from|import) +([\w.]+)/gm)
    return [...imports].some(([, path = '']) => path.startsWith(climbs) || `${path}.`.startsWith(`${name}.`))
  })
}

function rootOf(files: string[], collection: Collection): CodeRoot & { folder: string } {
  const { source, files: all } = collection
  const isOneFile = isPythonFile(source.path)
  const folder = isOneFile ? dirname(source.path) : source.path
  // Where the config names only this folder, it says what the package is called.
  const [named, second] = source.python?.modules ?? []
  const isNamed =
    second === undefined &&
    `.${named ?? ''}`.endsWith(`.${basename(folder)}`) &&
    !files.some((file) => file.startsWith(`${basename(folder)}/`))
  const name = isNamed && named !== undefined && !isOneFile ? named : packageNameOf(folder)
  const asPackage = { path: '/', folder: '', name }
  if (isOneFile ? isPackage(folder) : isNamed || all.has('__init__.py') || all.has('__init__.pyi')) return asPackage
  if (files.some((file) => file.startsWith('src/')) && !all.has('src/__init__.py'))
    return { path: '/src', folder: 'src' }
  const isProject = isOneFile || name === 'src' || projectFiles.some((file) => all.has(file))
  return !isProject && isNamespacePackage(name, files, collection) ? asPackage : { path: '/', folder: '' }
}

function moduleOf(file: string, { folder, name }: ReturnType<typeof rootOf>): string | undefined {
  const parts = withoutExtension(file.slice(folder === '' ? 0 : folder.length + 1)).split('/')
  if (parts.at(-1) === '__init__') parts.pop()
  const isImportable = isWithin(folder, file) && parts.every((part) => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(part))
  return isImportable ? [name ?? [], parts].flat().join('.') : undefined
}

/** Claims one file of each public module. The others are read by the pages that show something of them. */
export function discover({ collection, unclaimed, claim, ignore }: Discovery<PythonDocument>): void {
  const files = [...unclaimed.keys()].filter(isPythonFile).sort()
  const { folder, ...root } = rootOf(files, collection)
  const byModule = groupBy(files, (file) => moduleOf(file, { folder, ...root }))
  const modules = [...byModule.keys()].filter((name) => name !== undefined)
  const tops = [...new Set(modules.map((name) => root.name ?? name.replace(/\..*/, '')))]
  const isOneFile = isPythonFile(collection.source.path)
  const found = tops.filter((name) => root.name !== undefined || (isPublicModule(name) && !notPackages.has(name)))
  const published = collection.source.python?.modules ?? (isOneFile ? modules : found)
  const topOf = (name: string): string | undefined => published.find((top) => `${name}.`.startsWith(`${top}.`))

  for (const name of published.filter((top) => !modules.some((module) => topOf(module) === top))) {
    const hint = didYouMean(name, modules) ?? "the source's path must be the package, or the folder that holds it"
    collection.diagnostics.push(
      diagnostic('missing-symbol', '', `python.modules names ${name}, which is not in this source`, { hint }),
    )
  }
  const folders = published.map((name) => joinPath(folder, name.slice(root.name?.length ?? 0).replaceAll('.', '/')))
  for (const file of [...unclaimed.keys()])
    if (!isPythonFile(file) && folders.some((one) => isWithin(one, file)))
      ignore(file, "it is part of a package's data")
  for (const [module, [first = '', ...others]] of byModule) {
    const top = module && topOf(module)
    if (module && top && isPublicModule(module.slice(top.length + 1))) claim(first, { module, root, published })
    else ignore(first, top ? 'it is a private module or a test' : 'it is in no package that is published')
    for (const file of others)
      ignore(file, module ? 'it is the stub of a module' : 'it is in no package that is published')
  }
}
