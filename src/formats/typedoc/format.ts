import { basename } from 'node:path'
import { wordSet } from '../../util/collections.js'
import type { Format } from '../format.js'
import { isJson, isTypeScript, type TypedocDocument } from './document.js'
import { extendWithExports } from './mentions/resolve.js'

const scriptLanguages = wordSet('ts tsx mts cts typescript js jsx mjs javascript vue svelte astro mdx')

/** The API of TypeScript code, from TypeDoc's JSON or by running TypeDoc. */
export const typedoc: Format<TypedocDocument> = {
  name: 'typedoc',
  async discover(discovery) {
    const { collection, found, unclaimed } = discovery
    const { source, files } = collection
    const name = basename(source.path).normalize()
    const only = files.size === 1 && unclaimed.has(name) ? name : undefined
    const mayHoldOne = (): boolean => [...unclaimed.keys()].some((file) => isJson(file) || isTypeScript(file))
    if (source.typedoc || ((source.wantsApi || found.length === 0) && mayHoldOne()))
      await (await import('./discover.js')).discover(discovery, only)
  },
  loadReader: async () => (await import('./read.js')).readTypedoc,
  mentions: {
    mayBeIn: (code, language) => scriptLanguages.has(language) && code.includes('import'),
    findIn: async (code) => (await import('./mentions/imports.js')).importsIn(code),
  },
  apiRules: (input) => ({ extend: (shared) => extendWithExports(input, shared) }),
}
