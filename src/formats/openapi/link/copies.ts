import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import type { Settings } from '../../../config/settings.js'
import { toSlashes } from '../../../sources/boundary.js'
import type { Collection } from '../../../sources/collection.js'
import { firstDefined } from '../../../util/collections.js'
import { decodeLeniently, joinPath, nameOf } from '../../../util/paths.js'
import { isDataFile } from '../document.js'

/** Their addresses end in a file's path in its repository. */
const repositoryHost = /(?:^|\.)(?:github|githubusercontent|gitlab|bitbucket)\./
/** It serves the files that were uploaded to it, which a repository has in a folder of assets. */
const uploadHost = /\.gitbook\.(?:io|com)$/

/** The file of the project that a spec's address stands for, from the top of the source: the one whose path it ends in. */
export function copyOf(address: string, collection: Collection, settings: Settings): string | undefined {
  if (!URL.canParse(address)) return undefined
  const { hostname, pathname } = new URL(address)
  const steps = joinPath(decodeLeniently(pathname).normalize()).split('/')
  const name = steps.at(-1) ?? ''
  if (!isDataFile(name)) return undefined
  if (uploadHost.test(hostname)) return [...collection.renamed.keys()].find((file) => nameOf(file) === name)
  // Anywhere else, a name such as openapi.json alone could be anyone's.
  const isOwn = repositoryHost.test(hostname) || (settings.url !== undefined && address.startsWith(settings.url))
  const ends = steps.slice(0, isOwn ? undefined : -1).map((_, index) => steps.slice(index).join('/'))
  // A version at a git ref must not show today's file.
  const folders = collection.source.ref === undefined ? [settings.public ?? [], settings.root].flat() : []
  return firstDefined(ends, (end) => {
    if (collection.files.has(end)) return end
    const disk = folders.map((folder) => join(folder, end)).find((path) => existsSync(path))
    return disk && toSlashes(relative(collection.folder, disk))
  })
}
