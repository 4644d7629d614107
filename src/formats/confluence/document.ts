import type { PageMeta } from '../../model/page.js'

export type BodyForm = 'storage' | 'wiki' | 'adf' | 'html'

/** An attachment that only private parts use. */
export interface WithheldFile {
  /** From the top of the source. */
  file: string
  isOnlyInRevisions?: boolean
}

/** A file that is one page's body, or a body that was taken out of a space's export. */
export interface BodyDocument {
  form: BodyForm
  route: string
  /** What the export says of the page. A file on its own has only its name and its content to go by. */
  meta?: Omit<PageMeta, 'route'>
  /** What the files around it call a file on its own. */
  realTitle?: string
  /** The names of those whom the page mentions, by the ids that it uses for them. */
  users?: Record<string, string>
  withheld?: WithheldFile[]
  /** Only where the config asks for them. */
  comments?: { form: BodyForm; body: string; author?: string; date?: string }[]
}

/** A whole HTML page, of a space export or an auto-exported site. */
export interface ExportedDocument {
  form: 'exported'
  space?: string
  withheld?: WithheldFile[]
  /** The element that holds its content, where its site is not laid out as Confluence does it. */
  body?: string
  /** What its site puts before or after every title. */
  titleAffixes?: [prefix: string, suffix: string]
}

export type ConfluenceDocument = BodyDocument | ExportedDocument
