import { randomUUID } from 'node:crypto'
import { setTimeout as pause } from 'node:timers/promises'
import type { SitePage } from '../link/page.js'
import { UsageError, type Diagnostic } from '../model/diagnostic.js'
import type { Output } from '../model/output.js'
import { Baseline } from '../pipeline/baseline.js'
import type { Quotables } from '../pipeline/excerpts.js'
import type { Project } from '../pipeline/project.js'
import { messageOf } from '../util/errors.js'
import { LiveSite } from './live-site.js'
import type { OverlayEntry, PreviewEvent } from './protocol.js'
import { Watcher } from './watcher.js'

/** An open page, by its address within the site. */
interface Viewer {
  path: string
  send: (event: PreviewEvent) => void
}

export interface SessionEvents {
  onDiagnostics: (diagnostics: Diagnostic[], quotables: Quotables, pageCount: number) => void
  onFailure: (message: string, hint?: string) => void
}

/** A save is several events, a few milliseconds apart. */
const settling = 5
/** Checking the whole site would hold up the browser's reload, so it waits for that. */
const checkDelay = 300
/** How far the clock that dates files can be behind the one that we read. */
const clockLag = 15
const mostOverlayEntries = 20

/** Follows the disk, and tells the open pages when to reload and what is wrong. */
export class Session {
  version = randomUUID()
  private site: LiveSite | undefined
  private baseline: Baseline | undefined
  private diagnostics: Diagnostic[] = []
  private failure: OverlayEntry | undefined
  private readonly viewers = new Set<Viewer>()
  /** The pages that were asked for before the site had settled. Their browsers may be between two connections. */
  private readonly servedEarly = new Set<string>()
  private readonly changed = new Set<string>()
  private queue: Promise<unknown> = Promise.resolve()
  /** When reading began that may have met folders that are not watched yet. */
  private unwatchedSince: number | undefined
  private checkTimer: NodeJS.Timeout | undefined
  private readonly watcher = new Watcher(
    (path) => this.noticed(path),
    (error) => this.events.onFailure(`a folder cannot be watched: ${messageOf(error)}`),
  )

  /** `top` is the path that the site is served under. */
  constructor(
    readonly top: string,
    private readonly events: SessionEvents,
  ) {}

  open(project: Project, baselineFile: string | undefined): Promise<void> {
    const site = (this.site = new LiveSite(project))
    this.baseline = new Baseline(project.settings, baselineFile)
    return this.guarded(async () => {
      this.unwatchedSince = Date.now()
      await pause(clockLag)
      try {
        await site.update()
      } finally {
        await this.check(site)
      }
    })
  }

  /** Keeps what has been compiled, once nothing else is running. */
  close(): Promise<void> {
    return this.guarded(() => this.site?.save())
  }

  join(viewer: Viewer): () => void {
    this.viewers.add(viewer)
    void this.guarded(() => this.inform(viewer))
    return () => this.viewers.delete(viewer)
  }

  /** Gives the file that a static host would serve for the path, or else the 404 page. */
  withFile(path: string, use: (file: Output | undefined, isFound: boolean, version: string) => void): Promise<void> {
    return this.inTurn(async () => {
      const candidates = candidatesFor(path)
      const page = this.pageAt(path)
      if (page && this.site?.isSettled === false) this.servedEarly.add(path)
      let file: Output | undefined
      for (const candidate of page ? [page.output] : candidates) file ??= await this.site?.fileAt(candidate)
      use(file ?? (await this.site?.notFoundFileFor(path)), file !== undefined, this.version)
    })
  }

  fail(error: unknown): void {
    const failure = { message: messageOf(error), hint: error instanceof UsageError ? error.hint : undefined }
    if (failure.message !== this.failure?.message) this.events.onFailure(failure.message, failure.hint)
    this.failure = { ...failure, severity: 'error', place: '' }
    for (const viewer of this.viewers) this.inform(viewer)
  }

  private inTurn(work: () => void | Promise<void>): Promise<void> {
    const done = this.queue.then(() => this.site?.recovering(work) ?? work())
    this.queue = done.catch(() => undefined)
    return done
  }

