import { readFileSync, statSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { unrecorded } from '../config/reads/record.js'
import type { Settings } from '../config/settings.js'
import type { DocumentSummary } from '../model/compiled.js'
import type { Place, Report } from '../model/diagnostic.js'
import type { Document } from '../model/document.js'
import { limitExceeded, type Limits } from '../model/limits.js'
import { accessTo, realPath, refusals, toSlashes, type Access } from '../sources/boundary.js'
import { decodeText } from '../sources/decode.js'
import { readMember } from '../sources/member.js'
import { stampOf } from '../sources/read.js'
import { firstDefined } from '../util/collections.js'
import type { FileStats } from '../util/file-stats.js'
import { digest } from '../util/hash.js'
import { folderOf } from '../util/paths.js'
import type { Job } from './job.js'

export function readWithin(
  { disk, member }: Pick<Document, 'disk' | 'member'>,
  limits: Limits,
  stats?: FileStats,
): Buffer {
  const { size } = member ?? stats ?? statSync(disk)
  if (size > limits.pageSize) throw limitExceeded('pageSize', limits, `the file has ${size} bytes`)
  return member ? readMember(disk, member) : readFileSync(disk)
}

/** Reads the other files that a document asks for, and remembers them so that a cache can tell when they change. */
export class FileAccess {
  readonly dependencies: Record<string, string> = {}

  constructor(
    private readonly job: Job,
    private readonly settings: Settings,
    private readonly report: Report,
  ) {}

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

/** Whether the document, and every other file that it read or looked for, is as it was when it was compiled. `stats` are its own, if known. */
export function isUpToDate(
  { content, stamp, dependencies = {}, drafts, validUntil }: DocumentSummary,
  job: Job,
  settings: Settings,
  stats: FileStats | undefined,
): boolean {
  if (drafts !== undefined && (drafts === 'shown') !== Boolean(job.showsDrafts)) return false
  if (validUntil !== undefined && Date.now() >= validUntil) return false
  const macroFolders = (job.source.macroFolders ?? []).map((folder) => realPath(resolve(settings.root, folder)))
  const stateOf = (disk: string): string => {
    const access = accessTo(disk, [...job.boundary, ...macroFolders])
    return access === 'allowed' ? digest(readWithin({ disk }, settings.limits)) : access
  }
  try {
    return (
      ((stamp !== undefined && stampOf(stats ?? statSync(job.document.disk)) === stamp) ||
        digest(readWithin(job.document, settings.limits)) === content) &&
      Object.entries(dependencies).every(([path, state]) => stateOf(resolve(job.folder, path)) === state)
    )
  } catch {
    // Compiling it will say what is wrong.
    return false
  }
}
