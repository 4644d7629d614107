import type { Root, RootContent } from 'mdast'
import type { ReadContext } from '../../compile/reader.js'
import type { BuiltIn } from '../../macros/context.js'
import type { DialectName } from '../../model/dialects.js'
import type { FrontMatter, PageMeta, Placement } from '../../model/page.js'
import type { Discovery } from '../../sources/discovery.js'
import type { Change } from '../../util/replace.js'
import type { CodeFinder } from '../markdown/code-finder.js'
import type { TagDefaults } from '../python/tags.js'
import type { Origin } from './line-map.js'
import type { DialectData, FolderFacts, GeneratorConfig } from './model.js'
import type { Position, Tokens } from './tokens.js'

/** A file, as a dialect knows it before its body is read. */
export interface DialectFile extends Pick<ReadContext<unknown>, 'file' | 'source' | 'report' | 'findFile'> {
  /** The route that the names of the file and its folders give it. */
  place: string
  frontMatter: FrontMatter
  /** The text of its first `# heading`, as it is written. */
  heading?: string
  config: GeneratorConfig
}

/** A file whose body is being read. */
export interface DialectPage
  extends DialectFile, Pick<ReadContext<unknown>, 'omit' | 'readFile' | 'variables' | 'limits' | 'gate'> {
  tokens: Tokens
  /** Knows where the code is in a text that is being rewritten. */
  code: CodeFinder
  /** False for a file that the page includes. */
  isPage: boolean
  /** A docstring is read like an included file, but is no template. */
  isDocstring: boolean
  /** What the include in hand was given. */
  parameters: Record<string, string>
  /** Takes out an author's comment, whose text is the group `body`. */
  hide: Change
  /** Keeps messages from quoting a match that holds something private. */
  conceal: (written: string, before: string) => void
  /** The names in a folder, sorted, with a slash after those of folders. Its path is as for `findFile`. */
  listFolder: (path: string) => string[] | undefined
  /** Says that the text is now a template's output, and where each of its lines came from. */
  renumber: (origins: Origin[]) => void
  /** Reads more Markdown of the same dialect. */
  parse: (markdown: string, position: Position) => RootContent[]
  /** Reads a file as more of the page. */
  include: (path: string, position: Position, options?: IncludeOptions) => RootContent[]
}

export interface IncludeOptions {
  parameters?: Record<string, string>
  /** Is applied to the file's text first. */
  change?: (text: string) => string
}

/** A source, as a dialect knows it while files are being claimed. */
export interface Survey extends Pick<Discovery<DialectData>, 'collection'> {
  config: GeneratorConfig
}

/** Why a Markdown file is no page. Where its author may not expect that, there is a hint, and it is reported. */
export interface Refusal {
  reason: string
  hint?: string
}

export type Values = Record<string, unknown>

/** Where a generator keeps its settings. */
export interface ConfigRules {
  /** The paths that its config can have, from the source's folder or one above. Data files are read; code is only found. */
  configFiles?: string[]
  /** For a config that is more than one file. `readFile` gives the settings in one. */
  readConfig?: (path: string, readFile: (file: string) => Values) => Values
}

export interface NamedDialect {
  name: DialectName
  dialect: Dialect
}

/** What only one generator means. Every member is optional, and they are called in this order. */
export interface Dialect extends ConfigRules {
  /** Hidden folders, beside or above pages, whose files pages may use; with the names to publish them under. */
  assetFolders?: Record<string, string>
  /** The names of the files that order a folder, and how to read one. */
  folderFiles?: { names: string[]; read: (values: Values, folder: string) => Placement[] }
  refusals?: (survey: Survey) => (file: string) => Refusal | undefined

  /** What a file's or folder's name becomes in an address. */
  nameInAddress?: (name: string, isFolder: boolean, config: GeneratorConfig) => string
  /** Whether the file is its folder's index, if not by Fanfold's own rule. */
  isIndex?: (file: string, findFile: DialectFile['findFile']) => boolean | undefined
  describeFolder?: (name: string) => Omit<FolderFacts, 'place'>
  /** The front matter with its defaults, and with keys put in Fanfold's terms. */
  frontMatter?: (file: DialectFile) => FrontMatter
  /** Where the page is published, from the top of its source, if not at its place. */
  address?: (file: DialectFile) => string | undefined
  /** What no key of Fanfold's says. `name` is the title of a page that has none. */
  describe?: (file: DialectFile) => Partial<Omit<PageMeta, 'route' | 'title'>> & { name?: string }

  /** The path that one such as `~/assets/a.png` in its front matter stands for. */
  withoutAlias?: (path: string, file: DialectFile) => string

  /** The dialect with its template engine, if a page with this text needs that. Others do not pay for loading it. */
  withTemplates?: (text: string, source: DialectFile['source']) => Promise<Dialect> | undefined
  /** Whether `[text][name]` is a link to a symbol or a heading, where the page does not define the name. */
  hasCrossReferences?: (config: GeneratorConfig) => boolean
  /** Where the code is that `:::` lines name, and how to show it. */
  tagDefaults?: (config: GeneratorConfig) => TagDefaults
  isMdx?: (text: string) => boolean
  /** Turns its own syntax into Markdown, or into tokens. */
  rewrite?: (text: string, page: DialectPage) => string
  /** Changes Markdown that is about to be parsed, which holds no body of a tag. It keeps the lines. */
  rewritePart?: (markdown: string, page: DialectPage) => string
  /** Changes the tree of a page, or of a file that it includes. */
  transform?: (tree: Root, page: DialectPage) => void
  /** Changes the tree of a whole page, once. */
  finish?: (tree: Root, page: DialectPage) => void
  /** Whether the file is a table of contents and never a page. */
  isContents?: (file: string) => boolean
  /** Where the pages of a table of contents were published, if that table decided it. */
  oldAddresses?: (tree: Root) => [url: string, address: string][]
  /** Handlers for its tags and components. */
  macros?: Record<string, BuiltIn>
}
