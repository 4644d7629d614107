import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { unrecorded } from '../config/reads/record.js'
import type { Settings } from '../config/settings.js'
import type { DocumentSummary } from '../model/compiled.js'
import type { Place, Report } from '../model/diagnostic.js'
import type { Document } from '../model/document.js'
import { limitExceeded, type Limits } from '../model/limits.js'
import { accessTo, realPath, refusalOf, refusals, toSlashes, type Access } from '../sources/boundary.js'
import { decodeText } from '../sources/decode.js'
import { readMember } from '../sources/member.js'
import { stampOf } from '../sources/read.js'
import { firstDefined, getOrCreate, lazy } from '../util/collections.js'
import type { FileStats } from '../util/file-stats.js'
import { digest, digestOf } from '../util/hash.js'
import { folderOf } from '../util/paths.js'
import type { Job } from './job.js'
import type { CodeAccess, CodeFile } from './reader.js'
import { ShownFiles } from './shown-files.js'

export function readWithin(
  { disk, member }: Pick<Document, 'disk' | 'member'>,
  limits: Limits,
  stats?: FileStats,
): Buffer {
  const { size } = member ?? stats ?? statSync(disk)
  if (size > limits.pageSize) throw limitExceeded('pageSize', limits, `the file has ${size} bytes`)
  return member ? readMember(disk, member) : readFileSync(disk)
}

/** Besides the project and the source, the folders that the source's config names. */
function widestBoundary({ boundary, source }: Job, { root }: Settings): string[] {
  return [...boundary, ...(source.macroFolders ?? []).map((folder) => realPath(resolve(root, folder)))]
}

/** Without the hidden ones, and Python's caches, which come and go whenever its code is run. */
function namesIn(disk: string, boundary: string[]): string[] | undefined {
  const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false
  try {
    if (refusalOf(realPath(disk), boundary) || !isFolder(disk)) return undefined
    return readdirSync(disk)
      .filter((name) => !name.startsWith('.') && name !== '__pycache__')
      .map((name) => (isFolder(join(disk, name)) ? `${name}/` : name))
      .sort()
  } catch {
    // Part of the path is a file, or may not be read.
    return undefined
  }
}

/** Also through a symbolic link. */
function isFile(disk: string): boolean {
  try {
    return statSync(disk, { throwIfNoEntry: false })?.isFile() ?? false
  } catch {
    // Part of the path is a file, or the links go round in a circle.
    return false
  }
}

const noted = 'noted '

/** Only a hash is taken, so the boundary does not apply. */
function notedStateOf(disk: string): string {
  try {
    return noted + (statSync(disk).isFile() ? digest(readFileSync(disk)) : 'folder')
  } catch {
    return `${noted}missing`
  }
}

/** Reads the other files that a document asks for, and remembers them so that a cache can tell when they change. */
export class FileAccess {
  /** The name of a folder ends in a slash. */
  readonly dependencies: Record<string, string> = {}
  readonly shown = new ShownFiles()
  readonly code: CodeAccess

  constructor(
    private readonly job: Job,
    private readonly settings: Settings,
    private readonly report: Report,
  ) {
    const boundary = lazy(() => widestBoundary(job, settings))
    this.code = {
      folder: job.folder,
      read: (path) => firstDefined(this.placesOf(path), (disk) => this.codeFile(disk, boundary())),
      list: (path) => firstDefined(this.placesOf(path), (disk) => this.list(disk, boundary())),
      note: (disk) => void (this.dependencies[toSlashes(relative(job.folder, disk))] = notedStateOf(disk)),
    }
  }

  /** The first that exists of some paths: from the document, from the source after `/`, or from the project after `//`. */
  readonly readFile = (paths: string | string[], at?: Place): string | undefined => {
    const all = [paths].flat()
    return this.first(
      all.flatMap((path) => this.placesOf(path)),
      all[0] ?? '',
      this.job.boundary,
      at,
    )
  }

  /** The same, for a file that need not exist. */
  readonly findFile = (paths: string[]): { path: string; text: string } | undefined =>
    firstDefined(paths, (path) => {
      const text = firstDefined(this.placesOf(path), (disk) => this.read(disk, this.job.boundary).text)
      return text === undefined ? undefined : { path, text }
    })

