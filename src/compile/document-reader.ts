import { statSync } from 'node:fs'
import { join } from 'node:path'
import type { VFile } from 'vfile'
import { languageOf } from '../config/languages.js'
import type { Settings } from '../config/settings.js'
import { adoptDirectives } from '../macros/directives.js'
import { coreMacros } from '../macros/index.js'
import { normalise, type NormaliseOptions } from '../macros/normalise.js'
import { fillVariables } from '../macros/variables.js'
import type { DocumentSummary } from '../model/compiled.js'
import { ContentError, type Report } from '../model/diagnostic.js'
import type { Page } from '../model/page.js'
import { DocumentGate } from '../privacy/document-gate.js'
import { mayBeDraft } from '../privacy/drafts.js'
import { cutHidden } from '../privacy/hidden.js'
import { reportIfLfsPointer } from '../sources/checkout.js'
import { decodeText } from '../sources/decode.js'
import { stampOf } from '../sources/read.js'
import { checkNesting } from '../tree/nesting.js'
import { firstDefined, getOrCreate, lazy } from '../util/collections.js'
import type { Deadline } from '../util/deadline.js'
import { digest } from '../util/hash.js'
import { readWithin, type FileAccess } from './files.js'
import type { Job } from './job.js'
import type { Readable, Reader, ReaderResult } from './reader.js'
import { pluginFileOf, UnifiedPlugins } from './unified-plugins.js'

/** What a message needs to quote a document. */
export type Quotable = Pick<DocumentSummary, 'content' | 'privateStretches'>

interface ReadOptions {
  report: Report
  files: FileAccess
  deadline: Deadline
  /** Built-in macros to leave as they are. */
  kept?: ReadonlySet<string>
  onUnknown?: NormaliseOptions['onUnknown']
  /** Is told as soon as messages may quote the document, in case reading it fails after that. */
  onQuotable?: (quotable: Quotable) => void
}

interface ReadPage extends Page {
  pluginFile: VFile
}

/** A document that has passed the gate. */
export interface ReadDocument {
  pages: ReadPage[]
  summary: Omit<DocumentSummary, 'pages' | 'lost' | 'diagnostics' | 'dependencies'>
  text: string
  /** The words that were left out on purpose. */
  omitted: string[]
  /** Set if any line of the text may be private. */
  hasUnplacedCut: boolean
}

/** These are found before the gate is reached. They quote front matter or code, which is private only in a draft. */
function isAboutSyntax(error: unknown): boolean {
  return error instanceof ContentError && (error.code === 'invalid-front-matter' || error.code === 'syntax-error')
}

/**
 * Gives a document's pages as mdast, with their private parts cut and their macros replaced. Every outlet starts from
 * these trees, and so need not know what is private.
 */
export class DocumentReader {
  private readonly remarkPlugins: UnifiedPlugins
  private readonly readers = new Map<string, Promise<Reader<unknown>>>()
  private readonly builtInMacros = lazy(async () => {
    const tables = await Promise.all(this.formats.flatMap(({ loadMacros }) => loadMacros?.() ?? []))
    return Object.fromEntries([coreMacros, ...tables].flatMap((table) => Object.entries(table)))
  })
  private readonly macroFileReader = lazy(() => firstDefined(this.formats, ({ loadMacroFiles }) => loadMacroFiles?.()))

  constructor(
    private readonly settings: Settings,
    private readonly formats: Readable[],
  ) {
    this.remarkPlugins = new UnifiedPlugins('remarkPlugins', settings)
  }

  async read(job: Job, { report, files, deadline, kept, onUnknown, onQuotable }: ReadOptions): Promise<ReadDocument> {
    const { limits, languages, variables, macroFiles } = this.settings
    const { document, source, showsDrafts } = job
    const { file, disk, member, data } = document
    const { strings } = languageOf(source, languages)
    const [reader, builtInMacros] = await Promise.all([this.readerOf(document.format), this.builtInMacros()])
    const stats = document.derived === undefined ? statSync(disk) : undefined
    const bytes = stats ? readWithin(document, limits, stats) : Buffer.alloc(0)
    const content = stats && digest(bytes)
    reportIfLfsPointer(bytes, report)
    const text = decodeText(bytes, report, source.encoding)

    const omitted: string[] = []
    const omit = (words: string): void => void omitted.push(words)
    const ownMacros = Object.keys({ ...macroFiles, ...this.settings.macros }).map((name) => name.toLowerCase())
    const gate = new DocumentGate({ file, source, showsDrafts, ownMacros, report })
    const pluginData = this.remarkPlugins.processor.data()
    const { readFile, findFile, code, shown } = files
    const tools = { report, omit, gate, deadline, readFile, findFile, code, shown }
    const context = { text, file, data, source, limits, strings, variables, pluginData, ...tools }
    let reading: ReaderResult
    try {
      reading = await deadline.run(text.length, () => reader(context))
    } catch (error) {
      if (isAboutSyntax(error) && !mayBeDraft(file, text)) onQuotable?.({ content })
      throw error
    }

    const { tagMacros, hasExactOffsets, placements, facts } = reading
    const path = member ? join(disk, member.name) : disk
    const passed: ReadPage[] = []
    for (const page of gate.withoutDrafts(reading.pages))
      passed.push(await this.throughGate(page, pluginFileOf(page, path, text), gate, report))
    // A plugin may have made a draft of a page.
    const pages = gate.withoutDrafts(passed)
    onQuotable?.({ content, privateStretches: gate.summary(text, hasExactOffsets).privateStretches })

    const macros = {
      ...(macroFiles && (await this.macroFileReader())?.(context, this.settings)),
      ...this.settings.macros,
    }
    for (const page of pages) {
      normalise(page, { builtInMacros, tagMacros, macros, kept, onUnknown, strings, source, report, files, omit })
      // What the user's handlers made has not passed the gate yet.
      if (ownMacros.length > 0) cutHidden(page.tree, gate)
    }
    const summary = {
      placements,
      facts,
      content,
      stamp: stats && stampOf(stats),
      ...gate.summary(text, hasExactOffsets),
    }
    return { pages, summary, text, omitted: omitted.concat(gate.words), hasUnplacedCut: gate.hasUnplacedCut }
  }

  /** Cuts the page's private parts, and runs the remark plugins on what is left. */
  private async throughGate(page: Page, pluginFile: VFile, gate: DocumentGate, report: Report): Promise<ReadPage> {
    checkNesting(page.tree, this.settings.limits)
    cutHidden(page.tree, gate)
    if (this.settings.variables) fillVariables(page, this.settings.variables, report)
    const tree = await this.remarkPlugins.run(page.tree, pluginFile, report)
    if (!this.remarkPlugins.isEmpty) {
      adoptDirectives(tree)
      cutHidden(tree, gate)
    }
    gate.cutUnseen(tree)
    page.check?.(tree)
    return { meta: page.meta, tree, frontMatter: pluginFile.data.frontMatter, pluginFile }
  }

  private readerOf(name: string): Promise<Reader<unknown>> {
    const format = this.formats.find((candidate) => candidate.name === name)
    if (!format) throw new RangeError(`there is no format named ${name}`)
    return getOrCreate(this.readers, name, format.loadReader)
  }
}
