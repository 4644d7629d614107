import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import * as v from 'valibot'
import { journalFile, mirrorFile, pullFolder } from '../formats/confluence/model.js'
import { bodyFileOf, isPage, mirrorText, parseMirror, type Mirror } from '../formats/confluence/spaces/mirror-format.js'
import { UsageError } from '../model/diagnostic.js'
import { decodeText } from '../sources/decode.js'
import { FullDisk, namingFullDisk } from '../util/errors.js'
import { digestOf } from '../util/hash.js'
import type { Lock } from '../write/lock.js'

const ownFolders = ['pages', 'attachments']
const ownPath = v.pipe(v.string(), v.regex(/^(?:pages|attachments\/\w+)\/\w[\w.-]*$/))
const journal = v.object({
  moves: v.array(v.tuple([v.pipe(v.string(), v.regex(/^\w+$/)), ownPath])),
  removals: v.array(ownPath),
})

/** The name under which a page's body or attachment is kept aside. */
export const stagingKey = (page: string, ...identity: unknown[]): string => `${page}_${digestOf(identity)}`

/** Refuses a folder in which a pull could destroy something. */
export function checkMirrorFolder(folder: string): void {
  const hint = 'choose an empty or new folder'
  if (!existsSync(folder)) return
  if (!statSync(folder).isDirectory()) throw new UsageError(`${folder} is a file`, hint)
  const isMirror = [mirrorFile, journalFile].some((file) => existsSync(join(folder, file)))
  const foreign = isMirror ? undefined : readdirSync(folder).find((name) => !name.startsWith('.'))
  if (foreign !== undefined) throw new UsageError(`${folder} is no mirror, and holds ${foreign}`, hint)
}

/**
 * A pull gathers its files aside, where the next finds them if this one is killed. Then it writes down every move, and
 * makes them: a pull that finds such a journal finishes it first.
 */
export class MirrorFolder {
  /** What the folder holds now. */
  last: Mirror | undefined
  private readonly aside: string

  constructor(
    readonly path: string,
    private readonly lock: Lock,
  ) {
    this.aside = join(path, pullFolder)
    if (existsSync(join(path, journalFile))) this.replay()
    const file = join(path, mirrorFile)
    const last = existsSync(file) ? parseMirror(decodeText(readFileSync(file))) : undefined
    if (last === 'newer') throw new UsageError(`${file} was written by a newer Fanfold`, 'update Fanfold')
    if (last === 'damaged') throw new UsageError(`${file} is damaged`, 'restore it, or pull into a new folder')
    this.last = last
  }

  /** Where the file with this key is kept aside. It is there only once it is whole. */
  stagedAt(key: string): string {
    return join(this.aside, key)
  }

  async stage(key: string, write: (file: string) => Promise<void> | void): Promise<void> {
    const part = this.partFor(key)
    await write(part)
    renameSync(part, this.stagedAt(key))
  }

  /** What an earlier pull gathered may be out of date by now. */
  keepStaged(keys: ReadonlySet<string>): void {
    this.removeStaged((name) => !keys.has(name))
  }

  /** Removes what an earlier pull gathered of these pages. */
  dropStaged(pages: ReadonlySet<string>): void {
    this.removeStaged((name) => pages.has(name.slice(0, name.lastIndexOf('_'))))
  }

  /** Changes the list, and removes the files that it no longer has. What has been gathered stays aside. */
  shrinkTo(mirror: Mirror): void {
    const files = mirror.content
      .filter(isPage)
      .flatMap((page) => [bodyFileOf(page), ...(page.attachments ?? []).map(({ file }) => file)])
    const kept = new Map(files.map((file) => [file, undefined]))
    try {
      this.change(mirror, kept)
    } catch (error) {
      if (!(namingFullDisk(error, this.path) instanceof FullDisk)) throw error
      // Taking down needs room for the new list. What was gathered can be fetched again, and the rest has to go anyway.
      this.removeStaged(() => true)
      for (const file of this.filesPresent()) if (!kept.has(file)) rmSync(join(this.path, file))
      this.change(mirror, kept)
    }
  }

  /** Ends a pull. `files` has each path of the new mirror, with its key if it comes from aside. */
  commit(mirror: Mirror, files: ReadonlyMap<string, string | undefined>): void {
    this.change(mirror, files)
    rmSync(this.aside, { recursive: true, force: true })
  }

  private change(mirror: Mirror, files: ReadonlyMap<string, string | undefined>): void {
    this.lock.check()
    const moves = [...files].flatMap(([file, key]) => (key === undefined ? [] : [[key, file]]))
    const removals = this.filesPresent().filter((file) => !files.has(file))
    const text = mirrorText(mirror)
    if (moves.length + removals.length === 0 && this.last && text === mirrorText(this.last)) return
    const texts = { [mirrorFile]: text, 'journal.json': JSON.stringify({ moves, removals }) }
    for (const [key, content] of Object.entries(texts)) {
      const part = this.partFor(key)
      writeFileSync(part, content)
      renameSync(part, this.stagedAt(key))
    }
    this.replay()
    this.last = mirror
  }

  /** Where a file is written until it is whole. */
  private partFor(key: string): string {
    this.lock.check()
    if (mkdirSync(this.aside, { recursive: true }) !== undefined) writeFileSync(join(this.aside, '.gitignore'), '*\n')
    return `${this.stagedAt(key)}.part`
  }

  private removeStaged(isUnwanted: (name: string) => boolean): void {
    for (const name of existsSync(this.aside) ? readdirSync(this.aside) : [])
      if (name !== '.gitignore' && isUnwanted(name)) rmSync(join(this.aside, name), { recursive: true })
  }

  private filesPresent(): string[] {
    const inside = (folder: string): string[] => {
      const stats = lstatSync(join(this.path, folder), { throwIfNoEntry: false })
      if (stats?.isSymbolicLink()) throw new UsageError(`${join(this.path, folder)} is a symbolic link`, 'remove it')
      if (!stats?.isDirectory()) return stats && v.is(ownPath, folder) ? [folder] : []
      return readdirSync(join(this.path, folder)).flatMap((name) => inside(`${folder}/${name}`))
    }
    return ownFolders.flatMap(inside)
  }

  /** Each step can be taken twice. */
  private replay(): void {
    const { moves, removals } = v.parse(journal, JSON.parse(readFileSync(join(this.path, journalFile), 'utf8')))
    for (const file of removals) rmSync(join(this.path, file), { force: true })
    for (const [key = '', file = ''] of [...moves, [mirrorFile, mirrorFile]]) {
      mkdirSync(dirname(join(this.path, file)), { recursive: true })
      if (existsSync(this.stagedAt(key))) renameSync(this.stagedAt(key), join(this.path, file))
    }
    for (const folder of [...new Set(removals.map(dirname)), ...ownFolders].map((name) => join(this.path, name)))
      if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder)
    rmSync(join(this.path, journalFile))
  }
}
