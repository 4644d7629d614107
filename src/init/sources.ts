import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { resolveSettings } from '../config/settings.js'
import type { SourceConfig } from '../config/source-config.js'
import { builtInFormats } from '../formats/index.js'
import { discoverDocuments } from '../sources/discovery.js'
import { tryGit } from '../sources/git.js'
import { Scratch } from '../sources/scratch.js'
import { openCollections } from '../sources/translations.js'
import { slugOf } from '../util/names.js'
import { extensionOf, isWithin, nameOf, withoutExtension } from '../util/paths.js'
import { anyOf } from '../util/patterns.js'

const docsFolder = /^(docs?|content|documentation|manual)$/i
const notDocs = /^(\..*|node_modules|public|dist|build|target|vendor|tests?)$/i
/** A repository's own papers, such as `CHANGELOG.md`, which alone do not make a site. */
const paperwork = anyOf(
  {
    aboutProject: /^(?:readme|changelog|changes|history|authors)\b/,
    rules: /^(?:licen[cs]e|notice|contributing|code_of_conduct|security)\b/,
  },
  'i',
)

/** The files that would be read as documents, with their formats. */
async function documentsIn(input: string, scratch: Scratch): Promise<{ file: string; format: string }[]> {
  const settings = await resolveSettings({ input, config: { gitignore: false } })
  const [collection] = await openCollections(settings, scratch)
  // Specs are looked for apart. Here one would make a source of its whole folder, and hide the code beside it.
  const formats = builtInFormats.filter(({ name }) => name !== 'openapi')
  return collection ? discoverDocuments(formats, collection, settings, scratch) : []
}

interface Wanted {
  takesMarkdown?: boolean
  /** Set where the project has a reference: the folders that were generated for it. */
  generated?: string[]
}

async function choose(
  folder: string,
  scratch: Scratch,
  { takesMarkdown = true, generated }: Wanted,
): Promise<SourceConfig[]> {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !notDocs.test(name))
  const all = (await documentsIn(folder, scratch)).filter(
    ({ file, format }) =>
      format !== 'typedoc' &&
      (takesMarkdown || format !== 'markdown') &&
      !generated?.some((out) => isWithin(out, file)),
  )
  // Markdown that git ignores is someone's notes; an export or a pod that it ignores is just large.
  const notes = all.filter(({ format }) => format === 'markdown').map(({ file }) => file)
  const ignored = new Set(
    tryGit(['check-ignore', '-z', '--stdin'], { cwd: folder, input: notes.join('\0') })?.split('\0'),
  )
  const whole = all.filter(({ file }) => !ignored.has(file))
  const loose = whole.filter(({ file }) => !file.includes('/'))
  const names: string[] = []
  for (const entry of entries) {
    const hasDocuments = entry.isDirectory()
      ? whole.some(
          ({ file, format }) =>
            file.startsWith(`${entry.name}/`) &&
            (format !== 'markdown' || docsFolder.test(entry.name) || !paperwork.test(nameOf(file))),
        )
      : /^\.(zip|pod)$/.test(extensionOf(entry.name)) &&
        (await documentsIn(join(folder, entry.name), scratch)).length > 0
    if (hasDocuments) names.push(entry.name)
  }
  const main = names.find((name) => docsFolder.test(name))
  // A pod brings a folder of its own name.
  const isPods = (name: string): boolean =>
    extensionOf(name) === '.pod' || whole.some(({ file, format }) => format === 'fantom' && file.startsWith(`${name}/`))
  const mounted = (path: string): SourceConfig =>
    path === main || names.length === 1 || isPods(path)
      ? { path }
      : { path, mount: slugOf(withoutExtension(path)) || path }

  // Pages at the top, or a pod's build script, make the folder itself the source.
  const isSource = loose.some(
    ({ file, format }) =>
      format !== 'markdown' || (main === undefined && ((names.length === 0 && !generated) || !paperwork.test(file))),
  )
  if (!isSource) return names.sort((a, b) => Number(b === main) - Number(a === main)).map(mounted)
  const topOf = ({ file }: { file: string }): string => file.split('/')[0] ?? ''
  const wanted = new Set(whole.map(topOf).filter((name) => !notDocs.test(name)))
  const exclude = [...new Set(all.map(topOf))].filter((name) => !wanted.has(name))
  const zips = names.filter((name) => extensionOf(name) === '.zip')
  return [
    { path: '.', ...(exclude.length > 0 && { exclude }) },
    ...zips.map((path) => ({ path, mount: slugOf(withoutExtension(path)) || path })),
  ]
}

/** The sources that a config for this folder should name; none if it holds no documentation. */
export async function findSources(folder: string, wanted: Wanted = {}): Promise<SourceConfig[]> {
  const scratch = new Scratch()
  try {
    return await choose(folder, scratch, wanted)
  } finally {
    scratch.dispose()
  }
}
