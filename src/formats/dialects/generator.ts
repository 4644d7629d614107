import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { DialectName } from '../../model/dialects.js'
import { readStart } from '../../sources/read.js'
import type { Dialect } from './dialect.js'
import type { MoveIn } from './moving-in/old-site.js'

/** What pages show of the generator that they were written for, where no config says. */
export interface Signs {
  /** Keys of front matter. */
  keys?: string[]
  /** Files beside the pages. */
  files?: string[]
  /** Syntax, outside code, each with the marks that name it. A page's own words are never printed, since they may be private. */
  syntax?: Record<string, RegExp>
  /** Set if its links name a file without the folder that holds it. */
  linksByName?: boolean
  /** Set if its dialect would misread the tags of others, so that a source must list it after them. */
  comesLast?: boolean
}

/** What the `index.ts` of a generator's folder exports. Most builds load it, so it leaves the rest to be loaded on demand. */
export interface Generator {
  name: string
  /** The name of a file or folder that shows its site to be in the folder that holds it. */
  mark: RegExp
  /** Where the mark could be something else's. */
  confirm?: (folder: string, mark: string) => boolean
  /** Set where the mark is often left over, or there for another reason. A site one folder further down then comes first. */
  isWeak?: boolean
  signs?: Signs
  /** Dialects whose signs its own pages show too, as a wiki's links are a vault's. */
  resembles?: DialectName[]
  loadDialect: (name: DialectName) => Promise<Dialect>
  loadMoveIn: () => Promise<MoveIn>
}

export const has = (folder: string, ...paths: string[]): boolean => paths.some((path) => existsSync(join(folder, path)))

export const says = (folder: string, file: string, pattern: RegExp): boolean =>
  pattern.test(readStart(join(folder, file)))
