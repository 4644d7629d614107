import { AsyncLocalStorage } from 'node:async_hooks'
import { tmpdir } from 'node:os'
import { dirname, join, relative, resolve, sep } from 'node:path'
import { getOrCreate } from '../../util/collections.js'
import { packageFile } from '../../util/package.js'
import { isPathKind, partsOf, stateOf, unrepeatable, type Input, type InputKind } from './inputs.js'

export type Read = [Input, state: string]

/** Holds a record while the user's code runs, and in all that it goes on to do later. */
const running = new AsyncLocalStorage<ReadRecord | undefined>()

export const currentRecord = (): ReadRecord | undefined => running.getStore()

/** Does work of Fanfold's own that the user's code has asked for. */
export function unrecorded<T>(work: () => T): T {
  return currentRecord() ? running.run(undefined, work) : work()
}

/** As in `/site/node_modules/@scope/name/lib/index.js`. */
const inPackage = /^(?<modules>.*[\\/]node_modules)[\\/](?<name>(?:@[^\\/]+[\\/])?[^\\/.@][^\\/]*)/
const lockFiles = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock']
/** Node loads such a module once in a process, whatever becomes of its file. */
const isKeptByNode = (input: Input): boolean => /^file:.*\.[cm]?js$/.test(input)

/** What a config, and the code that it brings, has read on this thread. */
export class ReadRecord {
  private static readonly byConfig = new Map<string, ReadRecord>()

  /** Each input as it was when it was read. Those of earlier builds stay, since a module may still hold what it read then. */
  readonly states = new Map<Input, string>()
  /** How often the user's functions have been called. */
  calls = 0
  onNewInput: (() => void) | undefined
  /** Folders whose files are no input: Fanfold's own code, and the loader's cache. */
  readonly ignored = new Set([packageFile('dist')])
  private readonly notedSinceLoading = new Set<Input>()
  private readonly written = new Set<string>()
  private unsent: Read[] = []

  private constructor(readonly root: string) {}

  static of(configFile: string): ReadRecord {
    return getOrCreate(ReadRecord.byConfig, configFile, () => new ReadRecord(dirname(configFile)))
  }

  /** A config that is in no file has no record. */
  static ofSite({ configFile }: { configFile?: string }): ReadRecord | undefined {
    return configFile === undefined ? undefined : ReadRecord.of(configFile)
  }

  /** Runs the loading of the config. */
  load<T>(work: () => T): T {
    this.notedSinceLoading.clear()
    this.note('cwd', '')
    return running.run(this, work)
  }

  /** Runs one of the config's functions. */
  call<T>(work: () => T): T {
    this.calls++
    return running.run(this, work)
  }

  note(kind: InputKind, name: string): void {
    const input: Input = `${kind}:${name}`
    if (this.notedSinceLoading.has(input)) return
    this.set(
      input,
      unrecorded(() => stateOf(input, this.root)),
    )
  }

  notePath(kind: InputKind, path: string): void {
    const disk = resolve(path)
    if ([...this.ignored].some((folder) => disk.startsWith(folder + sep))) return
    const { modules, name } = inPackage.exec(disk)?.groups ?? {}
    const note = (what: InputKind, at: string): void => this.note(what, relative(this.root, at))
    if (modules === undefined || name === undefined || this.root.startsWith(join(modules, name))) {
      note(kind, disk)
      return
    }
    // An installed package stands for its files. What the package manager has noted stands for the packages that it imports.
    note('file', join(modules, name, 'package.json'))
    note('file', join(modules, '.package-lock.json'))
    for (const lockFile of lockFiles) note('file', join(this.root, lockFile))
  }

  noteWritten(path: string): void {
    this.written.add(relative(this.root, resolve(path)))
  }

  /** What has been read since this was last asked, to be sent to the main thread. */
  takeUnsent(): Read[] {
    return this.unsent.splice(0)
  }

  /** Adds what another thread has read. */
  merge(reads: Read[]): void {
    for (const [input, state] of reads) {
      // A thread starts with the variables as this one's config has left them.
      if (input.startsWith('variable')) this.note(partsOf(input).kind, partsOf(input).name)
      else if (!this.notedSinceLoading.has(input)) this.set(input, state)
      else if (this.states.get(input) !== state) this.states.set(input, unrepeatable)
    }
  }

  /** The paths among the inputs. */
  paths(): string[] {
    const paths = [...this.states.keys()].map(partsOf).filter(({ kind }) => isPathKind(kind))
    return [...new Set(paths.map(({ name }) => resolve(this.root, name)))]
  }

  /** Whether any input is no longer as it was read, other than by the code's own doing. */
  hasChanged(): boolean {
    return [...this.states].some(
      ([input, state]) => state !== unrepeatable && !this.isOwnWork(input) && stateOf(input, this.root) !== state,
    )
  }

  /** Why what the code makes cannot be used again, if it cannot. */
  whyUnrepeatable(): string | undefined {
    const [input] = [...this.states].find(([, state]) => state === unrepeatable) ?? []
    if (input === undefined) return undefined
    const { kind, name } = partsOf(input)
    if (kind === 'unknown') return `the config’s code ${name}`
    return isKeptByNode(input)
      ? `${name} has changed since this process loaded it, and Node goes on running the old code`
      : `${name} does not stay the same while it is read`
  }

  private isOwnWork(input: Input): boolean {
    const { kind, name } = partsOf(input)
    const isTemporary = !this.root.startsWith(tmpdir()) && resolve(this.root, name).startsWith(tmpdir() + sep)
    return isPathKind(kind) && (this.written.has(name) || isTemporary)
  }

  private set(input: Input, state: string): void {
    const isOldCode = isKeptByNode(input) && (this.states.get(input) ?? state) !== state
    this.notedSinceLoading.add(input)
    this.states.set(input, isOldCode ? unrepeatable : state)
    this.unsent.push([input, state])
    unrecorded(() => this.onNewInput?.())
  }
}
