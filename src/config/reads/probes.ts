// Node has no way to ask what code has read, so its ways of reading are wrapped. The wrappers change no result, and note
// nothing unless the user's code is running.
import childProcess from 'node:child_process'
import fs from 'node:fs'
import module from 'node:module'
import net from 'node:net'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import workerThreads from 'node:worker_threads'
import { isRecord, lazy } from '../../util/collections.js'
import { variablesBefore, type InputKind } from './inputs.js'
import { currentRecord, unrecorded, type ReadRecord } from './record.js'

type Callable = (...values: unknown[]) => unknown
type Observer = (record: ReadRecord, values: unknown[]) => void

/** A proxy keeps the function's own properties, such as `realpath.native` and its form for `promisify`. */
function observe(
  owner: object,
  names: string,
  observer: Observer,
  change: (result: unknown, values: unknown[]) => unknown = (result) => result,
): void {
  const functions = owner as Record<string, Callable | undefined>
  function tell(values: unknown[]): boolean {
    const record = currentRecord()
    if (record) observer(record, values)
    return record !== undefined
  }
  for (const name of names.split(' ')) {
    functions[name] &&= new Proxy(functions[name], {
      apply: (original, self, values: unknown[]) =>
        tell(values) ? change(original.apply(self, values), values) : original.apply(self, values),
      construct(original, values: unknown[], target) {
        tell(values)
        return Reflect.construct(original, values, target) as object
      },
    })
  }
}

/** Anything else is a file that is already open. */
function pathOf(value: unknown): string | undefined {
  if (value instanceof URL) return value.protocol === 'file:' ? fileURLToPath(value) : undefined
  return typeof value === 'string' || Buffer.isBuffer(value) ? value.toString() : undefined
}

const reading =
  (kindOf: (options: unknown) => InputKind | undefined): Observer =>
  (record, [target, options]) => {
    const [path, kind] = [pathOf(target), kindOf(options)]
    if (path !== undefined && kind !== undefined) record.notePath(kind, path)
  }

function isForReading(flags: unknown): boolean {
  if (typeof flags === 'number') return (flags & fs.constants.O_WRONLY) === 0
  return typeof flags !== 'string' || /[r+]/.test(flags)
}

/** Most code asks only whether a path is a file. Its size and time, which differ in every checkout, count once they are looked at. */
function withStampNoted(stats: unknown, [target]: unknown[]): unknown {
  const [record, path] = [currentRecord(), pathOf(target)]
  if (!isRecord(stats) || path === undefined) return stats
  if (stats instanceof Promise) return stats.then((found: unknown) => withStampNoted(found, [target]))
  return new Proxy(stats, {
    get(original, key) {
      if (typeof key === 'string' && /time|size/i.test(key)) record?.notePath('stamp', path)
      return original[key as string]
    },
  })
}

const writing: Observer = (record, [target]) => {
  const path = pathOf(target)
  if (path !== undefined) record.noteWritten(path)
}

const unknown =
  (deed: (values: unknown[]) => string): Observer =>
  (record, values) =>
    record.note('unknown', deed(values))

function observeFiles(): void {
  for (const owner of [fs, fs.promises]) {
    observe(owner, 'writeFile writeFileSync appendFile appendFileSync createWriteStream', writing)
    observe(owner, 'rm rmSync unlink unlinkSync rename renameSync', writing)
    observe(
      owner,
      'readFile readFileSync openAsBlob copyFile copyFileSync',
      reading(() => 'file'),
    )
    observe(
      owner,
      'open openSync',
      reading((flags) => (isForReading(flags) ? 'file' : undefined)),
    )
    observe(
      owner,
      'readdir readdirSync opendir opendirSync',
      reading((options) => (isRecord(options) && options.recursive ? 'tree' : 'folder')),
    )
    observe(
      owner,
      'exists existsSync access accessSync readlink readlinkSync realpath realpathSync',
      reading(() => 'entry'),
    )
    observe(
      owner,
      'glob globSync',
      unknown(() => 'searches with fs.glob'),
    )
  }
  observe(
    fs,
    'statSync lstatSync',
    reading(() => 'entry'),
    withStampNoted,
  )
  observe(
    fs.promises,
    'stat lstat',
    reading(() => 'entry'),
    withStampNoted,
  )
  observe(
    fs,
    'stat lstat',
    reading(() => 'stamp'),
  )
}

/** Older versions of Node have no such hook, and read modules through the functions above. */
function observeModules(): void {
  type Resolve = (specifier: string, context: unknown) => { url: string }
  const { registerHooks } = module as { registerHooks?: (hooks: object) => void }
  registerHooks?.({
    resolve(specifier: string, context: unknown, next: Resolve) {
      const found = next(specifier, context)
      if (found.url.startsWith('file:')) currentRecord()?.notePath('file', fileURLToPath(found.url))
      return found
    },
  })
}

function observeVariables(): void {
  function note(name: string | symbol): void {
    if (typeof name === 'string') currentRecord()?.note('variable', name)
  }
  function noteChange(name: string | symbol): void {
    if (typeof name !== 'string') return
    if (!currentRecord()) variablesBefore.delete(name)
    else if (!variablesBefore.has(name))
      variablesBefore.set(
        name,
        unrecorded(() => process.env[name]),
      )
  }
  process.env = new Proxy(process.env, {
    get(variables, name) {
      note(name)
      return variables[name as string]
    },
    has(variables, name) {
      note(name)
      return name in variables
    },
    ownKeys(variables) {
      currentRecord()?.note('variables', '')
      return Reflect.ownKeys(variables)
    },
    set(variables, name, value) {
      noteChange(name)
      return Reflect.set(variables, name, value)
    },
    deleteProperty(variables, name) {
      noteChange(name)
      return Reflect.deleteProperty(variables, name)
    },
  })
  observe(process, 'loadEnvFile', (record, [path = join('.', '.env')]) => reading(() => 'file')(record, [path]))
}

function observeUnknowables(): void {
  const startsProcess = unknown(() => 'starts a process')
  observe(childProcess, 'spawnSync execSync execFileSync', startsProcess)
  observe(childProcess.ChildProcess.prototype, 'spawn', startsProcess)
  observe(
    workerThreads,
    'Worker',
    unknown(() => 'starts a thread'),
  )
  const usesNetwork = unknown(() => 'uses the network')
  observe(net.Socket.prototype, 'connect', usesNetwork)
  observe(globalThis, 'fetch', usesNetwork)
}

/** Wraps Node's functions, once for each thread. */
export const installProbes = lazy(() => {
  observeFiles()
  observeModules()
  observeVariables()
  observeUnknowables()
  module.syncBuiltinESMExports()
  return true
})
