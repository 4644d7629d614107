import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { checkSourcesExist, contentPaths } from '../config/settings.js'
import { loadTheme, themeSources } from '../emit/theme.js'
import type { Diagnostic } from '../model/diagnostic.js'
import type { Document } from '../model/document.js'
import { searchFolder, type Output } from '../model/output.js'
import type { ProjectDocument } from '../pipeline/documents.js'
import { quotablesOf, type Quotables } from '../pipeline/excerpts.js'
import type { Content, Project } from '../pipeline/project.js'
import { publicFiles } from '../sources/public.js'
import { statsOfFile } from '../util/file-stats.js'
import { digestOf } from '../util/hash.js'
import { isWithin, joinPath } from '../util/paths.js'
import { writeFolder } from '../write/folder.js'
import { OutputRecord, type SavedRecord } from '../write/record.js'
import { gitPlacesOf } from './git-places.js'
import { compileNewPage } from './new-page.js'
import { Snapshot } from './snapshot.js'
import { addPage, swapPages } from './swap.js'

const dependenciesOf = ({ summary, job }: ProjectDocument): string[] =>
  Object.keys(summary.dependencies ?? {}).map((path) => resolve(job.folder, path))

/** A project that is kept up to date with the disk. Only one of its methods may be running at a time. */
export class LiveSite {
  /** Absent until the project has been read. */
  snapshot: Snapshot | undefined
  private content: Content | undefined
  /** Set while the snapshot is the last one's tables with edited pages swapped in, which is quick but keeps old diagnostics. */
  private isProvisional = false
  /** Set while the content has a page that was added without reading the sources again. */
  private hasNewPage = false
  /** Every path whose removal would matter. */
  private known = new Set<string>()
  private index: { folder: string; snapshot?: Snapshot; record?: SavedRecord; paths?: Set<string> } | undefined

  constructor(private readonly project: Project) {}

  /** Takes in changes at these paths, or anywhere if none are given. Tells whether there was anything to take in. */
  async update(paths?: string[]): Promise<boolean> {
    const { project, content: last } = this
    // Editors make and delete files of their own as they save.
    const changed = paths?.filter(
      (path) => (this.known.has(path) || existsSync(path)) && !path.startsWith(project.cacheFolder ?? '\0'),
    )
    if (last && changed?.length === 0) return false
    if (last && changed && (await this.withNewPage(last, changed))) return true

    this.content = undefined
    checkSourcesExist(project.settings)
    const theme = loadTheme(project.settings)
    const edited = last && changed && (await this.withEdits(last, new Set(changed)))
    this.content = await project.withGenerated(edited ?? (await project.read()))
    const site = edited && this.canSwap(this.content) ? this.snapshot?.site : undefined
    this.isProvisional = site !== undefined && swapPages(site, last?.documents ?? [], this.content.documents)
    this.snapshot = new Snapshot(site && this.isProvisional ? site : project.link(this.content), theme, this.snapshot)
    if (edited) return true
    this.hasNewPage = false
    this.save()
    const { collections } = this.content
    this.known = new Set([...this.places(), ...collections.flatMap(({ files }) => [...files.values()])])
    return true
  }

  get isSettled(): boolean {
    return !this.isProvisional && !this.hasNewPage
  }

  /** The snapshot, with nothing left over from before the last edit. */
  async settled(): Promise<Snapshot | undefined> {
    if (this.hasNewPage) await this.update()
    if (this.isProvisional && this.content && this.snapshot)
      this.snapshot = new Snapshot(this.project.link(this.content), this.snapshot.theme, this.snapshot)
    this.isProvisional = false
    return this.snapshot
  }

  /** The folders and files that the site is made from, or would be if they existed. */
  places(): string[] {
    const { settings } = this.project
    const { collections = [], documents = [] } = this.content ?? {}
    const places = [
      ...contentPaths(settings),
      ...themeSources(settings),
      ...Object.keys(settings.inventories ?? {}).map((file) => resolve(settings.root, file)),
      ...(this.snapshot?.theme.referred.keys() ?? []),
    ]
    const copied = [...publicFiles(settings, [], places).values(), ...(this.snapshot?.site.assets.used.values() ?? [])]
    const all = places.concat(
      collections.flatMap((collection) => [...collection.places, ...gitPlacesOf(collection)]),
      [...documents, ...(this.content?.generated?.documents ?? [])].flatMap(dependenciesOf),
      copied,
    )
    for (const path of all) this.known.add(path)
    return [...new Set(all)]
  }