  /** The same, in a folder that the config names, which may lie outside the project. */
  readonly readIn = (folder: string, paths: string[], at?: Place): string | undefined => {
    const top = resolve(this.settings.root, folder)
    return this.first(
      paths.map((path) => join(top, path)),
      paths[0] ?? '',
      [realPath(top)],
      at,
    )
  }

  private placesOf(path: string): string[] {
    const { folder, top, document } = this.job
    if (path.startsWith('//')) return [join(this.settings.root, path)]
    if (!path.startsWith('/')) return [join(folder, folderOf(document.file), path)]
    return [join(folder, path), ...(top === undefined ? [] : [join(top, path)])]
  }

  private codeFile(disk: string, boundary: string[]): CodeFile | undefined {
    const { folder, source } = this.job
    const file = toSlashes(relative(folder, disk))
    // Most places where a module could be are empty, and following the links of a missing path is slow.
    if (!isFile(disk)) {
      this.dependencies[file] = 'missing'
      return undefined
    }
    const { text } = this.read(disk, boundary)
    // A version at a git ref is read from a copy.
    const original = source.ref === undefined ? disk : join(source.path, file)
    return text === undefined
      ? undefined
      : { text, file, fileInProject: toSlashes(relative(this.settings.root, original)) }
  }

  private list(disk: string, boundary: string[]): string[] | undefined {
    const names = unrecorded(() => namesIn(disk, boundary))
    this.dependencies[`${toSlashes(relative(this.job.folder, disk)) || '.'}/`] = digestOf([names])
    return names
  }

  /** Notes the file's state, whether or not it can be read. */
  private read(disk: string, boundary: string[]): { access: Access; text?: string } {
    // It is this document's input alone, even if the user's code asks for it.
    return unrecorded(() => {
      const access = accessTo(disk, boundary)
      const bytes = access === 'allowed' ? readWithin({ disk }, this.settings.limits) : undefined
      this.dependencies[toSlashes(relative(this.job.folder, disk))] = bytes ? digest(bytes) : access
      return { access, text: bytes && decodeText(bytes, undefined, this.job.source.encoding) }
    })
  }

  private first(candidates: string[], name: string, boundary: string[], at: Place | undefined): string | undefined {
    const verdicts = []
    for (const disk of candidates) {
      const { access, text } = this.read(disk, boundary)
      if (text !== undefined) return text
      verdicts.push(access)
    }
    const [verdict] = verdicts
    if (verdict === 'outside' || verdict === 'hidden')
      this.report('outside-project', `${name} ${refusals[verdict].reason}`, { at, hint: refusals[verdict].hint })
    else this.report('missing-file', `the file ${name} does not exist`, { at })
    return undefined
  }
}

/** Whether the document, and every other file that it read or looked for, is as it was when it was compiled. `stats` are its own, if known. `states` keeps what is found of the other files, for the next document. */
export function isUpToDate(
  { content, stamp, dependencies = {}, drafts, validUntil }: DocumentSummary,
  job: Job,
  settings: Settings,
  stats: FileStats | undefined,
  states: Map<string, string>,
): boolean {
  if (drafts !== undefined && (drafts === 'shown') !== Boolean(job.showsDrafts)) return false
  if (validUntil !== undefined && Date.now() >= validUntil) return false
  const stateOf = (path: string, isNoted: boolean): string => {
    const [disk, boundary] = [resolve(job.folder, path), widestBoundary(job, settings)]
    if (isNoted) return notedStateOf(disk)
    if (path.endsWith('/')) return digestOf([namesIn(disk, boundary)])
    const access = accessTo(disk, boundary)
    return access === 'allowed' ? digest(readWithin({ disk }, settings.limits)) : access
  }
  try {
    return (
      (job.document.derived !== undefined ||
        (stamp !== undefined && stampOf(stats ?? statSync(job.document.disk)) === stamp) ||
        digest(readWithin(job.document, settings.limits)) === content) &&
      Object.entries(dependencies).every(([path, state]) => {
        // As in `codeFile`, which notes hundreds of these.
        if (state === 'missing') return !isFile(resolve(job.folder, path))
        const isNoted = state.startsWith(noted)
        return getOrCreate(states, `${isNoted} ${job.folder}\0${path}`, () => stateOf(path, isNoted)) === state
      })
    )
  } catch {
    // Compiling it will say what is wrong.
    return false
  }
}
