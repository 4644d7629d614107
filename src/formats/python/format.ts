import { diagnostic } from '../../model/diagnostic.js'
import type { Format } from '../format.js'
import type { PythonDocument } from './document.js'
import { isInStandardLibrary } from './standard-library.js'

/** Python packages, of which each public module gets a page. */
export const python: Format<PythonDocument> = {
  name: 'python',
  async discover(discovery) {
    const { collection, found, unclaimed } = discovery
    const { source } = collection
    const hasOthers = found.some(({ format }) => !source.wantsApi || format === 'fantom' || format === 'typedoc')
    const isWanted =
      source.python?.modules ?? (!hasOthers && [...unclaimed.keys()].some((file) => /\.pyi?$/.test(file)))
    if (isWanted) (await import('./discover.js')).discover(discovery)
    else if (unclaimed.has('__init__.py')) {
      const hint = "to publish it too, name the package in its source: python: { modules: ['name'] }"
      collection.diagnostics.push(
        diagnostic('left-out', '__init__.py', 'this package has no reference, because its folder holds pages', {
          hint,
        }),
      )
    }
  },
  loadReader: async () => (await import('./pages.js')).readPython,
  apiRules: () => ({ packageOf: (name) => (isInStandardLibrary(name) ? "Python's standard library" : undefined) }),
}
