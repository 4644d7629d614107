import type { Tinypool } from 'tinypool'
import { extendWithApis, type FindApiRules } from '../api/extension.js'
import { openCacheFolder } from '../cache/folder.js'
import type { Generation } from '../cache/generation.js'
import { keysOf, type Keys } from '../cache/keys.js'
import { DamagedCache } from '../cache/pack-file.js'
import { Store, type Entry } from '../cache/store.js'
import { isUpToDate } from '../compile/files.js'
import type { Job } from '../compile/job.js'
import { hasPageCode } from '../config/page-code.js'
import type { Settings } from '../config/settings.js'
import { colourRemarks } from '../emit/theme.js'
import type { Format } from '../formats/format.js'
import type { ExtendSite, LinkInput } from '../link/extension.js'
import { linkSite, listPages } from '../link/link-site.js'
import type { Site } from '../link/site.js'
import type { Diagnostic } from '../model/diagnostic.js'
import type { SiteInfo } from '../model/plugin.js'
import { formatsOf } from '../plugins/formats.js'
import { PluginOutput } from '../plugins/generate.js'
import { extendWithPluginLinks } from '../plugins/links.js'
import { siteInfoOf } from '../plugins/site-info.js'
import { originOf, projectCollection, type Collection } from '../sources/collection.js'
import { discoverDocuments } from '../sources/discovery.js'
import { lastCommits, type Commit } from '../sources/history.js'
import { Scratch } from '../sources/scratch.js'
import { openCollections } from '../sources/translations.js'
import { lazy } from '../util/collections.js'
import { sharedStatsOf, statsAt } from '../util/file-stats.js'
import { digestOf } from '../util/hash.js'
import { startLookingAhead } from '../util/stats-ahead.js'
import { compileAll } from './compile-all.js'
import { foundIn, type Found, type ProjectDocument } from './documents.js'
import type { RunOptions, Workload } from './options.js'
import { garbledModuleWarnings, generationOf } from './own-code.js'
import { Passes } from './passes.js'
import { defaultJobs } from './pool.js'
import { Stopwatch } from './stopwatch.js'

/** Everything that the link stage starts from. */
export interface Content {
  collections: Collection[]
  documents: ProjectDocument[]
  /** The first results of the documents that were compiled a second time. */
  superseded: ProjectDocument[]
  commits: Map<string, Commit>
  /** What plugins made of the rest. */
  generated?: {
    documents: ProjectDocument[]
    files: Map<string, string>
    symbols: LinkInput['extraSymbols']
    diagnostics: Diagnostic[]
  }
}

interface ProjectOptions extends RunOptions {
  /** Shows drafts, and keeps no thread for the search index. */
  isPreview?: boolean
  /** Temporary folders that outlast the project, and that the caller removes. */
  scratch?: Scratch
  checksTranslations?: boolean
  onWorkload?: (workload: Workload) => void
}

/** A project's sources and what has been compiled from them. It holds files open until it is closed. */
export class Project {
  readonly stopwatch = new Stopwatch()
  readonly scratch: Scratch
  readonly keys: Keys
  readonly generation: Generation | undefined
  readonly formats: Format[]
  readonly apiRules: FindApiRules[]
  private readonly extenders: ExtendSite[]
  private readonly ownCollection = lazy(() => projectCollection(this.settings))
  private readonly configDiagnostics = lazy(() => [
    ...garbledModuleWarnings(this.settings),
    ...colourRemarks(this.settings),
  ])
  /** Absent if nothing is kept for the next run. */
  readonly cacheFolder: string | undefined
  private openStore: Store | undefined
  /** A thread that is left from compiling, and can make the search index. It ends when the project is closed. */
  idleThread: Tinypool | undefined

