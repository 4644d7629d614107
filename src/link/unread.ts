import { diagnostic } from '../model/diagnostic.js'
import type { FileFate } from '../model/fate.js'
import type { Collection } from '../sources/collection.js'
import { readStart } from '../sources/read.js'
import { groupBy, spreadSample } from '../util/collections.js'
import { extensionOf, folderOf } from '../util/paths.js'
import { anyOf, inOrder } from '../util/patterns.js'
import { DiagnosticLog } from './diagnostic-log.js'
import type { Fates } from './fates.js'
import type { Site } from './site.js'

// Tells the files that were not read, but look like pages, from a project's scripts, settings and pictures.

const extensions = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/).map((name) => `.${name}`))

/** Files that are written to be read. */
const documentKinds =
  extensions(`adoc asc asciidoc creole dita fdoc htm html ipynb mdoc mediawiki org pod qmd rdoc rmd rst
  textile wiki xhtml`)
const officeKinds = extensions('doc docx odt rtf')
/** Definitions with their documentation in them, in pieces too short to look like prose. */
const definitionKinds = extensions('trio xeto')
/** Files that may hold pages, and more often hold data. */
const doubtfulKinds = extensions('conf json txt xml')
/** Files that hold no documentation, however many there are. */
const otherKinds =
  extensions(`bat c cjs cmd cpp cs css csv dot drawio excalidraw fan go gradle graphql h ini java js jsx kt less
  lock log map mjs patch php properties props ps1 puml py rb rs sass scss sh sql svg svelte template tmpl toml ts tsv tsx vue
  yaml yml`)

/** Folders of a site's layouts, or of a program's tests and resources, as in `_includes/`. */
const supportFolders = inOrder(
  {
    start: /^|\//,
    name: anyOf({
      layouts: /_?(?:layouts?|includes|templates?|partials)|overrides|themes?/,
      tests: /tests?|fixtures/,
      resources: /res|resources|static|assets/,
      samples: /examples?|samples?/,
    }),
    end: /\//,
  },
  'i',
)
/** A repository's own papers, as in `LICENSE.txt`. */
const paperwork = inOrder(
  {
    start: /(?:^|\/)/,
    name: /(?:licen[cs]e|notice|copying|authors|changelog|changes|readme|robots|requirements|llms)/,
    rest: /[^/]*$/,
  },
  'i',
)

/** Enough of one kind that they are hardly strays. */
const many = 10
/** How many of a kind are looked into. */
const sampleSize = 20

/** Four words, as in `Prune the pear trees`, or six characters of a script that needs no spaces. */
const sentence = anyOf(
  {
    fourWords: /(?<!\p{L})(?:\p{L}+[,.]? +){3}\p{L}/u,
    unspacedScript: /[\p{Script=Han}\p{Script=Kana}\p{Script=Hira}\p{Script=Hang}]{6}/u,
  },
  'u',
)

