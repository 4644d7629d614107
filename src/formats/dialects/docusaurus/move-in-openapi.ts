import { resolve } from 'node:path'
import { slug } from 'github-slugger'
import type { NavigationEntry } from '../../../config/navigation-config.js'
import { isRecord } from '../../../util/collections.js'
import { folderOf, isWithin, joinPath } from '../../../util/paths.js'
import type { OldSite } from '../moving-in/old-site.js'
import { asGlob } from '../moving-in/parts.js'
import { carrySpec } from '../moving-in/specs.js'
import { listAt, recordAt, textAt, valueAt } from '../values.js'
import { withoutNumber } from './dialect.js'

// The plugin docusaurus-plugin-openapi-docs, which writes pages among the docs, and Redocusaurus, which serves one for each spec.

const writingPlugin = 'docusaurus-plugin-openapi-docs'
const redocNames = ['redocusaurus', 'docusaurus-plugin-redoc']

export const isSpecPlugin = (name: unknown): boolean => [writingPlugin, ...redocNames].includes(String(name))

const optionsOf = (config: unknown, names: string[]): unknown[] =>
  [...listAt(config, 'presets'), ...listAt(config, 'plugins')]
    .map((entry) => [entry].flat())
    .flatMap(([name, options = {}]) => (names.includes(String(name)) ? [options] : []))

const generatedPage = /\.(?:api|info|tag|schema)\.mdx$/

/** The references that were written into one folder of docs. Their paths start from that folder. */
export class WrittenReferences {
  /** The page that stands for each, by the folder of its generated pages. It has none if its spec is not at hand. */
  private readonly pages = new Map<string, string | undefined>()

  /** Carries their specs over. `docs` is from the site's folder, and `mount` is where those are published. */
  constructor(config: unknown, docs: string, mount: string, site: OldSite) {
    const apis = optionsOf(config, [writingPlugin]).flatMap((options) => Object.values(recordAt(options, 'config')))
    const top = joinPath(site.path(docs))
    for (const api of apis.flatMap((one) => [one, ...Object.values(recordAt(one, 'versions'))])) {
      const out = joinPath(site.path(textAt(api, 'outputDir') ?? '..'))
      if (out !== top && !isWithin(top, out)) continue
      const folder = joinPath(out.slice(top.length))
      const address = folder.split('/').map(withoutNumber).join('/')
      const hasIndex = ['index.md', 'index.mdx', 'README.md', 'README.mdx'].some((name) => site.has(docs, folder, name))
      const isTaken = hasIndex || folder === '' || this.pages.has(folder)
      const own = isTaken
        ? joinPath(address, `reference${this.pages.has(folder) ? `-${site.specs.length}` : ''}`)
        : address
      const openapi = { addresses: 'docusaurus' as const, oldMount: isTaken ? joinPath(mount, address) : undefined }
      const isCarried = carrySpec(textAt(api, 'specPath'), { mount: joinPath(mount, own), openapi }, site)
      if (!this.pages.has(folder)) this.pages.set(folder, isCarried ? own : undefined)
      site.literals.standIns.set(resolve(site.folder, docs, folder, 'sidebar'), [joinPath(folder, 'sidebar')])
    }
  }

  /** Globs for what the plugin generated. */
  get exclusions(): string[] {
    return [...this.pages.keys()].map((folder) => joinPath(asGlob(folder), '**/*.{api,info,tag,schema}.mdx'))
  }

  /** What a sidebar's id now stands for, given its file. An id among the references that has no file is of a generated page. */
  pageFor(id: string, file: string | undefined): string | undefined {
    if (file !== undefined && !generatedPage.test(file)) return file
    const folder = folderOf(file ?? id)
    const home = [folder, folder.replace(/\/?schemas$/, '')].find((one) => this.pages.has(one))
    return home === undefined ? (file ?? id) : this.pages.get(home)
  }

  /** A generated sidebar names a reference for each of its pages. It is listed once, in place of a group that holds nothing else. */
  listedOnce(entries: NavigationEntry[], seen = new Set<string>()): NavigationEntry[] {
    const isReference = (page: string | undefined): boolean =>
      page !== undefined && [...this.pages.values()].includes(page)
    return entries.flatMap((entry): NavigationEntry[] => {
      const { page, items } = typeof entry === 'string' ? { page: entry, items: undefined } : entry
      if (page !== undefined && isReference(page)) {
        const own = seen.has(page) ? [] : [page]
        seen.add(page)
        return [...own, ...this.listedOnce(items ?? [], seen)]
      }
      if (typeof entry === 'string' || !items) return [entry]
      const inner = this.listedOnce(items, seen)
      const [only, second] = inner.map((one) => (typeof one === 'string' ? one : (one.page ?? '')))
      if (page === undefined && isReference(only) && second === undefined)
        return [{ ...entry, page: only, items: undefined }]
      return inner.length > 0 || page !== undefined ? [{ ...entry, items: inner }] : []
    })
  }
}

/** Those that Redocusaurus finds by their names, as `pears.openapi.yaml` and `pears/openapi.json`. */
function specsInFolder(options: unknown, site: OldSite): unknown[] {
  const folder = textAt(options, 'path') ?? 'openapi'
  const files = site.has(folder) ? site.filesIn(folder) : []
  return files.flatMap((file) => {
    if (!/(?:^|[/.])openapi\.(?:yaml|json)$/.test(file)) return []
    const name = file.replace(/(?:\/index)?\.openapi\.\w+$|\/?openapi\.\w+$/, '')
    return {
      id: slug(name),
      spec: joinPath(folder, file),
      route: joinPath(textAt(options, 'routeBasePath') ?? 'api', name),
    }
  })
}

export function carryRedocSpecs(config: unknown, site: OldSite): void {
  for (const options of optionsOf(config, redocNames)) {
    const stated = valueAt(options, 'spec') === undefined ? listAt(options, 'specs') : [options]
    const folder = valueAt(options, 'openapi')
    const found = stated.length === 0 || isRecord(folder) ? specsInFolder(folder, site) : []
    for (const spec of [...stated, ...found]) {
      const name = textAt(spec, 'id')
      const mount = joinPath(textAt(spec, 'route', 'routePath') ?? joinPath('api', name ?? '')) || 'api'
      carrySpec(textAt(spec, 'spec', 'specUrl'), { mount, openapi: name === undefined ? undefined : { name } }, site)
    }
  }
}