  async fileAt(path: string): Promise<Output | undefined> {
    const { snapshot } = this
    const file = snapshot?.fileAt(path)
    if (file || !snapshot || !path.includes(`${searchFolder}/`)) return file
    // The index is written to disk as a build would, so that it too is patched after an edit.
    const index = (this.index ??= { folder: this.project.scratch.folder() })
    if (index.snapshot !== snapshot) {
      const record = new OutputRecord(index.folder, index.record)
      const termFiles = await snapshot.search().startTerms({ record, store: this.project.store })
      await writeFolder(index.folder, termFiles(), { record })
      Object.assign(index, { snapshot, record: record.next, paths: new Set(record.next.paths) })
    }
    return index.paths?.has(path) ? { path, copyOf: join(index.folder, path) } : undefined
  }

  quotablesFor(diagnostics: Diagnostic[]): Quotables {
    return this.snapshot
      ? quotablesOf(this.content?.documents ?? [], this.snapshot.site, diagnostics)
      : new Map<never, never>()
  }

  /** The 404 page of the language in whose folder the path is. */
  notFoundFileFor(path: string): Promise<Output | undefined> {
    const language = this.project.settings.languages.findLast(({ folder }) => isWithin(folder, path))
    return this.fileAt(joinPath(language?.folder ?? '', '404.html'))
  }

  /** Does the work, and again from the sources if the cache turns out to be damaged. */
  recovering<T>(work: () => T | Promise<T>): Promise<T> {
    return this.project.recovering(work, () => this.update())
  }

  save(): void {
    if (this.content) this.project.save(this.content)
  }

  /** A plugin may have made something of any page's text or front matter. */
  private canSwap({ generated }: Content): boolean {
    return !generated && !this.project.settings.hasLinkResolvers
  }

  /** Tells whether the change was one new page, which is now in the snapshot. */
  private async withNewPage(content: Content, [path, other]: string[]): Promise<boolean> {
    const { snapshot, project } = this
    const isPlain = this.canSwap(content) && other === undefined
    if (!snapshot || !isPlain || path === undefined || this.known.has(path)) return false
    const added = await compileNewPage(project, content, path)
    if (!added || !addPage(snapshot.site, added.document, added.neighbour)) return false
    this.known.add(path)
    this.content = { ...content, documents: [...content.documents, added.document] }
    this.snapshot = new Snapshot(snapshot.site, snapshot.theme, snapshot)
    return (this.hasNewPage = true)
  }

  /** Undefined unless the changes are all edits to pages, after which nothing needs to be looked for again. */
  private async withEdits(content: Content, paths: Set<string>): Promise<Content | undefined> {
    const edited = content.documents.filter(({ job }) => paths.has(job.document.disk))
    const isClaimedByName = ({ format, file }: Document): boolean =>
      this.project.formats.some((candidate) => candidate.name === format && candidate.isClaimedByName?.(file))
    const isOnlyEdits =
      edited.length === paths.size &&
      edited.every(({ job }) => isClaimedByName(job.document) && statsOfFile(job.document.disk))
    if (!isOnlyEdits) return undefined
    const including = content.documents.filter((document) => dependenciesOf(document).some((path) => paths.has(path)))
    const stale = [...new Set([...edited, ...including])]
    const fresh = await this.project.compile(stale)
    const derivedFrom = (documents: ProjectDocument[]): string =>
      digestOf(documents.map(({ summary }) => this.project.formats.map(({ derivesFrom }) => derivesFrom?.(summary))))
    if (derivedFrom(fresh) !== derivedFrom(stale)) return undefined
    const replacements = new Map(stale.map((document, index) => [document, fresh[index]]))
    return { ...content, documents: content.documents.map((document) => replacements.get(document) ?? document) }
  }
}