  constructor(
    readonly settings: Settings,
    readonly options: ProjectOptions,
  ) {
    this.scratch = options.scratch ?? new Scratch()
    this.stopwatch.lap('start and config')
    this.formats = formatsOf(settings)
    this.apiRules = this.formats.flatMap(({ apiRules }) => apiRules ?? [])
    this.extenders = [
      extendWithPluginLinks,
      (input) => extendWithApis(input, this.apiRules),
      ...this.formats.flatMap(({ extendSite }) => extendSite ?? []),
    ]
    // Code that is in no file cannot be compared with the last build's.
    const isComparable = settings.configFile !== undefined || !hasPageCode(settings)
    this.cacheFolder = isComparable ? openCacheFolder(settings, options) : undefined
    this.generation = generationOf(settings, this.cacheFolder)
    this.keys = keysOf(settings, this.generation?.id)
    this.stopwatch.lap('cache')
  }

  /** It is read when it is first needed, so that another thread can look at the sources meanwhile. */
  get store(): Store {
    return (this.openStore ??= new Store(this.cacheFolder ?? this.scratch.folder(), () => this.scratch.folder()))
  }

  /** Does the work, and closes the project. */
  async use<T>(work: (project: Project) => Promise<T>): Promise<T> {
    try {
      return await this.recovering(() => work(this))
    } finally {
      this.close()
    }
  }

  /** Does the work. If the cache turns out to be damaged, empties it, calls `reset`, and does the work again. */
  async recovering<T>(work: () => T | Promise<T>, reset?: () => Promise<unknown>): Promise<T> {
    try {
      return await work()
    } catch (error) {
      if (!(error instanceof DamagedCache)) throw error
      this.store.discard()
      await reset?.()
      return work()
    }
  }

  async read({ skipsPages }: Pick<Job, 'skipsPages'> = {}): Promise<Content> {
    const { settings, scratch } = this
    const collections = await openCollections(settings, scratch)
    const isDated = settings.lastUpdated !== false || this.options.checksTranslations
    // The parts of a source lie within its folder.
    const histories = Promise.all(collections.filter(({ share }) => isDated && !share).map(lastCommits))
    const wishes = { skipsPages, showsDrafts: this.options.isPreview }
    const found: Found[] = []
    for (const collection of collections) {
      for (const document of await discoverDocuments(this.formats, collection, settings, scratch))
        found.push(foundIn(collection, document, wishes))
    }
    this.stopwatch.lap('sources')
    const compiled = await new Passes(this, wishes).run(found)
    const content = { collections, ...compiled, commits: new Map((await histories).flatMap((commits) => [...commits])) }
    this.stopwatch.lap('git')
    return content
  }

  /** Compiles those of the documents that have changed, and gives them all. */
  async compile(found: Found[], onWorkload?: ProjectOptions['onWorkload']): Promise<ProjectDocument[]> {
    const { settings, stopwatch, options } = this
    const stats = sharedStatsOf(found.map(({ job }) => job.document.disk))
    const mayLookAhead = !this.openStore && this.cacheFolder !== undefined && (options.jobs ?? defaultJobs()) > 1
    const stopLookingAhead = mayLookAhead ? startLookingAhead(stats) : undefined
    const { store } = this
    const documents: ProjectDocument[] = []
    const states = new Map<string, string>()
    const tasks = found.flatMap((source, index) => {
      const { job } = source
      const { file, part, derived, format, data } = job.document
      const name = `${source.isRevised ? 'revised ' : ''}${job.apis?.join() ?? ''}${job.source.number ?? ''}:${part?.id ?? derived ?? ''}:${originOf(source.collection, file)}`
      // The data of a derived document may be made only when it is read.
      const key = lazy(() => digestOf([this.keys.compile(job.source), format, data, job.skipsPages, job.apis]))
      const entry = store.get(name)
      const hasKey = entry !== undefined && (entry.key === key() || entry.key === key() + this.keys.ownCode)
      if (!hasKey || !isUpToDate(entry.summary, job, settings, statsAt(stats, index), states))
        return {
          source,
          index,
          name,
          key,
          get job() {
            const last = entry ?? source.entry
            return { ...job, highlighted: last && store.highlightedIn(last) }
          },
        }
      documents[index] = this.documentOf(source, entry)
      return []
    })
    stopLookingAhead?.()
    stopwatch.lap('cache')

    const isOpenEnded = found.some(({ job }) => job.document.leadsToMore)
    onWorkload?.({ files: found.length, changed: tasks.length, isOpenEnded })
    let done = 0
    const idle =
      tasks.length === 0
        ? undefined
        : await compileAll(tasks, settings, options.jobs, ({ source, index, name, key }, outcome) => {
            this.generation?.record.merge(outcome.reads ?? [])
            const { hasRunOwnCode, milliseconds, parsed } = outcome.effort
            const entry = store.add(name, key() + (hasRunOwnCode ? this.keys.ownCode : ''), outcome)
            documents[index] = this.documentOf(source, entry)
            const { file, part, derived = part?.title } = source.job.document
            const page = originOf(source.collection, file) + (derived === undefined ? '' : ` (${derived})`)
            stopwatch.pages.push({ name: page, milliseconds })
            stopwatch.parsed.all += parsed?.all ?? 0
            stopwatch.parsed.remark += parsed?.remark ?? 0
            options.onProgress?.({ stage: 'compile', done: ++done, total: tasks.length })
          })
    if (this.idleThread ?? options.isPreview) void idle?.destroy()
    else this.idleThread = idle
    stopwatch.lap('compile')
    return documents
  }

