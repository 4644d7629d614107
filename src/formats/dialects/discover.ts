import { existsSync, lstatSync } from 'node:fs'
import { join } from 'node:path'
import { diagnostic } from '../../model/diagnostic.js'
import { realPath } from '../../sources/boundary.js'
import type { Collection } from '../../sources/collection.js'
import type { Discovery } from '../../sources/discovery.js'
import { walkFolder } from '../../sources/walk.js'
import { firstDefined } from '../../util/collections.js'
import { folderOf, joinPath, nameOf } from '../../util/paths.js'
import { isMarkdownFile } from '../markdown/format.js'
import { routesOf } from '../routes.js'
import { findConfig } from './config.js'
import { dialectsOf } from './index.js'
import type { DialectData } from './model.js'

/** Lets pages use the files of a hidden folder. If it is a link, it could lead to any other, so it is not entered. */
function addAssets(collection: Collection, hidden: string, published: string): void {
  const folder = join(collection.folder, hidden)
  if (
    !existsSync(folder) ||
    !lstatSync(folder).isDirectory() ||
    realPath(folder) !== join(realPath(collection.folder), hidden)
  )
    return
  const skip = (path: string): boolean => nameOf(path).startsWith('.')
  const rules = { boundary: collection.boundary, skip, diagnostics: [], visited: collection.places }
  for (const [path, disk] of walkFolder(folder, rules)) {
    collection.files.set(`${hidden}/${path}`, disk)
    collection.renamed.set(`${hidden}/${path}`, `${published}/${path}`)
    collection.passedOver.set(`${hidden}/${path}`, 'no page uses it')
  }
}

function foldersAbove(files: string[]): Set<string> {
  const folders = new Set<string>()
  for (const file of files)
    for (let folder = folderOf(file); !folders.has(folder); folder = folderOf(folder)) folders.add(folder)
  return folders
}

export async function discover({
  collection,
  settings,
  unclaimed,
  claim,
  add,
  ignore,
}: Discovery<DialectData>): Promise<void> {
  const dialects = (await dialectsOf(collection.source)).map((named) => ({
    ...named,
    config: findConfig(named.dialect, collection, settings.root),
  }))
  const configs = Object.fromEntries(dialects.map(({ name, config }) => [name, config]))
  const refusals = dialects.flatMap(({ dialect, config }) => dialect.refusals?.({ collection, config }) ?? [])

  const refused = new Set<string>()
  collection.withheld.push((file) => refused.has(file))
  const pages = [...unclaimed.keys()].filter(isMarkdownFile).filter((file) => {
    const refusal = firstDefined(refusals, (refuse) => refuse(file))
    if (!refusal) return true
    const { reason, hint } = refusal
    ignore(file, reason)
    refused.add(file)
    if (hint)
      collection.diagnostics.push(diagnostic('left-out', file, `this file is not published: ${reason}`, { hint }))
    return false
  })
  for (const [file, route] of routesOf(pages, pages)) claim(file, { route, configs })

  const folders = collection.share?.by === 'name' ? [] : foldersAbove(pages)
  const names = dialects.flatMap(({ dialect }) => dialect.folderFiles?.names ?? [])
  for (const folder of folders) {
    for (const file of names.map((name) => joinPath(folder, name))) {
      const disk = join(collection.folder, file)
      collection.places.push(disk)
      if (unclaimed.has(file)) claim(file, { configs })
      else if (nameOf(file).startsWith('.') && lstatSync(disk, { throwIfNoEntry: false })?.isFile())
        add({ file, disk, data: { configs } })
    }
  }
  for (const { dialect } of dialects)
    for (const [hidden, published] of Object.entries(dialect.assetFolders ?? {}))
      for (const folder of folders) addAssets(collection, joinPath(folder, hidden), joinPath(folder, published))
}
