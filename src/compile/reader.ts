import type { Data as PluginData } from 'unified'
import type { Config } from '../config/config.js'
import type { Source } from '../config/sources.js'
import type { BuiltIn } from '../macros/context.js'
import type { Place, Report } from '../model/diagnostic.js'
import type { Limits } from '../model/limits.js'
import type { MacroHandler } from '../model/macro.js'
import type { Reading } from '../model/page.js'
import type { MentionReference } from '../model/reference.js'
import type { Strings } from '../model/strings.js'
import type { Gate } from '../privacy/gate.js'
import { Deadline } from '../util/deadline.js'
import type { ShownFiles } from './shown-files.js'

export interface CodeFile {
  text: string
  /** From the top of the source. */
  file: string
  /** From the project's root. */
  fileInProject: string
}

/** Reads the code that a reference documents. Paths are as for `readFile`, and may lead into the folders that the source names. */
export interface CodeAccess {
  /** The top of the source, on disk. It is no part of the cache's key, so no page may show it. */
  folder: string
  read: (path: string) => CodeFile | undefined
  /** The names in a folder, sorted, with a slash after those of folders. */
  list: (path: string) => string[] | undefined
  /** Notes a path on disk that another program has read or looked for, wherever it is, so that a change to it is noticed. */
  note: (disk: string) => void
}

export interface ReadContext<Data> {
  text: string
  file: string
  data: Data
  source: Source
  limits: Limits
  strings: Strings
  variables?: Config['variables']

  /** What the user's remark plugins registered, such as syntax extensions. */
  pluginData: PluginData
  report: Report
  /** Notes text that is left out on purpose, and is not private. The audit does not miss it. */
  omit: (text: string) => void
  gate: Gate
  /** A reader is already run under it, but must use it for any other text that it parses. */
  deadline: Deadline
  /** Reads the first that exists of some files of the project; see `FileAccess`. If none can be read, that is reported. */
  readFile: (paths: string | string[], at?: Place) => string | undefined
  /** Likewise, for a file that need not exist. */
  findFile: (paths: string[]) => { path: string; text: string } | undefined
  code: CodeAccess
  shown: ShownFiles
}

/** A reading, with what only the compiler needs. */
export interface ReaderResult extends Reading {
  /** Handlers for the template tags and components in its pages. The user's own win over those. */
  tagMacros?: Record<string, BuiltIn>
  /** Set if the offsets in its nodes' positions are those of the file. Otherwise only their lines are. */
  hasExactOffsets?: boolean
}

export type Reader<Data> = (context: ReadContext<Data>) => ReaderResult | Promise<ReaderResult>

/** What a reader of the source would see, with every line where it is in the file. */
export interface VisibleText {
  /** Besides a line break, `passageBreak` parts one passage from the next. */
  text: string
  /** Set for a whole page of another site, which has that site's menus and footers around its content. */
  hasChrome?: boolean
}

export const passageBreak = '\u2029'

/** Shares no code with the format's reader, so that it does not share its faults. Undefined if the file holds no prose. */
export type FindVisibleText<Data> = (text: string, data: Data) => VisibleText | undefined

/** A name in a block of code. Its line is counted from 0. */
export type FoundMention = Pick<MentionReference, 'name' | 'module'> & { line: number }

/** How guides write the names of a format's API. */
export interface MentionSyntax {
  /** Whether inline code that is no qualified name may still be one of its names. */
  isName?: (code: string) => boolean
  /** A quick look at a block, so that a parser is loaded only where it may find something. */
  mayBeIn?: (code: string, language: string) => boolean
  findIn?: (code: string, language: string) => Promise<FoundMention[]>
}

export type MacroFileSettings = Pick<Config, 'macroFiles' | 'dataFiles'>

/** Gives the handlers for one document. */
export type ReadMacroFiles = (
  context: ReadContext<unknown>,
  settings: MacroFileSettings,
) => Record<string, MacroHandler>

/** What compiling needs of a format. Its code is loaded only when there is something to compile. */
export interface Readable<Data = unknown> {
  name: string
  loadReader: () => Promise<Reader<Data>>
  /** For the audit, which compares that text with the pages. */
  loadVisibleText?: () => Promise<FindVisibleText<Data>>
  /** The macros that the format defines. Pages of any format can use them. */
  loadMacros?: () => Promise<Record<string, BuiltIn>>
  /** For the one format that the templates of the user's macros are written in. */
  loadMacroFiles?: () => Promise<ReadMacroFiles>
  mentions?: MentionSyntax
}
