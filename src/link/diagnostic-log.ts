import { isAbsolute, relative, resolve } from 'node:path'
import type { Settings } from '../config/settings.js'
import { diagnostic, type Detail, type Diagnostic, type DiagnosticCode } from '../model/diagnostic.js'
import type { Part } from '../model/document.js'
import { toSlashes } from '../sources/boundary.js'
import { originOf, type Collection } from '../sources/collection.js'
import { compareText, groupBy } from '../util/collections.js'

type Origin = Pick<Collection, 'origin' | 'share'>

/** A missing pod, macro or setting is one fault, however many places show it. */
export const countedCodes: ReadonlySet<DiagnosticCode> = new Set([
  'unknown-pod',
  'unknown-package',
  'unknown-option',
  'unlinked-name',
  'missing-symbol',
  'unknown-macro',
  'unknown-node',
  'macro-problem',
  'unknown-parent',
  'raw-markup',
  'no-highlighter',
  'guessed-spec',
])

/** Gathers the diagnostics of a build, with their files named from the working folder. */
export class DiagnosticLog {
  private readonly found = new Map<string, Diagnostic>()

  constructor(private readonly settings: Settings) {}

  add(
    place: { collection: Collection; file?: string; part?: Part },
    code: DiagnosticCode,
    message: string,
    detail?: Detail,
  ): void {
    this.addAll(place.collection, [diagnostic(code, place.file ?? '', message, detail)], place.part)
  }

  /** About the config, or the project as a whole. */
  addGeneral(code: DiagnosticCode, message: string, detail?: Detail): void {
    this.addAll({ origin: '' }, [diagnostic(code, this.settings.configFile ?? '', message, detail)])
  }

  /** `origin` has the folder, from the project's root, that their files are relative to. */
  addAll(origin: Origin, diagnostics: Diagnostic[], part?: Part): void {
    for (const entry of diagnostics) {
      const severity = this.settings.diagnostics?.[entry.code] ?? entry.severity
      if (severity === 'off') continue
      const named = { ...entry, severity, file: this.nameOf(origin, entry.file), ...(part && { part: part.id }) }
      if (part && part.line === undefined) delete named.column
      if (part) named.line = part.line === undefined ? 1 : part.line + entry.line - 1
      if (part && !countedCodes.has(entry.code)) named.message += ` (in "${part.title}")`
      this.found.set(`${named.file}:${named.line}:${named.column ?? ''}:${part?.id ?? ''}:${named.message}`, named)
    }
  }

  nameOf(origin: Origin, file: string): string {
    const { cwd, root } = this.settings
    return toSlashes(relative(cwd, isAbsolute(file) ? file : resolve(root, originOf(origin, file)))) || '.'
  }

  sorted(): Diagnostic[] {
    const all = [...this.found.values()].sort(
      (a, b) =>
        compareText(a.file, b.file) ||
        a.line - b.line ||
        (a.column ?? 0) - (b.column ?? 0) ||
        compareText(a.message, b.message),
    )
    return [...groupBy(all, (entry) => (countedCodes.has(entry.code) ? entry.message : entry)).values()].flatMap(
      (same) => same.slice(0, 1).map((first) => (same.length > 1 ? { ...first, count: same.length } : first)),
    )
  }
}
