import { VFile } from 'vfile'
import { languageOf } from '../config/languages.js'
import type { Settings } from '../config/settings.js'
import { Highlighter } from '../highlight/index.js'
import { adoptDirectives } from '../macros/directives.js'
import { removeHidden } from '../macros/hiding.js'
import { coreMacros } from '../macros/index.js'
import { normalise } from '../macros/normalise.js'
import type { CompiledDocument, CompiledPage, DocumentSummary } from '../model/compiled.js'
import { diagnostic, diagnosticOf, type Diagnostic, type Report } from '../model/diagnostic.js'
import type { Document } from '../model/document.js'
import { pageDeadline } from '../model/limits.js'
import type { FrontMatter, Page, PageMeta, Reading } from '../model/page.js'
import { reportIfLfsPointer } from '../sources/checkout.js'
import { decodeText } from '../sources/decode.js'
import { checkNesting } from '../tree/nesting.js'
import { getOrCreate, lazy } from '../util/collections.js'
import { Deadline } from '../util/deadline.js'
import { digest } from '../util/hash.js'
import { lostPassages, textOfPage } from './audit.js'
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

interface FormatCode {
  reader: Reader<unknown>
  findVisibleText?: FindVisibleText<unknown>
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

  private readonly loaded = new Map<string, Promise<FormatCode>>()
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

  /** A document that cannot be read gives no pages and an error among its diagnostics. */
  compile(job: Job): Promise<CompiledDocument> {
    const deadline = pageDeadline(this.settings.limits)
    return deadline.patiently(() => this.attempt(job, deadline))
  }

  private async attempt(job: Job, deadline: Deadline): Promise<CompiledDocument> {
    const { file } = job.document
    const { limits, languages } = this.settings
    const { strings } = languageOf(job.source, languages)
    const diagnostics: Diagnostic[] = []
    const report: Report = (code, message, detail) => diagnostics.push(diagnostic(code, file, message, detail))
    const files = new FileAccess(job, this.settings, report)
    const highlighter = new Highlighter(report, pageDeadline(limits), job.highlighted)
    const omissions = new Omissions()
    const { dependencies } = files
    try {
      const { pages, text, ...rest } = await this.read(job, { report, files, deadline, omissions })
      const compiled: CompiledPage[] = []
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
        const { summary, body } = await finishPage(hast, meta, {
          notes,
          highlighter,
          report,
          cutsAllLinks: this.settings.hasLinkResolvers,
        })
        compiled.push({ summary, body: { ...body, frontMatter: storable(pluginFile.data.frontMatter, report) } })
      }
      const lost =
        compiled.length > 0
          ? await this.audit(job.document, text, [...kept, ...omissions.texts], diagnostics)
          : undefined
      return {
        summary: {
          ...rest,
          pages: compiled.map(({ summary }) => summary),
          leftOut: omissions.counts,
          lost,
          diagnostics,
          dependencies,
        },
        bodies: compiled.map(({ body }) => body),
        highlighted: highlighter.done,
      }
    } catch (error) {
      return {
        summary: { pages: [], diagnostics: [...diagnostics, diagnosticOf(error, file)], dependencies },
        bodies: [],
        highlighted: job.highlighted ?? {},
      }
    }
  }

  /** The document's pages as mdast, with their macros replaced, apart from those named in `kept`. */
  async read(
    job: Job,
    { report, files, kept, omissions = new Omissions(), deadline }: ReadOptions,
  ): Promise<Omit<Reading, 'pages'> & { pages: ReadPage[]; text: string; content: string }> {
    const { limits, languages, macros } = this.settings
    const { strings } = languageOf(job.source, languages)
    const { file, disk, data, format } = job.document
    const { source } = job
    const [{ reader }, builtInMacros] = await Promise.all([this.codeOf(format), this.builtInMacros()])
    const bytes = readWithin(disk, limits)
    reportIfLfsPointer(disk, report, bytes.length)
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
      const pluginFile = pluginFileOf(page, disk, text)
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
    return { ...reading, pages, text, content: digest(bytes) }
  }

  private async audit(
    { format, file, data }: Document,
    text: string,
    kept: string[],
    diagnostics: Diagnostic[],
  ): Promise<DocumentSummary['lost']> {
    const { findVisibleText } = await this.codeOf(format)
    const deadline = pageDeadline(this.settings.limits)
    const compare = (): DocumentSummary['lost'] => {
      const visible = findVisibleText?.(text, data)
      const passages = visible ? lostPassages(visible.text, kept.join('')) : []
      return passages.length > 0 ? { passages, mayBeChrome: visible?.hasChrome } : undefined
    }
    try {
      // Patterns are far quicker than a parser.
      return await deadline.patiently(() => Promise.resolve(deadline.run(text.length / 10, compare)))
    } catch (error) {
      if (!deadline.hasPassed) throw error
      const message = 'the page takes too long to compare with its source, so a loss would not be noticed'
      diagnostics.push({ ...diagnostic('content-lost', file, message), severity: 'info' })
      return undefined
    }
  }

  private codeOf(name: string): Promise<FormatCode> {
    const format = this.formats.find((candidate) => candidate.name === name)
    if (!format) throw new RangeError(`there is no format named ${name}`)
    return getOrCreate(this.loaded, name, async () => ({
      reader: await format.loadReader(),
      findVisibleText: await format.loadVisibleText?.(),
    }))
  }
}
