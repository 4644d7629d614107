import { statSync } from 'node:fs'
import { join } from 'node:path'
import { VFile } from 'vfile'
import { languageOf } from '../config/languages.js'
import type { Settings } from '../config/settings.js'
import { adoptDirectives } from '../macros/directives.js'
import { removeHidden } from '../macros/hiding.js'
import { coreMacros } from '../macros/index.js'
import { normalise } from '../macros/normalise.js'
import type { CompiledDocument } from '../model/compiled.js'
import { diagnostic, diagnosticOf, type Diagnostic, type Report } from '../model/diagnostic.js'
import { pageDeadline } from '../model/limits.js'
import type { FrontMatter, Page, PageMeta, Reading } from '../model/page.js'
import { reportIfLfsPointer } from '../sources/checkout.js'
import { decodeText } from '../sources/decode.js'
import { stampOf } from '../sources/read.js'
import { checkNesting } from '../tree/nesting.js'
import { getOrCreate, lazy } from '../util/collections.js'
import { Deadline } from '../util/deadline.js'
import { digest } from '../util/hash.js'
import { textOfPage } from './audit.js'
import type { CutBlock } from './code.js'
import { examine, withHighlightedCode, type Draft, type DraftPage, type Examined } from './draft.js'
import { ElementNotes } from './element-notes.js'
import { FileAccess, readWithin } from './files.js'
import { finishPage } from './finish.js'
import type { Job } from './job.js'
import { Omissions } from './omissions.js'
import type { FindVisibleText, Readable, Reader } from './reader.js'
import { toHast } from './render.js'
import { pluginFileOf, UnifiedPlugins } from './unified-plugins.js'

interface ReadOptions {
  report: Report
  files: FileAccess
  kept?: ReadonlySet<string>
  omissions?: Omissions
  deadline: Deadline
}

interface ReadPage extends Page {
  pluginFile: VFile
}

