import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { diagnostic, diagnosticOf, type Report } from '../../model/diagnostic.js'
import { tooDeep } from '../../model/limits.js'
import { isInside, toSlashes } from '../../sources/boundary.js'
import { originOf, type Collection } from '../../sources/collection.js'
import { groupBy, isRecord, lazy } from '../../util/collections.js'
import { isStackOverflow } from '../../util/errors.js'
import { digestOf } from '../../util/hash.js'
import { titleFromName } from '../../util/names.js'
import { isPlainPath, joinPath, nameOf, withoutExtension } from '../../util/paths.js'
import type { Compiled, Derivation } from '../format.js'
import { bundleSpec, type Bundled } from './bundle/index.js'
import { isDataFile } from './document.js'
import { loadFiles, type SpecFiles } from './files/load.js'
import { toJson } from './files/values.js'
import { homesOf } from './homes.js'
import { fileOfTag } from './link/tagged-file.js'
import { readApi } from './model/read.js'
import type { OpenApiDocument, Spec } from './spec.js'
import type { PageData } from './views/page-data.js'
import { PageViews, type PlannedPage } from './views/pages.js'
import { Routes } from './views/routes.js'
import { sectionsOf } from './views/sections.js'

/** The specs of one source. */
class SpecMaker {
  private readonly failed = new Set<string>()

  constructor(
    private readonly collection: Collection,
    private readonly files: SpecFiles,
    private readonly derivation: Derivation<OpenApiDocument>,
  ) {}

  /** Undefined if it can have no pages, which has been reported. */
  make(file: string, home: string): { spec: Spec; pages: PlannedPage[] } | undefined {
    const { collection, files } = this
    const { limits } = this.derivation.settings
    const report: Report = (code, message, detail) =>
      collection.diagnostics.push(diagnostic(code, file, message, detail))
    try {
      const root = files.get(file)
      if (root && 'value' in root && !(isRecord(root.value) && ('openapi' in root.value || 'swagger' in root.value))) {
        report('invalid-spec', 'this file is named as a spec, but says neither "openapi:" nor "swagger:"')
        return undefined
      }
      const bundled = bundleSpec(file, files, { limits, showsHidden: collection.source.showsHidden, report })
      if (!bundled) return undefined
      if (bundled.cut > 0) this.keepPrivate(bundled, report)
      const api = readApi(bundled.bundle, limits, report)
      const sections = sectionsOf(api)
      const spec = {
        file,
        api,
        sections,
        routes: new Routes(home, api, sections, report, collection.source.openapi?.addresses !== undefined),
        download: this.downloadOf(file, home, bundled),
      }
      if (this.derivation.skipsPages) return { spec, pages: [] }
      const pages = new PageViews(spec, limits).all(titleFromName(withoutExtension(nameOf(file))))
      return {
        spec,
        pages: pages.map(({ route, draw }) => ({ route, draw: lazy(() => this.drawn(draw, route, file)) })),
      }
    } catch (error) {
      this.fail(error, file)
      return undefined
    }
  }

  /** After an error the site is not written, and the pages that are left could each take as long to fail. */
  private drawn(draw: () => PageData, route: string, file: string): PageData {
    try {
      if (!this.failed.has(file)) return draw()
    } catch (error) {
      this.fail(error, file)
    }
    return { kind: 'list', route, title: nameOf(route), items: [] }
  }

  private fail(error: unknown, file: string): void {
    this.failed.add(file)
    this.collection.diagnostics.push(
      diagnosticOf(isStackOverflow(error) ? tooDeep(this.derivation.settings.limits) : error, file),
    )
  }

  private keepPrivate({ files, cut }: Bundled, report: Report): void {
    const { collection } = this
    const { public: publicFolder, root } = this.derivation.settings
    collection.leftOut.hidden = (collection.leftOut.hidden ?? 0) + cut
    collection.withheld.push((file) => files.has(file))
    const exposed = [...files]
      .map((file) => join(collection.folder, file))
      .find((disk) => publicFolder !== undefined && isInside(publicFolder, disk))
    if (exposed !== undefined)
      report(
        'exposed-spec',
        `${toSlashes(relative(root, exposed))} is in the public folder, so it is published with its x-internal parts`,
        {
          hint: 'move the spec out of that folder: the overview offers a copy without them',
        },
      )
  }

