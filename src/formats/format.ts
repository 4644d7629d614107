import type { Readable } from '../compile/reader.js'
import type { ExtendSite } from '../link/extension.js'
import type { Finder } from '../sources/discovery.js'

/** Everything that Fanfold knows about one kind of input. Each stage sees only its own part of this. */
export interface Format<Data = unknown> extends Finder<Data>, Readable<Data> {
  /** Whether no format's discovery looks into this file of this format, so that preview can skip it after an edit. */
  isClaimedByName?: (file: string) => boolean
  /** Its part in the link stage. */
  extendSite?: ExtendSite
}
