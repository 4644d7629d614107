import { languageOf, type Language } from '../config/languages.js'
import type { Settings } from '../config/settings.js'
import { mountIn } from '../config/sources.js'
import { originOf, type Collection } from '../sources/collection.js'
import { getOrCreate, groupBy } from '../util/collections.js'
import { folderOf, isWithin, joinPath, nameOf } from '../util/paths.js'
import type { DiagnosticLog } from './diagnostic-log.js'
import { addressOf, isNotFoundPage, placeOf, routeInLanguage, type Address, type SitePage } from './page.js'

const describe = ({ collection, file, route }: SitePage): string =>
  file === undefined ? `the generated page ${route}` : originOf(collection, file)

/** Every page of the site, by address and by source file. */
export class PageTable {
  /** Without the fallbacks. */
  readonly all: SitePage[] = []
  readonly withFallbacks: SitePage[] = []
  private readonly routes = new Map<string, SitePage>()
  // In lower case, because the site may be copied to a disk that ignores case.
  private readonly outputs = new Map<string, SitePage>()
  private readonly files = new Map<string, SitePage>()
  private readonly places = new Map<string, SitePage>()
  private filePaths: Map<string | undefined, SitePage[]> | undefined
  private folders: Map<string, SitePage[]> | undefined

  constructor(
    private readonly settings: Pick<Settings, 'urlStyle' | 'top' | 'languages'>,
    private readonly log: DiagnosticLog,
  ) {}

  add(
    entry: Omit<SitePage, 'route' | 'mount' | 'language' | keyof Address>,
    language = languageOf(entry.collection.source, this.settings.languages),
  ): SitePage | undefined {
    const mount = mountIn(language, entry.collection.source)
    const route = joinPath(mount, entry.summary.route)
    const { urlStyle, top } = this.settings
    const address: Address = isNotFoundPage({ route, language })
      ? { ...addressOf(route, 'html'), top }
      : addressOf(route, urlStyle)
    const { collection, file, part, summary, key, body, original, shows } = entry
    // Written out, all pages have one shape, which V8 needs to be quick with them.
    const page: SitePage = {
      collection,
      file,
      part,
      summary,
      key,
      body,
      original,
      shows,
      route,
      mount,
      language,
      output: address.output,
      url: address.url,
      top: address.top,
    }
    const rival = this.atOutput(page.output)
    if (rival) {
      const message = `${describe(page)} and ${describe(rival)} would both be published as ${rival.output}`
      this.log.add(page, 'duplicate-address', message, {
        hint: 'rename one of them, or give their sources different mounts',
      })
      return undefined
    }
    this.withFallbacks.push(page)
    if (!page.original) this.all.push(page)
    this.routes.set(route, page)
    if (page.summary.place !== undefined) this.places.set(placeOf(page), page)
    this.outputs.set(page.output.toLowerCase(), page)
    if (page.file !== undefined) getOrCreate(this.files, originOf(page.collection, page.file), () => page)
    this.folders = this.filePaths = undefined
    return page
  }

  atRoute(route: string): SitePage | undefined {
    return this.routes.get(route)
  }

  atOutput(output: string): SitePage | undefined {
    return this.outputs.get(output.toLowerCase())
  }

  /** The page that has the route's address, whatever the case of its letters. */
  nearRoute(route: string): SitePage | undefined {
    return this.routes.get(route) ?? this.atOutput(addressOf(route, this.settings.urlStyle).output)
  }

  /** The page that stands for a folder. Its address may be elsewhere, unless it is a home page. */
  indexOf(folder: string): SitePage | undefined {
    const index = joinPath(folder, 'index')
    const isTop = this.settings.languages.some((language) => language.folder === folder)
    return (isTop ? undefined : this.places.get(index)) ?? this.nearRoute(index)
  }

  /** The first page of a file, which may be in another source if the path climbs out of this one. */
  ofFile(collection: Collection, file: string): SitePage | undefined {
    const named = collection.share?.by === 'name' ? this.files.get(originOf(collection, file)) : undefined
    return named ?? this.files.get(joinPath(collection.origin, file))
  }

  /** The same page in a language: its translation, its original, or a fallback. */
  inLanguage(page: SitePage, language: Language): SitePage | undefined {
    return page.language === language ? page : this.routes.get(joinPath(language.folder, routeInLanguage(page)))
  }

  /** The page whose file has this path under its mount, wherever its address may be. */
  atFilePath(path: string): SitePage | undefined {
    this.filePaths ??= groupBy(this.withFallbacks, ({ mount, file }) => file && joinPath(mount, file))
    return this.filePaths.get(path)?.[0]
  }

  /** Like `indexOf`, for a folder that may be named as it is on disk, under its mount. */
  indexOfFiles(folder: string): SitePage | undefined {
    const depth = folder.split('/').length
    const page = this.withFallbacks.find(
      ({ mount, file }) => file !== undefined && isWithin(folder, joinPath(mount, file)),
    )
    return this.indexOf(folder) ?? (page && this.indexOf(placeOf(page).split('/').slice(0, depth).join('/')))
  }

  inFolder(folder: string): SitePage[] {
    this.folders ??= groupBy(this.withFallbacks, (page) => folderOf(placeOf(page)))
    return this.folders.get(folder) ?? []
  }

  namesIn(folder: string): string[] {
    return this.inFolder(folder)
      .slice(0, 2000)
      .map(({ route }) => nameOf(route))
  }
}
