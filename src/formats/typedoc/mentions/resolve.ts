import { ownerOf } from '../../../api/changes.js'
import type { SharedApi } from '../../../api/extension.js'
import { isStandIn, mayBeHostOrFile, stale, withoutCall } from '../../../api/mentions.js'
import type { LinkInput, SiteExtension } from '../../../link/extension.js'
import type { SitePage } from '../../../link/page.js'
import type { Resolution } from '../../../link/resolution.js'
import { isOldVersion } from '../../../sources/collection.js'
import { firstDefined, lookUp, wordSet } from '../../../util/collections.js'
import { didYouMean } from '../../../util/suggest.js'

/** A package may have a type of such a name, and a guide still mean that of the language, the browser or Node. */
const platformTypes = wordSet(
  'Array Blob Buffer Cache Date Document Element Error Event File Function Headers Iterator JSON Location Map Math Node ' +
    'Notification Number Object Promise Proxy Range Request Response Selection Set Storage Stream String Symbol Text URL Window Worker',
)
const ofEveryClass = wordSet('apply bind call constructor length name prototype toString valueOf')

/** Checks the imports of examples, and inline code such as `Tree.prune`, against what the packages export. */
export function extendWithExports({ documents }: LinkInput, { symbols }: SharedApi): SiteExtension {
  const all = documents.flatMap(
    ({ collection, summary }) => (!isOldVersion(collection) && summary.facts?.exports) || [],
  )

  function imported(name: string, module: string, from: SitePage): Resolution | undefined {
    const entryPoints = all.flatMap(({ entryPoints }) => lookUp(entryPoints, module) ?? [])
    if (entryPoints.length === 0 || name === 'default') return undefined
    const homes = entryPoints.filter(({ names }) => names.includes(name))
    if (homes.length > 0) return firstDefined(homes, ({ prefix }) => symbols().find(prefix + name, from.collection))
    if (isStandIn(name)) return undefined
    return stale(`${module} does not export "${name}"`, () =>
      didYouMean(
        name,
        entryPoints.flatMap(({ names }) => names),
      ),
    )
  }

  function inline(code: string, from: SitePage): Resolution | undefined {
    const name = withoutCall(code)
    const owner = ownerOf(name)
    const member = name.slice(owner.length + 1)
    const lists = all.map(({ members }) => lookUp(members, owner)).filter((list) => list !== undefined)
    // A type whose name is in lower case reads like a variable.
    const isSurelyOurs = lists.length > 0 && /(?:^|\.)[A-Z][^.]*$/.test(owner) && !platformTypes.has(owner)
    if (!isSurelyOurs || ofEveryClass.has(member) || isStandIn(member) || mayBeHostOrFile(code)) return undefined
    const members = lists.flat()
    if (members.includes(member) || symbols().find(name, from.collection)) return undefined
    return stale(`${owner} has no public member "${member}"`, () => didYouMean(member, members, `${owner}.`))
  }

  if (all.length === 0) return {}
  return {
    linker: () => ({
      resolveMention({ name, foundBy, module = '' }, from) {
        if (foundBy === undefined) return inline(name, from)
        return foundBy === 'typedoc' ? imported(name, module, from) : undefined
      },
    }),
  }
}
