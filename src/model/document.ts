export interface Part {
  id: string
  title: string
  /** Where it starts in its file. */
  line?: number
}

/** Where a file lies in a zip. */
export interface Member {
  name: string
  start: number
  packedSize: number
  size: number
  isDeflated: boolean
  checksum: number
}

/** The unit that is compiled alone: one file, and what its format found out about it. */
export interface Document<Data = unknown> {
  format: string
  /** From the top of the source. */
  file: string
  disk: string
  /** Set where the file holds many pages, and `disk` has only this one's body. */
  part?: Part
  /** Set where `disk` is a zip that holds the file. */
  member?: Member
  /** Set where its data is all that it has, and `file` only what that came from. It tells it from the others of that file. */
  derived?: string
  /** Set where many documents may be derived from it. */
  leadsToMore?: boolean
  /** Set for a file that is only shown as code, and so needs no parser. */
  isListing?: boolean
  /** Plain JSON data. It is part of the cache key, so it holds no path of the machine. */
  data: Data
}
