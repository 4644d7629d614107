import { join, relative } from 'node:path'
import type { Settings } from '../config/settings.js'
import { safeFormOf } from '../sources/active-content.js'
import { accessTo, isInside, refusals, toSlashes } from '../sources/boundary.js'
import { ignoredHint, reportIfLfsPointer } from '../sources/checkout.js'
import type { Collection } from '../sources/collection.js'
import { placesInOriginals } from '../sources/translations.js'
import { getOrCreate } from '../util/collections.js'
import { withoutDeviceNames } from '../util/names.js'
import { joinPath } from '../util/paths.js'
import type { DiagnosticLog } from './diagnostic-log.js'
import { sizeOfImage, type Size } from './image-sizes.js'
import type { PageTable } from './page-table.js'
import { unresolved, type Resolution } from './resolution.js'

export interface AssetRules {
  /** Files that are read as pages, and so are never copied: not from outside their source either. */
  sourceFiles?: RegExp
  /** Paths in the site that no attachment may take. */
  reservedPaths?: RegExp
}

/** A file here, such as `_headers`, would replace one of the theme's scripts, or give orders to the host. */
const alwaysReserved = /(?:^|\/)_fanfold\/|^(?:_headers|_redirects|_worker\.js|CNAME|robots\.txt|web\.config)$/i

/** Where in the site a file goes that a page links to, unless that path is taken or unsafe. */
export function wantedPathOf({ folder, mount, renamed }: Collection, file: string, root: string): string {
  return file.startsWith('../')
    ? joinPath('_files', toSlashes(relative(root, join(folder, file))).replaceAll('../', ''))
    : joinPath(mount, renamed.get(file) ?? file)
}

/** The files that pages refer to. Only those are published. */
export class Assets {
  /** Disk paths, by path in the site. */
  readonly used = new Map<string, string>()
  /** Those of them that are drawings with script in them. */
  readonly wrapped = new Set<string>()
  private readonly known = new Map<Collection, Map<string, Resolution | undefined>>()
  private readonly originals = new Map<Collection, Map<string, string>>()
  private readonly lowerCase = new Map<Collection, Map<string, string>>()

  /** The paths in `used`, by their lower case. */
  private readonly spellings = new Map<string, string>()
  private readonly sizes = new Map<string, Size | undefined>()

  constructor(
    private readonly settings: Settings,
    private readonly pages: PageTable,
    private readonly log: DiagnosticLog,
    readonly publicFiles: ReadonlyMap<string, string>,
    private readonly rules: AssetRules[],
  ) {}

  /** Publishes a file, by its path from the top of the collection. Undefined if there is none. */
  publish(collection: Collection, file: string): Resolution | undefined {
    const known = getOrCreate(this.known, collection, () => new Map())
    if (!known.has(file)) known.set(file, this.locateInOriginals(collection, file) ?? this.locate(collection, file))
    return known.get(file)
  }

  /** Publishes the file that a format has given this path. */
  publishRenamed(collection: Collection, path: string): Resolution | undefined {
    const file = getOrCreate(
      this.originals,
      collection,
      () => new Map([...collection.renamed].map(([from, to]) => [to, from])),
    ).get(path)
    return file === undefined ? undefined : this.publish(collection, file)
  }

  /** Of a published picture, by its path in the site. */
  sizeOf(output: string): Size | undefined {
    const disk = this.used.get(output) ?? this.publicFiles.get(output)
    if (disk !== undefined && !this.sizes.has(output)) this.sizes.set(output, sizeOfImage(disk))
    return this.sizes.get(output)
  }

  /** A translation shares the pictures of its original, unless it has its own. */
  private locateInOriginals(collection: Collection, file: string): Resolution | undefined {
    if (collection.files.has(file)) return undefined
    const place = placesInOriginals(collection, file).find(([original, path]) => original.files.has(path))
    return place && this.publish(...place)
  }

  private locate(collection: Collection, written: string): Resolution | undefined {
    const file = collection.files.has(written) ? written : (this.ignoringCase(collection, written) ?? written)
    if (collection.withheld.some((isWithheld) => isWithheld(file))) return undefined
    const disk = collection.files.get(file) ?? join(collection.folder, file)
    const access = collection.files.has(file) ? 'allowed' : accessTo(disk, collection.boundary)
    const isForeignPage = !collection.files.has(file) && this.rules.some(({ sourceFiles }) => sourceFiles?.test(file))
    if (access === 'missing' || isForeignPage) return undefined
    if (access === 'allowed' && collection.isIgnored?.(file))
      return unresolved(`git ignores ${written}, so it is not published`, () => ignoredHint, 'missing-file')
    if (access !== 'allowed')
      return unresolved(`${written} ${refusals[access].reason}`, () => refusals[access].hint, 'outside-project')

    const { root, public: publicFolder, out } = this.settings
    if (publicFolder !== undefined && isInside(publicFolder, disk))
      return { file: toSlashes(relative(publicFolder, disk)) }
    if (isInside(out, disk)) return undefined
    reportIfLfsPointer(disk, (code, message, detail) => this.log.add({ collection, file }, code, message, detail))
    const wanted = wantedPathOf(collection, file, root)
    const form = collection.source.trustHtml ? undefined : safeFormOf(wanted, disk)
    const named = form === 'text' ? `${wanted}.txt` : wanted
    const isReserved = alwaysReserved.test(named) || this.rules.some(({ reservedPaths }) => reservedPaths?.test(named))
    const output = this.reserve(withoutDeviceNames(isReserved ? `_files/${named.replaceAll('_', '')}` : named), disk)
    if (form === 'picture') this.wrapped.add(output)
    if (form) {
      const message = `this file could run script, so it is published as ${form === 'text' ? output : 'a plain picture'}`
      const hint = 'if you trust it, move it to the public folder, or set trustHtml for its source'
      this.log.add({ collection, file }, 'disarmed-file', message, { hint })
    }
    return { file: output }
  }

  /** Two sources with one mount can each have a file of the same name, and the site may be copied to a disk that ignores case. */
  private reserve(wanted: string, disk: string): string {
    for (let copy = 1; ; copy++) {
      const output = copy === 1 ? wanted : wanted.replace(/(\.[^./]*)?$/, `-${copy}$1`)
      if (this.pages.atOutput(output) ?? this.publicFiles.has(output)) continue
      if (getOrCreate(this.spellings, output.toLowerCase(), () => output) !== output) continue
      if (getOrCreate(this.used, output, () => disk) === disk) return output
    }
  }

  /** Authors on Windows and macOS never see that their `Logo.PNG` is `logo.png`. */
  private ignoringCase(collection: Collection, file: string): string | undefined {
    const names = getOrCreate(
      this.lowerCase,
      collection,
      () => new Map([...collection.files.keys()].map((name) => [name.toLowerCase(), name])),
    )
    return names.get(file.toLowerCase())
  }
}
