import { diagnostic } from '../../model/diagnostic.js'
import type { Format } from '../format.js'
import type { PythonDocument } from './document.js'
import { inquire, namesAskedBy, namesLinkedBy } from './mentions/inquire.js'
import type { Inquiry } from './mentions/model.js'
import { extendWithAnswers } from './mentions/resolve.js'
import { isInStandardLibrary } from './standard-library.js'

/** Python packages, of which each public module gets a page. */
export const python: Format<PythonDocument | Inquiry> = {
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
  async loadReader() {
    const [{ readPython }, { answerInquiry }] = await Promise.all([
      import('./pages.js'),
      import('./mentions/answer.js'),
    ])
    return ({ data, ...context }) =>
      'module' in data ? readPython({ ...context, data }) : answerInquiry({ ...context, data })
  },
  mentions: {
    isNamedBy: (source) => source.python !== undefined,
    isShownBy: ({ facts }) => Boolean(facts?.pythonCode?.packages.length),
    mayBeIn: (code, language) => /^(?:i?py(?:thon)?3?|pycon|python-repl)$/.test(language) && code.includes('import'),
    findIn: async (code) => (await import('./mentions/imports.js')).importsIn(code),
  },
  derive: inquire,
  derivesFrom: (summary) => [summary.facts?.pythonCode, namesAskedBy(summary), namesLinkedBy(summary)],
  apiRules: (input) => ({
    packageOf: (name) => (isInStandardLibrary(name) ? "Python's standard library" : undefined),
    extend: (shared) => extendWithAnswers(input, shared),
  }),
}
