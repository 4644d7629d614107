import { existsSync, symlinkSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { nearestFolder } from '../../../config/files.js'
import type { Source } from '../../../config/sources.js'
import { isInside, realPath, toSlashes } from '../../../sources/boundary.js'
import type { Discovery } from '../../../sources/discovery.js'
import { checkOutRef } from '../../../sources/git-ref.js'
import { askRepository, tryGit } from '../../../sources/git.js'
import { optionsFiles, type Run, type TypedocDocument } from '../document.js'
import { foldersAbove, nearestHolding } from './folders.js'

type Finding = Discovery<TypedocDocument>

interface ConfigPaths extends Pick<Run, 'entryPoints' | 'tsconfig'> {
  /** The top of the source in the work tree, which is not where a git ref is read. */
  original: string
}

/** The config's paths, from the top of the source. Each version has them beside it as the newest does. */
export function pathsOfConfig({ collection: { source }, settings }: Finding, only: string | undefined): ConfigPaths {
  const topOf = ({ path }: Source): string => (only === undefined ? path : dirname(path))
  const newest = source.version && settings.sources.find(({ version }) => version?.series === source.version?.series)
  const fromTop = (path: string): string => toSlashes(relative(topOf(newest ?? source), resolve(settings.root, path)))
  const { entryPoints = [], tsconfig } = source.typedoc ?? {}
  return {
    entryPoints: entryPoints.length > 0 ? entryPoints.map(fromTop) : undefined,
    tsconfig: tsconfig === undefined ? undefined : fromTop(tsconfig),
    original: topOf(source),
  }
}

/** The compiler follows imports and configs out of the source, so the source moves to a copy of the whole repository. */
async function checkOutAll({ collection, scratch }: Finding, original: string, ref: string): Promise<string> {
  const top = askRepository('--show-toplevel', nearestFolder(original)) ?? original
  const copy = (await checkOutRef(top, ref, scratch)).path
  collection.folder = join(copy, relative(realPath(top), realPath(original)))
  collection.boundary.push(realPath(collection.folder))
  return copy
}

/** A ref has no packages of its own, so it gets those of the work tree. */
function lendPackages(folders: string[], originalOf: (folder: string) => string): void {
  for (const folder of folders) {
    const [link, installed] = [join(folder, 'node_modules'), join(originalOf(folder), 'node_modules')]
    if (existsSync(installed) && !existsSync(link)) symlinkSync(installed, link, 'junction')
  }
}

/** Finds the project that `file` belongs to, and its TypeDoc. */
export async function planRun(finding: Finding, file: string, { original, ...paths }: ConfigPaths): Promise<Run> {
  const { collection, settings, found } = finding
  const { path, ref } = collection.source
  const copy = ref === undefined ? undefined : await checkOutAll(finding, original, ref)
  const { folder } = collection
  const originalOf = (inCopy: string): string => join(original, relative(folder, inCopy))
  const start = dirname(join(folder, file))
  const above = foldersAbove(start).filter((one) => copy === undefined || isInside(copy, one))
  if (copy !== undefined) lendPackages(above, originalOf)

  const project =
    nearestHolding(above, [...optionsFiles, 'package.json']) ?? nearestHolding(above, ['tsconfig.json']) ?? start
  // Its readme and pictures lie beside the code. A source with pages of its own keeps its boundary, for their sake.
  if (found.length === 0) collection.boundary.push(realPath(project))

  // A site that has moved in may have had packages of its own.
  const places = [originalOf(project), settings.root, ...settings.sources.map((source) => source.path)]
  const owner = nearestHolding(
    [...places.flatMap(foldersAbove), join(settings.root, 'website')],
    ['node_modules/typedoc/package.json'],
  )
  return {
    ...paths,
    project: toSlashes(relative(folder, project)),
    installed: owner && toSlashes(relative(path, join(owner, 'node_modules/typedoc'))),
    commit: ref === undefined ? tryGit(['rev-parse', '--verify', '--quiet', 'HEAD'], { cwd: project }) : undefined,
  }
}