  /** A spec that is one whole file is published as it is, where a link to that file has always put it. */
  private downloadOf(file: string, home: string, { bundle, files, cut }: Bundled): Spec['download'] {
    const { renamed, files: disks, folder } = this.collection
    const key = digestOf(
      [...files].map((one) => (this.files.get(one) as { hash?: string } | undefined)?.hash).concat(String(cut)),
    )
    const own = renamed.get(file) ?? file
    const path = isPlainPath(own) ? own : joinPath(home, nameOf(file).replace(/^\.+/, ''))
    if (files.size === 1 && cut === 0 && isDataFile(path))
      return { path, key, content: () => readFileSync(disks.get(file) ?? join(folder, file)) }
    return { path: `${withoutExtension(path)}.json`, key, content: () => `${toJson(bundle.root, 2)}\n` }
  }
}

/** In a cold build, other threads can then compile the first pages while this one draws up the next. */
const drawnWhenRead = (draw: () => PageData): OpenApiDocument => ({
  get page() {
    return draw()
  },
})

async function deriveIn(
  collection: Collection,
  documents: Compiled<unknown>[],
  derivation: Derivation<OpenApiDocument>,
): Promise<void> {
  const claimed = documents.filter(({ document }) => document.format === 'openapi').map(({ document }) => document.file)
  const tagged = documents.flatMap(({ document, summary }) =>
    summary.pages.flatMap(({ specs = [] }) =>
      specs.flatMap((src) => fileOfTag(src, document.file, collection, derivation) ?? []),
    ),
  )
  // A spec that is a source of its own has its pages there.
  const ofSources = derivation.documents.filter(({ document }) => document.format === 'openapi')
  const isElsewhere = (file: string): boolean =>
    ofSources.some((one) => originOf(one.collection, one.document.file) === originOf(collection, file))
  const roots = [...new Set([...claimed, ...tagged.filter((file) => !isElsewhere(file))])].sort()
  if (roots.length === 0) return
  const files = await loadFiles(roots, collection, derivation)
  const routes = documents.flatMap(({ summary }) => summary.pages.map(({ route }) => route))
  const maker = new SpecMaker(collection, files, derivation)
  const made = [
    ...homesOf(
      roots.filter((file) => !isLibrary(file, files, roots)),
      routes,
    ),
  ].flatMap(([file, home]) => maker.make(file, home) ?? [])
  collection.specs = made.map(({ spec }) => spec)
  if (collection.source.version) collection.compareSpecs = (await import('./changes/specs.js')).changesOfSpecs
  const disk = (file: string): string => collection.files.get(file) ?? join(collection.folder, file)
  await derivation.compile(
    collection,
    made.flatMap(({ spec: { file }, pages }) =>
      pages.map(({ route, draw }) => ({ file, disk: disk(file), derived: route, data: drawnWhenRead(draw) })),
    ),
  )
}

/** A file with no operations, beside others that have some, only holds parts for those. */
function isLibrary(file: string, files: SpecFiles, roots: string[]): boolean {
  const hasOperations = (one: string): boolean => {
    const parsed = files.get(one)
    const value = parsed && 'value' in parsed && isRecord(parsed.value) ? parsed.value : {}
    return [value.paths, value.webhooks].some((table) => isRecord(table) && Object.keys(table).length > 0)
  }
  const isNamed = (): boolean =>
    [...files.values()].some((other) => 'named' in other && other.named.some((name) => nameOf(name) === nameOf(file)))
  return !hasOperations(file) && roots.some(hasOperations) && isNamed()
}

/** Makes a document of each page of each spec. A page is compiled again only if what it shows has changed. */
export async function derive(derivation: Derivation<OpenApiDocument>): Promise<void> {
  for (const [collection, documents] of groupBy(derivation.documents, (one) => one.collection))
    await deriveIn(collection, documents, derivation)
}
