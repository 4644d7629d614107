import type { Settings } from '../../../config/settings.js'
import type { SitePage } from '../../../link/page.js'
import { findAnchor, loosely, unresolved, type Resolution } from '../../../link/resolution.js'
import { originOf } from '../../../sources/collection.js'
import { firstDefined } from '../../../util/collections.js'
import { decodeLeniently, joinPath } from '../../../util/paths.js'
import { didYouMean } from '../../../util/suggest.js'
import { isDataFile } from '../document.js'
import { isRemote } from '../files/load.js'
import { nameOfOperation } from '../model/api.js'
import type { Spec, SpecReference } from '../spec.js'
import { meaningOf } from './fragments.js'
import { guessed, resolveHosted, specCalled } from './hosted.js'
import { specsSeenFrom, type SiteSpec } from './lookup.js'
import { fileOfTag } from './tagged-file.js'

export const describe = ({ operation, schema, tag, src, name }: SpecReference): string =>
  operation ?? schema ?? tag ?? name ?? src ?? 'OpenAPI'

export const downloadPathOf = ({ collection, spec }: SiteSpec): string => joinPath(collection.mount, spec.download.path)

function pageIn(one: SiteSpec, { operation, schema, tag }: Omit<SpecReference, 'kind'>): SitePage | undefined {
  const { routes, sections } = one.spec
  if (operation !== undefined) return one.pageOf(one.operation(operation))
  if (schema !== undefined) return one.pageAt(routes.schemas.get(schema))
  if (tag === undefined) return one.pageAt(routes.overview)
  const section =
    sections.find(({ name }) => name === tag) ?? sections.find(({ name }) => loosely(name) === loosely(tag))
  return one.pageAt(section && routes.sections.get(section))
}

function missing({ operation, schema, tag = '' }: Omit<SpecReference, 'kind'>, specs: SiteSpec[]): Resolution {
  const lacking = (kind: string, name: string, namesIn: (spec: Spec) => string[]): Resolution =>
    unresolved(
      `the API has no ${kind} ${name}`,
      () =>
        didYouMean(
          name,
          specs.flatMap(({ spec }) => namesIn(spec)),
        ),
      'unresolved-symbol',
    )
  if (operation !== undefined)
    return lacking('operation', operation, ({ api }) =>
      api.operations.flatMap((one) => [nameOfOperation(one), one.id ?? '']),
    )
  if (schema !== undefined) return lacking('schema', schema, ({ api }) => [...api.schemas.keys()])
  return lacking('tag', tag, ({ sections }) => sections.map(({ name }) => name))
}

/** Resolves links to the parts of specs. */
export class SpecLinks {
  constructor(
    private readonly specs: SiteSpec[],
    private readonly settings: Settings,
  ) {}

  resolve(reference: Omit<SpecReference, 'kind'>, from: SitePage): Resolution {
    const { src, isDownload } = reference
    const isHosted = src === undefined ? reference.name !== undefined : isRemote(src)
    const called = specCalled(reference.name, specsSeenFrom(from, this.specs))
    const named = src === undefined || (isHosted && called) ? called : (this.specAt(src, from) ?? called)
    const specs = named ? [named] : specsSeenFrom(from, this.specs)
    const [first] = specs
    if (isHosted && !named) return resolveHosted(reference, specs, (one) => pageIn(one, reference))
    if (src !== undefined && !named)
      return unresolved(
        `there is no spec ${src} that can be read`,
        () => 'a path starts from the file that it is written in',
        'missing-file',
      )
    if (!first)
      return unresolved(
        'the site has no OpenAPI spec',
        () => 'add its file to "sources" in site.config.ts',
        'unresolved-symbol',
      )
    if (isDownload) return { file: downloadPathOf(first) }
    const page = firstDefined(specs, (one) => pageIn(one, reference))
    if (page && isHosted && !called) return guessed(page, first, reference)
    return page ? { page } : missing(reference, specs)
  }

  /** Takes `operation:listPears`, `schema:Pear`, a spec's own path, and in a spec's pages the fragments of other tools. */
  resolveUrl(url: string, from: SitePage): Resolution | undefined {
    const [, scheme, name = ''] = /^(operation|schema):(.+)$/.exec(url) ?? []
    if (scheme !== undefined) return this.resolve({ [scheme]: decodeLeniently(name) }, from)
    const hash = url.includes('#') ? url.indexOf('#') : url.length
    const [path, fragment] = [url.slice(0, hash), url.slice(hash + 1)]
    const isOwn =
      path === '' &&
      this.specs.some(({ spec, collection }) => collection === from.collection && spec.file === from.file)
    const src = isDataFile(path) && !isRemote(path) && this.specAt(path, from) ? path : undefined
    if (!isOwn && src === undefined) return undefined
    const meaning = meaningOf(fragment)
    if (!meaning && !isOwn) return this.resolve({ src, isDownload: true }, from)
    if (!meaning && findAnchor(from, decodeLeniently(fragment)) !== undefined) return undefined
    // A heading of the spec's description was on the same page as all the rest.
    const { section = meaning ? undefined : fragment, ...reference } = meaning ?? {}
    const found = this.resolve({ ...reference, src }, from)
    const anchor = found.page && section !== undefined ? findAnchor(found.page, decodeLeniently(section)) : undefined
    if (meaning) return { ...found, anchor }
    return anchor === undefined ? this.named(decodeLeniently(fragment), from) : { ...found, anchor }
  }

  private named(name: string, from: SitePage): Resolution | undefined {
    const found = [{ operation: name }, { tag: name }, { schema: name }].map((one) => this.resolve(one, from))
    const titled = firstDefined(specsSeenFrom(from, this.specs), (one) =>
      one.pageOf(one.byTitle().get(loosely(name) || '#')),
    )
    return found.find(({ page }) => page) ?? (titled && { page: titled })
  }

  private specAt(src: string, from: SitePage): SiteSpec | undefined {
    const file = fileOfTag(src, from.file ?? '', from.collection, { settings: this.settings })
    const origin = file === undefined ? undefined : originOf(from.collection, file)
    const same = this.specs.filter(({ collection, spec }) => originOf(collection, spec.file) === origin)
    return same.find(({ collection }) => collection === from.collection) ?? same[0]
  }
}
