/** Something that a page documents, and that a name can lead to. */
export interface PageSymbol {
  /** Qualified, as in `orchard.Tree.prune` or `sys::Str.split`. */
  name: string
  /** Its kind as Sphinx's inventories say it, as in `py:class`. */
  role: string
  /** Absent where it is what the whole page is about. */
  anchor?: string
  /** Its other qualified names, such as the one under which it is defined. */
  aliases?: string[]
  /** What inventories call it, if not by its name. */
  listedAs?: string
  /** For the preview of a link to it. */
  signature?: string
  summary?: string
  isDeprecated?: boolean
}
