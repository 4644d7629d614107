import { relative, resolve, sep } from 'node:path'
import { UsageError } from '../model/diagnostic.js'
import { joinPath } from '../util/paths.js'
import { didYouMean } from '../util/suggest.js'
import type { Language, Languages } from './languages.js'
import type { SourceConfig } from './source-config.js'

/** A source, or one version of it. */
export interface Source extends Omit<SourceConfig, 'versions'> {
  /** Absolute. */
  path: string
  mount: string
  ref?: string
  /** Its place among all the sources and their versions. */
  number?: number
  /** The code of its language, unless that is the default. Its `mount` starts with it. */
  translation?: string
  /** Hosts whose pages may be shown in a frame. */
  embedHosts?: string[]
  /** Folders besides the project that its macros may read, from the project's root. */
  macroFolders?: string[]
  /** The folders of its Python code, from its own. A version has them beside it as the newest does. */
  codePaths?: string[]
  /** Set where symbols list the places that link to them. */
  tracksUses?: boolean
  /** Set where only its API is wanted, whatever pages it holds. */
  wantsApi?: boolean
  /** Whether what its authors hid is published. */
  showsHidden?: boolean
  /** Versions of one source share a `series`; the newest has rank 0. */
  version?: { name: string; series: number; rank: number }
}

function sourcesOf({ versions, ...given }: SourceConfig, series: number, root: string): Source[] {
  const { embedHosts, snippets = {} } = given.confluence ?? {}
  const paths = given.python?.paths
  const macroFolders = [...(typeof snippets === 'string' ? [snippets] : Object.values(snippets)), ...(paths ?? [])]
  const newest = resolve(root, versions?.[0]?.path ?? given.path ?? '')
  const codePaths = paths?.map((path) => relative(newest, resolve(root, path)).replaceAll(sep, '/'))
  const tracksUses = given.python?.options?.backlinks ? true : undefined
  const wikiKinds = [...(given.include ?? []), ...(given.confluence?.include ?? [])]
  const confluence = { ...given.confluence, include: wikiKinds }
  const showsHidden = wikiKinds.includes('hidden')
  const source = {
    ...given,
    mount: joinPath(given.mount ?? ''),
    confluence,
    embedHosts,
    macroFolders,
    codePaths,
    tracksUses,
    showsHidden,
  }
  if (!versions) return [{ ...source, path: resolve(root, source.path ?? '') }]
  return versions.map(({ name, path = source.path, ref, navigation = source.navigation }, rank) => {
    if (path === undefined)
      throw new UsageError(`the version "${name}" has no path`, `add "path" to it or to sources[${series}]`)
    return {
      ...source,
      mount: rank === 0 ? source.mount : joinPath(source.mount, name),
      path: resolve(root, path),
      ref,
      navigation,
      version: { name, series, rank },
    }
  })
}

/** A source's mount, without the folder of its language. */
export function mountInLanguage({ mount, translation }: Source): string {
  return translation === undefined ? mount : mount.slice(translation.length + 1)
}

/** The source as it is published in another language than the default. */
export function translatedSource(source: Source, code: string): Source {
  return { ...source, translation: code, mount: joinPath(code, source.mount) }
}

/** A version of a translation stands where that of the original does, whichever others have been translated. */
function alignedWithOriginal(source: Source, originals: Source[], all: Source[]): Source {
  const newestOf = ({ version }: Source): Source | undefined =>
    all.find((other) => other.version?.rank === 0 && other.version.series === version?.series)
  const original = originals.find(
    (other) => other.version?.name === source.version?.name && newestOf(other)?.mount === newestOf(source)?.mount,
  )
  return source.version && original ? { ...source, mount: original.mount, version: original.version } : source
}

/** The config's sources, with each version as one of its own. */
export function sourcesFrom(entries: (string | SourceConfig)[], root: string, languages: Languages): Source[] {
  const all = entries.flatMap((entry, series) =>
    sourcesOf(typeof entry === 'string' ? { path: entry } : entry, series, root),
  )
  const codes = languages.map(({ code }) => code)
  const originals = all.filter(({ lang }) => lang === undefined || lang === codes[0])
  return all.map((given, number) => {
    const source = { ...given, number }
    const { lang } = source
    if (lang === undefined || lang === codes[0]) return source
    if (!codes.includes(lang))
      throw new UsageError(
        `a source's "lang" is ${lang}, which is none of the site's languages`,
        didYouMean(lang, codes) ?? `add it to "languages", as in ['${codes[0] ?? ''}', '${lang}']`,
      )
    return translatedSource(alignedWithOriginal(source, originals, all), lang)
  })
}

/** Where a source's pages are in a language. */
export function mountIn({ folder }: Language, source: Source): string {
  return folder === (source.translation ?? '') ? source.mount : joinPath(folder, mountInLanguage(source))
}
