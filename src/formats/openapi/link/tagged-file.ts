import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import type { Settings } from '../../../config/settings.js'
import { toSlashes } from '../../../sources/boundary.js'
import type { Collection } from '../../../sources/collection.js'
import { fileNamed, isRemote } from '../files/load.js'
import { copyOf } from './copies.js'

/** The file that a page's tag names, from the top of its source. An address from the top of the site may be in the public folder. */
export function fileOfTag(
  src: string,
  from: string,
  collection: Collection,
  { settings }: { settings: Settings },
): string | undefined {
  if (isRemote(src)) return copyOf(src, collection, settings)
  const written = fileNamed(src.replace(/[?#].*/s, ''), from)
  // A path may leave the source and come back into it.
  const own = written.startsWith('../')
    ? toSlashes(relative(collection.folder, join(collection.folder, written)))
    : written
  if (collection.files.has(own) || settings.public === undefined) return own
  const published = join(settings.public, fileNamed(src, ''))
  return !existsSync(join(collection.folder, own)) && existsSync(published)
    ? toSlashes(relative(collection.folder, published))
    : own
}
