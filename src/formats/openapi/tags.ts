import type { RootContent } from 'mdast'
import type { BuiltIn, BuiltInContext } from '../../macros/context.js'
import { parameter } from '../../macros/parameters.js'
import type { QueryKinds } from '../../model/reference.js'
import type { SpecReference } from './spec.js'

/** Shows a page of a spec within the page. A spec that is named by its path gets all its pages. */
export function embedded(
  reference: Omit<SpecReference, 'kind'>,
  { meta }: BuiltInContext,
  link?: QueryKinds['spec']['link'],
): RootContent {
  meta.showsOperations = true
  if (reference.src !== undefined) meta.specs = [...new Set([...(meta.specs ?? []), reference.src])]
  return { type: 'query', query: { kind: 'spec', of: { kind: 'spec', ...reference }, link } }
}

/** As in `::openapi[listPears]`, `::openapi[GET /pears]{src=pears.yaml}` or `::openapi{schema=Pear}`. */
export const openapiMacro: BuiltIn = (macro, context) => {
  const [src, schema, tag] = ['src', 'schema', 'tag'].map((name) => parameter(macro, name))
  return embedded({ src, schema, tag, operation: parameter(macro, 'operation', '') }, context)
}
