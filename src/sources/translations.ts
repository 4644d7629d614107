import { join } from 'node:path'
import type { Languages } from '../config/languages.js'
import type { Settings } from '../config/settings.js'
import { mountInLanguage, translatedSource } from '../config/sources.js'
import { getOrCreate } from '../util/collections.js'
import { joinPath } from '../util/paths.js'
import { emptyCollection, openCollection, originOf, type Collection } from './collection.js'
import type { Scratch } from './scratch.js'

type Share = NonNullable<Collection['share']>

/** Which language a file is in by its folder or its name, and its path without that. */
function shareOf(file: string, codes: Map<string, string>): { share: Share; path: string } | undefined {
  const [, folder = '', inFolder = ''] = /^([^/]+)\/(.*)$/s.exec(file) ?? []
  if (codes.has(folder.toLowerCase())) return { share: { by: 'folder', code: folder }, path: inFolder }
  const [, stem = '', code = '', extension = ''] = /^(.*[^/])\.([\w-]+)(\.[^./]+)$/s.exec(file) ?? []
  return codes.has(code.toLowerCase()) ? { share: { by: 'name', code }, path: stem + extension } : undefined
}

function partOf(whole: Collection, share: Share, translation: string | undefined): Collection {
  const source = translation === undefined ? whole.source : translatedSource(whole.source, translation)
  const inner = share.by === 'folder' ? share.code : ''
  return {
    ...emptyCollection(source, join(whole.folder, inner), whole.boundary),
    origin: joinPath(whole.origin, inner),
    share,
    // What the whole withholds is known by the paths that its files have on disk.
    withheld: [(file) => whole.withheld.some((isWithheld) => isWithheld(joinPath(inner, file)))],
  }
}

/** Takes a source apart by language. Each part is then read like a source of its own, whatever its format. */
function splitByLanguage(whole: Collection, languages: Languages): Collection[] {
  const codes = new Map(languages.map(({ code, folder }) => [code.toLowerCase(), folder]))
  const parts = new Map<string, Collection>()
  for (const [file, disk] of whole.files) {
    const { share, path = file } = shareOf(file, codes) ?? {}
    if (!share) continue
    const translation = codes.get(share.code.toLowerCase()) || undefined
    getOrCreate(parts, `${share.by} ${share.code}`, () => partOf(whole, share, translation)).files.set(path, disk)
    whole.files.delete(file)
  }
  const rank = ({ source }: Collection): number => languages.findIndex(({ code }) => code === source.translation)
  return [whole, ...[...parts.values()].sort((a, b) => rank(a) - rank(b))]
}

/** Opens each source. In a site of several languages, a source gives a collection for each that it holds. */
export async function openCollections(settings: Settings, scratch: Scratch): Promise<Collection[]> {
  const { sources, languages } = settings
  const collections: Collection[] = []
  for (const source of sources) {
    const whole = await openCollection(source, settings, scratch)
    collections.push(
      ...(languages.length > 1 && source.lang === undefined ? splitByLanguage(whole, languages) : [whole]),
    )
  }
  for (const collection of languages.length > 1 ? collections : []) {
    const mount = mountInLanguage(collection.source)
    collection.originals = collections.filter(
      (other) => other !== collection && other.source.translation === undefined && other.mount === mount,
    )
  }
  return collections
}

/** Where else a file that a collection lacks may be: at the same place on disk, or at the same path in the original. */
export function placesInOriginals(collection: Collection, file: string): [Collection, string][] {
  const place = joinPath(collection.origin, file)
  const onDisk = collection.originals.flatMap((original): [Collection, string][] => {
    const path = original.origin === '' ? place : place.slice(original.origin.length + 1)
    return originOf(original, path) === place && !path.startsWith('../') ? [[original, path]] : []
  })
  return [...onDisk, ...collection.originals.map((original): [Collection, string] => [original, file])]
}
