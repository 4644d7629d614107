import { join } from 'node:path'
import { slug } from 'github-slugger'
import type { Settings } from '../../../config/settings.js'
import { wantedPathOf } from '../../../link/assets.js'
import type { SitePage } from '../../../link/page.js'
import { isInside } from '../../../sources/boundary.js'
import { getOrCreate, groupBy } from '../../../util/collections.js'
import { isPlainPath, joinPath } from '../../../util/paths.js'
import { anyOf } from '../../../util/patterns.js'
import { textIn } from '../bundle/bundle.js'
import type { Spec } from '../spec.js'
import type { SiteSpec } from './lookup.js'

/** A route of ours, and where a plugin had that page, from the top of its reference. */
type Move = [route: string | undefined, address: string]

function ofStarlight({ api, routes }: Spec): Move[] {
  const namesakes = groupBy(api.operations, ({ path, id }) => `${path} ${id ?? ''}`)
  const operations = [...routes.operations].map(([{ id, path, method, isWebhook }, route]): Move => {
    const name = slug(id ?? path)
    if (isWebhook) return [route, `webhooks/${name}`]
    const isShared = (namesakes.get(`${path} ${id ?? ''}`)?.length ?? 0) > 1
    return [route, joinPath('operations', name, isShared ? method.toLowerCase() : '')]
  })
  const tags = [...routes.sections].map(([{ name }, route]): Move => [route, `operations/tags/${slug(name)}`])
  return [[routes.overview, ''], ...operations, ...tags]
}

/** As each of `get`, `HTTP`, `Status` and `2` is in `getHTTPStatus2`. */
const word = anyOf(
  {
    ordinal: /\d*(?:1st|2nd|3rd|[04-9]th)(?![a-z\d])/u,
    number: /\d+/u,
    capitals: /[A-Z]+(?![^\P{L}A-Z])/u,
    ordinary: /[A-Z]?[^\P{L}A-Z]+/u,
  },
  'gu',
)

function hyphenated(name: string): string {
  const plain = name
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+|['’]/giu, '')
    .normalize()
  return (plain.match(word) ?? []).join('-').toLowerCase()
}

function ofDocusaurus({ api, routes }: Spec): Move[] {
  return [
    [routes.overview, hyphenated(api.title?.toLowerCase() ?? '')],
    ...[...routes.operations].map(([{ id, summary, path }, route]): Move => [route, hyphenated(id ?? summary ?? path)]),
    ...[...routes.sections].map(([{ name }, route]): Move => [route, hyphenated(name)]),
    ...[...api.schemas].map(([name, { keywords }]): Move => [
      routes.schemas.get(name),
      `schemas/${hyphenated((textIn(keywords.title) ?? name).toLowerCase())}`,
    ]),
  ]
}

const plugins = { starlight: ofStarlight, docusaurus: ofDocusaurus }

/** Where the plugin that a source's config names had published each page. */
export function oldAddressesOf(specs: SiteSpec[], { urlStyle }: Settings): Map<SitePage, string[]> {
  const addresses = new Map<SitePage, string[]>()
  const ending = urlStyle === 'directory' ? '' : '.html'
  for (const one of specs) {
    const { source, mount } = one.collection
    const { addresses: plugin, oldMount = mount } = source.openapi ?? {}
    for (const [route, address] of plugin ? plugins[plugin](one.spec) : []) {
      const page = one.pageAt(route)
      if (page) getOrCreate(addresses, page, () => []).push(joinPath(oldMount, address) + ending)
    }
  }
  return addresses
}

/** Where a link from a moved-in page has always published the spec's file. The download of a bundle has another name. */
export function linkedPathOf({ spec: { file }, collection }: SiteSpec, settings: Settings): string | undefined {
  const disk = join(collection.folder, file)
  if (collection.source.dialect === undefined || (settings.public !== undefined && isInside(settings.public, disk)))
    return undefined
  const path = wantedPathOf(collection, file, settings.root)
  return isPlainPath(path) ? path : undefined
}
