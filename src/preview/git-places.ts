import { statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { isInside } from '../sources/boundary.js'
import type { Collection } from '../sources/collection.js'
import { repositoryOf, tryGit } from '../sources/git.js'
import { getOrCreate } from '../util/collections.js'

/** A commit and a checkout each add to the log of HEAD. */
const ownFiles = ['HEAD', 'logs/HEAD', 'info/exclude']
const ownFilesByRepository = new Map<string, string[]>()

/** The files that decide which of a source's pages git ignores, and when they last changed. */
export function gitPlacesOf({ source, folder, places }: Collection): string[] {
  const top = repositoryOf(source.path)
  if (top === undefined) return []
  const own = getOrCreate(ownFilesByRepository, top, () => {
    const paths = tryGit(['rev-parse', ...ownFiles.flatMap((name) => ['--git-path', name])], { cwd: top })
    return (paths?.trimEnd().split('\n') ?? []).map((path) => resolve(top, path))
  })
  if (source.path !== folder) return own
  const folders = places.filter(
    (place) => isInside(folder, place) && statSync(place, { throwIfNoEntry: false })?.isDirectory(),
  )
  for (let above = folder; above !== top; above = dirname(above)) folders.push(dirname(above))
  return [...own, ...folders.map((one) => join(one, '.gitignore'))]
}