  private guarded(work: () => void | Promise<void>): Promise<void> {
    return this.inTurn(work).catch((error: unknown) => this.fail(error))
  }

  private noticed(path: string): void {
    const isFirst = this.changed.size === 0
    this.changed.add(path)
    if (!isFirst) return
    clearTimeout(this.checkTimer)
    void this.guarded(async () => {
      await pause(settling)
      const paths = [...this.changed]
      this.changed.clear()
      await this.update(paths)
    })
  }

  private async update(paths?: string[]): Promise<void> {
    const { site } = this
    if (!site) return
    this.unwatchedSince ??= Date.now() - clockLag
    try {
      if (!(await site.update(paths))) return
      this.version = randomUUID()
      this.failure = undefined
      this.diagnostics = site.snapshot?.site.log.sorted().filter(({ severity }) => severity === 'error') ?? []
      for (const viewer of this.viewers) this.inform(viewer)
    } finally {
      clearTimeout(this.checkTimer)
      this.checkTimer = setTimeout(() => void this.guarded(() => this.check(site)), checkDelay)
    }
  }

  private async check(site: LiveSite): Promise<void> {
    const shown = site.isSettled ? undefined : await this.pagesShown(site)
    const snapshot = await site.settled()
    // What was shown in a hurry may have been a little off.
    if (shown !== undefined && shown !== (await this.pagesShown(site))) this.version = randomUUID()
    this.servedEarly.clear()
    const found = snapshot?.diagnostics()
    const missed = this.watcher.follow(site.places(), this.unwatchedSince)
    this.unwatchedSince = undefined
    if (missed.length > 0) return this.update()
    if (!snapshot || !found || this.failure) return
    this.diagnostics = this.baseline?.apply(found) ?? found
    this.events.onDiagnostics(this.diagnostics, site.quotablesFor(found), snapshot.site.pages.withFallbacks.length)
    for (const viewer of this.viewers) this.inform(viewer)
  }

  /** A template that fails is reported when its page is asked for, and must not keep the site from being checked. */
  private async pagesShown(site: LiveSite): Promise<string> {
    const paths = new Set([...this.servedEarly, ...Array.from(this.viewers, ({ path }) => path)])
    const pages = [...paths].flatMap((path) => this.pageAt(path) ?? [])
    const texts = await Promise.allSettled(
      pages.map(async ({ output }) => {
        const file = await site.fileAt(output)
        return file && 'content' in file ? file.content().toString() : ''
      }),
    )
    return texts.map((text) => (text.status === 'fulfilled' ? text.value : '')).join('')
  }

  private pageAt(path: string): SitePage | undefined {
    const pages = this.site?.snapshot?.site.pages
    return candidatesFor(path)
      .map((candidate) => (pages?.atOutput(candidate)?.output === candidate ? pages.atOutput(candidate) : undefined))
      .find(Boolean)
  }

  /** A page is shown every error, and its own warnings. */
  private inform({ path, send }: Viewer): void {
    const page = this.pageAt(path)
    const file = page && this.site?.snapshot?.site.log.nameOf(page.collection, page.file ?? '')
    const isOwn = (entry: Diagnostic): boolean => entry.file === file && entry.part === page?.part?.id
    const errors = this.diagnostics.filter(({ severity }) => severity === 'error')
    const warnings = this.diagnostics.filter((entry) => entry.severity === 'warning' && !entry.known && isOwn(entry))
    const entries = [...errors, ...warnings]
      .slice(0, mostOverlayEntries)
      .map(({ severity, file: name, line, message, hint }): OverlayEntry => ({
        severity: severity === 'error' ? 'error' : 'warning',
        place: `${name}:${line}`,
        message,
        hint,
      }))
    send({ entries: this.failure ? [this.failure] : entries })
    // A page that cannot be built stays as it was, under the overlay, and so keeps its scroll position.
    if (!this.failure && (page ?? errors.length === 0)) send({ version: this.version })
  }
}

function candidatesFor(path: string): string[] {
  return path === '' || path.endsWith('/') ? [`${path}index.html`] : [path, `${path}.html`, `${path}/index.html`]
}
