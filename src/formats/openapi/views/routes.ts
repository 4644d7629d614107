import type { Report } from '../../../model/diagnostic.js'
import { groupBy } from '../../../util/collections.js'
import { digest } from '../../../util/hash.js'
import { withoutDeviceNames } from '../../../util/names.js'
import { joinPath } from '../../../util/paths.js'
import { nameOfOperation, type Api, type Operation } from '../model/api.js'
import type { Section } from './sections.js'

const longestName = 100
const shortHash = (text: string): string =>
  digest(text)
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')
    .slice(0, 6)

/** Changes as little as it can, so that two names seldom give one. A slash is two hyphens. */
function fileNameOf(name: string): string {
  const parts = name
    .normalize()
    .split('/')
    .map((part) => part.replace(/[^\p{L}\p{N}\p{M}_.-]+/gu, '-').replace(/^[-.]+|[-.]+$/g, ''))
  const whole = parts.filter(Boolean).join('--')
  const longest = /^[ -~]*$/.test(whole) ? longestName : longestName / 2
  const safe =
    whole === '' || whole.length > longest ? `${whole.slice(0, longest).toWellFormed()}_${shortHash(name)}` : whole
  return /^(?:index|404)$/i.test(safe) ? `${safe}_` : withoutDeviceNames(safe)
}

/** As in `get/pets/by-id`, for one with no id. */
function idOf({ id, method, path, isWebhook }: Operation): string {
  const named = `${method.toLowerCase()}/${path.replace(/\{([^{}]*)\}/g, 'by-$1')}`
  return id ?? (isWebhook && method === 'POST' ? path : named)
}

/** Where some want one address, the first keeps it. Each other gets a mark that depends on itself alone. */
function routesIn<Item>(
  folder: string,
  items: Item[],
  nameOf: (item: Item) => string,
  markOf = nameOf,
): Map<Item, string> {
  const rivals = groupBy(items, (item) => fileNameOf(nameOf(item)).toLowerCase())
  return new Map(
    [...rivals.values()].flatMap((same) =>
      same.map((item, index) => [
        item,
        joinPath(folder, fileNameOf(nameOf(item)) + (index > 0 ? `-${shortHash(markOf(item))}` : '')),
      ]),
    ),
  )
}

/** The routes of a spec's pages, from the top of its source. */
export class Routes {
  readonly overview: string
  readonly allSchemas: string
  readonly operations: Map<Operation, string>
  readonly schemas: Map<string, string>
  readonly sections: Map<Section, string>

  /** Old addresses in lower case need `isLowerCase`: many disks cannot hold a redirect that differs from its page only in case. */
  constructor(home: string, api: Api, sections: Section[], report: Report, isLowerCase = false) {
    const cased = (name: string): string => (isLowerCase ? name.toLowerCase() : name)
    this.overview = joinPath(home, 'index')
    this.allSchemas = joinPath(home, 'schemas/index')
    const byFolder = groupBy(api.operations, ({ isWebhook }) => joinPath(home, isWebhook ? 'webhooks' : 'operations'))
    this.operations = new Map(
      [...byFolder].flatMap(([folder, all]) => [...routesIn(folder, all, (one) => cased(idOf(one)), nameOfOperation)]),
    )
    this.schemas = routesIn(joinPath(home, 'schemas'), [...api.schemas.keys()], cased, String)
    this.sections = routesIn(
      joinPath(home, 'tags'),
      sections,
      ({ name }) => name.toLowerCase(),
      ({ name, order }) => `${name} ${order}`,
    )
    for (const [, ...later] of groupBy(api.operations, (one) => one.id?.toLowerCase() ?? one).values())
      for (const { id = '', at } of later)
        report(
          'invalid-spec',
          `an earlier operation has the id ${id} too, so the address of this one has a mark at its end`,
          { at, hint: 'give each an id of its own' },
        )
  }
}
