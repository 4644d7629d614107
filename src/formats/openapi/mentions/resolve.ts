import { distance } from 'fastest-levenshtein'
import { isSlipFor, stale, withoutCall } from '../../../api/mentions.js'
import { loosely, type Resolution } from '../../../link/resolution.js'
import type { ResolverRules } from '../../../link/resolver.js'
import { firstDefined, getOrCreate } from '../../../util/collections.js'
import { specsSeenFrom, type SiteSpec } from '../link/lookup.js'
import { isPlaceholder } from '../link/paths.js'
import { nameOfOperation, type Operation } from '../model/api.js'
import { ApiAddresses, parseAddress } from './addresses.js'
import { isLikeId, requestLine } from './syntax.js'

const pathOf = (names: string[]): string => `/${names.join('/')}`

/** The operation whose path is spelt most like this one, whatever stands for its parameters. */
function nearestOperation(method: string, names: string[], operations: Operation[]): Operation | undefined {
  let [best, least]: [Operation | undefined, number] = [undefined, Infinity]
  for (const operation of operations) {
    const own = parseAddress(operation.path).names
    const filled = own.map((name, index) => (isPlaceholder(name) ? (names[index] ?? name) : name))
    const slips = distance(pathOf(filled), pathOf(names))
    const cost = slips + (operation.method === method ? 0 : 0.5) + own.filter(isPlaceholder).length / 100
    const spelt = pathOf(own.filter((name) => !isPlaceholder(name)))
    if (!operation.isWebhook && slips <= spelt.length / 2 && cost < least) [best, least] = [operation, cost]
  }
  return best
}

/** An id that no operation has may be anything, unless it is one letter from one that starts with the same word. */
function operationWithId(id: string, specs: SiteSpec[]): Resolution | undefined {
  const page = firstDefined(specs, (spec) => spec.pageOf(spec.byId().get(id)))
  if (page) return { page }
  // `updatedPear` is a variable, and `list-pears` what a client calls `list_pears`.
  const firstWordOf = (name: string): string | undefined => /^.[a-z]*/.exec(name)?.[0]
  const isMeant = (known = ''): boolean =>
    isSlipFor(id, known) && firstWordOf(known) === firstWordOf(id) && loosely(known) !== loosely(id)
  const meant = firstDefined(specs, ({ spec }) => spec.api.operations.find((one) => isMeant(one.id))?.id)
  return meant === undefined ? undefined : stale(`the API has no operation ${id}`, () => `did you mean ${meant}?`)
}

/** Resolves requests and the ids of operations, and says which requests are stale. */
export function mentionResolver(all: SiteSpec[]): ResolverRules['resolveMention'] {
  const known = new Map<SiteSpec, ApiAddresses>()

  function request(method: string, written: string, specs: SiteSpec[]): Resolution | undefined {
    const address = parseAddress(written)
    const readings = specs.flatMap((spec) => {
      const addresses = getOrCreate(known, spec, () => new ApiAddresses(spec.spec.api))
      return addresses
        .readingsOf(address)
        .map((reading) => ({ ...reading, spec, addresses, fitting: spec.paths().fitting(pathOf(reading.names)) }))
    })
    const page = firstDefined(readings, ({ spec, fitting }) =>
      spec.pageOf(fitting.find((one) => one.method === method)),
    )
    if (page) return { page }
    // Servers answer these without a spec saying so.
    const isImplied = ['HEAD', 'OPTIONS'].includes(method) && readings.some(({ fitting }) => fitting.length > 0)
    if (isImplied || readings.some((one) => one.addresses.isBesideOperations(address, one))) return undefined
    const ours = readings.find((one) => one.isUnderServer || one.addresses.startsAlike(one))
    if (!ours) return undefined
    return stale(`the API has no operation ${method} ${pathOf(ours.names)}`, () => {
      const near = nearestOperation(method, ours.names, ours.spec.spec.api.operations)
      return near && `did you mean ${nameOfOperation(near)}?`
    })
  }

  return ({ name, foundBy = 'openapi' }, from) => {
    if (foundBy !== 'openapi') return undefined
    const specs = specsSeenFrom(from, all)
    const { method, address = '' } = requestLine.exec(name)?.groups ?? {}
    if (method !== undefined) return request(method, address, specs)
    return isLikeId(name) ? operationWithId(withoutCall(name), specs) : undefined
  }
}
