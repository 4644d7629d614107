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
import { mirrorText, parseMirror, type Mirror } from '../formats/confluence/spaces/mirror-format.js'
import { UsageError } from '../model/diagnostic.js'
import { decodeText } from '../sources/decode.js'

const ownFolders = ['pages', 'attachments']
const ownPath = v.pipe(v.string(), v.regex(/^(?:pages|attachments\/\w+)\/\w[\w.-]*$/))
const journal = v.object({
  moves: v.array(v.tuple([v.pipe(v.string(), v.regex(/^\w+$/)), ownPath])),
  removals: v.array(ownPath),
})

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
  readonly last: Mirror | undefined
  private readonly aside: string

  constructor(readonly path: string) {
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
    if (mkdirSync(this.aside, { recursive: true }) !== undefined) writeFileSync(join(this.aside, '.gitignore'), '*\n')
    await write(`${this.stagedAt(key)}.part`)
    renameSync(`${this.stagedAt(key)}.part`, this.stagedAt(key))
  }

  /** What an earlier pull gathered may be out of date by now, or restricted. */
  keepStaged(keys: ReadonlySet<string>): void {
    for (const name of existsSync(this.aside) ? readdirSync(this.aside) : [])
      if (!keys.has(name) && name !== '.gitignore') rmSync(join(this.aside, name), { recursive: true })
  }

  /** `files` has each path of the new mirror, with its key if it comes from aside. */
  async commit(mirror: Mirror, files: ReadonlyMap<string, string | undefined>): Promise<void> {
    const moves = [...files].flatMap(([file, key]) => (key === undefined ? [] : [[key, file]]))
    const removals = this.filesPresent().filter((file) => !files.has(file))
    const text = mirrorText(mirror)
    if (moves.length + removals.length === 0 && this.last && text === mirrorText(this.last)) {
      rmSync(this.aside, { recursive: true, force: true })
      return
    }
    await this.stage(mirrorFile, (file) => writeFileSync(file, text))
    await this.stage('journal.json', (file) => writeFileSync(file, JSON.stringify({ moves, removals })))
    this.replay()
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
    rmSync(this.aside, { recursive: true })
  }
}
