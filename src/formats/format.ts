import type { FindApiRules } from '../api/extension.js'
import type { MentionSyntax, Readable } from '../compile/reader.js'
import type { Settings } from '../config/settings.js'
import type { Source } from '../config/sources.js'
import type { ExtendSite } from '../link/extension.js'
import type { DocumentSummary } from '../model/compiled.js'
import type { Document } from '../model/document.js'
import type { Collection } from '../sources/collection.js'
import type { Finder } from '../sources/discovery.js'
import type { Scratch } from '../sources/scratch.js'

/** A document, with what compiling it gave. */
export interface Compiled<Data> {
  collection: Collection
  document: Document<Data>
  summary: DocumentSummary
}

/** What a format needs to make documents of what others hold. */
export interface Derivation<Data> {
  settings: Settings
  scratch: Scratch
  /** Those of every format. */
  documents: Compiled<unknown>[]
  /** Set where only the APIs are wanted, as by `diff`. */
  skipsPages?: boolean
  /** Adds documents of this format to the site. */
  compile: (collection: Collection, documents: Omit<Document<Data>, 'format'>[]) => Promise<Compiled<unknown>[]>
}

/** How a format's API meets the guides. A site has that API if it has a document of the format, or if these say so. */
export interface ApiMentions extends MentionSyntax {
  isNamedBy?: (source: Source) => boolean
  /** For a document of another format, whose tags may bring the API in. */
  isShownBy?: (summary: DocumentSummary) => boolean
  /** Set if some of the format's own documents are guides. */
  hasGuides?: boolean
}

/** Everything that Fanfold knows about one kind of input. Each stage sees only its own part of this. */
export interface Format<Data = unknown> extends Finder<Data>, Readable<Data> {
  /** Whether no format's discovery looks into this file of this format, so that preview can skip it after an edit. */
  isClaimedByName?: (file: string) => boolean
  /** Once all of its documents are compiled: new data for those that must be compiled again because of what others hold. */
  revise?: (documents: Compiled<Data>[]) => Promise<Map<Compiled<Data>, Data>>
  /** After that, for what is made from several documents, such as the pages of a spec in many files. */
  derive?: (derivation: Derivation<Data>) => Promise<void>
  /** What `derive` takes from a page's document. While that stays the same, the preview need not run it after an edit. */
  derivesFrom?: (summary: DocumentSummary) => unknown
  /** Its part in the link stage. */
  extendSite?: ExtendSite
  /** Likewise, for a format of API references. */
  apiRules?: FindApiRules
  mentions?: ApiMentions
}
