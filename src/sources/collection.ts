import { existsSync, statSync, type Dirent } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import picomatch from 'picomatch'
import type { Settings } from '../config/settings.js'
import type { Source } from '../config/sources.js'
import type { Diagnostic } from '../model/diagnostic.js'
import type { LeftOut } from '../model/page.js'
import { extensionOf, joinPath, nameOf } from '../util/paths.js'
import { unpackArchive, unwrapped } from './archive.js'
import { realPath, toSlashes } from './boundary.js'
import { emptySubmodules, IgnoredFiles, isIgnoredByGit, missingSubmodule } from './checkout.js'
import { checkOutRef } from './git-ref.js'
import type { Scratch } from './scratch.js'
import { walkFolder } from './walk.js'

/** Marks a folder as Fanfold's output, and lists what Fanfold wrote there. */
export const manifestName = '.fanfold.json'

/** One source, opened: a folder of files on disk that is published under `mount`. */
export interface Collection {
  source: Source
  mount: string
  folder: string
  /** Where the user knows `folder` to be, from the project's root. It may name an archive or a git ref. */
  origin: string
  /** Set where it is the part of a source that is in one language: a folder, or the files named like `page.de.md`. */
  share?: { by: 'folder' | 'name'; code: string }
  /** The other collections of the default language that have its place in the site. What it lacks is looked for there. */
  originals: Collection[]
  /** Real paths of the folders that its pages may read and publish files from. */
  boundary: string[]
  /** Disk paths by path from `folder`, without the language in a name. */
  files: Map<string, string>
  /** Those of them that a format took out of an archive. They are under its name, as if it were a folder. */
  unpacked: Set<string>
  /** The files that a format has passed over on purpose, with its reason. */
  passedOver: Map<string, string>
  /** Where files are published, from the mount, if not at their own path. */
  renamed: Map<string, string>
  /** Tests for files that must stay out of the site even if a page links to them. */
  withheld: ((file: string) => boolean)[]
  /** Whether a file is there, and git ignores it. */
  isIgnored?: (file: string) => boolean
  leftOut: LeftOut
  /** Set where it follows a live source. If that has lost every page, an empty site must replace the one that is online. */
  mayBeEmpty?: boolean
  /** The user's folders, or files, in which a change changes it. */
  places: string[]
  /** Their `file` is relative to `folder`. */
  diagnostics: Diagnostic[]
}

export async function openCollection(source: Source, settings: Settings, scratch: Scratch): Promise<Collection> {
  const diagnostics: Diagnostic[] = []
  const checkout =
    source.ref === undefined ? undefined : await checkOutRef(source.path, source.ref, scratch, source.codePaths)
  let path = checkout?.path ?? source.path
  if (extensionOf(path) === '.zip' && statSync(path).isFile()) {
    path = unwrapped(
      (await unpackArchive(path, '', { limits: settings.limits, encoding: source.encoding, scratch, diagnostics }))
        ?.folder ?? scratch.folder(),
    )
  }
  const isFolder = statSync(path).isDirectory()
  const folder = isFolder ? path : dirname(path)
  const boundary =
    path === source.path
      ? [realPath(folder), realPath(settings.root)]
      : [folder, ...(checkout?.others ?? [])].map(realPath)

  const isExcluded = source.exclude?.length ? picomatch(source.exclude, { dot: true }) : () => false
  // A source inside another is published once, at its own mount.
  const elsewhere = new Set([settings.out, settings.public, ...settings.sources.map((other) => other.path)])
  const isInWorkTree = isFolder && path === source.path
  // A source that git ignores as a whole is published, since the user has named it.
  const known = isInWorkTree && settings.gitignore !== false ? new IgnoredFiles(folder, diagnostics) : undefined
  const ignored = known?.isWhole ? undefined : known
  const skip = (file: string, disk: string, entry: Dirent): boolean =>
    nameOf(file).startsWith('.') ||
    elsewhere.has(disk) ||
    isExcluded(file) ||
    (entry.isDirectory() && existsSync(join(disk, manifestName))) ||
    (ignored?.has(file, disk, entry) ?? false)
  const visited: string[] = []
  const files = isFolder
    ? walkFolder(folder, { boundary, skip, diagnostics, visited })
    : new Map([[basename(path).normalize(), path]])

  ignored?.report()
  const submodules = checkout?.missingSubmodules ?? (isInWorkTree ? emptySubmodules(folder) : [])
  for (const submodule of submodules) if (!isExcluded(submodule)) diagnostics.push(missingSubmodule(submodule))
  const isIgnored = (file: string): boolean =>
    ignored !== undefined &&
    !files.has(file) &&
    existsSync(join(folder, file)) &&
    isIgnoredByGit(join(folder, file), folder)

  const place = toSlashes(relative(settings.root, isFolder ? source.path : dirname(source.path)))
  const origin = source.ref === undefined ? place : joinPath(`${place}@${source.ref}`)
  const isWithheld = (file: string): boolean =>
    file.split('/').some((_, index, names) => isExcluded(names.slice(0, index + 1).join('/')))
  return {
    ...emptyCollection(source, folder, boundary),
    origin,
    files,
    withheld: [isWithheld],
    isIgnored,
    places: isInWorkTree ? visited : [source.path],
    diagnostics,
  }
}

export function isOldVersion({ source }: Collection): boolean {
  return (source.version?.rank ?? 0) > 0
}

/** The same part of each version of a collection's source, the newest first; just itself if it has no versions. */
export function versionsOf(collection: Collection, all: Collection[]): Collection[] {
  const {
    source: { version, translation },
    share,
  } = collection
  if (!version) return [collection]
  return all.filter(
    (other) =>
      other.source.version?.series === version.series &&
      other.source.translation === translation &&
      other.share?.by === share?.by,
  )
}

/** Where the user knows a file to be, from the project's root. */
export function originOf({ origin, share }: Pick<Collection, 'origin' | 'share'>, file: string): string {
  return joinPath(origin, share?.by === 'name' ? file.replace(/\.[^./]+$/, `.${share.code}$&`) : file)
}

export function emptyCollection(source: Source, folder: string, boundary: string[]): Collection {
  return {
    source,
    mount: source.mount,
    folder,
    origin: '',
    originals: [],
    boundary,
    files: new Map(),
    unpacked: new Set(),
    passedOver: new Map(),
    renamed: new Map(),
    withheld: [],
    leftOut: {},
    places: [],
    diagnostics: [],
  }
}

/** Where pages that have no source belong: at the top of the site, with the project's files to link to. */
export function projectCollection({ root }: Settings): Collection {
  return emptyCollection({ path: root, mount: '' }, root, [realPath(root)])
}

/** A file's path on disk from the top of its source, with its language. */
export function pathInSource({ share }: Collection, file: string): string {
  return originOf({ origin: share?.by === 'folder' ? share.code : '', share }, file)
}
