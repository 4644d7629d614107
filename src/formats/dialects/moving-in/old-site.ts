import { existsSync, readFileSync, statSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import type { Config } from '../../../config/config.js'
import type { SourceConfig, TypedocConfig } from '../../../config/source-config.js'
import { UsageError } from '../../../model/diagnostic.js'
import type { FrontMatter } from '../../../model/page.js'
import { isInside, realPath, toSlashes } from '../../../sources/boundary.js'
import { decodeText } from '../../../sources/decode.js'
import { walkFolder } from '../../../sources/walk.js'
import { getOrCreate, isRecord } from '../../../util/collections.js'
import { messageOf } from '../../../util/errors.js'
import { nameOf } from '../../../util/paths.js'
import { SyntaxFault } from '../../../util/syntax-fault.js'
import { splitFrontMatter, type SplitText } from '../../markdown/front-matter.js'
import { readConfigs } from '../config.js'
import type { ConfigRules } from '../dialect.js'
import { textAt, valueAt } from '../values.js'
import { Literals } from './script/literals.js'

/** Gives the config that stands for another generator's site. Its paths start from the project. */
export type MoveIn = (site: OldSite) => Config

/** A plugin of the old generator that runs TypeDoc. */
export interface TypedocPlugin {
  /** TypeDoc's own. */
  options: Record<string, unknown>
  /** The folder that it writes pages to, from the site's, unless TypeDoc's options name another. */
  out: string
  addresses: TypedocConfig['addresses']
  title?: string
}

/** Another generator's site, as its files show it. It keeps track of what could not be carried over. */
export class OldSite {
  readonly missed: string[] = []
  readonly missedSettings = new Set<string>()
  readonly typedocPlugins: TypedocPlugin[] = []
  /** A source for each OpenAPI spec that its plugins published. */
  readonly specs: SourceConfig[] = []
  readonly literals: Literals
  private readonly listings = new Map<string, string[]>()

  /** `folder` holds the generator's config, and is where paths start. Both are absolute. */
  constructor(
    readonly project: string,
    readonly folder: string,
  ) {
    this.literals = new Literals(project)
  }

  /** The path from the project. */
  path(...parts: string[]): string {
    return toSlashes(relative(this.project, resolve(this.folder, ...parts))) || '.'
  }

  has(...parts: string[]): boolean {
    return existsSync(resolve(this.folder, ...parts))
  }

  /** The first of the paths that is a file in the project, from the project. */
  file(...paths: (string | undefined)[]): string | undefined {
    const isFile = (disk: string): boolean =>
      isInside(this.project, disk) && statSync(disk, { throwIfNoEntry: false })?.isFile() === true
    const found = paths.find((path) => path !== undefined && isFile(resolve(this.folder, path)))
    return found && this.path(found)
  }

  /** The files under a folder, without the hidden ones. */
  filesIn(folder: string): string[] {
    const top = resolve(this.folder, folder)
    const skip = (path: string): boolean => nameOf(path).startsWith('.')
    const walk = (): string[] => [
      ...walkFolder(top, { boundary: [realPath(this.project)], skip, diagnostics: [] }).keys(),
    ]
    return getOrCreate(this.listings, top, walk)
  }

  text(...parts: string[]): string {
    return decodeText(readFileSync(resolve(this.folder, ...parts)))
  }

  frontMatter(...parts: string[]): FrontMatter {
    return this.split(parts)?.values ?? {}
  }

  /** The text under the front matter. */
  body(...parts: string[]): string {
    return this.split(parts)?.body ?? this.text(...parts)
  }

  /** The settings in those of the data files that exist. */
  data(...configFiles: string[]): Record<string, unknown> {
    return this.config({ configFiles })
  }

  /** The generator's settings, read as a build reads them. */
  config(rules: ConfigRules): Record<string, unknown> {
    let current = this.folder
    return this.reading(
      () => readConfigs(this.folder, rules, (file) => (current = file)),
      () => current,
    )
  }

  /** The literals of the first of the scripts that exists. */
  script(...paths: string[]): unknown {
    const file = this.file(...paths)
    const disk = join(this.project, file ?? '')
    return (
      file &&
      this.reading(
        () => this.literals.read(disk),
        () => disk,
      )
    )
  }

  miss(text: string): void {
    if (!this.missed.includes(text)) this.missed.push(text)
  }

  /** Undefined where the front matter is faulty, which the build will report. */
  private split(parts: string[]): SplitText | undefined {
    try {
      return splitFrontMatter(this.text(...parts))
    } catch {
      return undefined
    }
  }

  private reading<T>(read: () => T, fileOf: () => string): T {
    try {
      return read()
    } catch (error) {
      const [reason = ''] = messageOf(error).split('\n')
      const fault = error instanceof SyntaxFault ? error : undefined
      const place = fault ? ` at line ${fault.line}` : ''
      throw new UsageError(
        `${this.path(fault?.file ?? fileOf())} cannot be read${place}: ${reason}`,
        `mend ${fault?.excerpt ? `the line "${fault.excerpt}"` : 'it'}, and run this again; nothing was written`,
      )
    }
  }
}

/** One object of a generator's settings. What is not taken from it is reported as not carried over. */
export class OldSettings {
  private readonly taken = new Set<string>()

  constructor(
    private readonly site: OldSite,
    readonly values: unknown,
    /** How to call it in messages, with a dot at its end. */
    private readonly prefix = '',
  ) {
    const spreads = isRecord(values) ? Object.entries(values).filter(([key]) => key.startsWith('...')) : []
    const isEmpty = isRecord(values) && Object.keys(values).length === 0
    this.reportUnread(prefix.slice(0, -1) || 'the config', isEmpty ? values : spreads)
  }

  take(...paths: string[]): unknown {
    const path = paths.find((one) => valueAt(this.values, one) !== undefined)
    for (const one of paths) this.pass(one)
    const value = valueAt(this.values, ...paths)
    this.reportUnread(this.prefix + (path ?? ''), value)
    return value
  }

  text(...paths: string[]): string | undefined {
    return textAt({ value: this.take(...paths) }, 'value')?.trim()
  }

  list(...paths: string[]): unknown[] {
    return [this.take(...paths) ?? []].flat()
  }

  texts(...paths: string[]): string[] {
    return this.list(...paths).filter((item) => typeof item === 'string')
  }

  entries(...paths: string[]): [string, unknown][] {
    const value = this.take(...paths)
    return isRecord(value) ? Object.entries(value).filter(([key]) => !key.startsWith('...')) : []
  }

  /** Keys that are dealt with elsewhere, or that mean nothing outside their generator. */
  pass(...paths: string[]): void {
    for (const path of paths.flatMap((words) => words.split(' ')))
      this.taken.add(path.split('.')[0]?.toLowerCase() ?? '')
  }

  /** Call it last. */
  reportRest(): void {
    const keys = Object.keys(isRecord(this.values) ? this.values : {})
    const rest = keys.filter((key) => !this.taken.has(key.toLowerCase()) && !key.startsWith('...'))
    for (const key of rest) this.site.missedSettings.add(this.prefix + key)
  }

  private reportUnread(name: string, value: unknown): void {
    const [place] = this.site.literals.unreadIn(value)
    if (place !== undefined) this.site.miss(`what only running the code would give for ${name} (${place})`)
  }
}
