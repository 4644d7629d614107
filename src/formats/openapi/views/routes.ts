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

/** As in `get/pets/by-id`, for one with no id. One with signs that a file name loses, as `pets:list` has, gets a mark for them. */
function idOf({ id, method, path, isWebhook }: Operation): string {
  const steps = path
    .replace(/^\//, '')
    .replace(/\{([^{}]*)\}/g, 'by-$1')
    .replace(/\/$/, '/_')
  const name = id ?? (isWebhook && method === 'POST' ? path : `${method.toLowerCase()}/${steps}`)
  return /[^\p{L}\p{N}\p{M}_./ -]/u.test(name) ? `${name} ${shortHash(name)}` : name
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
    const wanted = (one: Operation): string => `${String(one.isWebhook)} ${fileNameOf(idOf(one)).toLowerCase()}`
    for (const [first, ...later] of groupBy(api.operations, wanted).values())
      for (const { at, ...one } of later)
        report(
          'invalid-spec',
          `${one.id ?? nameOfOperation(one)} has the address of ${nameOfOperation(first ?? one)}, so it gets a mark at its end`,
          {
            at,
            hint: 'give it an operationId that differs in more than case and spaces',
          },
        )
  }
}
