import { isCheckRequested, stale, withoutCall } from '../../../api/mentions.js'
import type { SitePage } from '../../../link/page.js'
import type { Resolution } from '../../../link/resolution.js'
import type { MentionReference } from '../../../model/reference.js'
import { wordSet } from '../../../util/collections.js'
import type { ApiLinks } from './links.js'
import type { ApiModel, TypeEntry } from './model.js'

/** As in `sys::Str` or `sys::Str.split`. */
const typeOrSlot = /^(?<pod>\w+)::(?<type>[A-Z]\w*)(?:\.(?<slot>\w+))?$/

const slotsOfObj = wordSet('compare echo equals hash isImmutable make toImmutable toStr trap typeof with')

function mayInherit(entry: TypeEntry, slot: string, api: ApiModel): boolean {
  const parents = [entry, ...api.ancestors(entry)].flatMap((one) => {
    const { base, mixins } = api.parents(one)
    return base === undefined ? mixins : [base, ...mixins]
  })
  return slotsOfObj.has(slot) || parents.some((name) => name !== 'sys::Obj' && !api.type(name, entry.pod.collection))
}

/** Inline code that names a type or slot in a pod of the site. */
export function resolveMention(
  mention: MentionReference,
  from: SitePage,
  api: ApiModel,
  links: ApiLinks,
): Resolution | undefined {
  const name = withoutCall(mention.name)
  const { pod: podName, type = '', slot } = typeOrSlot.exec(name)?.groups ?? {}
  const pod = podName === undefined || mention.foundBy !== undefined ? undefined : api.pod(podName, from.collection)
  const found = pod && links.resolve(name, from)
  if (!pod || !found?.failure) return found
  const entry = pod.types.get(type)
  // What has no page may still be in the code, and a type may inherit from a pod that is not in the site.
  const mayExist =
    entry !== undefined &&
    (!entry.page || found.page !== undefined || slot === undefined || mayInherit(entry, slot, api))
  if (mayExist || pod.types.size === 0 || !isCheckRequested(pod.collection, from)) return {}
  return stale(found.failure.message, found.failure.hint)
}
