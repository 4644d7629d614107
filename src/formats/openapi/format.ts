import type { DocumentSummary } from '../../model/compiled.js'
import type { Format } from '../format.js'
import { rulesOfSpecs } from './changes/rules.js'
import { isDataFile } from './document.js'
import { extendWithSpecs } from './link/extension.js'
import type { OpenApiDocument } from './spec.js'
import { mentionSyntax } from './mentions/syntax.js'

const specsNamedIn = ({ pages }: DocumentSummary): string[] => pages.flatMap(({ specs }) => specs ?? [])

/** Swagger 2.0 and OpenAPI 3, with a page for each operation and schema. */
export const openapi: Format<OpenApiDocument> = {
  name: 'openapi',
  async discover(discovery) {
    const { collection, found, unclaimed } = discovery
    const { source } = collection
    // A Python package may hold a spec, and is then still a package.
    const mayHoldOne = (): boolean => !unclaimed.has('__init__.py') && [...unclaimed.keys()].some(isDataFile)
    if (source.openapi || ((source.wantsApi || found.length === 0) && mayHoldOne()))
      (await import('./discover.js')).discover(discovery)
  },
  loadReader: async () => (await import('./read.js')).readOpenApi,
  loadMacros: async () => ({ openapi: (await import('./tags.js')).openapiMacro }),
  async derive(derivation) {
    const hasSpec = derivation.documents.some(
      ({ document, summary }) => document.format === 'openapi' || summary.pages.some(({ specs }) => specs),
    )
    if (hasSpec) await (await import('./derive.js')).derive(derivation)
  },
  derivesFrom: specsNamedIn,
  mentions: {
    ...mentionSyntax,
    isNamedBy: (source) => source.openapi !== undefined,
    isShownBy: ({ pages }) => pages.some(({ specs }) => specs?.length),
  },
  extendSite: extendWithSpecs,
  apiRules: rulesOfSpecs,
}
