import type { SharedApi } from '../../../api/extension.js'
import { deprecated, isStandIn, mayBeHostOrFile, stale, withoutCall } from '../../../api/mentions.js'
import type { LinkInput, SiteExtension } from '../../../link/extension.js'
import type { SitePage } from '../../../link/page.js'
import type { Resolution } from '../../../link/resolution.js'
import type { MentionReference } from '../../../model/reference.js'
import { lookUp } from '../../../util/collections.js'
import type { Absence } from './model.js'

function isSurelyStale({ name, foundBy, module }: MentionReference, absence: Absence): boolean {
  const { owner, member, suggestion, hasOtherMeaning } = absence
  if (isStandIn(member)) return false
  // Python is not written in camel case, but the settings of an editor's plugin are.
  const isLikeSetting = suggestion === undefined && /^\w+\.[a-z]+[A-Z][\w.]*$/.test(name)
  if (foundBy === undefined)
    return !hasOtherMeaning && !isLikeSetting && !(mayBeHostOrFile(name) && !/\.[A-Z]/.test(owner))
  // A module that is missing has a warning of its own.
  return module === undefined || owner.length >= module.length
}

/** Resolves the imports of examples, and says which of Python's names are stale. */
export function extendWithAnswers({ documents }: LinkInput, { symbols }: SharedApi): SiteExtension {
  const all = documents.flatMap(({ summary }) => summary.facts?.pythonAnswers ?? [])

  function resolveMention(mention: MentionReference, from: SitePage): Resolution | undefined {
    if ((mention.foundBy ?? 'python') !== 'python') return undefined
    const name = withoutCall(mention.name)
    const found = name.includes('.') ? symbols().find(name, from.collection) : undefined
    if (found) return found
    const answers = all.filter((one) => name.startsWith(`${one.package}.`))
    if (answers.some((one) => one.deprecated.includes(name))) return { failure: deprecated(name) }
    // Several sources may each hold a part of a package.
    const absences = answers.map(({ absent }) => lookUp(absent, name))
    const [absence] = absences
    if (!absence || !absences.every((one) => one && isSurelyStale(mention, one))) return undefined
    const { owner, member, suggestion } = absence
    return stale(`${owner} has no member "${member}"`, () => suggestion && `did you mean ${owner}.${suggestion}?`)
  }

  return { linker: () => ({ resolveMention }) }
}