/** Whether the file has a sentence in it, and is no template. */
function holdsProse(disk: string): boolean {
  const start = readStart(disk)
  if (/\{[{%]/.test(start.slice(0, 2000)) || start.includes('\uFFFD\uFFFD')) return false
  const text = start.replace(/<(script|style)\b[^]*?(<\/\1>|$)|<[^<>]*>/gi, ' ')
  // A page that is little but script is a tool or a demo.
  const script = start.match(/<script\b[^]*?(<\/script>|$)/gi)?.join('') ?? ''
  if (script.length > text.replace(/\s+/g, ' ').length * 3) return false
  return sentence.test(text)
}

function hintFor(extension: string): string {
  const otherwise = "to leave them out, add them to the source's exclude"
  if (/^\.x?html?$/.test(extension))
    return `if they are from Confluence, name the element that holds their content with confluence.body of the source; to publish them as they are, move them to the public folder; ${otherwise}`
  if (extension === '.json')
    return `if they are OpenAPI specs, add openapi: {} to the source; if they are from Confluence, rename them to .adf; ${otherwise}`
  if (doubtfulKinds.has(extension))
    return `if they are from Confluence, rename them to .storage, .cwiki or .adf, as their form is; ${otherwise}`
  return `convert them to Markdown, or add a plugin with a format for them; ${otherwise}`
}

interface Kind {
  extension: string
  /** Those that hold prose, if they are few enough to look into; else all, if most of a sample do. */
  files: string[]
}

function proseAmong(files: string[], { files: disks }: Collection): string[] {
  const sample = spreadSample(files, sampleSize)
  const found = sample.filter((file) => holdsProse(disks.get(file) ?? ''))
  return files.length > sampleSize && found.length * 2 > sample.length ? files : found
}

/** Why the files look like pages, if they do. */
function evidenceFor({ extension, files }: Kind, pages: string[], fates: Fates): string | undefined {
  const foldersOf = (paths: string[]): Set<string> => new Set(paths.map(folderOf))
  const standBeside = (folders: Set<string>): boolean => files.some((file) => folders.has(folderOf(file)))
  if (standBeside(foldersOf(pages.filter((page) => extensionOf(page) === extension))))
    return 'others beside them were read as pages'
  const isDocument = documentKinds.has(extension) || officeKinds.has(extension)
  if (files.length >= many && (isDocument || (doubtfulKinds.has(extension) && files.length > pages.length)))
    return 'there are many of them'
  if (!documentKinds.has(extension)) return undefined
  if (files.some((file) => fates.get(file)?.fate === 'attachment')) return 'pages link to them'
  return standBeside(foldersOf(pages)) ? 'they stand among the pages' : undefined
}

function reportCollection(collection: Collection, fates: Fates, claimed: Set<string>, log: DiagnosticLog): void {
  const byFate = groupBy(fates.keys(), (file) => fates.get(file)?.fate)
  const having = (fate: FileFate['fate']): string[] => byFate.get(fate) ?? []
  const [pages, unread] = [having('page'), having('unread')]
  const linked = having('attachment').filter(
    (file) => documentKinds.has(extensionOf(file)) && !collection.passedOver.has(file),
  )
  const candidates = [...unread, ...linked].filter((file) => !claimed.has(file) && !paperwork.test(file))
  for (const [extension, all] of groupBy(candidates, extensionOf)) {
    if (extension === '' || otherKinds.has(extension)) continue
    const files = officeKinds.has(extension) || definitionKinds.has(extension) ? all : proseAmong(all, collection)
    const pageLike = files.filter((file) => !supportFolders.test(file))
    const evidence = pageLike.length > 0 ? evidenceFor({ extension, files: pageLike }, pages, fates) : undefined
    const shown = evidence === undefined ? files : pageLike
    const [file] = shown
    if (file === undefined) continue
    const message = `${extension} files ${evidence === undefined ? 'hold text' : 'look like pages'}, but are in no format that Fanfold reads`
    const hint = evidence === undefined ? hintFor(extension) : `${evidence}: ${hintFor(extension)}`
    const entry = {
      ...diagnostic('unread-file', file, message, { hint }),
      ...(shown.length > 1 && { count: shown.length }),
    }
    log.addAll(collection, [evidence === undefined ? { ...entry, severity: 'info' } : entry])
  }
}

/** Reports the files that were not read and may matter: once for each kind, and as a warning if they look like pages. */
export function reportUnread({ documents, log }: Site, all: Map<Collection, Fates>): void {
  const byCollection = groupBy(documents, ({ collection }) => collection)
  for (const [collection, fates] of all) {
    const own = byCollection.get(collection) ?? []
    const failed = collection.diagnostics.filter(({ severity }) => severity === 'error').map(({ file }) => file)
    reportCollection(collection, fates, new Set([...own.map(({ file }) => file), ...failed]), log)
    for (const document of own) {
      const isExplained = document.summary.diagnostics.some(({ severity }) => severity === 'error')
      if (fates.get(document.file)?.fate === 'unread' && !isExplained)
        log.add(document, 'unread-file', 'this file was read, but gave no page', {
          hint: "if it should give none, add it to the source's exclude",
        })
    }
  }
}