function isDraft(meta: PageMeta, { document, source }: Job): boolean {
  return (meta.isDraft === true || /(^|\/)_drafts\//.test(document.file)) && !source.include?.includes('drafts')
}

/** Front matter crosses threads and is cached as JSON, which has no way to say that a value holds itself. */
function storable(frontMatter: FrontMatter | undefined, report: Report): FrontMatter | undefined {
  try {
    return JSON.stringify(frontMatter) === '{}' ? undefined : frontMatter
  } catch {
    report('invalid-metadata', 'the front matter is not plain data, so templates and plugins are given none of it')
    return undefined
  }
}

/** Compiles one document at a time, knowing nothing of any other. */
export class Compiler {
  private readonly remarkPlugins: UnifiedPlugins
  private readonly rehypePlugins: UnifiedPlugins

  private readonly readers = new Map<string, Promise<Reader<unknown>>>()
  private readonly textFinders = new Map<string, Promise<FindVisibleText<unknown> | undefined>>()
  private readonly builtInMacros = lazy(async () => {
    const tables = await Promise.all(this.formats.flatMap(({ loadMacros }) => loadMacros?.() ?? []))
    return Object.fromEntries([coreMacros, ...tables].flatMap((table) => Object.entries(table)))
  })

  constructor(
    private readonly settings: Settings,
    private readonly formats: Readable[],
  ) {
    this.remarkPlugins = new UnifiedPlugins('remarkPlugins', settings.remarkPlugins)
    this.rehypePlugins = new UnifiedPlugins('rehypePlugins', settings.rehypePlugins)
  }

  /** The first of three steps, and the only one that runs the user's code. A document that cannot be read gives no pages and an error among its diagnostics. */
  draft(job: Job): Promise<Draft> {
    const deadline = pageDeadline(this.settings.limits)
    return deadline.patiently(() => this.attempt(job, deadline))
  }

  async examine(draft: Draft): Promise<Examined> {
    const { file, format } = draft.document
    const { summary, highlighted } = draft
    const load = async (): Promise<FindVisibleText<unknown> | undefined> =>
      this.formats.find(({ name }) => name === format)?.loadVisibleText?.()
    try {
      if (draft.pages.length > 0)
        return await examine(draft, await getOrCreate(this.textFinders, format, load), this.settings.limits)
    } catch (error) {
      summary.diagnostics.push(diagnosticOf(error, file))
    }
    return { file, summary: { ...summary, pages: [] }, bodies: [], blocks: [], highlighted }
  }

  async highlight(examined: Examined): Promise<CompiledDocument> {
    const { file, summary, highlighted } = examined
    try {
      if (summary.pages.length > 0) return await withHighlightedCode(examined, this.settings.limits)
    } catch (error) {
      summary.diagnostics.push(diagnosticOf(error, file))
    }
    return { summary: { ...summary, pages: [] }, bodies: [], highlighted }
  }

  private async attempt(job: Job, deadline: Deadline): Promise<Draft> {
    const { document, highlighted = {} } = job
    const { file } = document
    const { limits, languages } = this.settings
    const { strings } = languageOf(job.source, languages)
    const diagnostics: Diagnostic[] = []
    const report: Report = (code, message, detail) => diagnostics.push(diagnostic(code, file, message, detail))
    const files = new FileAccess(job, this.settings, report)

    const omissions = new Omissions()
    const { dependencies } = files
    try {
      const { pages, text, ...rest } = await this.read(job, { report, files, deadline, omissions })
      const drafted: DraftPage[] = []
      const blocks: CutBlock[] = []
      const kept: string[] = []
      for (const { meta, tree, pluginFile } of job.skipsPages ? [] : pages) {
        const notes = new ElementNotes()
        const plain = await toHast(tree, {
          notes,
          strings,
          source: job.source,
          report,
          deadline,
          limits,
          omit: omissions.add,
        })
        const hast = await this.rehypePlugins.run(plain, pluginFile, report)
        // A listing of the source has every word, and would hide any loss.
        if (!meta.listing) kept.push(meta.title, textOfPage(hast))
        const page = await finishPage(hast, meta, {
          notes,
          blocks,
          report,
          cutsAllLinks: this.settings.hasLinkResolvers,
        })
        page.body.frontMatter = storable(pluginFile.data.frontMatter, report)
        drafted.push(page)
      }
      const summary = { ...rest, leftOut: omissions.counts, diagnostics, dependencies }
      const texts = { source: text, kept: [...kept, ...omissions.texts].join('') }
      return { document, summary, pages: drafted, blocks, highlighted, texts }
    } catch (error) {
      const summary = { diagnostics: [...diagnostics, diagnosticOf(error, file)], dependencies }
      return { document, summary, pages: [], blocks: [], highlighted, texts: { source: '', kept: '' } }
    }
  }

  /** The document's pages as mdast, with their macros replaced, apart from those named in `kept`. */
  async read(
    job: Job,
    { report, files, kept, omissions = new Omissions(), deadline }: ReadOptions,
  ): Promise<Omit<Reading, 'pages'> & { pages: ReadPage[]; text: string; content: string; stamp?: string }> {
    const { limits, languages, macros } = this.settings
    const { strings } = languageOf(job.source, languages)
    const { file, disk, member, data, format } = job.document
    const { source } = job
    const [reader, builtInMacros] = await Promise.all([this.readerOf(format), this.builtInMacros()])
    const stats = statSync(disk)
    const stamp = stampOf(stats)
    const bytes = readWithin(job.document, limits, stats)
    reportIfLfsPointer(bytes, report)
    const text = decodeText(bytes, report, source.encoding)
    const pluginData = this.remarkPlugins.processor.data()
    const { readFile, findFile } = files
    const omit = omissions.add
    const { tagMacros, ...reading } = await deadline.run(text.length, () =>
      reader({ text, file, data, source, limits, strings, pluginData, report, omit, readFile, findFile, deadline }),
    )
    const pages: ReadPage[] = []
    for (const page of reading.pages) {
      checkNesting(page.tree, limits)
      const hiding = { macros, showsHidden: source.showsHidden ?? false, report, omit }
      removeHidden(page.tree, hiding)
      const pluginFile = pluginFileOf(page, member ? join(disk, member.name) : disk, text)
      const tree = await this.remarkPlugins.run(page.tree, pluginFile, report)
      if (!this.remarkPlugins.isEmpty) {
        adoptDirectives(tree)
        removeHidden(tree, hiding)
      }
      page.check?.(tree)
      page.meta.isDraft = isDraft(page.meta, job) || undefined
      if (source.include?.includes('drafts')) delete page.meta.published
      const read = { meta: page.meta, tree, frontMatter: pluginFile.data.frontMatter, pluginFile }
      normalise(read, { builtInMacros, tagMacros, macros, kept, strings, source, report, files, omit })
      pages.push(read)
    }
    return { ...reading, pages, text, content: digest(bytes), stamp }
  }

  private readerOf(name: string): Promise<Reader<unknown>> {
    const format = this.formats.find((candidate) => candidate.name === name)
    if (!format) throw new RangeError(`there is no format named ${name}`)
    return getOrCreate(this.readers, name, format.loadReader)
  }
}
