import type { CodeFile, ReadContext } from '../../compile/reader.js'
import { firstDefined, getOrCreate } from '../../util/collections.js'
import { digest } from '../../util/hash.js'
import { loadGrammar, type WithTree } from './source/grammar.js'
import type { ParsedModule } from './source/model.js'
import { parseModule, withStub } from './source/parse.js'

/** A folder that holds packages; or with a `name`, one that is that package. Its path is as for `readFile`. */
export interface CodeRoot {
  path: string
  name?: string
}

export interface Module extends ParsedModule {
  name: string
  /** Where its submodules are, if it is a package. A namespace package can be in several places. */
  folders: string[]
}

/** Many pages show parts of one module, so a thread keeps those that it parsed last. */
const recent = new Map<string, ParsedModule>()
const mostRecent = 500

const isName = (name: string): boolean => /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(name)

/** Finds modules as Python would, and reads them through the page's own access to files, so that the cache follows them. */
export class Modules {
  private withTree: WithTree | undefined
  private readonly known = new Map<string, { module?: Module }>()
  /** Those of the modules that were read, by their names from the top of the source. */
  readonly files = new Map<string, CodeFile>()

  constructor(
    private readonly roots: CodeRoot[],
    private readonly context: Pick<ReadContext<unknown>, 'code' | 'report' | 'deadline'>,
  ) {}

  /** Call it first. The parser is loaded only if one of these packages or modules is there. */
  async prepareFor(names: string[]): Promise<void> {
    const { code } = this.context
    const isThere = (place: string): boolean =>
      ['/__init__.py', '.py', '.pyi'].some((end) => code.read(place + end)) || code.list(place) !== undefined
    if (names.some((name) => this.placesOf(name).some(isThere))) this.withTree = await loadGrammar()
  }

  get(name: string): Module | undefined {
    return getOrCreate(this.known, name, () => ({
      module: name.split('.').every(isName) ? this.find(name) : undefined,
    })).module
  }

  loaded(): Module[] {
    return [...this.known.values()].flatMap(({ module }) => module ?? [])
  }

  /** The names of what may be a package's modules. None of them is read. */
  namesIn({ folders }: Module): string[] {
    const entries = folders.flatMap((folder) => this.context.code.list(folder) ?? [])
    const names = entries.flatMap((entry) => /^(.*)(?:\/|\.pyi?)$/.exec(entry)?.[1] ?? [])
    return [...new Set(names)].filter((name) => isName(name) && name !== '__init__').sort()
  }

  /** The names of the folders in a package that may be packages too. None of them is read. */
  subpackagesOf({ folders }: Module): string[] {
    const entries = folders.flatMap((folder) => this.context.code.list(folder) ?? [])
    return entries
      .filter((entry) => entry.endsWith('/'))
      .map((entry) => entry.slice(0, -1))
      .filter(isName)
  }

  /** Whether a module is there, without reading it. */
  has(name: string): boolean {
    return this.placesOf(name).some(
      (place) => this.holdsCode(place) || ['py', 'pyi'].some((type) => this.isListed(`${place}.${type}`)),
    )
  }

  private isListed(path: string): boolean {
    const cut = path.lastIndexOf('/') + 1
    return this.context.code.list(path.slice(0, cut))?.includes(path.slice(cut)) ?? false
  }

  private holdsCode(folder: string, depth = 0): boolean {
    const names = this.context.code.list(folder) ?? []
    if (names.some((name) => /\.pyi?$/.test(name))) return true
    return (
      depth < 3 &&
      names.some(
        (name) => name.endsWith('/') && isName(name.slice(0, -1)) && this.holdsCode(`${folder}/${name}`, depth + 1),
      )
    )
  }

  /** Its possible paths, without an extension. */
  private placesOf(name: string): string[] {
    return this.roots.flatMap(({ path, name: own }) => {
      const start = path.endsWith('/') ? path : `${path}/`
      if (own !== undefined)
        return `${name}.`.startsWith(`${own}.`) ? start + name.slice(own.length + 1).replaceAll('.', '/') : []
      return start + name.replaceAll('.', '/')
    })
  }

  private find(name: string): Module | undefined {
    const places = this.placesOf(name)
    const parent = name.replace(/\.?[^.]*$/, '')
    const found = firstDefined(places, (place): Module | undefined => {
      const asPackage = this.read(`${place.replace(/\/$/, '')}/__init__`, name)
      if (asPackage) return { ...asPackage, name, folders: [place] }
      const plain = place.endsWith('/') ? undefined : this.read(place, parent)
      return plain && { ...plain, name, folders: [] }
    })
    if (found) return found
    const folders = places.filter((place) => this.holdsCode(place))
    return folders.length > 0 ? { name, folders, members: new Map(), stars: [], faults: [] } : undefined
  }

  private read(path: string, packageName: string): ParsedModule | undefined {
    const [code, stub] = ['py', 'pyi'].map((type) => this.parse(`${path}.${type}`, packageName))
    return code && stub ? withStub(code, stub) : (code ?? stub)
  }

  private parse(path: string, packageName: string): ParsedModule | undefined {
    const { code, report, deadline } = this.context
    const { withTree } = this
    const found = code.read(path)
    if (!found || !withTree) return undefined
    const { text, file } = found
    this.files.set(file, found)
    const key = `${packageName} ${file} ${digest(text)}`
    const parsed = getOrCreate(recent, key, () =>
      deadline.run(text.length / 10, () => parseModule(found, packageName, withTree)),
    )
    if (recent.size > mostRecent) recent.delete(recent.keys().next().value ?? '')
    for (const line of parsed.faults)
      report('unparsed-code', 'this statement cannot be read as Python, so the reference lacks whatever it declares', {
        at: { file, line },
      })
    return parsed
  }
}