  /** The content with the pages and files that plugins make of it. They are asked anew every time. */
  async withGenerated(content: Content): Promise<Content> {
    const { settings } = this
    if (!settings.plugins.some(({ pages, files, symbols }) => pages ?? files ?? symbols)) return content
    const output = new PluginOutput(settings, await this.scratch.once('generated', (folder) => folder))
    const siteWith = (generated: ProjectDocument[]): SiteInfo => {
      const { title, pages } = listPages(this.linkInput(content, generated), this.extenders)
      return siteInfoOf(title, pages, settings)
    }
    const found = (await output.pages(siteWith([]))).map((document) =>
      foundIn(this.ownCollection(), document, { showsDrafts: this.options.isPreview }),
    )
    const documents = await this.compile(found)
    const site = siteWith(documents)
    const [files, symbols] = [await output.files(site), await output.symbols(site)]
    this.stopwatch.lap('plugins')
    return { ...content, generated: { documents, files, symbols, diagnostics: output.diagnostics } }
  }

  /** The link stage, which is run anew every time. */
  link(content: Content): Site {
    const { commits, generated } = content
    const input = this.linkInput(content, generated?.documents ?? [])
    const extraDiagnostics = [...this.configDiagnostics(), ...(generated?.diagnostics ?? [])]
    return linkSite(
      { ...input, commits, extraFiles: generated?.files, extraSymbols: generated?.symbols, extraDiagnostics },
      this.extenders,
    )
  }

  /** Keeps the documents for the next run, and lets go of all others. */
  save({ documents, superseded, generated }: Content): void {
    const entries = documents.concat(superseded, generated?.documents ?? []).map(({ entry }) => entry)
    this.generation?.save()
    if (this.cacheFolder !== undefined) this.store.save(entries)
    this.stopwatch.lap('cache')
  }

  close(): void {
    void this.idleThread?.destroy()
    this.openStore?.close()
    if (!this.options.scratch) this.scratch.dispose()
  }

  private linkInput({ collections, documents }: Content, generated: ProjectDocument[]): LinkInput {
    return { settings: this.settings, collections, documents: [...documents, ...generated] }
  }

  private documentOf({ collection, job }: Found, entry: Entry): ProjectDocument {
    const { file, part } = job.document
    const keys = entry.parts.map(([, , digest]) => digest)
    return {
      collection,
      job,
      entry,
      file,
      part,
      keys,
      summary: entry.summary,
      body: (page) => this.store.body(entry, page),
    }
  }
}
