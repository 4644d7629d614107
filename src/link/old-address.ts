import { isPlainPath, joinPath } from '../util/paths.js'
import type { Address, SitePage } from './page.js'

export interface Redirect {
  from: Address
  page?: SitePage
  anchor?: string
  external?: string
}

/** `a/b.html` is that file, and `a/b` is the folder's index, which hosts serve for `a/b` and `a/b/` alike. */
export function oldAddress(written: string): Address | undefined {
  const path = joinPath(written).replace(/\.mdx?$/, '.html')
  if (!isPlainPath(path)) return undefined
  return /\.html?$/.test(path) ? { output: path, url: path } : { output: `${path}/index.html`, url: `${path}/` }
}
