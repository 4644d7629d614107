import { languageOf } from '../config/languages.js'
import { ReadRecord } from '../config/reads/record.js'
import type { Settings } from '../config/settings.js'
import type { CompiledDocument } from '../model/compiled.js'
import { diagnostic, diagnosticOf, type Diagnostic, type Report } from '../model/diagnostic.js'
import { pageDeadline, tooDeep } from '../model/limits.js'
import type { FrontMatter } from '../model/page.js'
import { getOrCreate } from '../util/collections.js'
import type { Deadline } from '../util/deadline.js'
import { isStackOverflow } from '../util/errors.js'
import { textOfPage } from './audit.js'
import type { CutBlock } from './code.js'
import { DocumentReader, type Quotable, type ReadDocument } from './document-reader.js'
import { examine, withHighlightedCode, type Draft, type DraftPage, type Examined } from './draft.js'
import { ElementNotes } from './element-notes.js'
import { FileAccess } from './files.js'
import { finishPage } from './finish.js'
import type { Job } from './job.js'
import { pageProcessor } from './page-processor.js'
import type { FindVisibleText, Readable } from './reader.js'
import type { ShownFiles } from './shown-files.js'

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
  /** What the config's code has read. */
  readonly reads: ReadRecord | undefined
  private readonly reader: DocumentReader
  private readonly toHast: ReturnType<typeof pageProcessor>
  private readonly textFinders = new Map<string, Promise<FindVisibleText<unknown> | undefined>>()

  constructor(
    private readonly settings: Settings,
    private readonly formats: Readable[],
  ) {
    this.reads = ReadRecord.ofSite(settings)
    this.reader = new DocumentReader(settings, formats)
    this.toHast = pageProcessor(settings)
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
    const diagnostics: Diagnostic[] = []
    const report: Report = (code, message, detail) =>
      diagnostics.push(diagnostic(code, document.file, message, { ...detail, at: files.shown.placeOf(detail?.at) }))
    const files: FileAccess = new FileAccess(job, this.settings, report)
    const { dependencies } = files
    const empty = { document, pages: [], blocks: [], highlighted, texts: { source: '', kept: '' } }
    let quotable: Quotable | undefined
    try {
      const read = await this.reader.read(job, { report, files, deadline, onQuotable: (found) => (quotable = found) })
      const summary = { ...read.summary, diagnostics, dependencies }
      // A document that is nothing but drafts takes all that was said of it along.
      if (read.pages.length === 0 && summary.drafts === 'left-out')
        return { ...empty, summary: { ...summary, placements: undefined, facts: undefined, diagnostics: [] } }
      const rendered = await this.render(
        job.skipsPages ? { ...read, pages: [] } : read,
        job,
        files.shown,
        report,
        deadline,
      )
      return { ...empty, ...rendered, summary, hasUnplacedCut: read.hasUnplacedCut }
    } catch (error) {
      // Unless the gate has seen all of the document, what was said of a place in it may be about a private part.
      const earlier = diagnostics.filter(({ severity, line }) => quotable ?? (severity === 'error' || line === 1))
      const cause = isStackOverflow(error) ? tooDeep(this.settings.limits) : error
      const all = [...earlier, diagnosticOf(cause, document.file)]
      return { ...empty, summary: { ...quotable, diagnostics: all, dependencies } }
    }
  }

  private async render(
    { pages, text, omitted }: ReadDocument,
    { source, apis }: Job,
    shown: ShownFiles,
    report: Report,
    deadline: Deadline,
  ): Promise<Pick<Draft, 'pages' | 'blocks' | 'texts'>> {
    const { limits, languages, hasLinkResolvers, root, frameHosts } = this.settings
    const { strings } = languageOf(source, languages)
    const drafted: DraftPage[] = []
    const blocks: CutBlock[] = []
    const kept: string[] = []
    const mentions = apis && { formats: this.formats.filter(({ name }) => apis.includes(name)), text, shown }
    for (const { meta, tree, pluginFile } of pages) {
      const notes = new ElementNotes()
      const hast = await this.toHast(tree, pluginFile, { notes, strings, source, frameHosts, report, deadline, limits })
      // A listing of the source has every word, and would hide any loss.
      if (!meta.listing) kept.push(meta.title, textOfPage(hast))
      const page = await finishPage(hast, meta, {
        notes,
        blocks,
        report,
        deadline,
        root,
        frameHosts,
        cutsAllLinks: hasLinkResolvers,
        tracksUses: source.tracksUses,
        mentions,
      })
      page.body.frontMatter = storable(pluginFile.data.frontMatter, report)
      for (const hole of page.summary.holes) hole.at &&= shown.placeOf(hole.at)
      for (const at of Object.values(page.summary.diagrams ?? {})) Object.assign(at, shown.placeOf(at))
      drafted.push(page)
    }
    for (const block of blocks) block.at &&= shown.placeOf(block.at)
    return {
      pages: drafted,
      blocks,
      texts: { source: text, kept: [...kept, ...omitted].join(''), expected: shown.expected },
    }
  }
}
