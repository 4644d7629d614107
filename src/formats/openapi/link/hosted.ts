import type { SitePage } from '../../../link/page.js'
import { loosely, unresolved, type Resolution } from '../../../link/resolution.js'
import { originOf } from '../../../sources/collection.js'
import { nameOf, withoutExtension } from '../../../util/paths.js'
import type { SpecReference } from '../spec.js'
import type { SiteSpec } from './lookup.js'

// For tags that name no file of the project: their spec is at an address, or has a name that only its old tool knew.

type Wanted = Omit<SpecReference, 'kind'>

/** A signed address differs from tag to tag, and one spec should be one message. */
const labelOf = ({ name, src = '' }: Wanted): string => name ?? src.replace(/[?#].*/s, '')

/** The spec that the config gives this name, or else whose file has it. */
export function specCalled(name: string | undefined, specs: SiteSpec[]): SiteSpec | undefined {
  if (name === undefined) return undefined
  return (
    specs.find(({ collection }) => collection.source.openapi?.name === name) ??
    specs.find(({ spec }) => loosely(withoutExtension(nameOf(spec.file))) === loosely(name))
  )
}

/** A page of a spec that is only taken to be the one that was meant. */
export function guessed(page: SitePage, { collection, spec }: SiteSpec, wanted: Wanted): Resolution {
  const message = `${originOf(collection, spec.file)} is taken for the spec ${labelOf(wanted)}`
  return { page, failure: { code: 'guessed-spec', message } }
}

/** An operation or a schema is taken from the one spec that has it. Where several do, any could be the wrong one. */
export function resolveHosted(
  wanted: Wanted,
  specs: SiteSpec[],
  pageIn: (one: SiteSpec) => SitePage | undefined,
): Resolution {
  const isPart = (wanted.operation ?? wanted.schema) !== undefined
  const [only, second] = isPart ? specs.filter((one) => pageIn(one)) : []
  const page = only && !second ? pageIn(only) : undefined
  if (only && page) return guessed(page, only, wanted)
  const hint = (): string =>
    wanted.name === undefined
      ? 'save the file in the project, and name it by its path'
      : `save the file in the project, and add it to "sources" with openapi: { name: '${wanted.name}' }`
  return unresolved(
    `the spec ${labelOf(wanted)} is not in the project, and a build uses no network`,
    hint,
    'macro-problem',
  )
}
