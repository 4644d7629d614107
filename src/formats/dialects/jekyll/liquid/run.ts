import { Liquid, toValueSync, TypeGuards, type Emitter, type Template, type TopLevelToken } from 'liquidjs'
import { ContentError, type DiagnosticCode } from '../../../../model/diagnostic.js'
import { limitExceeded, type Limits } from '../../../../model/limits.js'
import { onLines } from '../../../../privacy/gate.js'
import { getOrCreate } from '../../../../util/collections.js'
import type { DialectPage } from '../../dialect.js'
import type { Origin } from '../../line-map.js'
import { SiteAddress } from './addresses.js'
import { registerFilters } from './filters.js'
import { Scope } from './scope.js'
import { StandIns } from './stand-ins.js'
import { TemplateFile, type Step } from './template-file.js'
import { causeOf } from './unknown.js'
import { PageWriter, TextWriter } from './writers.js'

/** Each step and each round of a loop counts as this many characters, so that a loop which writes nothing ends too. */
const sizeOfStep = 40
/** A fault takes far longer than a step. */
const sizeOfFault = 1000

/** The state of Liquid's run through one page and all that it includes. */
export class Run {
  readonly liquid: Liquid
  readonly scope: Scope
  readonly address: SiteAddress
  readonly standIns: StandIns
  readonly writer: PageWriter
  readonly file: TemplateFile
  /** The tokens of the page whose text has gone straight to its readers. */
  readonly shown = new Set<TopLevelToken>()
  /** The paths of the includes that are under way, outermost first. */
  readonly includes: string[] = []
  /** Set while what is written goes into a variable. */
  isCapturing = false
  private readonly files = new Map<string, TemplateFile>()
  /** The lines of the page's own step that is under way. */
  private origin: Origin = { first: 1, last: 1 }
  private depth = 0
  private size = 0

  constructor(
    text: string,
    readonly page: DialectPage,
    private readonly perform: (step: Step, emitter: TextWriter, run: Run) => void,
  ) {
    this.liquid = new Liquid({
      templates: {},
      memoryLimit: page.limits.includeSize,
      // The machine's own settings would show in a page.
      timezoneOffset: 0,
      preserveTimezones: true,
      locale: 'en-US',
    })
    this.address = new SiteAddress(page.config.values)
    registerFilters(this.liquid, this.address)
    this.standIns = new StandIns(page)
    this.scope = new Scope(this.liquid, page, this.address, this.standIns.isPending)
    // LiquidJS asks its clock before each step, and counts the size of whatever a filter or a range makes.
    this.scope.renderLimit.check = () => this.spend(sizeOfStep)
    this.scope.memoryLimit.use = this.spend
    this.writer = new PageWriter(this.spend)
    this.file = this.parse(text)
  }

  private readonly spend = (size: number): void => {
    if (size > 0) this.size += size
    if (this.size > this.page.limits.includeSize) throw this.exceeded('includeSize', "the page's Liquid makes too much")
  }

  exceeded(limit: keyof Limits, what: string): Error {
    return limitExceeded(limit, this.page.limits, what, { line: this.origin.first })
  }

  /** What made a step fail. Whatever must stop the page is thrown on. */
  faultIn(error: unknown): unknown {
    const cause = causeOf(error)
    if (cause instanceof ContentError) throw cause
    this.spend(sizeOfFault)
    return cause
  }

  /** What is wrong in an include is reported at the page's line, and names the file. */
  warn(code: DiagnosticCode, message: string, hint: string): void {
    const where = this.includes.length > 0 ? ` (in ${this.includes.at(-1)?.replace(/^\//, '') ?? ''})` : ''
    this.page.report(code, message + where, { at: { line: this.origin.first, column: 1 }, hint })
  }

  /** Records a comment that ends at this offset of the file in hand. */
  hide({ file, token }: Step, end: number): void {
    const { first, last } = file === this.file ? { ...this.origin, last: file.lineAt(end - 1) } : this.origin
    this.page.gate.note({ kind: 'hidden', position: onLines(first, last), words: file.text.slice(token.end, end) })
  }

  /** A text that the page brings in. It is parsed once, however often it is run. */
  templatesOf(text: string): Template[] {
    return getOrCreate(this.files, text, () => this.parse(text)).templates
  }

  render(templates: Template[], emitter: Emitter): void {
    toValueSync(this.liquid.renderer.renderTemplates(templates, this.scope, emitter))
  }

  textOf(templates: Template[]): string {
    const writer = new TextWriter(this.spend)
    this.render(templates, writer)
    return writer.buffer
  }

  private parse(text: string): TemplateFile {
    return new TemplateFile(text, this.liquid, this.page, (step, emitter) => {
      if (!(emitter instanceof TextWriter)) throw new TypeError('Liquid was run without a writer')
      this.take(step, emitter)
    })
  }

  private take(step: Step, emitter: TextWriter): void {
    const { file, token } = step
    const { origin, scope } = this
    const { isDeciding } = scope
    if (file === this.file) {
      this.origin = { first: file.lineAt(token.begin), last: file.lineAt(token.end - 1) }
      if (!this.isCapturing) this.shown.add(token)
    }
    if (++this.depth > this.page.limits.nesting) throw this.exceeded('nesting', 'the content is nested too deeply')
    if (emitter === this.writer && !TypeGuards.isHTMLToken(token)) this.writer.moveTo(this.origin, true)
    scope.isDeciding = false
    this.perform(step, emitter, this)
    scope.isDeciding = isDeciding
    this.origin = origin
    this.depth--
  }
}
