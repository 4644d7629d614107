import type { Source } from '../config/sources.js'
import type { HighlightedCode } from '../model/compiled.js'
import type { Document } from '../model/document.js'

/** A document with what a compiler needs to know of its source. Plain data, so that it can go to another thread. */
export interface Job {
  document: Document
  source: Source
  folder: string
  /** The top of the source, where `folder` is that of one language. */
  top?: string
  boundary: string[]
  /** Skips the pages, where only the facts are wanted. */
  skipsPages?: boolean
  /** For a guide of a site that has an API, the formats of that API. Without it, no mentions are looked for. */
  apis?: string[]
  /** Set for the preview. */
  showsDrafts?: boolean
  /** From the last time that the document was compiled. */
  highlighted?: HighlightedCode
}
