/** Its content is made only when it is asked for, and is not asked for if `key` is what it was last time. */
export interface MadeOutput {
  path: string
  /** A hash of what it is made from. It is asked for only where a record is kept for the next build. */
  key?: () => string
  /** `bytesAt` gives a file that was added to the site before it, where those are on disk. */
  content: (bytesAt?: (path: string) => Buffer) => string | Buffer
}

/** One file of the site. */
export type Output = MadeOutput | { path: string; copyOf: string }

/** A part of the built-in themes that only the sites which use it load. */
export type Feature = 'openapi' | 'previews' | 'components' | 'frames' | 'diagrams'

/** The folder of a site that holds the theme's files and the data they load. */
export const supportFolder = '_fanfold'

export const previewFolder = `${supportFolder}/previews`

export const searchFolder = `${supportFolder}/search`

/** Lists the `code`, `lang` and `folder` of each language of a site that has several. */
export const languagesFile = `${supportFolder}/languages.json`
