import type { CacheOptions } from '../cache/folder.js'
import type { ProjectOptions } from '../config/settings.js'
import type { Diagnostic } from '../model/diagnostic.js'
import type { FileFate } from '../model/fate.js'
import type { LeftOut } from '../model/page.js'

// What the library takes and gives. These types are public.

export interface Progress {
  stage: 'compile' | 'write'
  done: number
  total: number
}

export interface RunOptions extends CacheOptions {
  /** The most threads to compile on. Default: one for each core, up to 8. */
  jobs?: number
  onProgress?: (progress: Progress) => void
}

export interface BuildOptions extends ProjectOptions, RunOptions {
  /** Fails on warnings too, apart from those in the baseline. */
  strict?: boolean
  /** Writes the pages that could be read even if the build fails. */
  keepGoing?: boolean
  /** The file of accepted warnings. Default: fanfold-baseline.json beside the config, if it exists. */
  baseline?: string
}

export interface BuiltPage {
  /** From the input or the config's folder; '' for a page that Fanfold made up, such as a folder's listing. */
  source: string
  /** From the top of the site. */
  output: string
  title: string
}

export interface BuildResult {
  /** False if there was an error, or a warning under `strict`. */
  ok: boolean
  /** The absolute path of the output folder. */
  out: string
  pages: BuiltPage[]
  /** What became of each file of the sources. */
  sources: FileFate[]
  diagnostics: Diagnostic[]
  /** How many private things the sources held that are not in the site, by kind. */
  leftOut: LeftOut
  /** Counts of files. Absent if the site was left as it was. */
  files?: { written: number; unchanged: number; removed: number }
}

/** How many files a build has, and how many of them it has to compile. */
export interface Workload {
  files: number
  changed: number
  /** Set where more documents will be made from these, and announced in turn. */
  isOpenEnded?: boolean
}
