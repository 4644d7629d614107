import { distance } from '../../../api/table.js'
import type { PageTable } from '../../../link/page-table.js'
import type { SitePage } from '../../../link/page.js'
import { loosely } from '../../../link/resolution.js'
import type { Collection } from '../../../sources/collection.js'
import { lazy } from '../../../util/collections.js'
import { joinPath } from '../../../util/paths.js'
import { nameOfOperation, type Operation } from '../model/api.js'
import type { Spec } from '../spec.js'
import { PathTable } from './paths.js'

/** As in `GET /pears/{id}`. */
const methodAndPath = /^([A-Za-z]+)\s+(\/\S*)$/

/** A spec of the site, and the ways to find its parts. */
export class SiteSpec {
  readonly paths = lazy(() => new PathTable(this.spec.api.operations))
  readonly byId = lazy(() => new Map(this.spec.api.operations.toReversed().map((one) => [one.id, one])))
  readonly byName = lazy(() => new Map(this.spec.api.operations.toReversed().map((one) => [nameOfOperation(one), one])))

  readonly byTitle = lazy(() => new Map(this.spec.api.operations.map((one) => [loosely(one.summary ?? ''), one])))

  constructor(
    readonly spec: Spec,
    readonly collection: Collection,
    private readonly pages: PageTable,
  ) {}

  pageAt(route: string | undefined): SitePage | undefined {
    return route === undefined ? undefined : this.pages.atRoute(joinPath(this.collection.mount, route))
  }

  pageOf(operation: Operation | undefined): SitePage | undefined {
    return this.pageAt(operation && this.spec.routes.operations.get(operation))
  }

  /** By its id, its method and path, or the name of a webhook. */
  operation(name: string): Operation | undefined {
    const [, verb, path = ''] = methodAndPath.exec(name) ?? []
    const method = verb?.toUpperCase()
    if (method !== undefined)
      return (
        this.byName().get(`${method} ${path}`) ??
        this.paths()
          .fitting(path)
          .find((one) => one.method === method)
      )
    const asWebhook = name.replace(/^\w+ /, (start) => start.toUpperCase())
    return this.byId().get(name) ?? this.byName().get(asWebhook) ?? this.byName().get(`POST ${name}`)
  }
}

/** The specs that a page can see: its own, then those of its source and version, and then the others. */
export function specsSeenFrom({ collection, file }: SitePage, all: SiteSpec[]): SiteSpec[] {
  const distanceOf = (one: SiteSpec): number =>
    one.collection === collection && one.spec.file === file ? -1 : distance(one.collection, collection)
  return all.filter((one) => distanceOf(one) < Infinity).sort((a, b) => distanceOf(a) - distanceOf(b))
}
